"""Faultless ways to fill in a frame. One that keeps tests away from faults hides them best."""

from array import array
from collections import defaultdict
from collections.abc import Iterable

from verified.exact.frame import FREE, Frame
from verified.exact.implementation import Implementation


class DefaultTargets:
    """Only a guess for the solver to start from: no verdict rests on it.

    All free cells that should reach one spec_state go to the same copy of it, its *home*.
    """

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        spec, n_inputs = frame.spec, frame.n_inputs
        self._outputs, self._right_spec_states = array("i"), array("i")
        # For want of a better guess, spare states behave as the initial one.
        for spec_state in frame.deadline.during(frame.spec_states + [0] * len(frame.spare_states)):
            self._outputs += spec.outputs[spec_state * n_inputs : (spec_state + 1) * n_inputs]
            self._right_spec_states += spec.successors(spec_state)
        # The states with a fixed cell into each state, and with a free one into each spec_state.
        self._fixed_into: dict[int, set[int]] = defaultdict(set)
        self._free_into: dict[int, set[int]] = defaultdict(set)
        for cell in range(frame.n_anchored_cells):
            frame.deadline.check()
            if frame.fixed_targets[cell] == FREE:
                self._free_into[self._right_spec_states[cell]].add(cell // n_inputs)
            else:
                self._fixed_into[frame.fixed_targets[cell]].add(cell // n_inputs)
        self._homes: list[int] = []
        self.faultless = self._latest = self.avoiding(())

    def avoiding(self, faulty: Iterable[int]) -> Implementation:
        """The machine whose homes are farthest from the faulty states. Copy it to change it."""
        homes = self._farthest_copies(faulty)
        if homes != self._homes:
            cells = zip(self._frame.fixed_targets, self._right_spec_states, strict=True)
            targets = [homes[right] if fixed == FREE else fixed for fixed, right in cells]
            self._homes = homes
            self._latest = Implementation(self._frame.spec, array("i", targets), self._outputs)
        return self._latest

    def _farthest_copies(self, faulty: Iterable[int]) -> list[int]:
        """For each spec_state, a copy that cannot reach a faulty state, or else the last to do so.

        The search runs backwards. A free cell counts only when it has no safe copy left to go to.
        """
        frame = self._frame
        last_copy: dict[int, int] = {}
        safe_copies = [len(copies) for copies in frame.copies_of]
        queue = sorted(set(faulty))
        unsafe = set(queue)
        for state in frame.deadline.during(queue):
            spec_state, sources = frame.spec_states[state], self._fixed_into[state]
            safe_copies[spec_state] -= 1
            if safe_copies[spec_state] == 0:
                last_copy[spec_state] = state
                sources = sources | self._free_into[spec_state]
            queue += sorted(sources - unsafe)
            unsafe |= sources
        # In U_m a spec_state may have no anchored copy at all. The initial state stands in.
        return [
            next((copy for copy in copies if copy not in unsafe), last_copy.get(spec_state, 0))
            for spec_state, copies in enumerate(frame.copies_of)
        ]
