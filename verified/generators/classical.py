"""The published methods that Propositions 5.2 and 5.3 prove k-A-complete."""

from collections.abc import Callable

from verified.generators import ads, identifiers, uio
from verified.generators.layers import Family, hsi_tree, layered, shape_of, wp_tree
from verified.kernels.subtree_store import Forest
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree

_Method = Callable[[SplittingTree, Forest, Cover, int], int]


def _w(tree: SplittingTree, forest: Forest, cover: Cover, k: int) -> int:
    everything = shape_of(forest, identifiers.characterising(tree))
    top = [everything] * tree.table.size
    return layered(tree.table, forest, cover, k, top, lambda s, _, t: forest.union(t, everything))


def _wp(family: Callable[[SplittingTree], Family]) -> _Method:
    return lambda tree, forest, cover, k: wp_tree(tree.table, forest, cover, k, family(tree))


def _hsi(family: Callable[[SplittingTree], Family]) -> _Method:
    return lambda tree, forest, cover, k: hsi_tree(tree.table, forest, cover, k, family(tree))


CLASSICAL: dict[str, _Method] = {
    "w": _w,
    "wp": _wp(identifiers.trimmed),
    "uiov": _wp(lambda tree: uio.unique_sequences(tree.table)),
    "hsi": _hsi(identifiers.harmonized),
    "ads": _hsi(lambda tree: ads.adaptive(tree.table)),
    "hybrid-ads": _hsi(ads.hybrid),
}
