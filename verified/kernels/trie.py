"""A suite written out as a tree that can be changed in place."""

from verified.kernels.graph import Graph


class Trie(Graph):
    """Each node has one parent, and keeps its number for ever. Node 0 is the root."""

    def __init__(self, graph: Graph, root: int) -> None:
        """The unfolding of a node of another graph."""
        Graph.__init__(self)
        self._unfold(graph, root)

    def _unfold(self, graph: Graph, root: int) -> None:
        stack = [(self.add_node(graph.degree(root)), root)]
        while stack:
            node, original = stack.pop()
            for j in range(graph.degree(original)):
                e = graph.start[original] + j
                child = self.add_node(graph.degree(graph.child[e]))
                self.label[self.start[node] + j] = graph.label[e]
                self.child[self.start[node] + j] = child
                stack.append((child, graph.child[e]))

    def add(self, node: int, word: tuple[int, ...]) -> int:
        """Makes sure that a word can be read from a node, and returns where it ends."""
        for symbol in word:
            child = self.follow(node, symbol)
            if child < 0:
                child = self.add_node(0)
                self._relocate(node)
                self.attach(node, symbol, child)
            node = child
        return node

    def _relocate(self, node: int) -> None:
        """Moves a node's edges to where there is room for one more."""
        degree = self.degree(node)
        first = self.reserve(degree + 1)
        for j in range(degree):
            self.label[first + j] = self.label[self.start[node] + j]
            self.child[first + j] = self.child[self.start[node] + j]
        self.start[node], self.end[node] = first, first + degree

    def attach(self, node: int, symbol: int, child: int) -> None:
        """Adds an edge, to a node that has room for it: it has just lost or been promised one."""
        e = self.end[node]
        while e > self.start[node] and self.label[e - 1] > symbol:
            self.label[e], self.child[e] = self.label[e - 1], self.child[e - 1]
            e -= 1
        self.label[e], self.child[e] = symbol, child
        self.end[node] += 1

    def detach(self, node: int, symbol: int) -> None:
        """Removes an edge that is there."""
        self.end[node] -= 1
        for e in range(self.start[node], self.end[node]):
            if self.label[e] >= symbol:
                self.label[e], self.child[e] = self.label[e + 1], self.child[e + 1]
