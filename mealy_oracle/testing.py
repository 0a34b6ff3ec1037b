"""What `mealy-oracle validate` does, as one assertion for each role. See docs/validating.md.

A subject is a function, or a command: a string that is split as a shell would, or a list of
arguments. Each call raises AssertionError unless every case is decided and passes. It returns
the sizes that were reached.
"""

from collections.abc import Callable, Iterable, Sequence
from os import PathLike, fspath
from typing import Any, TypedDict, Unpack

from mealy_oracle._core.notes import notify
from mealy_oracle._core.text import printable
from mealy_oracle._processes.line_process import split_command
from mealy_oracle.validation.calls import require_signature
from mealy_oracle.validation.report import result_lines, stop_line
from mealy_oracle.validation.run import Models, make_plan, validate
from mealy_oracle.validation.subjects import InProcess, Program, Subject

__all__ = [
    "assert_apartness",
    "assert_checker",
    "assert_decider",
    "assert_equivalence",
    "assert_generator",
    "assert_identifiers",
    "assert_minimiser",
]

_Given = Callable[..., Any] | str | Sequence[str | PathLike[str]]


class _Options(TypedDict, total=False):
    examples: int
    seed: int
    timeout: float
    strict: bool
    skip: Iterable[str]
    up_to: int
    models: Models
    k: int
    known_failures: str | PathLike[str]


def assert_generator(
    subject: _Given, *, promise: str = "k-A", **options: Unpack[_Options]
) -> dict[str, int]:
    """`subject(spec, k)` gives a k-A-complete suite; with promise "m", an (n + k)-complete one.

    >>> def mine(spec, k):
    ...     return generate(spec, k, method="wp")
    >>> assert_generator(mine, examples=5, up_to=8)["word"]
    11
    """
    __tracebackhide__ = True
    return _assert("generator", subject, promise, options)


def assert_checker(subject: _Given, **options: Unpack[_Options]) -> dict[str, int]:
    """`subject(spec, suite, cover, k)` says whether the premises of Corollary 4.10 hold.

    >>> def mine(spec, suite, cover, k):
    ...     return bool(check(spec, suite, k, cover=cover, condition_only=True))
    >>> assert_checker(mine, examples=5, up_to=0)["k"]
    4
    """
    __tracebackhide__ = True
    return _assert("checker", subject, None, options)


def assert_apartness(subject: _Given, **options: Unpack[_Options]) -> dict[str, int]:
    """`subject(tree, q, r)` gives a witness that q and r are apart, or None if they are not.

    >>> assert_apartness(lambda tree, q, r: None)
    Traceback (most recent call last):
    AssertionError: failed (wrong): ...
    """
    __tracebackhide__ = True
    return _assert("apartness", subject, None, options)


def assert_identifiers(
    subject: _Given, *, promise: str = "harmonized", **options: Unpack[_Options]
) -> dict[str, int]:
    """`subject(spec)` gives a characterisation set, or a mapping that is a separating family.

    With promise "identifying", a mapping's identifiers need not be harmonized.

    >>> assert_identifiers(lambda spec: [[symbol] for symbol in spec.inputs])
    Traceback (most recent call last):
    AssertionError: failed (wrong): ...
    """
    __tracebackhide__ = True
    return _assert("identifiers", subject, promise, options)


def assert_minimiser(subject: _Given, **options: Unpack[_Options]) -> dict[str, int]:
    """`subject(machine)` gives an equivalent machine with the fewest states.

    >>> assert_minimiser(minimise, examples=5, up_to=8, models="examples/door_lock.dot")["inputs"]
    10
    """
    __tracebackhide__ = True
    return _assert("minimiser", subject, None, options)


def assert_equivalence(subject: _Given, **options: Unpack[_Options]) -> dict[str, int]:
    """`subject(machine, other)` gives a word on which they differ, or None if there is none.

    >>> assert_equivalence(lambda machine, other: None)
    Traceback (most recent call last):
    AssertionError: failed (wrong): ...
    """
    __tracebackhide__ = True
    return _assert("equivalence", subject, None, options)


def assert_decider(subject: _Given, **options: Unpack[_Options]) -> dict[str, int]:
    """`subject(spec, suite, cover, k)` says whether the suite is k-A-complete.

    >>> assert_decider(lambda spec, suite, cover, k: True)
    Traceback (most recent call last):
    AssertionError: failed (wrong): ...
    """
    __tracebackhide__ = True
    return _assert("decider", subject, None, options)


def _assert(role: str, given: _Given, promise: str | None, options: _Options) -> dict[str, int]:
    __tracebackhide__ = True
    plan = make_plan(role, _subject(role, given), promise=promise, **options)
    result = validate(plan)
    gone = [f"a known failure is gone: {line}" for line in result.gone]
    for note in (*result.notes, *map(stop_line, result.stops), *gone):
        notify(note)
    if result.verdict != "passed":
        raise AssertionError("\n".join(map(printable, result_lines(result))))
    return result.reached


def _subject(role: str, given: _Given) -> Subject:
    if callable(given):
        require_signature(role, given)
        return InProcess(role, given)
    command = given if isinstance(given, str) else [fspath(word) for word in given]
    return Program(tuple(split_command(command)))
