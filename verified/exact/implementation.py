"""A complete machine that might pass a suite without being equivalent to the specification."""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass

from verified.kernels.runner import failing_tests
from verified.machines.minimise import equivalence_classes
from verified.machines.table import CodedWord, Table
from verified.suite import Suite


@dataclass(frozen=True)
class Implementation:
    """Laid out as the specification's table, with its numbers for outputs and one to spare."""

    spec: Table
    targets: "array[int]"
    outputs: "array[int]"

    @property
    def size(self) -> int:
        return len(self.targets) // self.spec.n_inputs

    def failures(self, suite: Suite, most: int = 1) -> list[CodedWord]:
        spec = self.spec
        ours, theirs = (spec.targets, spec.outputs), (self.targets, self.outputs)
        return failing_tests(suite.store, suite.root, spec.n_inputs, *ours, *theirs, most)

    def after(self, path: CodedWord) -> int:
        state = 0
        for symbol in path:
            state = self.targets[state * self.spec.n_inputs + symbol]
        return state

    def places(self, cover: Iterable[CodedWord]) -> dict[int, tuple[int, int]]:
        """For each reachable state: the specification's state that it stands for, and its
        distance from the prefix-closed cover. A state stands for what its nearest word reaches.
        """
        places: dict[int, tuple[int, int]] = {}
        for path in sorted(cover, key=len):
            places.setdefault(self.after(path), (self.spec.after(0, path), 0))
        queue, n_inputs = list(places), self.spec.n_inputs
        for state in queue:
            label, distance = places[state]
            for symbol, target in enumerate(
                self.targets[state * n_inputs : (state + 1) * n_inputs]
            ):
                if target not in places:
                    places[target] = (self.spec.target(label, symbol), distance + 1)
                    queue.append(target)
        return places

    def wrong_cells(self, places: dict[int, tuple[int, int]]) -> list[int]:
        """The transitions that depart from the specification's; none exactly if equivalent."""
        spec = self.spec
        return [
            cell
            for state, (label, _) in places.items()
            for symbol, cell in enumerate(range(state * spec.n_inputs, (state + 1) * spec.n_inputs))
            if self.outputs[cell] != spec.output(label, symbol)
            or places[self.targets[cell]][0] != spec.target(label, symbol)
        ]

    def minimal(self) -> "Implementation":
        n_inputs = self.spec.n_inputs
        least = equivalence_classes(n_inputs, self.targets, self.outputs)
        numbers, queue = {0: 0}, [0]
        targets, outputs = array("i"), array("i")
        for state in queue:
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
