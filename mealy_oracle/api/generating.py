"""Making complete suites: anew, by adding to one, or by taking from one.

The generators are imported on first use, so that a check starts without them.
"""

from functools import partial
from typing import Self

from mealy_oracle._core.arguments import natural, one_of, time_limit
from mealy_oracle._core.specification import Words, prepare, prepare_cover, prepare_suite
from mealy_oracle.api.certifying import write_certificate
from mealy_oracle.api.checking import DEFAULT_TIMEOUT, check
from mealy_oracle.formats.output import check_outputs
from mealy_oracle.formats.source import FilePath
from spec_ref.machine import Mealy
from verified.errors import InputError
from verified.machines.covers import cover_of, shortest_cover
from verified.machines.table import Table
from verified.open_specs.table import OpenTable
from verified.progress import Progress, silent
from verified.solver import Deadline
from verified.suite import Suite
from verified.verdict import Verdict


class NotCertified(InputError):
    """A suite cannot be pruned, as it lacks the guarantee to keep. `verdict` says why."""

    verdict: Verdict

    @classmethod
    def of(cls, verdict: Verdict, cause: str) -> Self:
        refusal = cls(f"{cause}, so it cannot be pruned; extend it first")
        refusal.verdict = verdict
        return refusal


def method_names() -> tuple[str, ...]:
    """The values that `generate` takes for `method`."""
    from verified.generators.methods import METHODS

    return METHODS


def is_classical(method: str) -> bool:
    """Does it build its suite at once, without a search?"""
    from verified.generators.classical import CLASSICAL

    return method in CLASSICAL


def require_certifiable(method: str) -> None:
    from verified.generators.methods import M_COMPLETE_ONLY

    if method in M_COMPLETE_ONLY:
        raise InputError(
            f"the method {method} promises only m-completeness, of which there are no "
            "certificates; check writes one if the suite turns out to be k-A-complete"
        )


def generate(
    spec: Mealy,
    k: int,
    *,
    method: str = "small",
    cover: Words | None = None,
    effort: int = 1,
    certificate: FilePath | None = None,
    progress: Progress = silent,
) -> Suite:
    """Generates a suite that finds every fault within `k` inputs of a state cover.

    `method` is "small", which searches for a short suite, or one of "w", "wp", "hsi", "uiov",
    "ads" and "hybrid-ads". "convergent" searches longer, for a still shorter suite that need not
    meet Corollary 4.10. The methods "h", "spy" and "spyh" give the weaker m-completeness, for
    m = n + k, where the specification has n states. `cover` has one access word for each state; by
    default a shortest cover is chosen. The guarantee is about that cover, so keep `suite.cover`
    with the tests. `suite.lower_bound` is the `lower_bound` for it, or None for the weaker methods.
    `effort` multiplies the work that "small" may do: more never gives a larger suite than 1 does,
    and 0 leaves the search out. It multiplies the work of "convergent" too.
    A proof for the verifier is written to the file `certificate`, as by `write_certificate`.
    `progress(stage, done, total)` is called during long work.

    An open `spec` takes "small", "w", "wp" and "hsi", and has no lower bound: see docs/open.md.

    Raises `InputError` if the cover is not a minimal state cover or the method does not apply,
    and `LimitError` if `k` is too large.

    >>> suite = generate(read_model("examples/turnstile.dot"), k=1)
    >>> suite.tests, suite.cover
    (6, ((), ('c',)))
    """
    if certificate is not None:
        require_certifiable(method)
        check_outputs([certificate], [])
    suite = _generated(spec, k, method, cover, natural(effort, "effort"), progress)
    if certificate is not None:
        write_certificate(spec, suite, k, certificate, progress=progress)
    return suite


def _generated(
    spec: Mealy, k: int, method: str, cover: Words | None, effort: int, progress: Progress
) -> Suite:
    from verified.generators import methods

    table = prepare(spec, allow_open=True)
    if effort != 1 and (method not in ("small", "convergent") or isinstance(table, OpenTable)):
        cause = "only small and convergent have a budget to change, and not for open specifications"
        raise InputError(cause, remedy="leave out `effort`")
    if isinstance(table, OpenTable):
        from verified.open_specs.generate import generate

        one_of(method, "method", methods.METHODS)
        return generate(table, natural(k, "k"), method, prepare_cover(table, cover), progress)
    suite = methods.generate(
        table, natural(k, "k"), method, prepare_cover(table, cover), progress, effort
    )
    return suite if method in methods.M_COMPLETE_ONLY else _with_lower_bound(table, suite, k)


