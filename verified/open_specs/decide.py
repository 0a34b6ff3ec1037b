"""Decides exactly whether a suite for an open specification is k-A-complete, within limits."""

from collections.abc import Iterator
from itertools import islice

from spec_ref.premise import Premise
from verified.machines.covers import Cover
from verified.open_specs.condition import OpenCondition, tested_depths
from verified.open_specs.frame import (
    FREE,
    UNTESTED,
    Frame,
    frame_for_U_k_A,
    frame_merging,
    sparse_frame,
)
from verified.open_specs.landings import Landings
from verified.open_specs.search import Run, Search, Survivor, Suspect
from verified.open_specs.table import OpenTable
from verified.open_specs.witness import witness_in_U_A, witness_in_U_k_A
from verified.progress import Progress
from verified.solver import Deadline, GaveUp, Solver
from verified.suite import Suite
from verified.verdict import Decision, Witness

_QUICK_TRIES = 3  # of suspects, before all are sifted. A weak suite ends at the first
LARGE_FRAME = 100_000  # cells. Below this, the whole frame takes less than a second


def decide(
    spec: OpenTable, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Decision:
    try:
        deadline.check()
        witness = _in_U_A(spec, suite, cover, k, deadline) or _in_U_k_A(
            spec, suite, cover, k, deadline, progress
        )
    except GaveUp as limit:
        return Decision("unknown", reason=str(limit))
    if witness is None:
        return Decision("complete", "exact")
    return Decision("incomplete", witness=witness)


def _in_U_A(
    spec: OpenTable, suite: Suite, cover: Cover, k: int, deadline: Deadline
) -> Witness | None:
    """Words whose nodes are apart cannot be merged, so only the others are tried."""
    condition = OpenCondition(spec, suite, cover, 0)
    untested = (
        (path, cover[rival])
        for path in condition.strata.missing
        for rival in spec.rivals(spec.after(0, path))
    )
    for pairs in (untested, (failed.paths for failed in condition.basis_failures())):
        for pair in deadline.during(pairs):
            shorter, longer = sorted(pair, key=len)
            frame = frame_merging(spec, suite, shorter, longer, deadline)
            run = Run(frame, frame.targets.__getitem__, (frame.places[0].kind, 0))
            if not any(run.clashes()):
                survivor = Survivor(frame, frame.targets.__getitem__, run.visitors)
                return witness_in_U_A(survivor, suite, cover, k)
    return None


def _in_U_k_A(
    spec: OpenTable, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Witness | None:
    """A k far beyond the suite's depth starts with smaller frames.

    Their survivors may lie in the domain for k. That they have none proves nothing.
    """
    depths = tested_depths(spec, suite)
    basis = ((state, suite.store.walk(suite.root, path)) for state, path in enumerate(cover))
    j = min(k, *(depths.get(kind, 0) for kind in basis))
    while True:
        is_large = spec.n_states * spec.n_inputs ** (j + 1) > LARGE_FRAME
        if is_large and (witness := _on_sparse_frames(spec, suite, cover, k, deadline)):
            return witness
        frame = frame_for_U_k_A(spec, suite, cover, j, deadline)
        survivor = _survivor(frame, progress)
        witness = None if survivor is None else witness_in_U_k_A(survivor, suite, cover, k)
        if witness or (j == k and survivor is None):
            return witness
        if j == k:
            raise AssertionError("the witness is not in U_k^A")
        j = min(k, j + 1 + j // 4)  # single steps at first, as frames grow exponentially


def _on_sparse_frames(
    spec: OpenTable, suite: Suite, cover: Cover, k: int, deadline: Deadline
) -> Witness | None:
    """Tries a fault just where a premise fails, for the first few that do."""
    failures = OpenCondition(spec, suite, cover, k).failed_premises()
    past_the_cover = (
        f for f in failures if f.premise not in (Premise.COVER_IN_TREE, Premise.BASIS)
    )
    for failed in islice(past_the_cover, _QUICK_TRIES):
        (*source, symbol), others = failed.paths[0], failed.paths[1:]
        frame = sparse_frame(spec, suite, cover, k, [tuple(source), *others], deadline)
        suspect = Suspect(frame.add(tuple(source)) * frame.width + symbol, *map(frame.add, others))
        with Solver(deadline) as solver:
            survivor = Search(frame, Landings(frame), suspect, solver).survivor()
        if survivor and (witness := witness_in_U_k_A(survivor, suite, cover, k)):
            return witness
    return None


def _survivor(frame: Frame, progress: Progress) -> Survivor | None:
    landings = Landings(frame)
    for suspect in _suspects(frame, landings, progress):
        with Solver(frame.deadline) as solver:
            if survivor := Search(frame, landings, suspect, solver).survivor():
                return survivor
        if suspect.landing is not None:
            landings.clear(suspect.cell, suspect.landing)
    return None


def _suspects(frame: Frame, landings: Landings, progress: Progress) -> Iterator[Suspect]:
    """All that deduction leaves. The caller clears each before it asks for the next."""
    free = [cell for cell, target in enumerate(frame.targets) if target == FREE]
    cells = (
        number * frame.width + symbol
        for number, place in enumerate(frame.places)
        for symbol, _ in frame.spec.steps[place.state]
    )
    outputs = [Suspect(cell) for cell in cells if frame.kind_after(cell)[1] == UNTESTED]
    yield from outputs[:_QUICK_TRIES]

    def sift(stage: str) -> Iterator[Suspect]:
        landings.forget_what_fits()
        for done, cell in enumerate(frame.deadline.during(free)):
            progress(stage, done, len(free))
            for place in landings.wrong(cell):
                if landings.fits(frame.kind_after(cell), place):
                    yield Suspect(cell, place)
                else:
                    landings.clear(cell, place)

    first_pass = sift("ruling out transitions")
    yield from islice(first_pass, _QUICK_TRIES)
    left = sum(1 for _ in first_pass)
    # Each landing that is ruled out may rule out others.
    while left and left != (left := sum(1 for _ in sift("ruling out transitions"))):
        pass
    yield from sift("trying transitions")
    yield from outputs[_QUICK_TRIES:]
