"""The exact decisions, within their limits."""

from verified.condition import Condition
from verified.covers import Cover
from verified.exact.candidate import Candidate
from verified.exact.few_states import survivor_with_states
from verified.exact.folding import merging
from verified.exact.near_cover import survivor_near_cover
from verified.exact.witness import few_states_witness, near_cover_witness
from verified.progress import Progress
from verified.solver import Deadline, GaveUp
from verified.strata import stratum_size
from verified.suite import Suite
from verified.table import Table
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
    return Decision("incomplete", witness=near_cover_witness(survivor, suite, cover, k))


def decide_m(spec: Table, suite: Suite, cover: Cover, m: int, deadline: Deadline) -> Decision:
    try:
        deadline.check()
        survivor = survivor_with_states(spec, suite, cover, m, deadline)
    except GaveUp as limit:
        return Decision("unknown", reason=str(limit))
    if survivor is None:
        return Decision("complete", "exact")
    return Decision("incomplete", witness=few_states_witness(survivor, suite, cover, m))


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
    affordable = _affordable_k(spec, k)
    j = min(shallow + 1, affordable)
    while j >= 0:
        if survivor := survivor_near_cover(spec, suite, cover, j, deadline, progress):
            return survivor
        if j == k:
            return None
        j = -1 if j == affordable else min(2 * j + 1, affordable)
    raise GaveUp(f"machines in U_k^A have more than the limit of {MAX_CELLS:,} transitions")


def _affordable_k(spec: Table, k: int) -> int:
    """The largest j ≤ k whose frame is within the limit, or -1."""
    slots, j = spec.size, -1
    while j < k and slots * spec.width <= MAX_CELLS:
        j += 1
        slots += stratum_size(spec.size, spec.width, j)
    return j
