"""The nodes at which identifiers are priced.

For k = 0 they are the suite's own: the basis and F^0. For greater k there are too many nodes to
price one by one. Then one lower site stands for all of a state's nodes in F^{k-1}, its children
stand for F^k, and the nodes nearer to the root, which are fewer, are left out.
"""

from collections import Counter
from typing import NamedTuple

from verified.generators.layers import cover_cells, first_frontier
from verified.kernels.counting_trie import CountingTrie
from verified.machines.covers import Cover
from verified.machines.table import Table

# Node counts grow exponentially with k. Scaled to at most this, costs fit the kernel's integers.
_FULL_WEIGHT = 1000


class Site(NamedTuple):
    node: int  # of the counting trie
    depth: int  # the mean, over the nodes that it stands for
    weight: int  # in proportion to how many those are


class Sites(NamedTuple):
    """Both lists are indexed by state."""

    lower: list[Site]
    frontier: list[list[Site]]


class Census(NamedTuple):
    """For each state: how many nodes reach it, and the sum of their depths."""

    nodes: Counter[int]
    depths: Counter[int]


def frontier_census(table: Table, cover: Cover, j: int) -> Census:
    """The census of F^j."""
    census = Census(Counter(), Counter())
    for parent, state in first_frontier(table, cover):
        census.nodes[state] += 1
        census.depths[state] += len(cover[parent]) + 1
    for _ in range(j):
        parents, census = census, Census(Counter(), Counter())
        for state, count in parents.nodes.items():
            for target in table.successors(state):
                census.nodes[target] += count
                census.depths[target] += parents.depths[state] + count  # each is one input deeper
    return census


def place_sites(trie: CountingTrie, table: Table, cover: Cover, k: int) -> Sites:
    """Adds the sites to the trie, with no words after them yet."""
    lower = _basis_sites(trie, cover) if k == 0 else _representatives(trie, table, cover, k - 1)
    frontier: list[list[Site]] = [[] for _ in range(table.n_states)]
    in_cover = cover_cells(table, cover) if k == 0 else set()
    for state, parent in enumerate(lower):
        for symbol, target in enumerate(table.successors(state)):
            child = trie.add(parent.node, (symbol,))
            in_basis = state * table.n_inputs + symbol in in_cover
            if parent.weight and not in_basis:
                frontier[target].append(Site(child, parent.depth + 1, parent.weight))
    return Sites(lower, frontier)


def _basis_sites(trie: CountingTrie, cover: Cover) -> list[Site]:
    root = trie.root()
    return [Site(trie.add(root, path), depth=len(path), weight=1) for path in cover]


def _representatives(trie: CountingTrie, table: Table, cover: Cover, j: int) -> list[Site]:
    """A site for each state's nodes in F^j. Its weight is 0 only if there are none."""
    nodes, depths = frontier_census(table, cover, j)
    most = max(nodes.values())
    return [
        Site(
            node=trie.root(),
            depth=depths[state] // max(nodes[state], 1),
            weight=_divide_rounding_up(nodes[state] * _FULL_WEIGHT, most),
        )
        for state in range(table.n_states)
    ]


def _divide_rounding_up(dividend: int, divisor: int) -> int:
    return (dividend + divisor - 1) // divisor
