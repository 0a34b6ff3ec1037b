"""Lists the maximal words of a subtree, one at a time or as lines of bytes."""

from array import array
from itertools import accumulate

from verified.kernels.graph import Graph, grown, zeros


class WordCursor:
    """A cursor on one maximal word. It starts at the first that begins with `prefix`."""

    def __init__(self, graph: Graph, root: int, prefix: list[int]) -> None:
        self._graph = graph
        self._depth = 0
        self._kept = 0  # how many inputs the last line written has in common with this word
        self._node = zeros(8)
        self._edge = zeros(8)
        self._node[0] = root
        for symbol in prefix:
            edge = self._graph.start[self._node[self._depth]]
            while self._graph.label[edge] != symbol:
                edge += 1
            self._take(edge)
        self._sink()

    def _take(self, edge: int) -> None:
        if self._depth + 1 == len(self._node):
            self._node = grown(self._node, self._depth + 2)
            self._edge = grown(self._edge, self._depth + 2)
        self._edge[self._depth] = edge
        self._depth += 1
        self._node[self._depth] = self._graph.child[edge]

    def _sink(self) -> None:
        node = self._node[self._depth]
        while self._graph.start[node] < self._graph.end[node]:
            self._take(self._graph.start[node])
            node = self._node[self._depth]

    def word(self) -> list[int]:
        """The word at the cursor; empty once all have been listed."""
        return [self._graph.label[self._edge[d]] for d in range(self._depth)]

    def advance(self) -> None:
        while self._depth > 0:
            self._depth -= 1
            edge = self._edge[self._depth] + 1
            if edge < self._graph.end[self._node[self._depth]]:
                self._kept = min(self._kept, self._depth)
                self._take(edge)
                self._sink()
                return

    def lines(
        self, cells: list[bytes], trim: int, opening: bytes, ending: bytes, most: int, size: int
    ) -> tuple[bytes, int]:
        """Up to `most` lines, or about `size` bytes, from the cursor on; and how many they are.

        Each cell ends in a separator of `trim` bytes, which the last of a line does not keep.
        """
        names = b"".join(cells)
        offsets = array("i", accumulate([len(cell) for cell in cells], initial=0))
        widest = max([len(cell) for cell in cells])
        out = bytearray(2 * size)
        after = zeros(len(self._node))  # where in the last line each of its cells was over
        used = previous = count = self._kept = 0
        while count < most and used < size and self._depth > 0:
            if used + len(opening) + self._depth * widest + len(ending) > len(out):
                out += bytes(len(opening) + self._depth * widest + len(ending))
            if self._depth > len(after):
                after = grown(after, self._depth)
            line = used
            if self._kept > 0:
                used += after[self._kept - 1]
                out[line:used] = out[previous : previous + used - line]
            else:
                used += len(opening)
                out[line:used] = opening
            for d in range(self._kept, self._depth):
                symbol = self._graph.label[self._edge[d]]
                for j in range(offsets[symbol], offsets[symbol + 1]):
                    out[used] = names[j]
                    used += 1
                after[d] = used - line
            used -= trim
            for j in range(len(ending)):
                out[used] = ending[j]
                used += 1
            previous = line
            count += 1
            self._kept = self._depth
            self.advance()
        return bytes(out[:used]), count
