"""A suite from any identifiers, in which lower nodes carry only what they need."""

from array import array
from collections.abc import Sequence

from verified.checker.condition import Condition
from verified.checker.mending import cheapest_separator
from verified.generators.layers import Family, first_frontier, layered, subtree_of, subtrees_of
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord, Table
from verified.suite import Suite


def tree_from_identifiers(
    separators: SplittingTree,
    store: SubtreeStore,
    cover: Cover,
    k: int,
    family: Family,
    needs: Sequence[Sequence[CodedWord]] | None = None,
) -> int:
    """needs[s][t] is the prefix that lower nodes of t get for s; by default, the cheapest."""
    table = separators.table
    frontier = subtrees_of(store, family)
    states = array("i", _frontier_states(table, cover, k))
    subtrees = array("i", [frontier[state] for state in states])
    apartness = table.apartness(store)

    def need(s: int, t: int, subtree: int, depth: int) -> CodedWord:
        if needs is not None:
            return needs[s][t]
        prefixes = (w[: table.separation.separating_length(s, t, array("i", w))] for w in family[s])
        return min(filter(None, prefixes), key=lambda word: store.cost_of(subtree, depth, word))

    def finish(t: int, stratum: int, subtree: int) -> int:
        depth = len(cover[t]) + stratum + 1
        rivals = [states[j] for j in apartness.confusable(t, subtree, states, subtrees)]
        wanted = sorted(((need(s, t, subtree, depth), s) for s in rivals), key=lambda w: -len(w[0]))
        for word, s in wanted:
            if not apartness.are_apart(t, subtree, s, frontier[s]):
                subtree = store.union(subtree, subtree_of(store, [word]))
        return subtree

    return _with_basis(separators, store, layered(table, store, cover, k, frontier, finish), cover)


def _frontier_states(table: Table, cover: Cover, k: int) -> list[int]:
    states = {target for _, target in first_frontier(table, cover)}
    for _ in range(k):
        states = {target for state in states for target in table.successors(state)}
    return sorted(states)


def _with_basis(separators: SplittingTree, store: SubtreeStore, root: int, cover: Cover) -> int:
    """Basis nodes are apart from F^k by now, but perhaps not yet from each other."""
    table = separators.table
    for failed in Condition(table, Suite(table.inputs, store, root), cover, 0).basis():
        word = cheapest_separator(separators, store, root, *failed.paths)
        root = store.union(root, subtree_of(store, [path + word for path in failed.paths]))
    return root
