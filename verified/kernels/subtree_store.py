"""Trees that share their equal subtrees."""

from array import array

from verified.kernels.graph import Graph, zeros

LEAF = 0


class SubtreeStore(Graph):
    """A graph in which equal subtrees are one node, called a subtree.

    Subtrees never change, children are older than their parents, and subtree 0 is the leaf.
    """

    def __init__(self) -> None:
        Graph.__init__(self)
        self._slots = zeros(16)  # an open-addressing table of subtrees; 0 is a free slot
        self._unions: dict[tuple[int, int], int] = {}
        self._intersections: dict[tuple[int, int], int] = {}
        self.add_node(0)

    def _slot(self, labels: "array[int]", children: "array[int]", low: int, high: int) -> int:
        """The slot that holds this row of edges, or the free one where it belongs."""
        code = 0
        for e in range(low, high):
            code = ((code + labels[e] + 1) * 1000003 + children[e]) * 3571 & 0x7FFFFFFF
            code ^= code >> 13
        mask = len(self._slots) - 1
        slot = code & mask
        while self._slots[slot] != 0:
            # The hash only says where to look: rows are compared in full.
            subtree = self._slots[slot]
            theirs = self.start[subtree]
            if self.end[subtree] - theirs == high - low:
                e = low
                while (
                    e < high
                    and self.label[theirs] == labels[e]
                    and self.child[theirs] == children[e]
                ):
                    e += 1
                    theirs += 1
                if e == high:
                    break
            slot = (slot + 1) & mask
        return slot

    def intern(self, labels: "array[int]", children: "array[int]", low: int, high: int) -> int:
        """The subtree whose edges are those from low to high, which are in order of label."""
        if low == high:
            return 0
        slot = self._slot(labels, children, low, high)
        if self._slots[slot] != 0:
            return self._slots[slot]
        subtree = self.add_node(high - low)
        shift = self.start[subtree] - low
        for e in range(low, high):
            self.label[shift + e] = labels[e]
            self.child[shift + e] = children[e]
        self._slots[slot] = subtree
        if 2 * self.size > len(self._slots):
            self._slots = zeros(2 * len(self._slots))
            for old in range(1, self.size):
                slot = self._slot(self.label, self.child, self.start[old], self.end[old])
                self._slots[slot] = old
        return subtree

    def subtree(self, edges: list[tuple[int, int]]) -> int:
        """The subtree with these (input, child) pairs, which are in order of input."""
        labels = array("i", [edge[0] for edge in edges])
        children = array("i", [edge[1] for edge in edges])
        return self.intern(labels, children, 0, len(edges))

    def adopt(self, graph: Graph, root: int) -> int:
        """The subtree of a node of another graph."""
        subtree_of = zeros(graph.size)  # one more than the subtree; 0 until it is known
        children = zeros(graph.used)
        stack = [root]
        while stack:
            node = stack[len(stack) - 1]
            ready = True
            for e in range(graph.start[node], graph.end[node]):
                children[e] = subtree_of[graph.child[e]] - 1
                if children[e] < 0:
                    stack.append(graph.child[e])
                    ready = False
            if ready:
                stack.pop()
                subtree = self.intern(graph.label, children, graph.start[node], graph.end[node])
                subtree_of[node] = subtree + 1
        return subtree_of[root] - 1

    def union(self, first: int, second: int) -> int:
        """The subtree with the words of both."""
        return self._combine(first, second, self._unions, True)

    def intersection(self, first: int, second: int) -> int:
        """The subtree with the words that both have."""
        return self._combine(first, second, self._intersections, False)

    def _combine(
        self, first: int, second: int, known: dict[tuple[int, int], int], unite: bool
    ) -> int:
        stack = [(first, second)]
        while stack:
            pair = stack[len(stack) - 1]
            if pair in known:
                stack.pop()
                continue
            waiting = len(stack)
            row = dict(self.edges(pair[0])) if unite else {}
            for symbol, right in self.edges(pair[1]):
                left = self.follow(pair[0], symbol)
                if left == right or (unite and left <= 0):
                    row[symbol] = right
                elif (left, right) in known:
                    row[symbol] = known[left, right]
                elif left >= 0:
                    stack.append((left, right))
            if len(stack) == waiting:
                known[pair] = self.subtree(sorted(row.items()))
        return known[first, second]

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
