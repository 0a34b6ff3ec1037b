"""Brings a surviving machine closer to the specification."""

from array import array
from collections.abc import Callable, Iterator
from typing import NamedTuple

from verified.exact.implementation import Implementation
from verified.machines.covers import Cover
from verified.solver import Deadline
from verified.suite import Suite

# In cells and subtrees looked at, so that the result is the same anywhere, short of a timeout.
_EFFORT = 3_000_000
_KERNEL_DISCOUNT = 20  # the suite is run by compiled code, where a step costs far less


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
    """Merges states and mends transitions for as long as it remains a survivor in its domain."""
    survivor = survivor.minimal()
    effort = _EFFORT
    while True:
        rank = _rank(survivor, cover)
        for change in _changes(survivor, cover):
            effort -= (len(change.targets) + suite.store.size) // _KERNEL_DISCOUNT + 1
            if effort < 0 or deadline.has_passed():
                return survivor
            if not change.failures(suite):
                effort -= len(change.targets)
                simpler = change.minimal()
                new_rank = _rank(simpler, cover)
                if new_rank < rank and new_rank.n_faults > 0 and in_domain(simpler):
                    survivor = simpler
                    break
        else:
            return survivor


def _rank(implementation: Implementation, cover: Cover) -> _Rank:
    faults = implementation.wrong_cells(implementation.placement(cover).spec_states)
    return _Rank(implementation.n_states, len(faults))


def _changes(survivor: Implementation, cover: Cover) -> Iterator[Implementation]:
    """Machines that may be simpler, the boldest change first."""
    spec, spec_states = survivor.spec, survivor.placement(cover).spec_states
    copies_of: dict[int, list[int]] = {}
    for state, spec_state in spec_states.items():
        copies_of.setdefault(spec_state, []).append(state)
    faults = survivor.wrong_cells(spec_states)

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
