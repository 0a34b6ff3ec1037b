"""The smallest suite that a bounded search finds under Corollary 4.10.

Effort is counted in passes, never in seconds, so the result is the same on every machine.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from random import Random

from verified.errors import InputError
from verified.generators import ads, identifiers
from verified.generators.classical import CLASSICAL
from verified.generators.editable_tree import EditableTree
from verified.generators.layers import Family, hsi_tree
from verified.generators.small.assembly import tree_from_identifiers
from verified.generators.small.selection import IdentifierSelection
from verified.generators.small.words import SeparatingWords, searched_words
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.covers import Cover, shortest_cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Table
from verified.progress import Progress
from verified.suite import Suite

_MOST_TUNED_STATES = 700
_MOST_PRUNED_NODES = 300_000
_TUNED_PAIRS = 5_000  # states squared, summed over the covers tried
_MOST_COVERS = 8
_SHARED_WORDS = 40
_SHARES = (0.0, 0.3, 0.7, 1.0, 1.0)


def small_suite(
    separators: SplittingTree, given: Cover | None, k: int, progress: Progress
) -> tuple[Suite, Cover]:
    spec = separators.table
    best: tuple[Suite, Cover] | None = None
    for store, root, cover in _attempts(separators, given, k, progress):
        suite = Suite(spec.inputs, store, root)
        if best is None or suite.size < best[0].size:
            best = (suite, cover)
    assert best is not None
    suite, cover = best
    if (
        suite.nodes * spec.n_states <= _MOST_PRUNED_NODES * 100
        and suite.nodes <= _MOST_PRUNED_NODES
    ):
        tree = EditableTree(spec, suite, cover, k)
        tree.prune(progress)
        suite = tree.suite()
    return suite, cover


def _attempts(
    separators: SplittingTree, given: Cover | None, k: int, progress: Progress
) -> Iterator[tuple[SubtreeStore, int, Cover]]:
    spec = separators.table
    covers = _covers(spec) if given is None else [given]
    # The other methods compete, so none can be smaller. Where an ADS exists, hybrid-ads is it.
    # That one is built here, since its identifiers are costly and also start the search.
    rivals = ("hsi", "wp", "w", "uiov")
    progress("trying other methods", 0, 1 + len(rivals))
    start, store = ads.hybrid(separators), SubtreeStore()
    yield store, hsi_tree(spec, store, covers[0], k, start), covers[0]
    for done, method in enumerate(rivals, 1):
        progress("trying other methods", done, 1 + len(rivals))
        with suppress(InputError):
            store = SubtreeStore()
            yield store, CLASSICAL[method](separators, store, covers[0], k), covers[0]
    if spec.n_states == 1:
        return
    if spec.n_states > _MOST_TUNED_STATES:
        family = [identifiers.irredundant(spec, s, words) for s, words in enumerate(start)]
        store = SubtreeStore()
        yield store, tree_from_identifiers(separators, store, covers[0], k, family), covers[0]
        return
    pools = _pools(separators, progress)
    for cover in covers:
        tuning = _tuned(spec, cover, k, pools, start, progress)
        store = SubtreeStore()
        yield (
            store,
            tree_from_identifiers(separators, store, cover, k, tuning.family, tuning.needs),
            cover,
        )


def _covers(spec: Table) -> list[Cover]:
    """Shortest covers, with ties broken in several ways; fewer for larger machines."""
    covers, order, random = [shortest_cover(spec)], list(range(spec.n_inputs)), Random(0)
    for _ in range(min(_TUNED_PAIRS // spec.n_states**2, _MOST_COVERS - 1)):
        random.shuffle(order)
        if (cover := shortest_cover(spec, order)) not in covers:
            covers.append(cover)
    return covers


def _pools(separators: SplittingTree, progress: Progress) -> list[SeparatingWords]:
    spec = separators.table
    width = max(3, min(24, 1500 // spec.n_states))
    pools = [SeparatingWords(spec, state) for state in range(spec.n_states)]
    for state, pool in enumerate(pools):
        progress("searching for identifiers", state, spec.n_states)
        pool.offer(searched_words(separators, state, width))
    return pools


def _tuned(
    spec: Table,
    cover: Cover,
    k: int,
    pools: list[SeparatingWords],
    start: Family,
    progress: Progress,
) -> IdentifierSelection:
    tuning = IdentifierSelection(spec, cover, k, pools, start)
    for turn, share in enumerate(_SHARES):
        # A word that other states use is already paid for at many lower nodes.
        popular = Counter(word for words in tuning.family for word in words)
        shared = [word for word, _ in popular.most_common(_SHARED_WORDS)]
        for state, pool in enumerate(pools):
            progress(
                "choosing identifiers", turn * spec.n_states + state, len(_SHARES) * spec.n_states
            )
            pool.offer(shared)
            pool.offer(
                (symbol, *word)
                for symbol, target in enumerate(spec.successors(state))
                for word in tuning.family[target][: 1 if target != state else 0]
            )
            tuning.improve(state, share)
    return tuning
