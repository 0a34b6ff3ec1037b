"""Chooses identifiers for what they cost in the whole suite, one state at a time.

A state's identifier is paid for twice: whole after each node of F^k with that state (the frontier
cost), and as a witness prefix after each lower node of another state (the lower cost). Words that
share a prefix share its cost, so the price of one identifier depends on all the others.
"""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from heapq import nsmallest
from typing import NamedTuple

from verified.effort import COMPILED, Effort
from verified.generators.layers import Family
from verified.generators.small.set_cover import set_covers
from verified.generators.small.sites import Site, place_sites
from verified.generators.small.words import SeparatingWords
from verified.kernels.counting_trie import NO_WITNESS, CountingTrie, cheapest_total
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table

_SHORTLIST = 5  # a trial changes the trie at every site, so only the best estimates get one
_STEPS_A_WORD = 8  # to price it or to estimate with it, beside the kernel's work


class Cost(NamedTuple):
    frontier: int
    lower: int

    def weighted(self, lower_weight: float) -> float:
        return self.frontier + lower_weight * self.lower


@dataclass
class WordPrices:
    """What each candidate of a state would cost, if it were the only word to be added."""

    frontier: dict[CodedWord, int]
    lower: dict[CodedWord, int]
    by_site: dict[CodedWord, "array[int]"]  # the lower costs, unweighted, or NO_WITNESS
    lower_sites: "array[int]"

    def ranked(self, lower_weight: float) -> list[CodedWord]:
        """The candidates, cheapest first."""
        frontier, lower = self.frontier, self.lower
        return sorted(frontier, key=lambda word: frontier[word] + lower_weight * lower[word])

    def estimate(self, words: Sequence[CodedWord]) -> Cost:
        """The cost of an identifier, if its words shared nothing with each other."""
        lower = cheapest_total(self.lower_sites, [self.by_site[word] for word in words])
        return Cost(sum([self.frontier[word] for word in words]), lower)


class _Witnesses(NamedTuple):
    """A state's witness prefixes, in the form of `CountingTrie.add_cheapest`."""

    words: list[CodedWord]
    lengths: "array[int]"
    chosen: "array[int]"


class IdentifierSelection:
    """An identifier for each state, at first those of `start`, and a trie that holds their words.

    `family[s]` is the identifier of s. All work is charged to `effort`.
    """

    def __init__(
        self,
        table: Table,
        cover: Cover,
        k: int,
        candidates: list[SeparatingWords],
        start: Family,
        effort: Effort,
    ) -> None:
        self._n_states, self._candidates, self._effort = table.n_states, candidates, effort
        self._trie = CountingTrie()
        sites = place_sites(self._trie, table, cover, k)
        self._lower_sites = _flat(sites.lower)
        self._frontier_sites = list(map(_flat, sites.frontier))
        self._witnesses: dict[int, _Witnesses] = {}
        self.family: list[list[CodedWord]] = [[] for _ in range(table.n_states)]
        for state, words in enumerate(start):
            self._adopt(state, candidates[state].offer(words))

    def witness_prefix(self, state: int, other: int) -> CodedWord:
        """What the lower nodes of the other state get for a state that has nodes in F^k."""
        words, lengths, chosen = self._witnesses[state]
        number = chosen[other]
        if number == NO_WITNESS:
            return ()
        return words[number][: lengths[number * self._n_states + other]]

    def improve(self, state: int, lower_weight: float) -> None:
        """Chooses a state's identifier afresh, and keeps the old one unless another is cheaper."""
        if not self._frontier_sites[state]:
            return

        def trial(words: list[CodedWord]) -> float:
            cost = self._adopt(state, words)
            self._withdraw(state)
            return cost.weighted(lower_weight)

        def estimate(words: list[CodedWord]) -> float:
            self._effort.spend(len(words) * (_STEPS_A_WORD + self._n_states * COMPILED / 2))
            return prices.estimate(words).weighted(lower_weight)

        old = self.family[state]
        self._withdraw(state)
        prices, old_cost = self._word_prices(state), trial(old)
        rivals = (1 << self._n_states) - 1 - (1 << state)
        separates, ranked = self._candidates[state].separates, prices.ranked(lower_weight)
        proposals = set_covers(ranked, separates, prices.frontier, rivals, old_cost, self._effort)
        shortlist = nsmallest(_SHORTLIST, proposals, key=estimate)
        costs = [old_cost, *map(trial, shortlist)]
        self._adopt(state, [old, *shortlist][costs.index(min(costs))])

    def _word_prices(self, state: int) -> WordPrices:
        trie, sites = self._trie, self._frontier_sites[state]
        prices = WordPrices({}, {}, {}, self._lower_sites)
        for word, lengths in self._candidates[state].lengths.items():
            prices.frontier[word] = trie.whole_cost(sites, word)
            prices.by_site[word], prices.lower[word] = trie.prefix_costs(
                self._lower_sites, word, lengths
            )
        self._charge(state, prices.frontier, passes=1)
        return prices

    def _adopt(self, state: int, words: list[CodedWord]) -> Cost:
        """Gives an identifier to a state that has none in the trie."""
        self.family[state] = words
        if not self._frontier_sites[state]:
            return Cost(0, 0)
        self._charge(state, words, passes=3)  # to price them, add them, and take them back
        frontier_cost = self._trie.add_whole(self._frontier_sites[state], words)
        ordered, lengths = sorted(words), array("i")
        for word in ordered:
            lengths += self._candidates[state].lengths[word]
        chosen, lower_cost = self._trie.add_cheapest(self._lower_sites, ordered, lengths)
        self._witnesses[state] = _Witnesses(ordered, lengths, chosen)
        return Cost(frontier_cost, lower_cost)

    def _withdraw(self, state: int) -> None:
        """Takes out of the trie what `_adopt` added, for a state that has frontier sites."""
        self._trie.remove_whole(self._frontier_sites[state], self.family[state])
        self._trie.remove_chosen(self._lower_sites, *self._witnesses[state])

    def _charge(self, state: int, words: Iterable[CodedWord], passes: int) -> None:
        """For following the words at all of the state's sites."""
        frontier_sites, inputs = (
            len(self._frontier_sites[state]) // 3,
            self._candidates[state].inputs,
        )
        steps = sum(
            [_STEPS_A_WORD + (inputs[w] + frontier_sites * len(w)) * COMPILED for w in words]
        )
        self._effort.spend(passes * steps)


def _flat(sites: list[Site]) -> "array[int]":
    return array("i", [number for site in sites for number in site])
