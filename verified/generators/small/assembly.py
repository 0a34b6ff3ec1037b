"""A suite from any identifiers, in which lower nodes carry only what they need."""

from array import array
from collections.abc import Sequence

from verified.checker.condition import Condition
from verified.checker.mending import cheapest_separator
from verified.generators.layers import Family, first_frontier, layered, shape_of, shapes_of
from verified.kernels.subtree_store import Forest
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Path, Table


def lean_tree(
    separators: SplittingTree,
    forest: Forest,
    cover: Cover,
    k: int,
    family: Family,
    needs: Sequence[Sequence[Path]] | None = None,
) -> int:
    """needs[s][t] is the prefix that lower nodes of t get for s; by default, the cheapest."""
    table = separators.table
    top = shapes_of(forest, family)
    states = array("i", _top_states(table, cover, k))
    subtrees = array("i", [top[state] for state in states])
    apartness = table.apartness(forest)

    def need(s: int, t: int, shape: int, depth: int) -> Path:
        if needs is not None:
            return needs[s][t]
        prefixes = (w[: table.rivals.separating_length(s, t, array("i", w))] for w in family[s])
        return min(filter(None, prefixes), key=lambda word: forest.cost_of(shape, depth, word))

    def finish(t: int, stratum: int, shape: int) -> int:
        depth = len(cover[t]) + stratum + 1
        rivals = [states[j] for j in apartness.confusable(t, shape, states, subtrees)]
        wanted = sorted(((need(s, t, shape, depth), s) for s in rivals), key=lambda w: -len(w[0]))
        for word, s in wanted:
            if not apartness.are_apart(t, shape, s, top[s]):
                shape = forest.union(shape, shape_of(forest, [word]))
        return shape

    return _with_basis(separators, forest, layered(table, forest, cover, k, top, finish), cover)


def _top_states(table: Table, cover: Cover, k: int) -> list[int]:
    states = {target for _, target in first_frontier(table, cover)}
    for _ in range(k):
        states = {target for state in states for target in table.successors(state)}
    return sorted(states)


def _with_basis(separators: SplittingTree, forest: Forest, root: int, cover: Cover) -> int:
    """Basis nodes are apart from F^k by now, but perhaps not yet from each other."""
    table = separators.table
    for breach in Condition(table, forest, root, cover, 0).basis():
        word = cheapest_separator(separators, forest, root, *breach.paths)
        root = forest.union(root, shape_of(forest, [path + word for path in breach.paths]))
    return root