def lower_bound(
    spec: Mealy,
    k: int,
    *,
    cover: Words | None = None,
    steps: int | None = None,
    progress: Progress = silent,
) -> int:
    """A size, in inputs plus resets, that no k-A-complete suite for this cover is below.

    By default the cover is the breadth-first one. For a suite that `check` finds complete, pass
    the verdict's `k` and `cover`. The bound is proved, but need not be attainable. `steps`
    limits the search, by default to a million; on a large machine more may raise the bound.

    >>> spec = read_model("examples/turnstile.dot")
    >>> suite = generate(spec, k=2)
    >>> lower_bound(spec, 2, cover=suite.cover), suite.lower_bound, suite.size
    (68, 68, 68)
    """
    from verified.bound import total
    from verified.generators.methods import refuse_huge_k

    table = prepare(spec)
    refuse_huge_k(table, natural(k, "k"))
    paths = prepare_cover(table, cover) or shortest_cover(table)
    effort = total.DEFAULT_EFFORT if steps is None else natural(steps, "steps")
    return total.lower_bound(table, paths, k, effort, progress)


def _with_lower_bound(spec: Table, suite: Suite, k: int) -> Suite:
    """It is found on first use, as most callers want only the tests."""
    suite.find_lower_bound = partial(lower_bound, spec.machine, k, cover=suite.cover)
    return suite


def extend(
    spec: Mealy, suite: Words, k: int, *, cover: Words | None = None, progress: Progress = silent
) -> Suite:
    """Adds to a suite until Corollary 4.10 certifies it for `k`.

    Every given test remains, perhaps as the prefix of a longer one, and no added input can be
    spared. Without `cover`, the one that the suite seems made for is used.

    >>> spec = read_model("examples/turnstile.dot")
    >>> ["".join(test) for test in extend(spec, ["cpp", "pp"], k=0)]
    ['ccp', 'cpp', 'pp']
    """
    from verified.generators.extend import extend

    table = prepare(spec, allow_open=True)
    given = prepare_suite(table, suite)
    if isinstance(table, OpenTable):
        from verified.open_specs.generate import extend as extend_open

        return extend_open(table, given, natural(k, "k"), prepare_cover(table, cover), progress)
    extended = extend(table, given, natural(k, "k"), prepare_cover(table, cover), progress)
    return _with_lower_bound(table, extended, k)


def prune(
    spec: Mealy,
    suite: Words,
    k: int,
    *,
    cover: Words | None = None,
    beyond: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
    progress: Progress = silent,
) -> Suite:
    """Drops and shortens tests, for as long as Corollary 4.10 certifies the suite for `k`.

    Without `cover`, one that certifies the suite is looked for. Raises `NotCertified`, an
    `InputError`, if the given suite is not certified.

    With `beyond`, any k-A-complete suite is taken, and cut for as long as it is proved to stay so.
    That ends after `timeout` seconds, with what has been cut by then; None means no limit. The
    check of the given suite has the same limit of its own. `spec` must not be open.

    >>> spec = read_model("examples/door_lock.dot")
    >>> suite = generate(spec, k=1, method="w")
    >>> suite.size, prune(spec, suite, k=1).size
    (2265, 862)
    """
    from verified.generators.prune import prune

    if beyond:
        return _prune_beyond(spec, suite, natural(k, "k"), cover, time_limit(timeout), progress)
    table = prepare(spec, allow_open=True)
    given = prepare_suite(table, suite)
    verdict = check(
        table.machine,
        given,
        natural(k, "k"),
        cover=cover,
        condition_only=True,
        timeout=None,
        progress=progress,
    )
    if verdict.failure is not None:
        cause = f"the suite is not certified for k = {k} (premise {verdict.failure.premise} fails)"
        raise NotCertified.of(verdict, cause)
    if isinstance(table, OpenTable):
        from verified.open_specs.generate import prune as prune_open

        return prune_open(table, given, k, cover_of(table, verdict.cover), progress)
    pruned = prune(table, given, k, cover_of(table, verdict.cover), progress)
    return _with_lower_bound(table, pruned, k)


def _prune_beyond(
    spec: Mealy,
    suite: Words,
    k: int,
    cover: Words | None,
    timeout: float | None,
    progress: Progress,
) -> Suite:
    from verified.generators.prune_beyond import prune_beyond

    table = prepare(spec)
    given = prepare_suite(table, suite)
    verdict = check(table.machine, given, k, cover=cover, timeout=timeout, progress=progress)
    if verdict.argument is None:
        known = "" if verdict.reason is None else "known to be "
        raise NotCertified.of(verdict, f"the suite is not {known}{k}-A-complete")
    complete = Suite(table.inputs, given.store, given.root, verdict.cover, verdict.argument)
    paths = cover_of(table, verdict.cover)
    pruned = prune_beyond(table, complete, k, paths, Deadline(timeout), progress)
    return _with_lower_bound(table, pruned, k)
