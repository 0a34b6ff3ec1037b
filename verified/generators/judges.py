"""Two views of a complete suite for `trimming`: by its slots, and as one tree."""

from collections.abc import Callable

from verified.convergence.shape import Shape, Slot
from verified.generators.trimming import without
from verified.machines.table import CodedWord
from verified.suite import Suite


class BySlots:
    """A change is made at all nodes of a slot, so its work does not grow with their number."""

    def __init__(self, shape: Shape, is_complete: Callable[[], bool]) -> None:
        self.shape, self._is_complete = shape, is_complete
        self.store, self.subtrees = shape.store, shape.subtrees
        self._promising: dict[tuple[int, int, CodedWord], bool] = {}

    def attempt(self, changes: dict[Slot, int]) -> bool:
        before, kept = {slot: self.subtrees[slot] for slot in changes}, False
        try:
            for slot, subtree in changes.items():
                self.shape.put(slot, subtree)
            kept = self._is_complete()
        finally:
            if not kept:
                for slot, subtree in before.items():
                    self.shape.put(slot, subtree)
        return kept

    def is_promising(self, place: Slot, path: CodedWord) -> bool:
        """Is an identifier left?"""
        state, subtree = self.shape.state(place), self.subtrees[place]
        if (key := (state, subtree, path)) not in self._promising:
            tail = self.shape.tail(state, without(self.store, subtree, path))
            self._promising[key] = self.shape.fits.is_identifier(tail)
        return self._promising[key]

    def price(self, place: Slot, leaves: int, inputs: int) -> int:
        copy = self.shape.copies[place.copy]
        return copy.nodes * inputs + (copy.depths + 2 * copy.nodes) * leaves

    def suite(self) -> Suite:
        return self.shape.suite()


class AsOneTree:
    """The only place is the root, here called None. Each test is changed on its own."""

    def __init__(self, suite: Suite, is_complete: Callable[[Suite], bool]) -> None:
        self._inputs, self._is_complete = suite.inputs, is_complete
        self.store, self.subtrees = suite.store, {None: suite.root}

    def attempt(self, changes: dict[None, int]) -> bool:
        if not self._is_complete(self._suite_of(changes[None])):
            return False
        self.subtrees.update(changes)
        return True

    def is_promising(self, place: None, path: CodedWord) -> bool:
        return True

    def price(self, place: None, leaves: int, inputs: int) -> int:
        return leaves + inputs

    def suite(self) -> Suite:
        return self._suite_of(self.subtrees[None])

    def _suite_of(self, root: int) -> Suite:
        """In a store of its own, since this one fills up with what was attempted."""
        return Suite(self._inputs, self.store, root).compacted()
