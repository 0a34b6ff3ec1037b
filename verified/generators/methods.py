"""Makes a suite by a named method, and certifies it."""

from collections.abc import Callable
from math import log10

from verified.condition import Condition
from verified.covers import Cover, shortest_cover, words_of
from verified.errors import InputError, LimitError
from verified.generators import ads, identifiers, uio
from verified.generators.layers import Family, hsi_tree, layered, shape_of, wp_tree
from verified.kernels.forest import Forest
from verified.progress import Progress, silent
from verified.splitting import SplittingTree
from verified.suite import Suite
from verified.table import Table

MAX_LAYER_EDGES = 20_000_000
MAX_DIGITS = 1000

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
METHODS = (*CLASSICAL, "h", "small")


def generate(
    spec: Table, k: int, method: str, cover: Cover | None = None, progress: Progress = silent
) -> Suite:
    """A certified k-A-complete suite; for "h", one that meets Proposition 5.4."""
    if method not in METHODS:
        raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
    refuse_huge_k(spec, k)
    tree, forest = SplittingTree(spec), Forest()
    if method == "small":
        method = "hybrid-ads"
    cover = cover or shortest_cover(spec)
    root = CLASSICAL[method](tree, forest, cover, k)
    return certified(spec, forest, root, cover, k, progress)


def refuse_huge_k(spec: Table, k: int) -> None:
    if k * len(spec.targets) > MAX_LAYER_EDGES or k * log10(spec.width) > MAX_DIGITS:
        raise LimitError(f"k = {k} is too large even to size a suite for; choose a smaller k")


def certified(
    spec: Table, forest: Forest, root: int, cover: Cover, k: int, progress: Progress
) -> Suite:
    """The suite, once the checker has passed it. A failure here is a fault of the generator."""
    own = Forest()
    root = own.adopt(forest, root)
    if breach := Condition(spec, own, root, cover, k, progress).first_breach():
        raise AssertionError(f"the generated suite is not certified: {breach}")
    return Suite(spec.inputs, own, root, words_of(spec, cover))
