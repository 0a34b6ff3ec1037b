"""Builds A · I^{≤k+1} with something after each word, one subtree for each state and stratum."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, reduce

from verified.kernels.subtree_store import LEAF, Forest
from verified.machines.covers import Cover
from verified.machines.table import Path, Table

Family = Sequence[Sequence[Path]]  # an identifier for each state

BASIS = -1  # the stratum before F^0

# From a state, a stratum and the subtree made of the children, to the finished subtree.
Finish = Callable[[int, int, int], int]


def shapes_of(forest: Forest, sets: Iterable[Iterable[Path]]) -> list[int]:
    @cache
    def chain(word: Path) -> int:
        return reduce(lambda shape, symbol: forest.shape([(symbol, shape)]), reversed(word), LEAF)

    return [reduce(forest.union, map(chain, words), LEAF) for words in sets]


def shape_of(forest: Forest, words: Iterable[Path]) -> int:
    return shapes_of(forest, [words])[0]


def first_frontier(table: Table, cover: Cover) -> list[tuple[int, int]]:
    """F^0: for each node, the state of its parent and its own."""
    return [
        (state, target)
        for state, path in enumerate(cover)
        for symbol, target in enumerate(table.successors(state))
        if cover[target] != (*path, symbol)
    ]


def layered(
    table: Table, forest: Forest, cover: Cover, k: int, top: Sequence[int], finish: Finish
) -> int:
    """The root of the tree whose nodes in F^k have the subtree `top` of their state."""
    present = [sorted({target for _, target in first_frontier(table, cover)})]
    for _ in range(k - 1):
        present.append(sorted({t for state in present[-1] for t in table.successors(state)}))
    shapes = dict(enumerate(top))
    for stratum in reversed(range(k)):
        rows = {
            s: list(enumerate(shapes[t] for t in table.successors(s))) for s in present[stratum]
        }
        shapes = {state: finish(state, stratum, forest.shape(row)) for state, row in rows.items()}
    basis: dict[int, int] = {}
    for state in sorted(range(table.size), key=lambda state: -len(cover[state])):
        row = [
            (symbol, basis[target] if cover[target] == (*cover[state], symbol) else shapes[target])
            for symbol, target in enumerate(table.successors(state))
        ]
        basis[state] = finish(state, BASIS, forest.shape(row))
    return basis[0]


def wp_tree(table: Table, forest: Forest, cover: Cover, k: int, family: Family) -> int:
    """Proposition 5.2."""
    top = shapes_of(forest, family)
    everything = shape_of(forest, dict.fromkeys(word for words in family for word in words))
    return layered(table, forest, cover, k, top, lambda s, _, t: forest.union(t, everything))


def hsi_tree(table: Table, forest: Forest, cover: Cover, k: int, family: Family) -> int:
    """Proposition 5.3, for a family that is harmonized once it is prefix-closed."""
    top = shapes_of(forest, family)
    return layered(table, forest, cover, k, top, lambda s, _, t: forest.union(t, top[s]))
