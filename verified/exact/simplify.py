"""Brings a surviving machine closer to the specification."""

from array import array
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from verified.exact.implementation import Implementation
from verified.machines.covers import Cover
from verified.solver import Deadline, GaveUp
from verified.suite import Suite

# In cells and subtrees looked at, so that the result is the same anywhere, short of a timeout.
_EFFORT = 3_000_000
_KERNEL_DISCOUNT = 20  # the suite is run by compiled code, where a step costs far less
_TIME_SHARE = 1 / 3  # of the time that is left; the rest is for building and auditing the witness


class _Rank(NamedTuple):
    """The smaller, the simpler."""

    n_states: int
    n_faults: int


def simplified(
    survivor: Implementation,
    suite: Suite,
    cover: Cover,
    in_domain: Callable[[Implementation], bool],
    deadline: Deadline,
) -> Implementation:
    """Merges states and mends transitions for as long as it remains a survivor in its domain.

    The result is minimal; `GaveUp` is raised if the deadline leaves no time even for that.
    """
    survivor = survivor.minimal(deadline)
    with suppress(GaveUp):
        for simpler in _ever_simpler(
            survivor, suite, cover, in_domain, deadline.share(_TIME_SHARE)
        ):
            survivor = simpler
    return survivor


def _ever_simpler(
    survivor: Implementation,
    suite: Suite,
    cover: Cover,
    in_domain: Callable[[Implementation], bool],
    deadline: Deadline,
) -> Iterator[Implementation]:
    effort = _EFFORT
    while True:
        rank = _rank(survivor, cover, deadline)
        for change in _changes(survivor, cover, deadline):
            effort -= (len(change.targets) + suite.store.size) // _KERNEL_DISCOUNT + 1
            if effort < 0:
                return
            if not change.failures(suite, deadline=deadline):
                effort -= len(change.targets)
                simpler = change.minimal(deadline)
                new_rank = _rank(simpler, cover, deadline)
                if new_rank < rank and new_rank.n_faults > 0 and in_domain(simpler):
                    survivor = simpler
                    yield survivor
                    break
        else:
            return


def _rank(implementation: Implementation, cover: Cover, deadline: Deadline) -> _Rank:
    spec_states = implementation.placement(cover, deadline).spec_states
    return _Rank(implementation.n_states, len(implementation.wrong_cells(spec_states, deadline)))


def _changes(
    survivor: Implementation, cover: Cover, deadline: Deadline
) -> Iterator[Implementation]:
    """Machines that may be simpler, the boldest change first."""
    spec, spec_states = survivor.spec, survivor.placement(cover, deadline).spec_states
    copies_of: dict[int, list[int]] = {}
    for state, spec_state in spec_states.items():
        copies_of.setdefault(spec_state, []).append(state)
    faults = survivor.wrong_cells(spec_states, deadline)

    def merged(kept: dict[int, int]) -> Implementation:
        targets = array("i", [kept.get(target, target) for target in survivor.targets])
        return Implementation(spec, targets, survivor.outputs)

    # Merge every state without a fault into the first copy of its spec_state.
    faulty = {cell // spec.n_inputs for cell in faults}
    faultless = (state for state in spec_states if state not in faulty)
    yield merged({state: copies_of[spec_states[state]][0] for state in faultless})
    # Mend one fault.
    for cell in faults:
        spec_state, symbol = spec_states[cell // spec.n_inputs], cell % spec.n_inputs
        for target in copies_of.get(spec.target(spec_state, symbol), []):
            mended = survivor.copy()
            mended.targets[cell], mended.outputs[cell] = target, spec.output(spec_state, symbol)
            yield mended
    # Merge one state into another copy, the farthest from the cover first.
    for state in reversed(spec_states):
        for other in copies_of[spec_states[state]]:
            if state not in (0, other):
                yield merged({state: other})
