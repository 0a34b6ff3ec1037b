"""Brings a surviving machine closer to the specification."""

from array import array
from collections.abc import Callable, Iterator

from verified.exact.implementation import Implementation
from verified.machines.covers import Cover
from verified.solver import Deadline
from verified.suite import Suite

# In cells and subtrees looked at, so that the result is the same anywhere, short of a timeout.
_EFFORT = 3_000_000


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
            effort -= (len(change.targets) + suite.store.size) // 20 + 1
            if effort < 0 or deadline.has_passed():
                return survivor
            if not change.failures(suite):
                effort -= len(change.targets)
                simpler = change.minimal()
                new_rank = _rank(simpler, cover)
                if new_rank < rank and new_rank[1] > 0 and in_domain(simpler):
                    survivor = simpler
                    break
        else:
            return survivor


def _rank(implementation: Implementation, cover: Cover) -> tuple[int, int]:
    return implementation.size, len(implementation.wrong_cells(implementation.places(cover)))


def _changes(survivor: Implementation, cover: Cover) -> Iterator[Implementation]:
    spec, places = survivor.spec, survivor.places(cover)
    copies: dict[int, list[int]] = {}
    for state, (label, _) in places.items():
        copies.setdefault(label, []).append(state)
    wrong = survivor.wrong_cells(places)

    def merged(kept: dict[int, int]) -> Implementation:
        targets = array("i", [kept.get(target, target) for target in survivor.targets])
        return Implementation(spec, targets, survivor.outputs)

    faulty = {cell // spec.n_inputs for cell in wrong}
    yield merged({state: copies[places[state][0]][0] for state in places if state not in faulty})
    for cell in wrong:
        label, symbol = places[cell // spec.n_inputs][0], cell % spec.n_inputs
        for target in copies.get(spec.target(label, symbol), []):
            mended = Implementation(
                spec, array("i", survivor.targets), array("i", survivor.outputs)
            )
            mended.targets[cell], mended.outputs[cell] = target, spec.output(label, symbol)
            yield mended
    for state in reversed(places):
        for other in copies[places[state][0]]:
            if state not in (0, other):
                yield merged({state: other})
