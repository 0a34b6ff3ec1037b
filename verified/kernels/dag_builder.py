"""Turns words into a shape, interning each subtree as soon as the words have left it."""

from array import array

from verified.kernels.graph import grown, zeros
from verified.kernels.subtree_store import Forest


class Grower:
    """Only the nodes on the path of the last word are open; all others are shapes already.

    The finished edges of the open node at depth d are base[d] <= e < base[d + 1] (or < top), in
    order of label. Words may come in any order, but each return to a finished subtree costs a
    copy, which `reopened` counts.
    """

    def __init__(self, forest: Forest, root: int) -> None:
        self.forest = forest
        self.reopened = 0
        self._depth = 0
        self._top = 0
        self._path = zeros(8)
        self._base = zeros(8)
        self._label = zeros(8)
        self._child = zeros(8)
        self._open(root)

    def _make_room(self, count: int) -> None:
        if self._top + count > len(self._label):
            self._label = grown(self._label, self._top + count)
            self._child = grown(self._child, self._top + count)

    def _open(self, shape: int) -> None:
        self._base[self._depth] = self._top
        self._make_room(self.forest.end[shape] - self.forest.start[shape])
        for e in range(self.forest.start[shape], self.forest.end[shape]):
            self._label[self._top] = self.forest.label[e]
            self._child[self._top] = self.forest.child[e]
            self._top += 1

    def _descend(self, symbol: int) -> None:
        base = self._base[self._depth]
        e = self._top - 1
        while e >= base and self._label[e] > symbol:
            e -= 1
        shape = 0
        if e >= base and self._label[e] == symbol:
            shape = self._child[e]
            self.reopened += 1 + self.forest.end[shape] - self.forest.start[shape]
            self._top -= 1
            for later in range(e, self._top):
                self._label[later] = self._label[later + 1]
                self._child[later] = self._child[later + 1]
        if self._depth + 1 == len(self._base):
            self._base = grown(self._base, self._depth + 2)
            self._path = grown(self._path, self._depth + 2)
        self._path[self._depth] = symbol
        self._depth += 1
        self._open(shape)

    def _ascend(self) -> None:
        base = self._base[self._depth]
        shape = self.forest.intern(self._label, self._child, base, self._top)
        self._top = base
        self._depth -= 1
        self._make_room(1)
        symbol = self._path[self._depth]
        e = self._top
        while e > self._base[self._depth] and self._label[e - 1] > symbol:
            self._label[e] = self._label[e - 1]
            self._child[e] = self._child[e - 1]
            e -= 1
        self._label[e] = symbol
        self._child[e] = shape
        self._top += 1

    def insert(self, symbols: "array[int]", start: int) -> None:
        """Adds the word that begins at `start` and ends before the next -1."""
        shared = 0
        while shared < self._depth and symbols[start + shared] == self._path[shared]:
            shared += 1
        if symbols[start + shared] < 0:
            return
        while self._depth > shared:
            self._ascend()
        while symbols[start + self._depth] >= 0:
            self._descend(symbols[start + self._depth])

    def root(self) -> int:
        """The shape of all words so far."""
        while self._depth > 0:
            self._ascend()
        return self.forest.intern(self._label, self._child, 0, self._top)
