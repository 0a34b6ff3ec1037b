"""Turns words into a subtree, interning each subtree as soon as the words have left it."""

from array import array

from verified.kernels.graph import grown, zeros
from verified.kernels.subtree_store import SubtreeStore


class DagBuilder:
    """Only the nodes on the path of the last word are open; all others are subtrees already.

    The finished edges of the open node at depth d are base[d] <= e < base[d + 1] (or < top), in
    order of label. Words may come in any order, but each return to a finished subtree costs a
    copy, which `reopened` counts.
    """

    def __init__(self, store: SubtreeStore, root: int) -> None:
        self.store = store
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

    def _open(self, subtree: int) -> None:
        self._make_room(self.store.end[subtree] - self.store.start[subtree])
        for e in range(self.store.start[subtree], self.store.end[subtree]):
            self._label[self._top] = self.store.label[e]
            self._child[self._top] = self.store.child[e]
            self._top += 1

    def _descend(self, symbol: int) -> None:
        base = self._base[self._depth]
        e = self._top - 1
        while e >= base and self._label[e] > symbol:
            e -= 1
        subtree = 0
        if e >= base and self._label[e] == symbol:
            subtree = self._child[e]
            self.reopened += 1 + self.store.end[subtree] - self.store.start[subtree]
            self._top -= 1
            for later in range(e, self._top):
                self._label[later] = self._label[later + 1]
                self._child[later] = self._child[later + 1]
        if self._depth + 1 == len(self._base):
            self._base = grown(self._base, self._depth + 2)
            self._path = grown(self._path, self._depth + 2)
        self._path[self._depth] = symbol
        self._depth += 1
        self._base[self._depth] = self._top
        if subtree > 0:
            self._open(subtree)

    def _subtree(self, base: int) -> int:
        """That of the edges from `base` on."""
        count = self._top - base
        if count > len(self.store.labels):
            self.store.make_room(count)
        for j in range(count):
            self.store.labels[j] = self._label[base + j]
            self.store.children[j] = self._child[base + j]
        return self.store.intern(count)

    def _ascend(self) -> None:
        base = self._base[self._depth]
        subtree = self._subtree(base) if base < self._top else 0
        self._top = base
        self._depth -= 1
        if self._top == len(self._label):
            self._make_room(1)
        symbol = self._path[self._depth]
        e = self._top
        while e > self._base[self._depth] and self._label[e - 1] > symbol:
            self._label[e] = self._label[e - 1]
            self._child[e] = self._child[e - 1]
            e -= 1
        self._label[e] = symbol
        self._child[e] = subtree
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
        """The subtree of all words so far."""
        while self._depth > 0:
            self._ascend()
        return self._subtree(0)
