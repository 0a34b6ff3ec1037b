"""Builds A · I^{≤k+1} with something after each word, one subtree for each state and stratum."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, reduce
from itertools import pairwise

from verified.kernels.subtree_store import LEAF, SubtreeStore
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table

Family = Sequence[Sequence[CodedWord]]  # an identifier for each state

BASIS = -1  # the stratum before F^0

# From a state, a stratum and the subtree made of the children, to the finished subtree.
Finish = Callable[[int, int, int], int]


def subtrees_of(store: SubtreeStore, sets: Iterable[Iterable[CodedWord]]) -> list[int]:
    of_word = cache(store.of_word)
    return [reduce(store.union, map(of_word, words), LEAF) for words in sets]


def subtree_of(store: SubtreeStore, words: Iterable[CodedWord]) -> int:
    ordered = sorted(words)  # so that a prefix comes just before a word that has it
    maximal = [word for word, later in pairwise(ordered) if later[: len(word)] != word]
    return reduce(store.union, map(store.of_word, maximal + ordered[-1:]), LEAF)


def cover_cells(table: Table, cover: Cover) -> set[int]:
    """The transitions that lead from one node of the basis to another."""
    return {table.after(0, path[:-1]) * table.n_inputs + path[-1] for path in cover if path}


def first_frontier(table: Table, cover: Cover) -> list[tuple[int, int]]:
    """F^0: for each node, the state of its parent and its own."""
    in_cover, n_inputs = cover_cells(table, cover), table.n_inputs
    return [
        (cell // n_inputs, target)
        for cell, target in enumerate(table.targets)
        if cell not in in_cover
    ]


def layered(
    table: Table, store: SubtreeStore, cover: Cover, k: int, frontier: Sequence[int], finish: Finish
) -> int:
    """The root of the tree whose nodes in F^k have the subtree `frontier` of their state."""
    in_cover = cover_cells(table, cover)
    present = [sorted({t for cell, t in enumerate(table.targets) if cell not in in_cover})]
    for _ in range(k - 1):
        present.append(sorted({t for state in present[-1] for t in table.successors(state)}))
    subtrees = dict(enumerate(frontier))
    for stratum in reversed(range(k)):
        rows = {
            s: list(enumerate(map(subtrees.__getitem__, table.successors(s))))
            for s in present[stratum]
        }
        subtrees = {
            state: finish(state, stratum, store.subtree(row)) for state, row in rows.items()
        }
    basis: dict[int, int] = {}
    for state in sorted(range(table.n_states), key=lambda state: -len(cover[state])):
        children = [
            basis[target] if cell in in_cover else subtrees[target]
            for cell, target in enumerate(table.successors(state), state * table.n_inputs)
        ]
        basis[state] = finish(state, BASIS, store.subtree(list(enumerate(children))))
    return basis[0]


def adding(store: SubtreeStore, words: int) -> Finish:
    """Gives every lower node the words of one subtree."""
    # A child that has all the words also has those after these inputs. Not looking again keeps
    # the work linear on a chain, where each word would be followed from each node.
    edges, finished = store.edges(words), set()
    inherited = {symbol for symbol, rest in edges if store.union(words, rest) == words}

    def finish(_state: int, _stratum: int, subtree: int) -> int:
        had = {symbol for symbol in inherited if store.follow(subtree, symbol) in finished}
        lacking = store.subtree([edge for edge in edges if edge[0] not in had]) if had else words
        finished.add(result := store.union(subtree, lacking))
        return result

    return finish


def wp_tree(table: Table, store: SubtreeStore, cover: Cover, k: int, family: Family) -> int:
    """Proposition 5.2."""
    frontier = subtrees_of(store, family)
    everything = subtree_of(store, dict.fromkeys(word for words in family for word in words))
    return layered(table, store, cover, k, frontier, adding(store, everything))


def hsi_tree(table: Table, store: SubtreeStore, cover: Cover, k: int, family: Family) -> int:
    """Proposition 5.3, for a family that is harmonized once it is prefix-closed."""
    frontier = subtrees_of(store, family)
    return layered(table, store, cover, k, frontier, lambda s, _, t: store.union(t, frontier[s]))
