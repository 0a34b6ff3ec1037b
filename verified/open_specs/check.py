"""From an open specification and a suite to a verdict: the condition, then the exact decision."""

from dataclasses import replace

from verified.checker.condition import FailedPremise
from verified.machines.covers import Cover, words_of
from verified.open_specs.condition import OpenCoverSearch
from verified.open_specs.table import OpenTable
from verified.progress import Progress, silent
from verified.solver import Deadline
from verified.suite import Suite
from verified.verdict import Decision, Failure, Verdict

CERTIFIED = Decision("complete", "open-condition")
NOT_DECIDED = Decision("unknown", reason="only the sufficient condition was checked")
_COVER_SEARCH_SHARE = 1 / 2  # of the timeout; the exact decision gets what is left


def check(
    spec: OpenTable,
    suite: Suite,
    k: int | None,
    cover: Cover | None,
    *,
    exact: bool = True,
    timeout: float | None = None,
    progress: Progress = silent,
) -> Verdict:
    """As `verified.check.check`. All tests must be defined."""
    deadline = Deadline(timeout)
    search = OpenCoverSearch(spec, suite, progress, deadline.share(_COVER_SEARCH_SHARE))
    if k is None:
        cover, k = search.largest(cover) or (cover, 0)
    elif cover is None:
        cover = search.certifying(k)
    covers = search.guesses() if cover is None else [cover]

    cover, decision = covers[0], CERTIFIED
    if search.failed_premise(cover, k) is not None:
        decision = NOT_DECIDED
        if exact:
            cover, decision = _decide(spec, suite, covers, k, deadline, progress)
    failed = search.failed_premise(cover, k)
    return Verdict(
        **vars(decision),
        k=k,
        cover=words_of(spec, cover),
        failure=None if failed is None else _explain(spec, suite, failed),
        tests=suite.tests,
        nodes=suite.nodes,
        size=suite.size,
        open=spec.openness,
    )


def _decide(
    spec: OpenTable,
    suite: Suite,
    covers: list[Cover],
    k: int,
    deadline: Deadline,
    progress: Progress,
) -> tuple[Cover, Decision]:
    """The first cover for which the suite is complete, or else the first cover."""
    from verified.open_specs.decide import decide  # most checks end before they need it

    first = decide(spec, suite, covers[0], k, deadline, progress)
    if first.witness is not None:
        for cover in covers[1:]:
            if other := decide(spec, suite, cover, k, deadline, progress):
                return cover, other
    return covers[0], first


def _explain(spec: OpenTable, suite: Suite, failed: FailedPremise) -> Failure:
    states, tests = [spec.after(0, path) for path in failed.paths], list(failed.paths)
    if len(tests) == 2:
        word = spec.separator(*states)
        tests = [path + word for path in tests if suite.store.walk(suite.root, path + word) < 0]
    return Failure(
        failed.premise,
        tuple(map(spec.decode, failed.paths)),
        tuple(spec.states[state] for state in states),
        tuple(map(spec.decode, tests)),
    )


def check_max_states(
    spec: OpenTable,
    suite: Suite,
    m: int,
    *,
    exact: bool = True,
    timeout: float | None = None,
    cover: Cover | None = None,
    progress: Progress = silent,
) -> Decision:
    """What the verdict for k = m - n says about the machines with at most m states.

    Only the condition carries over, as it holds for each smaller k too. An exact verdict need not.
    """
    k = max(m - spec.n_states, 0)
    verdict = check(spec, suite, k, cover, exact=exact, timeout=timeout, progress=progress)
    if verdict.failure is None and spec.pairs.count_compatible() == 0:
        return CERTIFIED
    if verdict.witness is not None and len(verdict.witness.machine.states) <= m:
        return Decision("incomplete", witness=replace(verdict.witness, domain="U_m"))
    reason = "for an open specification, only k-A-completeness is decided exactly"
    if verdict.failure is None:
        reason = "the condition implies that only if every two states can be told apart"
    return Decision("unknown", reason=reason)
