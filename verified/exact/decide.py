"""The exact decisions, within their limits."""

from verified.checker.condition import Condition
from verified.checker.strata import stratum_size
from verified.exact.implementation import Candidate
from verified.exact.u_a import merging
from verified.exact.u_k_a import survivor_near_cover
from verified.exact.u_m import survivor_with_states
from verified.exact.witness import few_states_witness, near_cover_witness
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.progress import Progress
from verified.solver import Deadline, GaveUp
from verified.suite import Suite
from verified.verdict import Decision

MAX_CELLS = 2_000_000


def decide_k_A(
    spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Decision:
    try:
        deadline.check()
        survivor = _merging_cover(spec, suite, cover, deadline) or _near_cover(
            spec, suite, cover, k, deadline, progress
        )
    except GaveUp as limit:
        return Decision("unknown", reason=str(limit))
    if survivor is None:
        return Decision("complete", "exact")
    return Decision("incomplete", witness=near_cover_witness(survivor, suite, cover, k, deadline))


def decide_m(spec: Table, suite: Suite, cover: Cover, m: int, deadline: Deadline) -> Decision:
    try:
        deadline.check()
        survivor = survivor_with_states(spec, suite, cover, m, deadline)
    except GaveUp as limit:
        return Decision("unknown", reason=str(limit))
    if survivor is None:
        return Decision("complete", "exact")
    return Decision("incomplete", witness=few_states_witness(survivor, suite, cover, m, deadline))


def _merging_cover(spec: Table, suite: Suite, cover: Cover, deadline: Deadline) -> Candidate | None:
    """Words that are apart cannot meet, so only the others are folded."""
    condition = Condition(spec, suite.forest, suite.root, cover, 0)
    if condition.strata.missing:
        return merging(spec, suite, (), condition.strata.missing[0], deadline)
    for breach in condition.basis():
        if survivor := merging(spec, suite, breach.paths[0], breach.paths[1], deadline):
            return survivor
    return None


def _near_cover(
    spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Candidate | None:
    """U_j^A ⊆ U_k^A for j ≤ k, so a k far beyond the suite's depth starts with a smaller frame."""
    depths = suite.forest.complete_depths(spec.width)
    shallow = min(depths[suite.forest.walk(suite.root, path)] for path in cover)
    j = min(shallow + 1, k)
    while j > 0 and not _is_affordable(spec, j):
        j -= 1
    while _is_affordable(spec, j):
        if survivor := survivor_near_cover(spec, suite, cover, j, deadline, progress):
            return survivor
        if j == k:
            return None
        further = min(2 * j + 1, k)
        j = further if _is_affordable(spec, further) else j + 1
    raise GaveUp(f"machines in U_k^A have more than the limit of {MAX_CELLS:,} transitions")


def _is_affordable(spec: Table, k: int) -> bool:
    n, l = spec.size, spec.width
    # With two inputs or more, 32 strata are past any limit.
    extra = k if l == 1 else sum(stratum_size(n, l, j) for j in range(min(k, 32)))
    return (n + extra) * l <= MAX_CELLS
