"""Apartness (Definition 4.1) between two nodes of a testing tree."""

from array import array
from math import isqrt

from verified.kernels.graph import Graph, grown, zeros


class Apartness:
    """A node is given as its state in the specification and its subtree in a graph.

    The transition from s on input i is at s * n_inputs + i in `targets` and `outputs`. A subtree
    has only words that its state defines. `overlap` is as in `Separation`.
    """

    def __init__(
        self,
        graph: Graph,
        n_inputs: int,
        targets: "array[int]",
        outputs: "array[int]",
        overlap: bytes = b"",
    ) -> None:
        self._graph = graph
        self._n_inputs = n_inputs
        self._targets = targets
        self._outputs = outputs
        self._overlap = overlap
        self._side = isqrt(len(overlap))
        # Six numbers an entry: two states, two subtrees, the entry before and the input from it.
        self._queue = zeros(12)
        self._last_input = 0
        self.remembered = 0  # entries of long searches, which are what makes one costly

    def _push(self, at: int, s: int, t: int, a: int, b: int, before: int, symbol: int) -> None:
        if at + 6 > len(self._queue):
            self._queue = grown(self._queue, at + 6)
        self._queue[at] = s
        self._queue[at + 1] = t
        self._queue[at + 2] = a
        self._queue[at + 3] = b
        self._queue[at + 4] = before
        self._queue[at + 5] = symbol

    def _search(self, s: int, a: int, t: int, b: int) -> int:
        """Breadth-first through the words of both. The entry where outputs differ, or -1."""
        seen: set[tuple[int, int, int, int]] | None = None
        self._push(0, s, t, a, b, -1, 0)
        head, tail = 0, 6
        while head < tail:
            s, t = self._queue[head], self._queue[head + 1]
            a, b = self._queue[head + 2], self._queue[head + 3]
            if (
                self._graph.end[a] - self._graph.start[a]
                > self._graph.end[b] - self._graph.start[b]
            ):
                s, t, a, b = t, s, b, a
            for e in range(self._graph.start[a], self._graph.end[a]):
                symbol = self._graph.label[e]
                from_s, from_t = s * self._n_inputs + symbol, t * self._n_inputs + symbol
                differ = self._outputs[from_s] != self._outputs[from_t]
                next_s, next_t = self._targets[from_s], self._targets[from_t]
                if not differ and next_s == next_t:
                    continue  # one state gives one output for ever after
                next_a, next_b = self._graph.child[e], self._graph.follow(b, symbol)
                if next_b < 0:
                    continue
                if differ and self._side > 0:
                    pair = self._outputs[from_s] * self._side + self._outputs[from_t]
                    differ = self._overlap[pair] == 0
                if differ:
                    self._last_input = symbol
                    return head
                # Shared subtrees can be met exponentially often, but short searches are
                # quicker for not remembering them, and so is a single path.
                if tail > 6 * 512 and tail > head + 6:
                    if seen is None:
                        seen = set()
                    if (next_s, next_t, next_a, next_b) in seen:
                        continue
                    seen.add((next_s, next_t, next_a, next_b))
                    self.remembered += 1
                self._push(tail, next_s, next_t, next_a, next_b, head, symbol)
                tail += 6
            head += 6
        return -1

    def are_apart(self, s: int, a: int, t: int, b: int) -> bool:
        """Is the node with state s and subtree a apart from the one with t and b?"""
        return self._search(s, a, t, b) >= 0

    def witness(self, s: int, a: int, t: int, b: int) -> tuple[int, ...] | None:
        """A shortest word that shows the two nodes apart, or None."""
        entry = self._search(s, a, t, b)
        if entry < 0:
            return None
        word = [self._last_input]
        while entry > 0:
            word.append(self._queue[entry + 5])
            entry = self._queue[entry + 4]
        return tuple(reversed(word))

    def confusable(
        self, s: int, a: int, states: "array[int]", subtrees: "array[int]", start: int = 0
    ) -> list[int]:
        """The positions, from `start`, of the nodes of other states not apart from (s, a)."""
        found = []
        for j in range(start, len(states)):
            if states[j] != s and self._search(s, a, states[j], subtrees[j]) < 0:
                found.append(j)
        return found
