"""The basis and the frontiers of a testing tree, with interchangeable nodes taken as one."""

from array import array
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass

from verified.kernels.graph import Graph
from verified.machines.table import CodedWord, Table


def stratum_size(n: int, l: int, j: int) -> int:
    """|F^j|, for n states and l inputs, when the strata before it are complete."""
    return (n * l - n + 1) * int(l**j)


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Node:
    """A node of the tree: its state in the specification, its subtree, and the way to it."""

    state: int
    subtree: int
    parent: "Node | None" = None
    symbol: int = -1

    @property
    def path(self) -> CodedWord:
        symbols, node = [], self
        while node.parent is not None:
            symbols.append(node.symbol)
            node = node.parent
        return tuple(reversed(symbols))


class Nodes:
    """Nodes, with their states and subtrees also as the arrays that the kernels read."""

    def __init__(self, nodes: Iterable[Node]) -> None:
        self.all = list(nodes)
        self.states = array("i", [node.state for node in self.all])
        self.subtrees = array("i", [node.subtree for node in self.all])


class Strata:
    """B and F^0 to F^k, for a minimal state cover; frontiers beyond the tree's end are left out.

    Apartness depends only on states and subtrees, so a frontier keeps one node for each such pair.
    """

    def __init__(
        self, table: Table, graph: Graph, root: int, cover: Sequence[CodedWord], k: int
    ) -> None:
        self.table, self.graph, self.k = table, graph, k
        in_basis: dict[CodedWord, Node] = {(): Node(0, root)}
        self.missing: list[CodedWord] = []
        for path in sorted(cover, key=len)[1:]:
            parent = in_basis.get(path[:-1])
            subtree = -1 if parent is None else graph.follow(parent.subtree, path[-1])
            if parent is None or subtree < 0:
                self.missing.append(path)
            else:
                state = table.target(parent.state, path[-1])
                in_basis[path] = Node(state, subtree, parent, path[-1])
        self.basis = list(in_basis.values())
        self.frontiers: list[list[Node]] = []
        level = self.children(self.basis, {(b.parent, b.symbol) for b in self.basis})
        while level:
            self.frontiers.append(level)
            level = self.children(level) if len(self.frontiers) <= k else []

    def children(
        self, nodes: list[Node], excluded: Container[tuple[Node | None, int]] = ()
    ) -> list[Node]:
        children: dict[tuple[int, int], Node] = {}
        for node in nodes:
            targets = self.table.successors(node.state)
            for symbol, subtree in self.graph.edges(node.subtree):
                key = (targets[symbol], subtree)
                if key not in children and (node, symbol) not in excluded:
                    children[key] = Node(*key, node, symbol)
        return list(children.values())

    @property
    def frontier(self) -> list[Node]:
        """F^k."""
        return self.frontiers[self.k] if self.k < len(self.frontiers) else []

    @property
    def frontiers_below(self) -> list[Node]:
        """F^{<k}."""
        return [node for level in self.frontiers[: self.k] for node in level]
