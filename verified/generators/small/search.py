"""Makes several suites, keeps the smallest, and prunes it."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from random import Random
from typing import NamedTuple

from verified.errors import InputError
from verified.generators import ads, identifiers
from verified.generators.classical import CLASSICAL
from verified.generators.editable_tree import EditableTree
from verified.generators.layers import Family, hsi_tree
from verified.generators.small.assembly import WitnessPrefixes, tree_from_identifiers
from verified.generators.small.selection import IdentifierSelection
from verified.generators.small.words import SeparatingWords, searched_words
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.covers import Cover, shortest_cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord, Table
from verified.progress import Progress
from verified.suite import Suite

# These limits trade size for time. No suite's completeness depends on them.
_MOST_SELECTED_STATES = 700  # selection prices each candidate of each state at every other state
_MOST_PRUNED_NODES = 300_000  # pruning writes the tree out, node by node
_MOST_PRUNING_WORK = 30_000_000  # nodes times states: a cut is checked against the other states
_MOST_COVERS = 8  # each repeats the whole selection, and shortest covers differ little
_EXTRA_COVER_WORK = 5_000  # states squared, summed over further covers: none above 70 states
_BEAM_PLACES = 1500  # shared among the states, so that larger machines get narrower beams
_NARROWEST_BEAM = 3  # so that the search does not become greedy
_WIDEST_BEAM = 24  # the candidates grow with the width, and every pass prices them all
_POPULAR_WORDS = 40  # each is one more candidate to price, for every state

# One for each pass. A weight below 1 lets a state start a word whose lower cost others may come to
# share. The last passes count the whole cost, the second to settle what the first has changed.
_LOWER_WEIGHTS = (0.0, 0.3, 0.7, 1.0, 1.0)

# Besides hybrid-ads. The method ads is missing because where it applies, hybrid-ads equals it.
_OTHER_METHODS = ("hsi", "wp", "w", "uiov")


class Attempt(NamedTuple):
    """A suite, and the cover for which it meets the premises."""

    suite: Suite
    cover: Cover


def small_suite(
    separators: SplittingTree, given: Cover | None, k: int, progress: Progress
) -> Attempt:
    """The smallest suite found: for the given cover, or else for one of a few shortest covers."""
    spec = separators.table
    covers = shortest_covers(spec) if given is None else [given]
    best = min(_attempts(separators, covers, k, progress), key=lambda attempt: attempt.suite.size)
    if not can_afford_pruning(best.suite.nodes, spec.n_states):
        return best
    tree = EditableTree(spec, best.suite, best.cover, k)
    tree.prune(progress)
    return Attempt(tree.suite(), best.cover)


def shortest_covers(spec: Table) -> list[Cover]:
    """Shortest covers, with ties broken in several ways; fewer for larger machines."""
    covers, order, random = [shortest_cover(spec)], list(range(spec.n_inputs)), Random(0)
    for _ in range(min(_EXTRA_COVER_WORK // spec.n_states**2, _MOST_COVERS - 1)):
        random.shuffle(order)
        if (cover := shortest_cover(spec, order)) not in covers:
            covers.append(cover)
    return covers


def can_afford_pruning(nodes: int, n_states: int) -> bool:
    return nodes <= _MOST_PRUNED_NODES and nodes * n_states <= _MOST_PRUNING_WORK


def beam_width(n_states: int) -> int:
    return max(_NARROWEST_BEAM, min(_WIDEST_BEAM, _BEAM_PLACES // n_states))


def popular_words(family: Family) -> list[CodedWord]:
    """The words in most identifiers. They are already paid for at many lower nodes."""
    uses = Counter(word for words in family for word in words)
    return [word for word, _ in uses.most_common(_POPULAR_WORDS)]


def words_through_successors(spec: Table, state: int, family: Family) -> list[CodedWord]:
    """Each input that leaves the state, then the first word of its target's identifier.

    A lower node of this state tends to have such a word already, through its child.
    """
    return [
        (symbol, *family[target][0])
        for symbol, target in enumerate(spec.successors(state))
        if target != state and family[target]
    ]


def _attempts(
    separators: SplittingTree, covers: list[Cover], k: int, progress: Progress
) -> Iterator[Attempt]:
    spec = separators.table
    progress("trying other methods", 0, 1 + len(_OTHER_METHODS))
    hybrid = ads.hybrid(separators)  # costly, so made once: the selection starts from it too
    yield from _classical_attempts(separators, covers[0], k, hybrid, progress)
    if spec.n_states == 1:
        return  # there is nothing to separate
    if spec.n_states > _MOST_SELECTED_STATES:
        family = [identifiers.irredundant(spec, s, words) for s, words in enumerate(hybrid)]
        yield _assembled(separators, covers[0], k, family)
        return
    candidates = _searched_candidates(separators, progress)
    for cover in covers:
        selection = IdentifierSelection(spec, cover, k, candidates, start=hybrid)
        _improve_in_passes(spec, selection, candidates, progress)
        yield _assembled(separators, cover, k, selection.family, selection.witness_prefixes)


def _classical_attempts(
    separators: SplittingTree, cover: Cover, k: int, hybrid: Family, progress: Progress
) -> Iterator[Attempt]:
    """The other methods compete, so that none of them gives a smaller suite."""
    spec, store = separators.table, SubtreeStore()
    yield Attempt(Suite(spec.inputs, store, hsi_tree(spec, store, cover, k, hybrid)), cover)
    for done, method in enumerate(_OTHER_METHODS, 1):
        progress("trying other methods", done, 1 + len(_OTHER_METHODS))
        with suppress(InputError):  # not every machine has UIOs
            store = SubtreeStore()
            root = CLASSICAL[method](separators, store, cover, k)
            yield Attempt(Suite(spec.inputs, store, root), cover)


def _searched_candidates(separators: SplittingTree, progress: Progress) -> list[SeparatingWords]:
    spec = separators.table
    candidates = [SeparatingWords(spec, state) for state in range(spec.n_states)]
    for state, words in enumerate(candidates):
        progress("searching for identifiers", state, spec.n_states)
        words.offer(searched_words(separators, state, beam_width(spec.n_states)))
    return candidates


def _improve_in_passes(
    spec: Table,
    selection: IdentifierSelection,
    candidates: list[SeparatingWords],
    progress: Progress,
) -> None:
    """Each state chooses again in each pass, with new candidates from what the others chose."""
    total = len(_LOWER_WEIGHTS) * spec.n_states
    for passes_done, lower_weight in enumerate(_LOWER_WEIGHTS):
        popular = popular_words(selection.family)
        for state, words in enumerate(candidates):
            progress("choosing identifiers", passes_done * spec.n_states + state, total)
            words.offer(popular)
            words.offer(words_through_successors(spec, state, selection.family))
            selection.improve(state, lower_weight)


def _assembled(
    separators: SplittingTree,
    cover: Cover,
    k: int,
    family: Family,
    witness_prefixes: WitnessPrefixes | None = None,
) -> Attempt:
    store = SubtreeStore()
    root = tree_from_identifiers(separators, store, cover, k, family, witness_prefixes)
    return Attempt(Suite(separators.table.inputs, store, root), cover)
