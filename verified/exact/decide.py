"""The exact decisions, within their limits."""

from verified.checker.condition import Condition
from verified.checker.strata import stratum_size
from verified.exact.implementation import Implementation
from verified.exact.u_a import survivor_merging
from verified.exact.u_k_a import survivor_in_U_k_A
from verified.exact.u_m import survivor_in_U_m
from verified.exact.witness import U_m_witness, k_A_witness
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
    return Decision("incomplete", witness=k_A_witness(survivor, suite, cover, k, deadline))


def decide_m(spec: Table, suite: Suite, cover: Cover, m: int, deadline: Deadline) -> Decision:
    try:
        deadline.check()
        survivor = survivor_in_U_m(spec, suite, cover, m, deadline)
    except GaveUp as limit:
        return Decision("unknown", reason=str(limit))
    if survivor is None:
        return Decision("complete", "exact")
    return Decision("incomplete", witness=U_m_witness(survivor, suite, cover, m, deadline))


def _merging_cover(
    spec: Table, suite: Suite, cover: Cover, deadline: Deadline
) -> Implementation | None:
    """Words that are apart cannot meet, so only the others are folded."""
    condition = Condition(spec, suite, cover, 0)
    if condition.strata.missing:
        return survivor_merging(spec, suite, (), condition.strata.missing[0], deadline)
    for failed in condition.basis():
        if survivor := survivor_merging(spec, suite, failed.paths[0], failed.paths[1], deadline):
            return survivor
    return None


def _near_cover(
    spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Implementation | None:
    """U_j^A ⊆ U_k^A for j ≤ k, so a k far beyond the suite's depth starts with a smaller frame."""
    depths = suite.store.complete_depths(spec.n_inputs)
    shallow = min(depths[suite.store.walk(suite.root, path)] for path in cover)
    j = min(shallow + 1, k)
    while j > 0 and not _is_affordable(spec, j):
        j -= 1
    while _is_affordable(spec, j):
        if survivor := survivor_in_U_k_A(spec, suite, cover, j, deadline, progress):
            return survivor
        if j == k:
            return None
        further = min(2 * j + 1, k)
        j = further if _is_affordable(spec, further) else j + 1
    raise GaveUp(f"machines in U_k^A have more than the limit of {MAX_CELLS:,} transitions")


def _is_affordable(spec: Table, k: int) -> bool:
    n, l = spec.n_states, spec.n_inputs
    # With two inputs or more, 32 strata are past any limit.
    extra = k if l == 1 else sum(stratum_size(n, l, j) for j in range(min(k, 32)))
    return (n + extra) * l <= MAX_CELLS
