"""Makes several suites, keeps the smallest, and prunes it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from random import Random
from typing import NamedTuple

from verified.effort import Effort
from verified.errors import InputError, LimitError
from verified.generators import ads, identifiers, uio
from verified.generators.classical import CLASSICAL
from verified.generators.editable_tree import EditableTree
from verified.generators.layers import Family, hsi_tree, wp_tree
from verified.generators.small import budget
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
_MOST_COVERS = 8  # each repeats the whole selection, and shortest covers differ little
_EXTRA_COVER_WORK = 5_000  # states squared, summed over further covers: none above 70 states
_BEAM_PLACES = 1500  # shared among the states, so that larger machines get narrower beams
_NARROWEST_BEAM = 3  # so that the search does not become greedy
_WIDEST_BEAM = 24  # the candidates grow with the width, and every pass prices them all
_POPULAR_WORDS = 40  # each is one more candidate to price, for every state
_MOST_SUCCESSORS = 40  # likewise
_MANY_INPUTS = 32  # each place of the beam tries all inputs, so with more it gets narrower

# One for each pass. A weight below 1 lets a state start a word whose lower cost others may come to
# share. The last passes count the whole cost, the second to settle what the first has changed.
_LOWER_WEIGHTS = (0.0, 0.3, 0.7, 1.0, 1.0)

# Of the budget that is left when the stage begins.
_OTHER_METHODS_SHARE = 1 / 10  # for wp, w and uiov, which seldom win once they cost that much
_SELECTION_SHARE = 0.95  # the rest is for pruning, which gains less
_BEAM_SHARE = 1 / 2  # of the selection's

_HEAVY_SHARE = 1 / 10  # of the frontier's inputs; so fewer than ten states can have more


class Attempt(NamedTuple):
    """A suite, and the cover for which it meets the premises."""

    suite: Suite
    cover: Cover


def small_suite(
    separators: SplittingTree, given: Cover | None, k: int, progress: Progress, effort: int = 1
) -> Attempt:
    """The smallest suite found: for the given cover, or else for one of a few shortest covers.

    `effort` multiplies the budget. Above 1 the usual search runs too, so that it never does worse.
    """
    progress("trying other methods", 0, None)
    hybrid = ads.hybrid(separators)
    searches = (
        _Search(separators, k, hybrid, e, progress) for e in sorted({min(effort, 1), effort})
    )
    return _smallest(search.best(given) for search in searches)


def _smallest(attempts: Iterable[Attempt]) -> Attempt:
    return min(attempts, key=lambda attempt: attempt.suite.size)


def shortest_covers(spec: Table, effort: int = 1) -> list[Cover]:
    """Shortest covers, with ties broken in several ways; fewer for larger machines."""
    covers, order, random = [shortest_cover(spec)], list(range(spec.n_inputs)), Random(0)
    for _ in range(min(effort * _EXTRA_COVER_WORK // spec.n_states**2, _MOST_COVERS - 1)):
        random.shuffle(order)
        if (cover := shortest_cover(spec, order)) not in covers:
            covers.append(cover)
    return covers


def beam_width(n_states: int, n_inputs: int = 1, effort: int = 1) -> int:
    places = effort * _BEAM_PLACES * _MANY_INPUTS // max(n_inputs, _MANY_INPUTS)
    return max(_NARROWEST_BEAM, min(_WIDEST_BEAM, places // n_states))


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
        for symbol, target in enumerate(spec.successors(state)[:_MOST_SUCCESSORS])
        if target != state and family[target]
    ]


class _Search:
    """One search, within one budget. Each stage does what is left for it, or is skipped."""

    def __init__(
        self, separators: SplittingTree, k: int, hybrid: Family, effort: int, progress: Progress
    ) -> None:
        self._separators, self._spec, self._k = separators, separators.table, k
        self._hybrid, self._effort, self._progress = hybrid, effort, progress
        self._budget = budget.budget(self._spec, hybrid, effort)

    def best(self, given: Cover | None) -> Attempt:
        covers = shortest_covers(self._spec, self._effort) if given is None else [given]
        best = _smallest(self._attempts(covers))
        if not self._budget.buys(budget.unfolding_price(best.suite.nodes)):
            return best
        try:
            tree = EditableTree(self._spec, best.suite, best.cover, self._k)
        except LimitError:
            return best
        tree.prune(self._progress, effort=self._budget)
        return Attempt(tree.suite(), best.cover)

    def _attempts(self, covers: list[Cover]) -> Iterator[Attempt]:
        yield from self._classical_attempts(covers[0])
        if self._spec.n_states > 1:
            yield from self._selected_attempts(covers)

    def _classical_attempts(self, cover: Cover) -> Iterator[Attempt]:
        """The other methods compete. `ads` is missing, as hybrid-ads equals it where it applies."""
        spec, k = self._spec, self._k
        harmonized = identifiers.harmonized(self._separators)
        for family in (self._hybrid, harmonized):
            store = SubtreeStore()
            yield Attempt(Suite(spec.inputs, store, hsi_tree(spec, store, cover, k, family)), cover)
        allowance = self._budget.share(_OTHER_METHODS_SHARE)
        if allowance.buys(budget.wp_price(spec, k, harmonized)):
            yield self._wp(cover, self._trimmed(harmonized, allowance))
        if allowance.buys(budget.wp_price(spec, k, harmonized)):
            store = SubtreeStore()
            root = CLASSICAL["w"](self._separators, store, cover, k)
            yield Attempt(Suite(spec.inputs, store, root), cover)
        with suppress(InputError):  # not every machine has UIOs
            family = uio.unique_sequences(spec, allowance)
            if self._budget.buys(budget.wp_price(spec, k, family)):
                yield self._wp(cover, family)

    def _wp(self, cover: Cover, family: Family) -> Attempt:
        store = SubtreeStore()
        root = wp_tree(self._spec, store, cover, self._k, family)
        return Attempt(Suite(self._spec.inputs, store, root), cover)

    def _trimmed(self, family: Family, effort: Effort) -> Family:
        if effort.is_spent:
            return family
        return [
            identifiers.irredundant(self._spec, s, words, effort) for s, words in enumerate(family)
        ]

    def _selected_attempts(self, covers: list[Cover]) -> Iterator[Attempt]:
        """From the identifiers of hybrid-ads, trimmed if selecting from all is too dear."""
        spec, start = self._spec, self._hybrid
        assembly = budget.assembly_price(spec, self._k, start)
        setting_up = assembly + budget.sites_price(spec)

        def can_select() -> bool:
            return setting_up + budget.least_selection_price(spec, start) <= self._budget.left

        if not can_select():
            for_trimming = Effort(int(self._budget.left - assembly), self._budget)
            start = self._trimmed(start, for_trimming)
            if for_trimming.is_spent:
                return
            start = self._with_heaviest_searched(start, for_trimming)
        if not can_select():
            self._budget.spend(assembly)
            yield self._assembled(covers[0], start)
            return
        allowance = self._budget.share(_SELECTION_SHARE)
        allowance.spend(setting_up)
        candidates = self._searched_candidates(allowance)
        for cover in covers:
            selection = IdentifierSelection(spec, cover, self._k, candidates, start, allowance)
            self._improve_in_passes(selection, candidates, allowance)
            yield self._assembled(cover, selection.family, selection.witness_prefix)
            if not allowance.buys(setting_up):
                return

    def _with_heaviest_searched(self, family: Family, effort: Effort) -> Family:
        """Where one state's identifier makes much of the suite, as a sink's may, looks for less."""
        weights, result = budget.frontier_inputs(self._spec, family), list(family)
        heavy = _HEAVY_SHARE * sum(weights)
        for state, weight in enumerate(weights):
            if weight > heavy:
                found = searched_words(self._separators, state, 1, effort.share(1 / 2))
                words = identifiers.irredundant(
                    self._spec, state, [*family[state], *found[::-1]], effort
                )
                result[state] = min(family[state], words, key=lambda each: sum(map(len, each)))
        return result

    def _searched_candidates(self, allowance: Effort) -> list[SeparatingWords]:
        spec, for_beams = self._spec, allowance.share(_BEAM_SHARE)
        width = beam_width(spec.n_states, spec.n_inputs, self._effort)
        candidates = [SeparatingWords(spec, state, allowance) for state in range(spec.n_states)]
        for state, words in enumerate(candidates):
            self._progress("searching for identifiers", state, spec.n_states)
            if for_beams.is_spent:
                break
            words.offer(searched_words(self._separators, state, width, for_beams))
        return candidates

    def _improve_in_passes(
        self, selection: IdentifierSelection, candidates: list[SeparatingWords], allowance: Effort
    ) -> None:
        """Each state chooses again in each pass, with new candidates from what the others chose.

        If the budget does not cover all passes, earlier ones are left out: the last must be made.
        """
        spec, weights = self._spec, list(_LOWER_WEIGHTS)
        total = len(weights) * spec.n_states
        while weights:
            before, done = allowance.left, total - len(weights) * spec.n_states
            lower_weight, popular = weights.pop(0), popular_words(selection.family)
            for state, words in enumerate(candidates):
                self._progress("choosing identifiers", done + state, total)
                if allowance.is_spent:
                    return
                words.offer(popular)
                words.offer(words_through_successors(spec, state, selection.family))
                selection.improve(state, lower_weight)
            affordable = allowance.left // max(before - allowance.left, 1)
            weights = weights[-max(affordable, 1) :]

    def _assembled(
        self, cover: Cover, family: Family, witness_prefixes: WitnessPrefixes | None = None
    ) -> Attempt:
        store = SubtreeStore()
        root = tree_from_identifiers(
            self._separators, store, cover, self._k, family, witness_prefixes, self._budget
        )
        return Attempt(Suite(self._spec.inputs, store, root), cover)
