"""A testing tree in which nodes that must reach equivalent states have become one."""

from array import array
from collections.abc import Iterator

from verified.kernels.trie import Trie
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.suite import Suite


class ConvergentGraph:
    """The basis, the *confirmed* transitions between its nodes, and a tree below each other one.

    `basis[s]` is the node of state s. The edges of the cover are confirmed from the start, and are
    added if the suite lacks them. `trie` holds the graph, so it has cycles.
    """

    def __init__(self, spec: Table, suite: Suite, cover: Cover) -> None:
        self.spec, self.cover = spec, cover
        self.trie = Trie(suite.store, suite.root)
        self.apartness = spec.apartness(self.trie)
        self.basis = array("i", [self.trie.add(0, path) for path in cover])
        self.basis_states = {node: state for state, node in enumerate(self.basis)}
        self._all_states = array("i", range(spec.n_states))

    def unconfirmed(self) -> list[tuple[int, int]]:
        """As (state, symbol), those between the states nearest to the root first."""
        spec, cover = self.spec, self.cover
        cells = [
            (len(cover[state]) + len(cover[target]), state, symbol)
            for state in range(spec.n_states)
            for symbol, target in enumerate(spec.successors(state))
            if self.trie.follow(self.basis[state], symbol) != self.basis[target]
        ]
        return [(state, symbol) for _, state, symbol in sorted(cells)]

    def rivals(self, state: int, node: int) -> list[int]:
        """The other states whose basis nodes this node is not apart from."""
        return self.apartness.confusable(state, node, self._all_states, self.basis)

    def confirm(self, state: int, symbol: int) -> Iterator[tuple[int, int]]:
        """Leads a tested transition to its target's basis node, and folds its tree into that.

        Yields each node that goes, with the node that takes its place. It works as it yields.
        """
        trie, source = self.trie, self.basis[state]
        target = self.basis[self.spec.target(state, symbol)]
        folding = [(trie.follow(source, symbol), target)]
        self._redirect(source, symbol, target)
        while folding:
            gone, kept = folding.pop()
            yield gone, kept
            for label, child in trie.edges(gone):
                if (twin := trie.follow(kept, label)) >= 0:
                    folding.append((child, twin))
                else:
                    trie.add(kept, (label,))  # makes room for the edge
                    self._redirect(kept, label, child)

    def _redirect(self, node: int, symbol: int, child: int) -> None:
        self.trie.detach(node, symbol)
        self.trie.attach(node, symbol, child)
