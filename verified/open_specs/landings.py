"""Where the free cells of a frame may lead, in a machine of the domain that passes the suite."""

from array import array
from collections import defaultdict

from verified.open_specs.frame import FREE, OUTWARD, UNTESTED, Frame
from verified.open_specs.table import Kind

_LOOKAHEAD = 50  # inputs. To stop looking only keeps more landings, and spares Python's stack


class Landings:
    """A cell's *right* landings are the places of its own target, and none is ever ruled out.

    Its *wrong* landings are places of rivals. These are ruled out by deduction or by `clear`.
    """

    def __init__(self, frame: Frame) -> None:
        self._frame, self._apartness = frame, frame.spec.apartness(frame.store)
        self.right: dict[int, list[int]] = defaultdict(list)
        self._of_kind: dict[Kind, list[int]] = defaultdict(list)
        for number, place in enumerate(frame.places):
            self.right[place.state].append(number)
            self._of_kind[place.kind].append(number)
        self._kinds = list(self._of_kind)
        self._states = array("i", [state for state, _ in self._kinds])
        # An untested word is apart from nothing, just as a leaf, which is subtree 0.
        self._subtrees = array("i", [max(subtree, 0) for _, subtree in self._kinds])
        self._wrong: dict[Kind, list[int]] = {}
        self._cleared: dict[int, set[int]] = defaultdict(set)
        self._fitting: dict[tuple[Kind, int], bool] = {}

    def wrong(self, cell: int) -> list[int]:
        """The wrong landings that are not ruled out."""
        kind, cleared = self._frame.kind_after(cell), self._cleared.get(cell, ())
        return [place for place in self._not_apart(kind) if place not in cleared]

    def clear(self, cell: int, place: int) -> None:
        self._cleared[cell].add(place)

    def _not_apart(self, kind: Kind) -> list[int]:
        if kind not in self._wrong:
            state, subtree = kind
            near = self._apartness.confusable(state, max(subtree, 0), self._states, self._subtrees)
            rivals = (j for j in near if self._frame.spec.pairs.are_apart(state, self._states[j]))
            self._wrong[kind] = sorted(p for j in rivals for p in self._of_kind[self._kinds[j]])
        return self._wrong[kind]

    def forget_what_fits(self) -> None:
        """Since landings were cleared, a node may no longer fit where it did."""
        self._fitting = {key: False for key, fits in self._fitting.items() if not fits}

    def fits(self, kind: Kind, place: int, lookahead: int = _LOOKAHEAD) -> bool:
        """False only if no passing machine has a node of this kind in the place."""
        own = self._frame.places[place]
        if kind[0] == own.state or kind[1] == UNTESTED or lookahead == 0:
            return True
        if (kind, place) not in self._fitting:
            self._frame.deadline.check()
            self._fitting[kind, place] = not (
                own.subtree != UNTESTED and self._apartness.are_apart(*kind, *own.kind)
            ) and all(
                self._fits_after(child, place * self._frame.width + symbol, lookahead - 1)
                for symbol, child in self._frame.children(kind)
            )
        return self._fitting[kind, place]

    def _fits_after(self, kind: Kind, cell: int, lookahead: int) -> bool:
        target = self._frame.targets[cell]
        if target == OUTWARD:
            return True
        if target != FREE:
            return self.fits(kind, target, lookahead)
        right = self.right[self._frame.kind_after(cell)[0]]
        return any(self.fits(kind, place, lookahead) for place in right) or any(
            self.fits(kind, place, lookahead) for place in self.wrong(cell)
        )
