"""From a specification and a suite to a verdict: two conditions, then the exact decision."""

from dataclasses import replace

from verified.checker.condition import Condition, FailedPremise
from verified.checker.cover_search import CoverSearch
from verified.convergence.condition import converges, largest_converging
from verified.machines.covers import Cover, words_of
from verified.machines.table import Table
from verified.progress import Progress, silent
from verified.solver import Deadline, GaveUp
from verified.suite import Suite
from verified.verdict import Decision, Failure, Verdict

CERTIFIED = Decision("complete", "corollary-4.10")
CONVERGES = Decision("complete", "convergence")
# Where the exact decision is asked for, convergence counts as its quick first step. Released
# programs know these two arguments for such suites, and no other.
DECIDED = Decision("complete", "exact")
DECIDED_FOR_M = Decision("complete", "theorem-3.11")
NOT_DECIDED = Decision("unknown", reason="only the sufficient condition was checked")
_COVER_SEARCH_SHARE = 1 / 2  # of the timeout; the exact decision gets what is left
_CONVERGENCE_SHARE = 1 / 2  # of what the cover search leaves


def check(
    spec: Table,
    suite: Suite,
    k: int | None,
    cover: Cover | None,
    *,
    convergence: bool = True,
    exact: bool = True,
    timeout: float | None = None,
    progress: Progress = silent,
) -> Verdict:
    """Tries Corollary 4.10, then the convergence condition, then the exact decision.

    Without k: the largest for which a condition holds, or else 0. Without a cover: the best found.
    """
    deadline = Deadline(timeout)
    search = CoverSearch(spec, suite, progress, deadline.share(_COVER_SEARCH_SHARE))
    covers = search.guesses() if cover is None else [cover]
    highest = max(search.deepest, 0) if k is None else k  # folding needs no complete subtree

    cover, k, decision = _by_corollary(search, k, cover)
    open_ks = range(k + 1 if decision else k, highest + 1)
    if convergence and open_ks:
        share = deadline.share(_CONVERGENCE_SHARE)
        if found := largest_converging(spec, suite, covers, open_ks, share):
            (cover, k), decision = found, DECIDED if exact else CONVERGES
    if exact and not decision:
        cover, decision = _decide(spec, suite, covers, k, deadline, progress)
    failed = search.failed_premise(cover, k)
    failure = None if failed is None else explain(spec, suite, failed)
    words = words_of(spec, cover)
    return Verdict(
        **vars(decision),
        k=k,
        cover=words,
        failure=failure,
        tests=suite.tests,
        nodes=suite.nodes,
        size=suite.size,
    )


def _by_corollary(
    search: CoverSearch, k: int | None, cover: Cover | None
) -> tuple[Cover, int, Decision]:
    """Fills in a missing k and cover: so that the premises hold, or else with 0 and a guess."""
    if k is None:
        cover, k = search.largest(cover) or (cover, 0)
    elif cover is None:
        cover = search.certifying(k)
    cover = search.guesses()[0] if cover is None else cover
    return cover, k, CERTIFIED if search.failed_premise(cover, k) is None else NOT_DECIDED


def _decide(
    spec: Table, suite: Suite, covers: list[Cover], k: int, deadline: Deadline, progress: Progress
) -> tuple[Cover, Decision]:
    """The first cover for which the suite is complete, or else the first cover."""
    from verified.exact.decide import decide_k_A  # most checks end before they need it

    first = decide_k_A(spec, suite, covers[0], k, deadline, progress)
    if first.witness is not None and len(first.witness.machine.states) > spec.n_states + k:
        for cover in covers[1:]:
            if other := decide_k_A(spec, suite, cover, k, deadline, progress):
                return cover, other
    return covers[0], first


def explain(spec: Table, suite: Suite, failed: FailedPremise) -> Failure:
    """A failed premise in the user's names, with the tests that would mend it."""
    from verified.checker.mending import cheapest_separator
    from verified.machines.splitting_tree import SplittingTree

    tests = list(failed.paths)
    if len(tests) == 2:
        word = cheapest_separator(SplittingTree(spec), suite.store, suite.root, *tests)
        tests = [path + word for path in tests if suite.store.walk(suite.root, path + word) < 0]
    words = tuple(map(spec.decode, failed.paths))
    states = tuple(spec.states[spec.after(0, path)] for path in failed.paths)
    return Failure(failed.premise, words, states, tuple(map(spec.decode, tests)))


def check_max_states(
    spec: Table,
    suite: Suite,
    m: int,
    *,
    exact: bool = True,
    timeout: float | None = None,
    cover: Cover | None = None,
    progress: Progress = silent,
) -> Decision:
    """Classical m-completeness. It depends on no cover, but a given one is tried first."""
    from verified.checker.spy_cover import spy_cover
    from verified.exact.decide import decide_k_A, decide_m

    deadline = Deadline(timeout)
    search, k = CoverSearch(spec, suite, progress), max(m - spec.n_states, 0)
    covers = search.guesses() if cover is None else [cover, *search.guesses()]
    if any(search.failed_premise(c, k) is None for c in covers):
        return CERTIFIED
    try:
        if any(Condition(spec, suite, c, k).meets_h_condition(deadline) for c in covers):
            return Decision("complete", "proposition-5.4")
        if spy_cover(spec, suite, [*covers, search.busiest()], k, deadline, progress):
            return Decision("complete", "spy-condition")
        if any(converges(spec, suite, c, k, deadline.share(_CONVERGENCE_SHARE)) for c in covers):
            return DECIDED_FOR_M if exact else CONVERGES
    except GaveUp as limit:
        return Decision("unknown", reason=str(limit))
    if not exact:
        return NOT_DECIDED
    # U_m lies within U_k^A ∪ U^A, and that question is often the easier one.
    wider = decide_k_A(spec, suite, search.likeliest, k, deadline.share(1 / 3), progress)
    if wider:
        return DECIDED_FOR_M
    if wider.witness is not None and len(wider.witness.machine.states) <= m:
        return Decision("incomplete", witness=replace(wider.witness, domain="U_m"))
    return decide_m(spec, suite, search.likeliest, m, deadline)
