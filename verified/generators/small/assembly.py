"""A suite from any identifiers, in which lower nodes carry only the witness prefixes they lack."""

from array import array
from collections.abc import Callable

from verified.checker.condition import Condition
from verified.checker.mending import cheapest_separator
from verified.effort import Effort
from verified.generators.layers import Family, first_frontier, layered, subtree_of, subtrees_of
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord, Table
from verified.suite import Suite

WitnessPrefixes = Callable[[int, int], CodedWord]  # (s, t): what lower nodes of t get for s


def tree_from_identifiers(
    separators: SplittingTree,
    store: SubtreeStore,
    cover: Cover,
    k: int,
    family: Family,
    witness_prefixes: WitnessPrefixes | None = None,
    effort: Effort | None = None,
) -> int:
    """The root of a certified suite. Without `witness_prefixes`, each node gets its cheapest."""
    assembly = _Assembly(separators.table, store, cover, k, family, witness_prefixes)
    root = layered(separators.table, store, cover, k, assembly.frontier, assembly.finish_lower)
    return _with_basis_apart(separators, store, root, cover, effort)


def frontier_states(table: Table, cover: Cover, k: int) -> list[int]:
    """The states that have a node in F^k."""
    states = {target for _, target in first_frontier(table, cover)}
    for _ in range(k):
        states = {target for state in states for target in table.successors(state)}
    return sorted(states)


class _Assembly:
    def __init__(
        self,
        table: Table,
        store: SubtreeStore,
        cover: Cover,
        k: int,
        family: Family,
        witness_prefixes: WitnessPrefixes | None,
    ) -> None:
        self._table, self._store, self._cover = table, store, cover
        self._family, self._witness_prefixes = family, witness_prefixes
        self.frontier = subtrees_of(store, family)  # for each state, the subtree of its F^k nodes
        self._states = array("i", frontier_states(table, cover, k))
        self._subtrees = array("i", [self.frontier[state] for state in self._states])
        self._apartness = table.apartness(store)

    def finish_lower(self, state: int, stratum: int, subtree: int) -> int:
        """Adds to the subtree of a lower node, until it is apart from F^k's of other states."""
        store, apartness = self._store, self._apartness
        depth = len(self._cover[state]) + stratum + 1  # exact in the basis, else an estimate
        confusable = apartness.confusable(state, subtree, self._states, self._subtrees)
        rivals = [self._states[j] for j in confusable]
        prefixes = {rival: self._witness_prefix(rival, state, subtree, depth) for rival in rivals}
        # Long words first, since they often separate the other rivals too.
        for rival in sorted(rivals, key=lambda rival: -len(prefixes[rival])):
            if not apartness.are_apart(state, subtree, rival, self.frontier[rival]):
                subtree = store.union(subtree, store.of_word(prefixes[rival]))
        return subtree

    def _witness_prefix(self, rival: int, state: int, subtree: int, depth: int) -> CodedWord:
        """The prefix of a word of the rival's identifier that this lower node is to get."""
        if self._witness_prefixes is not None:
            return self._witness_prefixes(rival, state)
        separating_length = self._table.separation.separating_length
        prefixes = [
            word[:length]
            for word in self._family[rival]
            if (length := separating_length(rival, state, array("i", word)))
        ]
        return min(prefixes, key=lambda prefix: self._store.cost_of(subtree, depth, prefix))


def _with_basis_apart(
    separators: SplittingTree, store: SubtreeStore, root: int, cover: Cover, effort: Effort | None
) -> int:
    """Basis nodes are apart from F^k by now, but perhaps not yet from each other."""
    table = separators.table
    for failed in Condition(table, Suite(table.inputs, store, root), cover, 0).basis_failures():
        word = cheapest_separator(separators, store, root, *failed.paths, effort=effort)
        root = store.union(root, subtree_of(store, [path + word for path in failed.paths]))
    return root
