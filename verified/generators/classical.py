"""The published methods that Propositions 5.2 and 5.3 prove k-A-complete."""

from collections.abc import Callable

from verified.generators import ads, identifiers, uio
from verified.generators.layers import Family, adding, hsi_tree, layered, subtree_of, wp_tree
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree

_Method = Callable[[SplittingTree, SubtreeStore, Cover, int], int]


def _w(tree: SplittingTree, store: SubtreeStore, cover: Cover, k: int) -> int:
    everything = subtree_of(store, identifiers.characterising(tree))
    frontier = [everything] * tree.table.n_states
    return layered(tree.table, store, cover, k, frontier, adding(store, everything))


def _wp(family: Callable[[SplittingTree], Family]) -> _Method:
    return lambda tree, store, cover, k: wp_tree(tree.table, store, cover, k, family(tree))


def _hsi(family: Callable[[SplittingTree], Family]) -> _Method:
    return lambda tree, store, cover, k: hsi_tree(tree.table, store, cover, k, family(tree))


CLASSICAL: dict[str, _Method] = {
    "w": _w,
    "wp": _wp(identifiers.trimmed),
    "uiov": _wp(lambda tree: uio.unique_sequences(tree.table)),
    "hsi": _hsi(identifiers.harmonized),
    "ads": _hsi(lambda tree: ads.adaptive(tree.table)),
    "hybrid-ads": _hsi(ads.hybrid),
}
