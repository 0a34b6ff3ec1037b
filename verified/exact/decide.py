"""The exact decisions, within their limits."""

from collections.abc import Callable

from verified.checker.condition import Condition
from verified.checker.strata import stratum_size
from verified.exact.implementation import Implementation
from verified.exact.u_a import survivor_merging
from verified.exact.u_k_a import survivor_in_U_k_A
from verified.exact.u_m import survivor_in_U_m
from verified.exact.witness import U_m_witness, k_A_witness
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.progress import Progress, silent
from verified.solver import Deadline, GaveUp
from verified.suite import Suite
from verified.verdict import Decision, Witness

MAX_CELLS = 2_000_000  # of a frame: each pass over them is a loop in Python
_STRATA_PAST_ANY_LIMIT = 32  # with two inputs or more, each is at least twice the last


def decide_k_A(
    spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Decision:
    """Is the suite k-A-complete: is there no survivor in U^A, and none in U_k^A?"""
    try:
        survivor = survivor_for_k_A(spec, suite, cover, k, deadline, progress)
    except GaveUp as limit:
        return Decision("unknown", reason=str(limit))
    if survivor is None:
        return Decision("complete", "exact")
    return _refuted(lambda: k_A_witness(survivor, suite, cover, k, deadline))


def survivor_for_k_A(
    spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Implementation | None:
    """A survivor in U^A or U_k^A, not yet audited. Raises `GaveUp` at a limit."""
    deadline.check()
    return _survivor_in_U_A(spec, suite, cover, deadline) or _survivor_up_to_k(
        spec, suite, cover, k, deadline, progress
    )


def decide_m(spec: Table, suite: Suite, cover: Cover, m: int, deadline: Deadline) -> Decision:
    """Is the suite m-complete: is there no survivor in U_m?"""
    try:
        deadline.check()
        survivor = survivor_in_U_m(spec, suite, cover, m, deadline)
    except GaveUp as limit:
        return Decision("unknown", reason=str(limit))
    if survivor is None:
        return Decision("complete", "exact")
    return _refuted(lambda: U_m_witness(survivor, suite, cover, m, deadline))


def _refuted(audited_witness: Callable[[], Witness]) -> Decision:
    """A survivor counts only once it has been audited."""
    try:
        return Decision("incomplete", witness=audited_witness())
    except GaveUp as limit:
        return Decision("unknown", reason=f"{limit} before a likely witness was audited")


def _survivor_in_U_A(
    spec: Table, suite: Suite, cover: Cover, deadline: Deadline
) -> Implementation | None:
    """Words that are apart cannot be merged, so only the others are folded."""
    condition = Condition(spec, suite, cover, 0, deadline.watching(silent))
    if condition.strata.missing:  # an untested word of the cover can be merged with any other
        return survivor_merging(spec, suite, (), condition.strata.missing[0], deadline)
    for failed in condition.basis_failures():
        if survivor := survivor_merging(spec, suite, failed.paths[0], failed.paths[1], deadline):
            return survivor
    return None


def _survivor_up_to_k(
    spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Implementation | None:
    """U_j^A ⊆ U_k^A for j ≤ k, so a k far beyond the suite's depth starts with a smaller frame."""
    j = _first_depth(spec, suite, cover, k)
    while _is_affordable(spec, j):
        if survivor := survivor_in_U_k_A(spec, suite, cover, j, deadline, progress):
            return survivor
        if j == k:  # finding none at a smaller j proves nothing about k
            return None
        doubled = min(2 * j + 1, k)
        j = doubled if _is_affordable(spec, doubled) else j + 1
    raise GaveUp(f"machines in U_k^A have more than the limit of {MAX_CELLS:,} transitions")


def _first_depth(spec: Table, suite: Suite, cover: Cover, k: int) -> int:
    """One past the depth to which all words follow the cover, within k and the size limit."""
    depths = suite.store.complete_depths(spec.n_inputs)
    fully_tested = min(depths[suite.store.walk(suite.root, path)] for path in cover)
    j = min(fully_tested + 1, k)
    while j > 0 and not _is_affordable(spec, j):
        j -= 1
    return j


def _is_affordable(spec: Table, k: int) -> bool:
    """Has the frame on A · I^{≤k} at most MAX_CELLS cells?"""
    n, l = spec.n_states, spec.n_inputs
    if l == 1:
        past_cover = k
    else:
        past_cover = sum(stratum_size(n, l, j) for j in range(min(k, _STRATA_PAST_ANY_LIMIT)))
    return (n + past_cover) * l <= MAX_CELLS
