"""Makes a suite by a named method, and certifies it."""

from math import log10

from verified.checker.condition import Condition
from verified.errors import InputError, LimitError
from verified.generators.classical import CLASSICAL
from verified.generators.h import h_suite
from verified.generators.small.search import small_suite
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.covers import Cover, shortest_cover, words_of
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Table
from verified.progress import Progress, silent
from verified.suite import Suite

MAX_LAYER_EDGES = 20_000_000
MAX_DIGITS = 1000

M_COMPLETE_ONLY = ("h",)
METHODS = (*CLASSICAL, *M_COMPLETE_ONLY, "small")


def generate(
    spec: Table, k: int, method: str, cover: Cover | None = None, progress: Progress = silent
) -> Suite:
    """A certified k-A-complete suite; for "h", one that meets Proposition 5.4."""
    if method not in METHODS:
        raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
    refuse_huge_k(spec, k)
    separators = SplittingTree(spec)
    if method == "small":
        return certified(spec, *small_suite(separators, cover, k, progress), k, progress)
    cover = cover or shortest_cover(spec)
    if method == "h":
        suite = h_suite(separators, cover, k, progress)
        if not Condition(spec, suite, cover, k, progress).meets_h_condition():
            raise AssertionError("the generated suite does not meet Proposition 5.4")
        return Suite(spec.inputs, suite.store, suite.root, words_of(spec, cover))
    store = SubtreeStore()
    root = CLASSICAL[method](separators, store, cover, k)
    return certified(spec, Suite(spec.inputs, store, root), cover, k, progress)


def refuse_huge_k(spec: Table, k: int) -> None:
    if k * len(spec.targets) > MAX_LAYER_EDGES or k * log10(spec.n_inputs) > MAX_DIGITS:
        raise LimitError(f"k = {k} is too large even to size a suite for; choose a smaller k")


def certified(spec: Table, suite: Suite, cover: Cover, k: int, progress: Progress) -> Suite:
    """The suite, once the checker has passed it. A failure here is a fault of the generator."""
    store = SubtreeStore()
    own = Suite(spec.inputs, store, store.adopt(suite.store, suite.root), words_of(spec, cover))
    if failed := Condition(spec, own, cover, k, progress).first_failed_premise():
        raise AssertionError(f"the generated suite is not certified: {failed}")
    return own
