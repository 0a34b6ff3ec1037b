"""A suite written out node by node, to be mended or pruned."""

from array import array
from collections.abc import Iterator

from verified.checker.mending import cheapest_separator
from verified.checker.strata import Node, Nodes, Strata, stratum_size
from verified.effort import COMPILED, Effort
from verified.errors import LimitError
from verified.kernels.graph import zeros
from verified.kernels.pruner import Pruner
from verified.kernels.subtree_store import LEAF, SubtreeStore
from verified.kernels.trie import Trie
from verified.kernels.word_cursor import WordCursor
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Table
from verified.progress import Progress
from verified.suite import Suite

MAX_NODES = 30_000_000
MAX_FRONTIER = 2_000_000
_PRUNER_STEP = 1.6 * COMPILED  # it mostly waits for memory

_BASIS, _BELOW, _FRONTIER = 1, 2, 3


class EditableTree:
    """A changeable copy of a suite, which always has A · I^{≤k+1}."""

    def __init__(self, spec: Table, suite: Suite, cover: Cover, k: int) -> None:
        self._spec, self._cover, self._k = spec, cover, k
        for what, needed, limit in (
            ("nodes", suite.nodes, MAX_NODES),
            ("nodes in F^k", self._frontier_size(), MAX_FRONTIER),
        ):
            if needed > limit:
                cause = f"the unfolded tree would have {needed:,} {what}"
                raise LimitError(f"{cause}, and the limit is {limit:,}; lower k")
        self._trie = Trie(suite.store, suite.root)
        self.given_nodes = self._trie.size
        self._add_strata()
        self._apartness = spec.apartness(self._trie)
        self.strata = Strata(spec, self._trie, 0, cover, k)

    def _frontier_size(self) -> int:
        return stratum_size(self._spec.n_states, self._spec.n_inputs, self._k)

    def _add_strata(self) -> None:
        level, symbols = [self._trie.add(0, p) for p in self._cover], range(self._spec.n_inputs)
        for _ in range(self._k + 1):
            level = [self._trie.add(node, (i,)) for node in level for i in symbols]

    def suite(self) -> Suite:
        store = SubtreeStore()
        return Suite(self._spec.inputs, store, store.adopt(self._trie, 0))

    def include(self, suite: Suite) -> None:
        for path in suite.paths():
            self._trie.add(0, path)

    def separate(self, node: Node, others: Nodes, separators: SplittingTree) -> None:
        """Adds tests until the node is apart from all others that have another state."""
        apartness, path = self._apartness, node.path
        rivals = apartness.confusable(node.state, node.subtree, others.states, others.subtrees)
        # Words for the hardest rivals often settle the easy ones too.
        rivals.sort(key=lambda j: -len(separators.separator(node.state, others.states[j])))
        for other in (others.all[j] for j in rivals):
            if not apartness.are_apart(node.state, node.subtree, other.state, other.subtree):
                word = cheapest_separator(separators, self._trie, 0, path, other.path)
                self._trie.add(node.subtree, word)
                self._trie.add(other.subtree, word)

    def prune(self, progress: Progress, kept: int = 0, effort: Effort | None = None) -> None:
        """Shortens each test of a certified tree. Nodes numbered below `kept` stay.

        One pass is enough: what is needed now is needed all the more once other tests have gone.
        If `effort` runs out, the remaining tests stay as they are.
        """
        pruner, follow = self._pruner(kept), self._trie.follow
        basis = {node.subtree for node in self.strata.basis}
        if effort is not None:  # on a counter, a single test can cost more than all of it
            pruner.most_steps = min(int(effort.left / _PRUNER_STEP), pruner.most_steps)

        def turn(test: "array[int]") -> int:
            """Longest beyond the basis first: on real models that leaves least."""
            node = 0
            for inside, symbol in enumerate(test):
                if (node := follow(node, symbol)) not in basis:
                    return inside - len(test)
            return 0

        tests = sorted(_paths(self.suite()), key=turn)
        for done, test in enumerate(tests):
            progress("pruning", done, len(tests))
            if pruner.steps > pruner.most_steps:
                break
            pruner.shorten(test)
        if effort is not None:
            effort.spend(pruner.steps * _PRUNER_STEP)

    def _pruner(self, kept: int) -> Pruner:
        strata, spec = self.strata, self._spec
        roles, states = zeros(self._trie.size), zeros(self._trie.size)
        partners: list[list[list[int]]] = [[[] for _ in range(spec.n_states)] for _ in range(4)]
        for nodes, role, facing in (
            (strata.basis, _BASIS, (_BASIS, _FRONTIER)),
            (strata.frontiers_below, _BELOW, (_FRONTIER,)),
            (strata.frontier, _FRONTIER, (_BASIS, _BELOW)),
        ):
            for node in nodes:
                roles[node.subtree], states[node.subtree] = role, node.state
                for other_role in facing:
                    partners[other_role][node.state].append(node.subtree)
        return Pruner(self._trie, self._apartness, spec.separation, roles, states, partners, kept)


def _paths(suite: Suite) -> Iterator["array[int]"]:
    cursor = WordCursor(suite.store, suite.root, [])
    while path := cursor.word():
        yield array("i", path)
        cursor.advance()


def empty_suite(spec: Table) -> Suite:
    return Suite(spec.inputs, SubtreeStore(), LEAF)
