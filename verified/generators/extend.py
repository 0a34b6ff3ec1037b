"""Adds as little as it can to a suite, so that Corollary 4.10 certifies it."""

from collections.abc import Iterator

from verified.checker.cover_search import CoverSearch
from verified.checker.strata import Nodes
from verified.generators.editable_tree import EditableTree
from verified.generators.methods import certified, refuse_huge_k
from verified.generators.small.search import small_suite
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Table
from verified.progress import Progress, silent
from verified.suite import Suite


def extend(
    spec: Table, suite: Suite, k: int, cover: Cover | None = None, progress: Progress = silent
) -> Suite:
    """Every given test remains, perhaps as a prefix. No added input can be spared."""
    refuse_huge_k(spec, k)
    search = CoverSearch(spec, suite, progress)
    ready = search.certifying(k) if cover is None else cover
    if ready is not None and search.failed_premise(ready, k) is None:
        return certified(spec, suite, ready, k, progress)
    covers = search.guesses() if cover is None else [cover]
    separators = SplittingTree(spec)
    attempts = ((s, c) for c in covers for s in _extensions(separators, suite, c, k, progress))
    best, cover = min(attempts, key=lambda attempt: attempt[0].size)
    return certified(spec, best, cover, k, progress)


def _extensions(
    separators: SplittingTree, suite: Suite, cover: Cover, k: int, progress: Progress
) -> Iterator[Suite]:
    """Mending pair by pair suits a suite that is nearly there; `small` suits one that is not."""
    for mend in (True, False):
        tree = EditableTree(separators.table, suite, cover, k)
        if mend:
            basis, lower = (
                Nodes(tree.strata.basis),
                Nodes(tree.strata.basis + tree.strata.frontiers_below),
            )
            for done, node in enumerate(tree.strata.frontier):
                progress("mending", done, len(tree.strata.frontier))
                tree.separate(node, lower, separators)
            for node in basis.all:
                tree.separate(node, basis, separators)
        else:
            tree.include(small_suite(separators, cover, k, progress)[0])
        tree.prune(progress, kept=tree.given_nodes)
        yield tree.suite()
