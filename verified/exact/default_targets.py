"""Faithful ways to fill in a frame. One that keeps tests away from faults hides them best."""

from array import array
from collections import defaultdict
from collections.abc import Iterable

from verified.exact.frame import FREE, Frame
from verified.exact.implementation import Implementation


class DefaultTargets:
    """Only a guess for the solver to start from: no verdict rests on it."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        spec, n_inputs = frame.spec, frame.n_inputs
        self._outputs, self._states = array("i"), array("i")
        for label in frame.labels + [0] * (frame.size - len(frame.labels)):
            self._outputs += spec.outputs[label * n_inputs : (label + 1) * n_inputs]
            self._states += spec.successors(label)
        self._fixed_into: dict[int, set[int]] = defaultdict(set)
        self._free_into: dict[int, set[int]] = defaultdict(set)
        for cell in range(frame.anchored_cells):
            frame.deadline.check()
            if frame.fixed[cell] == FREE:
                self._free_into[self._states[cell]].add(cell // frame.n_inputs)
            else:
                self._fixed_into[frame.fixed[cell]].add(cell // frame.n_inputs)
        self._homes: list[int] = []
        self.faithful = self._latest = self.avoiding(())

    def avoiding(self, faulty: Iterable[int]) -> Implementation:
        """Sends each free cell to the slot of its state that is farthest from the faulty slots."""
        homes = self._farthest(faulty)
        if homes != self._homes:
            pairs = zip(self._frame.fixed, self._states, strict=True)
            targets = [homes[state] if fixed == FREE else fixed for fixed, state in pairs]
            self._homes = homes
            self._latest = Implementation(self._frame.spec, array("i", targets), self._outputs)
        return self._latest

    def _farthest(self, faulty: Iterable[int]) -> list[int]:
        frame = self._frame
        last: dict[int, int] = {}
        safe = [len(slots) for slots in frame.slots_of]
        queue = sorted(set(faulty))
        near = set(queue)
        for slot in queue:
            state, sources = frame.labels[slot], self._fixed_into[slot]
            safe[state] -= 1
            if safe[state] == 0:
                last[state] = slot
                sources = sources | self._free_into[state]
            queue += sorted(sources - near)
            near |= sources
        return [
            next((slot for slot in slots if slot not in near), last.get(state, 0))
            for state, slots in enumerate(frame.slots_of)
        ]
