"""All that a system has answered, as a tree whose equal subtrees are stored once."""

from collections.abc import Sequence

from mealy_oracle.running.results import Nondeterminism
from spec_ref.machine import Output
from spec_ref.words import Input

Edge = tuple[Input, Output, int]  # the last is the subtree that follows
Trace = tuple[tuple[Input, Output], ...]
LEAF = 0


class Observations:
    """Words may come in any order. In a suite's order, only finished subtrees are stored.

    `subtrees` has the edges of each subtree, and `sizes` the number of steps in it.
    """

    def __init__(self) -> None:
        self.subtrees: list[tuple[Edge, ...]] = [()]
        self.sizes = [0]
        self._numbers: dict[tuple[Edge, ...], int] = {(): LEAF}
        # The latest word with its outputs, and the nodes along it, which can still change.
        self._inputs: list[Input] = []
        self._outputs: list[Output] = []
        self._open: list[dict[Input, Edge]] = [{}]

    def add(self, word: Sequence[Input], outputs: Sequence[Output]) -> Nondeterminism | None:
        """Records the outputs, up to the first that contradicts an earlier answer."""
        shared = 0
        for earlier, symbol in zip(self._inputs, word, strict=False):
            if earlier != symbol or self._outputs[shared] != outputs[shared]:
                break
            shared += 1
        self._close_to(shared)
        for symbol, output in zip(word[shared:], outputs[shared:], strict=True):
            _, known, below = self._open[-1].get(symbol, (symbol, output, LEAF))
            if known != output:
                answers = (*self._outputs, known), (*self._outputs, output)
                return Nondeterminism((*self._inputs, symbol), answers)
            self._inputs.append(symbol)
            self._outputs.append(output)
            self._open.append({edge[0]: edge for edge in self.subtrees[below]} if below else {})
        return None

    def root(self) -> int:
        self._close_to(0)
        return self._stored(self._open[0])

    def _close_to(self, depth: int) -> None:
        while len(self._inputs) > depth:
            symbol, below = self._inputs.pop(), self._stored(self._open.pop())
            self._open[-1][symbol] = symbol, self._outputs.pop(), below

    def _stored(self, node: dict[Input, Edge]) -> int:
        edges = tuple(node.values())
        number = self._numbers.setdefault(edges, len(self.subtrees))
        if number == len(self.subtrees):
            self.subtrees.append(edges)
            self.sizes.append(sum(1 + self.sizes[below] for _, _, below in edges))
        return number
