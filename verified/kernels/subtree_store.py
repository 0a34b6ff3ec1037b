"""Trees that share their equal subtrees."""

from array import array

from verified.kernels.graph import Graph, grown, zeros

LEAF = 0


def _key(first: int, second: int) -> int:
    """Two subtrees as one number, which is quicker to look up than a pair."""
    return first * 0x9E3779B1 + second  # the factor is above any subtree, and spreads the keys


class SubtreeStore(Graph):
    """A graph in which equal subtrees are one node, called a subtree.

    Subtrees never change, children are older than their parents, and subtree 0 is the leaf.
    """

    def __init__(self) -> None:
        Graph.__init__(self)
        self._slots = zeros(16)  # an open-addressing table of subtrees; 0 is a free slot
        self._unions: dict[int, int] = {}  # by `_key`
        self._intersections: dict[int, int] = {}
        self.labels = zeros(8)  # with `children`, the row of edges that is being put together
        self.children = zeros(8)
        self.add_node(0)

    def _slot(self, count: int) -> int:
        """The slot that holds the row of so many edges, or the free one where it belongs."""
        code = 0
        for e in range(count):
            code = ((code + self.labels[e] + 1) * 1000003 + self.children[e]) * 3571 & 0x7FFFFFFF
            code ^= code >> 13
        mask = len(self._slots) - 1
        slot = code & mask
        while self._slots[slot] != 0:
            # The hash only says where to look: rows are compared in full.
            subtree = self._slots[slot]
            theirs = self.start[subtree]
            if self.end[subtree] - theirs == count:
                e = 0
                while (
                    e < count
                    and self.label[theirs + e] == self.labels[e]
                    and self.child[theirs + e] == self.children[e]
                ):
                    e += 1
                if e == count:
                    break
            slot = (slot + 1) & mask
        return slot

    def intern(self, count: int) -> int:
        """The subtree whose edges are the first so many of the row, in order of label."""
        if count == 0:
            return 0
        slot = self._slot(count)
        if self._slots[slot] != 0:
            return self._slots[slot]
        subtree = self._slots[slot] = self.add_node(count)
        for e in range(count):
            self.label[self.start[subtree] + e] = self.labels[e]
            self.child[self.start[subtree] + e] = self.children[e]
        if 2 * self.size > len(self._slots):
            self._double_slots()
        return subtree

    def _double_slots(self) -> None:
        self._slots = zeros(2 * len(self._slots))
        for old in range(1, self.size):
            for e in range(self.degree(old)):
                self.labels[e] = self.label[self.start[old] + e]
                self.children[e] = self.child[self.start[old] + e]
            self._slots[self._slot(self.degree(old))] = old

    def subtree(self, edges: list[tuple[int, int]]) -> int:
        """The subtree with these (input, child) pairs, which are in order of input."""
        self.make_room(len(edges))
        for e in range(len(edges)):
            self.labels[e], self.children[e] = edges[e]
        return self.intern(len(edges))

    def of_word(self, word: tuple[int, ...]) -> int:
        """The subtree with just this word and its prefixes."""
        subtree = 0
        for position in range(len(word) - 1, -1, -1):
            self.labels[0], self.children[0] = word[position], subtree
            subtree = self.intern(1)
        return subtree

    def make_room(self, count: int) -> None:
        if count > len(self.labels):
            self.labels = grown(self.labels, count)
            self.children = grown(self.children, count)

    def adopt(self, graph: Graph, root: int) -> int:
        """The subtree of a node of another graph."""
        subtree_of = zeros(graph.size)  # one more than the subtree; 0 until it is known
        stack = [root]
        while stack:
            node = stack[len(stack) - 1]
            ready = True
            self.make_room(graph.degree(node))
            for j in range(graph.degree(node)):
                e = graph.start[node] + j
                self.labels[j], self.children[j] = graph.label[e], subtree_of[graph.child[e]] - 1
                if self.children[j] < 0:
                    stack.append(graph.child[e])
                    ready = False
            if ready:
                stack.pop()
                subtree_of[node] = self.intern(graph.degree(node)) + 1
        return subtree_of[root] - 1

    def rows(self) -> "array[int]":
        """All subtrees but the leaf, oldest first: the degree, then each label and child."""
        result = zeros(self.size - 1 + 2 * self.used)
        flat, at = result, 0
        for subtree in range(1, self.size):
            flat[at] = self.degree(subtree)
            at += 1
            for e in range(self.start[subtree], self.end[subtree]):
                flat[at], flat[at + 1] = self.label[e], self.child[e]
                at += 2
        return result

    def adopt_rows(self, flat: "array[int]") -> int:
        """The youngest subtree of the store that gave these `rows`."""
        subtree_of = zeros(len(flat) // 3 + 1)
        youngest = at = 0
        while at < len(flat):
            degree = flat[at]
            self.make_room(degree)
            for j in range(degree):
                self.labels[j], self.children[j] = (
                    flat[at + 1 + 2 * j],
                    subtree_of[flat[at + 2 + 2 * j]],
                )
            youngest, at = youngest + 1, at + 1 + 2 * degree
            subtree_of[youngest] = self.intern(degree)
        return subtree_of[youngest]

    def union(self, first: int, second: int) -> int:
        """The subtree with the words of both."""
        return self._combine(first, second, self._unions, True)

    def intersection(self, first: int, second: int) -> int:
        """The subtree with the words that both have."""
        return self._combine(first, second, self._intersections, False)

    def _combine(self, first: int, second: int, known: dict[int, int], unite: bool) -> int:
        stack = [(first, second)]
        while stack:
            waiting = len(stack)
            left, right = stack[waiting - 1]
            if _key(left, right) in known:
                stack.pop()
                continue
            count = self._merge_rows(left, right, known, unite, stack)
            if len(stack) == waiting:
                known[_key(left, right)] = self.intern(count)
        return known[_key(first, second)]

    def _merge_rows(
        self,
        first: int,
        second: int,
        known: dict[int, int],
        unite: bool,
        unknown: list[tuple[int, int]],
    ) -> int:
        """Puts the combined row together, and returns its length.

        The row is whole only if no pair of children had to be added to `unknown`.
        """
        self.make_room(self.degree(first) + self.degree(second))
        ours, theirs, count = self.start[first], self.start[second], 0
        while ours < self.end[first] or theirs < self.end[second]:
            if theirs == self.end[second]:
                symbol = self.label[ours]
            elif ours == self.end[first]:
                symbol = self.label[theirs]
            else:
                symbol = min(self.label[ours], self.label[theirs])
            left = right = -1
            if ours < self.end[first] and self.label[ours] == symbol:
                left = self.child[ours]
                ours += 1
            if theirs < self.end[second] and self.label[theirs] == symbol:
                right = self.child[theirs]
                theirs += 1
            if left == right or min(left, right) <= 0:  # one has all of the other's words
                child = max(left, right) if unite else min(left, right)
            else:
                child = known.get(_key(left, right), -1)
                if child < 0:
                    unknown.append((left, right))
            if child >= 0:
                self.labels[count], self.children[count] = symbol, child
                count += 1
        return count

    def complete_depths(self, n_inputs: int) -> "array[int]":
        """For each subtree, the greatest d such that it has all words of d inputs."""
        result = zeros(self.size)
        depths = result
        for subtree in range(self.size):
            if self.degree(subtree) == n_inputs:
                least = depths[self.child[self.start[subtree]]]
                for e in range(self.start[subtree], self.end[subtree]):
                    least = min(least, depths[self.child[e]])
                depths[subtree] = least + 1
        return result

    def measures(self) -> tuple[list[int], list[int], list[int]]:
        """For each subtree: its leaves, its nodes, and the summed depth of its leaves.

        These are Python's integers, since they outgrow any machine word.
        """
        leaves, nodes, depths = [1] * self.size, [1] * self.size, [0] * self.size
        for subtree in range(1, self.size):
            leaves[subtree] = 0
            for e in range(self.start[subtree], self.end[subtree]):
                below = self.child[e]
                leaves[subtree] += leaves[below]
                nodes[subtree] += nodes[below]
                depths[subtree] += depths[below] + leaves[below]
        return leaves, nodes, depths
