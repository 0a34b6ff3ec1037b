"""Lets a Python function speak the protocol: a request in, the pieces of one JSON line out."""

import inspect
import json
import traceback
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from typing import Any

from mealy_oracle._core.notes import Note
from mealy_oracle._processes.line_process import STDERR_TAIL
from mealy_oracle.validation.case import Case, Json, case_of, wire_form
from spec_ref.machine import Mealy
from verified.errors import InputError

Function = Callable[..., Any]

PARAMETERS = {
    "generator": ("spec", "k"),
    "checker": ("spec", "suite", "cover", "k"),
    "apartness": ("tree", "q", "r"),
    "identifiers": ("spec",),
    "minimiser": ("machine",),
    "equivalence": ("machine", "other"),
    "decider": ("spec", "suite", "cover", "k"),
}
# Only `reply` sets this key, to pass on an exception.
TRACEBACK = "python_traceback"


def require_signature(role: str, function: Function) -> None:
    try:
        signature = inspect.signature(function)
    except ValueError:  # Some compiled functions have none.
        return
    try:
        signature.bind(*PARAMETERS[role])
    except TypeError:
        call = f"function({', '.join(PARAMETERS[role])})"
        raise InputError(
            f"the role {role} calls {call}, but yours is function{signature}"
        ) from None


def reply(role: str, function: Function, request: Json) -> Generator[str, None, None]:
    """A lazy suite goes out test by test. An exception ends the line as an error."""
    case, unclosed = case_of(request), "{"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", Note)
            answer = _CALLS[role](function, case)
            tests = answer.get("suite")
            if not _is_collection(tests):
                yield _text(answer)
                return
            head = {"streamed": isinstance(tests, Iterator), "cover": answer.get("cover")}
            yield _text(head)[:-1] + ',"suite":['
            unclosed = "],"
            for n, test in enumerate(answer["suite"]):
                yield f",{_text(test)}" if n else _text(test)
            yield "]}"
    except (Exception, SystemExit) as error:
        yield unclosed + _text(_failure(error))[1:]


def _failure(error: BaseException) -> Json:
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
    return {
        "error": f"{type(error).__name__}: {error}"[:STDERR_TAIL],
        "refusal": isinstance(error, ValueError),
        TRACEBACK: "".join(traceback.format_list(frames[-5:])).rstrip(),
    }


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _plain(item: Any) -> object:
    if isinstance(item, Mealy):
        return wire_form(item)
    return list(item) if _is_collection(item) else repr(item)


_text = json.JSONEncoder(default=_plain, separators=(",", ":")).encode


def _generator(function: Function, case: Case) -> Json:
    bound = {}
    if case.max_states is not None and _takes(function, "max_states"):
        bound["max_states"] = case.max_states
    suite = function(case.machine, case.k, **bound)
    if isinstance(suite, Mapping):
        return dict(suite)
    return {"suite": suite, "cover": getattr(suite, "cover", None)}


def _takes(function: Function, parameter: str) -> bool:
    try:
        return parameter in inspect.signature(function).parameters
    except ValueError:
        return False


def _identifiers(function: Function, case: Case) -> Json:
    given = function(case.machine)
    if isinstance(given, Mapping):
        given = {str(state): words for state, words in given.items()}
    return {"identifiers": given}


_CALLS: dict[str, Callable[[Function, Case], Json]] = {
    "generator": _generator,
    "checker": lambda f, case: {"holds": f(case.machine, case.suite, case.cover, case.k)},
    "apartness": lambda f, case: {"witnesses": [f(case.machine, *p) for p in case.pairs or ()]},
    "identifiers": _identifiers,
    "minimiser": lambda f, case: {"machine": f(case.machine)},
    "equivalence": lambda f, case: {"counterexample": f(case.machine, case.other)},
    "decider": lambda f, case: {"complete": f(case.machine, case.suite, case.cover, case.k)},
}
