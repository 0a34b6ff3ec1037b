"""Many nodes of a testing tree, which read one word together."""

from array import array

from verified.kernels.graph import Graph, zeros

ENDED = -1  # in place of an output, for a node whose subtree lacks the input


class Walkers:
    """Walker j starts at the node with states[j] and subtrees[j], for a complete machine."""

    def __init__(
        self,
        graph: Graph,
        n_inputs: int,
        targets: "array[int]",
        outputs: "array[int]",
        states: "array[int]",
        subtrees: "array[int]",
    ) -> None:
        self._graph = graph
        self._n_inputs = n_inputs
        self._targets = targets
        self._outputs = outputs
        self._first_states = states
        self._first_subtrees = subtrees
        self._states = zeros(len(states))
        self._subtrees = zeros(len(states))

    def restart(self, group: list[int]) -> None:
        """Puts these walkers at their own nodes."""
        for j in group:
            self._states[j] = self._first_states[j]
            self._subtrees[j] = self._first_subtrees[j]

    def step(self, group: list[int], symbol: int) -> dict[int, list[int]]:
        """Moves these walkers on by one input, and sorts them by its output, or as ENDED."""
        parts: dict[int, list[int]] = {}
        part: list[int] = []
        ended, latest = ENDED, -2
        for walker in group:
            j = walker
            child = self._graph.follow(self._subtrees[j], symbol)
            output = ended
            if child >= 0:
                cell = self._states[j] * self._n_inputs + symbol
                output = self._outputs[cell]
                self._states[j], self._subtrees[j] = self._targets[cell], child
            if output != latest:
                if output not in parts:
                    parts[output] = []
                part, latest = parts[output], output
            part.append(walker)
        return parts
