"""A complete machine that might pass a suite without being equivalent to the specification."""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from verified.kernels.runner import failing_tests
from verified.kernels.separation import Separation
from verified.machines.minimise import equivalence_classes
from verified.machines.table import CodedWord, Table
from verified.solver import NEVER, Deadline
from verified.suite import Suite


class Placement(NamedTuple):
    """How an implementation's reachable states lie around a cover. Both list the nearest first."""

    spec_states: dict[int, int]  # what the state's nearest word reaches in the specification
    distances: dict[int, int]  # in inputs past the cover


@dataclass(frozen=True)
class Implementation:
    """Laid out as the specification's table, with its numbers for outputs and one to spare."""

    spec: Table
    targets: "array[int]"
    outputs: "array[int]"

    @property
    def n_states(self) -> int:
        return len(self.targets) // self.spec.n_inputs

    def copy(self) -> "Implementation":
        return Implementation(self.spec, self.targets[:], self.outputs[:])

    def failures(self, suite: Suite, most: int = 1, deadline: Deadline = NEVER) -> list[CodedWord]:
        """Up to `most` tests that it fails; none exactly if it passes."""
        spec = self.spec
        expected, actual = (spec.targets, spec.outputs), (self.targets, self.outputs)
        return failing_tests(
            suite.store, suite.root, spec.n_inputs, *expected, *actual, most, deadline.check
        )

    def after(self, path: CodedWord) -> int:
        return Separation(self.spec.n_inputs, self.targets, self.outputs).reached(0, path)

    def placement(self, cover: Iterable[CodedWord], deadline: Deadline = NEVER) -> Placement:
        """Searches breadth-first from the states that the prefix-closed cover reaches."""
        spec_states: dict[int, int] = {}
        for path in deadline.during(sorted(cover, key=len)):
            spec_states.setdefault(self.after(path), self.spec.after(0, path))
        distances = dict.fromkeys(spec_states, 0)
        queue, n_inputs = list(spec_states), self.spec.n_inputs
        for state in deadline.during(queue):
            successors = self.targets[state * n_inputs : (state + 1) * n_inputs]
            for symbol, target in enumerate(successors):
                if target not in spec_states:
                    spec_states[target] = self.spec.target(spec_states[state], symbol)
                    distances[target] = distances[state] + 1
                    queue.append(target)
        return Placement(spec_states, distances)

    def wrong_cells(self, spec_states: dict[int, int], deadline: Deadline = NEVER) -> list[int]:
        """The faults, given a placement's spec_states; none exactly if it is equivalent."""
        spec = self.spec
        return [
            cell
            for state, spec_state in deadline.during(spec_states.items())
            for symbol, cell in enumerate(range(state * spec.n_inputs, (state + 1) * spec.n_inputs))
            if self.outputs[cell] != spec.output(spec_state, symbol)
            or spec_states[self.targets[cell]] != spec.target(spec_state, symbol)
        ]

    def minimal(self, deadline: Deadline = NEVER) -> "Implementation":
        """The equivalent machine with the fewest states, numbered breadth-first."""
        n_inputs = self.spec.n_inputs
        least = equivalence_classes(n_inputs, self.targets, self.outputs, deadline)
        numbers, queue = {0: 0}, [0]
        targets, outputs = array("i"), array("i")
        for state in deadline.during(queue):
            for cell in range(state * n_inputs, (state + 1) * n_inputs):
                target = least[self.targets[cell]]
                if target not in numbers:
                    numbers[target] = len(queue)
                    queue.append(target)
                targets.append(numbers[target])
                outputs.append(self.outputs[cell])
        return Implementation(self.spec, targets, outputs)


def other_output(spec: Table, output: int) -> int:
    """Any output but this one: one that the specification knows, if there is one."""
    return (output + 1) % max(2, len(spec.output_names))
