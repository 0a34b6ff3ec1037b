"""Makes a suite by a named method, and certifies it."""

from math import log10

from verified.checker.condition import Condition
from verified.checker.spy_condition import meets_spy_condition
from verified.convergence.condition import converges
from verified.errors import InputError, LimitError
from verified.generators.classical import CLASSICAL
from verified.generators.convergent.search import convergent_suite
from verified.generators.m_complete.h import h_suite
from verified.generators.m_complete.spy import spy_suite, spyh_suite
from verified.generators.m_complete.traversal import refuse_long_traversal
from verified.generators.small.search import small_suite
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.covers import Cover, shortest_cover, words_of
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Table
from verified.progress import Progress, silent
from verified.suite import Suite
from verified.verdict import Argument

MAX_LAYER_EDGES = 20_000_000
MAX_DIGITS = 1000

M_COMPLETE_ONLY = {"h": h_suite, "spy": spy_suite, "spyh": spyh_suite}
METHODS = (*CLASSICAL, *M_COMPLETE_ONLY, "small", "convergent")


def generate(
    spec: Table,
    k: int,
    method: str,
    cover: Cover | None = None,
    progress: Progress = silent,
    effort: int = 1,
) -> Suite:
    """A certified k-A-complete suite; for `M_COMPLETE_ONLY`, a certified m-complete one."""
    if method not in METHODS:
        raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
    refuse_huge_k(spec, k)
    separators = SplittingTree(spec)
    if method == "small":
        return certified(spec, *small_suite(separators, cover, k, progress, effort), k, progress)
    if method == "convergent":
        return _convergent(separators, cover, k, effort, progress)
    cover = cover or shortest_cover(spec)
    if method in M_COMPLETE_ONLY:
        return _m_complete(separators, cover, k, method, progress)
    store = SubtreeStore()
    root = CLASSICAL[method](separators, store, cover, k)
    return certified(spec, Suite(spec.inputs, store, root), cover, k, progress)


def _convergent(
    separators: SplittingTree, given: Cover | None, k: int, effort: int, progress: Progress
) -> Suite:
    """The suite of `small`, unless a smaller one is found."""
    spec, small = separators.table, small_suite(separators, given, k, progress, effort)
    if (found := convergent_suite(separators, given, k, small, effort, progress)) is None:
        return certified(spec, *small, k, progress)
    suite, cover = found
    if not converges(spec, suite, cover, k):
        raise AssertionError("the generated suite does not meet the convergence condition")
    return Suite(spec.inputs, suite.store, suite.root, words_of(spec, cover), "convergence")


def _m_complete(
    separators: SplittingTree, cover: Cover, k: int, method: str, progress: Progress
) -> Suite:
    spec = separators.table
    refuse_long_traversal(spec, k)
    suite = M_COMPLETE_ONLY[method](separators, cover, k, progress)
    if method == "h":
        is_certified = Condition(spec, suite, cover, k, progress).meets_h_condition()
    else:
        is_certified = meets_spy_condition(spec, suite, cover, k, progress)
    if not is_certified:
        raise AssertionError(f"the suite of the method {method} is not certified")
    argument: Argument = "proposition-5.4" if method == "h" else "spy-condition"
    return Suite(spec.inputs, suite.store, suite.root, words_of(spec, cover), argument)


def refuse_huge_k(spec: Table, k: int) -> None:
    if k * len(spec.targets) > MAX_LAYER_EDGES or k * log10(spec.n_inputs) > MAX_DIGITS:
        raise LimitError(f"k = {k} is too large even to size a suite for; choose a smaller k")


def certified(spec: Table, suite: Suite, cover: Cover, k: int, progress: Progress) -> Suite:
    """The suite, once the checker has passed it. A failure here is a fault of the generator."""
    words = words_of(spec, cover)
    own = Suite(spec.inputs, suite.store, suite.root, words, "corollary-4.10").compacted()
    if failed := Condition(spec, own, cover, k, progress).first_failed_premise():
        raise AssertionError(f"the generated suite is not certified: {failed}")
    return own
