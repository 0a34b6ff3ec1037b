"""Words that can be added and taken back, and what each costs."""

from verified.kernels.graph import grown, zeros


class CountingTrie:
    """A tree in which each node counts the words that run through it. Node 0 is no node.

    Costs are in inputs plus resets, as `Graph.cost_of` has them, except that a word is never
    taken to extend the node that it starts from: only one of several could.
    """

    def __init__(self, n_inputs: int) -> None:
        self._n_inputs = n_inputs
        self._size = 1
        self._child = zeros(2 * n_inputs)
        self._count = zeros(2)
        self._branches = zeros(2)  # how many children are in use

    def root(self) -> int:
        """A new node, without a parent."""
        self._size += 1
        if self._size > len(self._count):
            self._count = grown(self._count, self._size)
            self._branches = grown(self._branches, self._size)
            self._child = grown(self._child, len(self._count) * self._n_inputs)
        return self._size - 1

    def add(self, node: int, word: tuple[int, ...]) -> int:
        """Adds a word below a node. Returns where it ends."""
        return self._recount(node, word, 1)

    def remove(self, node: int, word: tuple[int, ...]) -> int:
        """Takes back a word that was added below this node. Returns where it ended."""
        return self._recount(node, word, -1)

    def _recount(self, node: int, word: tuple[int, ...], change: int) -> int:
        for symbol in word:
            child = self._child[node * self._n_inputs + symbol]
            if child == 0:
                child = self.root()
                self._child[node * self._n_inputs + symbol] = child
            if self._count[child] == 0 or self._count[child] + change == 0:
                self._branches[node] += change
            self._count[child] += change
            node = child
        return node

    def cost(self, node: int, depth: int, word: tuple[int, ...], length: int) -> int:
        """What word[:length] would add below a node at this depth."""
        for position in range(length):
            symbol = word[position]
            child = self._child[node * self._n_inputs + symbol]
            if self._count[child] == 0:
                extends_a_test = position > 0 and self._branches[node] == 0
                return length - position if extends_a_test else depth + length + 1
            node = child
        return 0

    def costs(
        self, sites: list[tuple[int, int, int]], word: tuple[int, ...], lengths: list[int]
    ) -> list[int]:
        """For each (node, depth, weight), the weighted cost of the prefix of its length."""
        result = []
        for j in range(len(sites)):
            node, depth, weight = sites[j]
            result.append(weight * self.cost(node, depth, word, lengths[j]))
        return result
