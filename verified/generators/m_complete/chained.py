"""A growing suite, with its convergent graph."""

from verified.checker.convergent_graph import ConvergentGraph
from verified.generators.editable_tree import empty_suite
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table
from verified.suite import Suite
from verified.suite_builder import suite_of


class ChainedTests:
    """A word is added to the graph by whichever test can take it most cheaply."""

    def __init__(self, spec: Table, cover: Cover) -> None:
        self.graph = ConvergentGraph(spec, empty_suite(spec), cover)
        self._tests: list[list[int]] = []
        self._ending_in: dict[int, list[list[int]]] = {}  # the maximal tests, by node
        for path, node in zip(cover, self.graph.basis, strict=True):
            if self.graph.trie.degree(node) == 0:
                self._tests.append(list(path))
                self._ending_in[node] = [self._tests[-1]]

    def suite(self) -> Suite:
        spec = self.graph.spec
        return suite_of(spec.inputs, map(spec.decode, self._tests))

    def confirm(self, state: int, symbol: int) -> None:
        for gone, kept in self.graph.confirm(state, symbol):
            if gone in self._ending_in:
                self._ending_in.setdefault(kept, []).extend(self._ending_in.pop(gone))

    def add(self, path: CodedWord) -> None:
        """Makes sure that the graph has this path from the root."""
        trie = self.graph.trie
        if trie.walk(0, path) >= 0:
            return
        node, rest = self._cheapest_start(path)
        if node is None:
            test: list[int] = []
            self._tests.append(test)
        else:
            test = self._ending_in[node].pop()
            if not self._ending_in[node]:
                del self._ending_in[node]
        test += rest
        self._ending_in.setdefault(trie.add(0, path), []).append(test)

    def _cheapest_start(self, path: CodedWord) -> tuple[int | None, CodedWord]:
        """The node in which the test to prolong ends, or None for a new test; and its inputs."""
        graph = self.graph
        nodes = self._nodes_on(path)
        last = max(j for j, node in enumerate(nodes) if node in graph.basis_states)
        direct = graph.cover[graph.basis_states[nodes[last]]] + path[last:]
        starts = [
            (node, way[j:])
            for way, on_it in ((path, nodes), (direct, self._nodes_on(direct)))
            for j, node in enumerate(on_it)
            if node in self._ending_in and len(way) - j <= len(direct)
        ]
        return min(starts, key=lambda start: len(start[1]), default=(None, direct))

    def _nodes_on(self, path: CodedWord) -> list[int]:
        nodes = [0]
        for symbol in path:
            if (node := self.graph.trie.follow(nodes[-1], symbol)) < 0:
                break
            nodes.append(node)
        return nodes
