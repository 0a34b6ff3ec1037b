"""Builds A · I^{≤k+1} with something after each word, one subtree for each state and stratum."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, reduce

from verified.kernels.subtree_store import LEAF, SubtreeStore
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table

Family = Sequence[Sequence[CodedWord]]  # an identifier for each state

BASIS = -1  # the stratum before F^0

# From a state, a stratum and the subtree made of the children, to the finished subtree.
Finish = Callable[[int, int, int], int]


def subtrees_of(store: SubtreeStore, sets: Iterable[Iterable[CodedWord]]) -> list[int]:
    @cache
    def chain(word: CodedWord) -> int:
        return reduce(
            lambda subtree, symbol: store.subtree([(symbol, subtree)]), reversed(word), LEAF
        )

    return [reduce(store.union, map(chain, words), LEAF) for words in sets]


def subtree_of(store: SubtreeStore, words: Iterable[CodedWord]) -> int:
    return subtrees_of(store, [words])[0]


def first_frontier(table: Table, cover: Cover) -> list[tuple[int, int]]:
    """F^0: for each node, the state of its parent and its own."""
    return [
        (state, target)
        for state, path in enumerate(cover)
        for symbol, target in enumerate(table.successors(state))
        if cover[target] != (*path, symbol)
    ]


def layered(
    table: Table, store: SubtreeStore, cover: Cover, k: int, frontier: Sequence[int], finish: Finish
) -> int:
    """The root of the tree whose nodes in F^k have the subtree `frontier` of their state."""
    present = [sorted({target for _, target in first_frontier(table, cover)})]
    for _ in range(k - 1):
        present.append(sorted({t for state in present[-1] for t in table.successors(state)}))
    subtrees = dict(enumerate(frontier))
    for stratum in reversed(range(k)):
        rows = {
            s: list(enumerate(subtrees[t] for t in table.successors(s))) for s in present[stratum]
        }
        subtrees = {
            state: finish(state, stratum, store.subtree(row)) for state, row in rows.items()
        }
    basis: dict[int, int] = {}
    for state in sorted(range(table.n_states), key=lambda state: -len(cover[state])):
        row = [
            (
                symbol,
                basis[target] if cover[target] == (*cover[state], symbol) else subtrees[target],
            )
            for symbol, target in enumerate(table.successors(state))
        ]
        basis[state] = finish(state, BASIS, store.subtree(row))
    return basis[0]


def wp_tree(table: Table, store: SubtreeStore, cover: Cover, k: int, family: Family) -> int:
    """Proposition 5.2."""
    frontier = subtrees_of(store, family)
    everything = subtree_of(store, dict.fromkeys(word for words in family for word in words))
    return layered(table, store, cover, k, frontier, lambda s, _, t: store.union(t, everything))


def hsi_tree(table: Table, store: SubtreeStore, cover: Cover, k: int, family: Family) -> int:
    """Proposition 5.3, for a family that is harmonized once it is prefix-closed."""
    frontier = subtrees_of(store, family)
    return layered(table, store, cover, k, frontier, lambda s, _, t: store.union(t, frontier[s]))
