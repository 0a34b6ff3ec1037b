"""Brings a surviving machine closer to the specification."""

from array import array
from collections.abc import Callable, Iterator

from verified.exact.implementation import Candidate
from verified.machines.covers import Cover
from verified.solver import Deadline
from verified.suite import Suite

# In cells and subtrees looked at, so that the result is the same anywhere, short of a timeout.
_EFFORT = 3_000_000


def simplified(
    survivor: Candidate,
    suite: Suite,
    cover: Cover,
    in_domain: Callable[[Candidate], bool],
    deadline: Deadline,
) -> Candidate:
    """Merges states and mends transitions for as long as it remains a survivor in its domain."""
    survivor = survivor.minimal()
    effort = _EFFORT
    while True:
        rank = _rank(survivor, cover)
        for change in _changes(survivor, cover):
            effort -= (len(change.targets) + suite.forest.size) // 20 + 1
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


def _rank(candidate: Candidate, cover: Cover) -> tuple[int, int]:
    return candidate.size, len(candidate.wrong_cells(candidate.places(cover)))


def _changes(survivor: Candidate, cover: Cover) -> Iterator[Candidate]:
    spec, places = survivor.spec, survivor.places(cover)
    copies: dict[int, list[int]] = {}
    for state, (label, _) in places.items():
        copies.setdefault(label, []).append(state)
    wrong = survivor.wrong_cells(places)

    def merged(kept: dict[int, int]) -> Candidate:
        targets = array("i", [kept.get(target, target) for target in survivor.targets])
        return Candidate(spec, targets, survivor.outputs)

    faulty = {cell // spec.width for cell in wrong}
    yield merged({state: copies[places[state][0]][0] for state in places if state not in faulty})
    for cell in wrong:
        label, symbol = places[cell // spec.width][0], cell % spec.width
        for target in copies.get(spec.target(label, symbol), []):
            mended = Candidate(spec, array("i", survivor.targets), array("i", survivor.outputs))
            mended.targets[cell], mended.outputs[cell] = target, spec.output(label, symbol)
            yield mended
    for state in reversed(places):
        for other in copies[places[state][0]]:
            if state not in (0, other):
                yield merged({state: other})
