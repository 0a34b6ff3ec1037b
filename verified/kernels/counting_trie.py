"""Words that can be added and taken back, and what each costs."""

from array import array

from verified.kernels.graph import grown, zeros

NO_WITNESS = -1  # in place of a cost or a choice, at a site where the word separates nothing


class CountingTrie:
    """A tree in which each node counts the words that run through it. Node 0 is no node.

    Costs are in inputs plus resets, as `Graph.cost_of` has them, except that a word is never
    taken to extend the node that it starts from: only one of several could.

    `sites` are three numbers each: a node, its depth, and the weight of its costs.
    """

    def __init__(self) -> None:
        self._size = 1
        self._parent = zeros(2)
        self._symbol = zeros(2)
        self._count = zeros(2)
        self._branches = zeros(2)  # how many children are in use
        # Children by parent and input. A row for each node would grow with the number of inputs.
        self._slots = zeros(8)

    def root(self) -> int:
        """A new node, without a parent."""
        self._size += 1
        if self._size > len(self._count):
            self._parent = grown(self._parent, self._size)
            self._symbol = grown(self._symbol, self._size)
            self._count = grown(self._count, self._size)
            self._branches = grown(self._branches, self._size)
            self._slots = zeros(4 * len(self._count))
            for old in range(1, self._size - 1):
                if self._parent[old] > 0:
                    self._slots[self._slot(self._parent[old], self._symbol[old])] = old
        return self._size - 1

    def _slot(self, node: int, symbol: int) -> int:
        """The slot that holds this child, or the free one where it belongs."""
        mask = len(self._slots) - 1
        slot = (node * 0x1E3779B1 + symbol * 0x2545F491) >> 8 & mask
        while self._slots[slot] != 0:
            child = self._slots[slot]
            if self._parent[child] == node and self._symbol[child] == symbol:
                break
            slot = (slot + 1) & mask
        return slot

    def child(self, node: int, symbol: int) -> int:
        """The child that some word runs through, or 0."""
        if self._branches[node] == 0:
            return 0
        child = self._slots[self._slot(node, symbol)]
        return child if self._count[child] > 0 else 0

    def count(self, node: int) -> int:
        """How many words run through it."""
        return self._count[node]

    def count_step(self, node: int, symbol: int, change: int) -> int:
        """Counts one word more, or one less, through this child. Returns the child."""
        child = self._slots[self._slot(node, symbol)]
        if child == 0:
            child = self.root()
            self._slots[self._slot(node, symbol)] = child
            self._parent[child], self._symbol[child] = node, symbol
        if self._count[child] == 0 or self._count[child] + change == 0:
            self._branches[node] += change
        self._count[child] += change
        return child

    def add(self, node: int, word: tuple[int, ...]) -> int:
        """Adds a word below a node. Returns where it ends."""
        return self._recount(node, word, len(word), 1)

    def _recount(self, node: int, word: tuple[int, ...], length: int, change: int) -> int:
        for position in range(length):
            node = self.count_step(node, word[position], change)
        return node

    def _cost(self, node: int, depth: int, word: tuple[int, ...], length: int) -> int:
        """What word[:length] would add below a node at this depth."""
        for position in range(length):
            child = self.child(node, word[position])
            if child == 0:
                extends_a_test = position > 0 and self._branches[node] == 0
                return length - position if extends_a_test else depth + length + 1
            node = child
        return 0

    # A whole word at every site.

    def whole_cost(self, sites: "array[int]", word: tuple[int, ...]) -> int:
        """The weighted cost, if no site's word helped at another."""
        total = 0
        for at in range(0, len(sites), 3):
            total += sites[at + 2] * self._cost(sites[at], sites[at + 1], word, len(word))
        return total

    def add_whole(self, sites: "array[int]", words: list[tuple[int, ...]]) -> int:
        """Returns the weighted cost."""
        total = 0
        for at in range(0, len(sites), 3):
            for word in words:
                total += sites[at + 2] * self._cost(sites[at], sites[at + 1], word, len(word))
                self._recount(sites[at], word, len(word), 1)
        return total

    def remove_whole(self, sites: "array[int]", words: list[tuple[int, ...]]) -> None:
        for at in range(0, len(sites), 3):
            for word in words:
                self._recount(sites[at], word, len(word), -1)

    # A prefix at each site. A word's `lengths` has one for each site, or 0 where it has none.

    def prefix_costs(
        self, sites: "array[int]", word: tuple[int, ...], lengths: "array[int]"
    ) -> tuple["array[int]", int]:
        """The cost at each site, or NO_WITNESS, and the weighted sum of the costs."""
        result = zeros(len(lengths))
        costs = result
        total = 0
        for j in range(len(lengths)):
            cost = self._cost(sites[3 * j], sites[3 * j + 1], word, lengths[j])
            total += sites[3 * j + 2] * cost
            costs[j] = cost if lengths[j] > 0 else -1
        return result, total

    def add_cheapest(
        self, sites: "array[int]", words: list[tuple[int, ...]], lengths: "array[int]"
    ) -> tuple["array[int]", int]:
        """Adds at each site the cheapest prefix; of those the shortest, and then the first.

        `lengths` has those of all words, one word after another. Returns the number of the word
        at each site, or NO_WITNESS, and the weighted cost.
        """
        count = len(sites) // 3
        result = zeros(count)
        chosen = result
        total = 0
        for j in range(count):
            best, least, shortest = -1, 0, 0
            for number in range(len(words)):
                length = lengths[number * count + j]
                if length > 0:
                    cost = self._cost(sites[3 * j], sites[3 * j + 1], words[number], length)
                    if best < 0 or cost < least or (cost == least and length < shortest):
                        best, least, shortest = number, cost, length
            chosen[j] = best
            if best >= 0:
                total += sites[3 * j + 2] * least
                self._recount(sites[3 * j], words[best], shortest, 1)
        return result, total

    def remove_chosen(
        self,
        sites: "array[int]",
        words: list[tuple[int, ...]],
        lengths: "array[int]",
        chosen: "array[int]",
    ) -> None:
        """Takes back what `add_cheapest` added."""
        count = len(chosen)
        for j in range(count):
            if chosen[j] >= 0:
                self._recount(sites[3 * j], words[chosen[j]], lengths[chosen[j] * count + j], -1)


def cheapest_total(sites: "array[int]", rows: list["array[int]"]) -> int:
    """The weighted sum of each site's least cost, among the `prefix_costs` of several words."""
    least = rows[0][:]
    for number in range(1, len(rows)):
        costs = rows[number]
        for j in range(len(costs)):
            if costs[j] >= 0 and (least[j] < 0 or costs[j] < least[j]):
                least[j] = costs[j]
    total = 0
    for j in range(len(least)):
        cost = max(least[j], 0)
        total += sites[3 * j + 2] * cost
    return total
