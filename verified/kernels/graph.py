"""Sets of words as acyclic graphs in flat arrays."""

from array import array

from verified.errors import LimitError

MAX_EDGES = 1 << 28


def zeros(count: int) -> "array[int]":
    return array("i", [0]) * count


def grown(old: "array[int]", needed: int) -> "array[int]":
    """A copy with room for at least `needed` items."""
    if needed > MAX_EDGES:
        raise LimitError(f"the suite needs more than {MAX_EDGES:,} edges in memory; split it")
    count = len(old)
    new = zeros(max(needed, 2 * count))
    new[:count] = old
    return new


class Graph:
    """Node v has the edges start[v] <= e < end[v], in order of label[e], each to child[e].

    A node stands for the words that can be read from it. -1 stands for no node.
    """

    def __init__(self) -> None:
        self.size = 0
        self.used = 0
        self.start = zeros(8)
        self.end = zeros(8)
        self.label = zeros(8)
        self.child = zeros(8)

    def reserve(self, count: int) -> int:
        """Makes room for `count` edges, and returns the first."""
        first = self.used
        self.used = first + count
        if self.used > len(self.label):
            self.label = grown(self.label, self.used)
            self.child = grown(self.child, self.used)
        return first

    def add_node(self, degree: int) -> int:
        """A new node, whose edges the caller fills in."""
        node = self.size
        if node == len(self.start):
            self.start = grown(self.start, node + 1)
            self.end = grown(self.end, node + 1)
        first = self.reserve(degree)
        self.start[node] = first
        self.end[node] = first + degree
        self.size = node + 1
        return node

    def degree(self, node: int) -> int:
        return self.end[node] - self.start[node]

    def follow(self, node: int, symbol: int) -> int:
        """The child for one input, or -1."""
        low = self.start[node]
        high = self.end[node]
        if low + symbol < high and self.label[low + symbol] == symbol:
            return self.child[low + symbol]
        while low < high:
            middle = (low + high) >> 1
            if self.label[middle] == symbol:
                return self.child[middle]
            if self.label[middle] < symbol:
                low = middle + 1
            else:
                high = middle
        return -1

    def walk(self, node: int, word: tuple[int, ...]) -> int:
        """The node that a word leads to, or -1."""
        for symbol in word:
            if node < 0:
                break
            node = self.follow(node, symbol)
        return node

    def edges(self, node: int) -> list[tuple[int, int]]:
        """The (input, child) pairs of a node."""
        return [(self.label[e], self.child[e]) for e in range(self.start[node], self.end[node])]

    def cost_of(self, node: int, depth: int, word: tuple[int, ...]) -> int:
        """The inputs plus resets that a suite gains when its node at this depth gets the word."""
        for position in range(len(word)):
            child = self.follow(node, word[position]) if node >= 0 else -1
            if child < 0:
                extends_a_test = node >= 0 and self.degree(node) == 0 and depth + position > 0
                return len(word) - position if extends_a_test else depth + len(word) + 1
            node = child
        return 0
