"""Chooses identifiers for what they cost in the whole suite, one state at a time.

A state's identifier is paid for twice: whole after each node of F^k with that state (the frontier
cost), and as a witness prefix after each lower node of another state (the lower cost). Words that
share a prefix share its cost, so the price of one identifier depends on all the others.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from heapq import nsmallest
from typing import NamedTuple

from verified.generators.layers import Family
from verified.generators.small.set_cover import set_covers
from verified.generators.small.sites import Site, place_sites
from verified.generators.small.words import SeparatingWords, state_set
from verified.kernels.counting_trie import CountingTrie
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table

_SHORTLIST = 5  # a trial changes the trie at every site, so only the best estimates get one
_NO_WITNESS = 1 << 60  # above every real cost, so that `min` passes over it


class Cost(NamedTuple):
    frontier: int
    lower: int

    def weighted(self, lower_weight: float) -> float:
        return self.frontier + lower_weight * self.lower


@dataclass
class WordPrices:
    """What each candidate of a state would cost, if it were the only word to be added."""

    frontier: dict[CodedWord, int]
    lower: dict[CodedWord, list[int]]  # for each lower site
    lengths: dict[CodedWord, list[int]]  # of the witness prefixes there; 0 where it has none
    _known: dict[CodedWord, list[int]] = field(default_factory=dict, init=False)

    def ranked(self, lower_weight: float) -> list[CodedWord]:
        """The candidates, cheapest first."""
        frontier, lower = self.frontier, self.lower
        return sorted(frontier, key=lambda word: frontier[word] + lower_weight * sum(lower[word]))

    def estimate(self, words: Sequence[CodedWord]) -> Cost:
        """The cost of an identifier, if its words shared nothing with each other."""
        by_site = zip(*map(self._witness_costs, words), strict=True)
        lower = sum(cost for cost in map(min, by_site) if cost < _NO_WITNESS)
        return Cost(sum(self.frontier[word] for word in words), lower)

    def _witness_costs(self, word: CodedWord) -> list[int]:
        """Kept, since a word is in many proposals."""
        if word not in self._known:
            pairs = zip(self.lower[word], self.lengths[word], strict=True)
            self._known[word] = [cost if length else _NO_WITNESS for cost, length in pairs]
        return self._known[word]


class IdentifierSelection:
    """An identifier for each state, at first those of `start`, and a trie that holds their words.

    `family[s]` is the identifier of s, and `witness_prefixes[s][t]` is what the lower nodes of t
    get for it. A state with no node in F^k has no witness prefixes.
    """

    def __init__(
        self, table: Table, cover: Cover, k: int, candidates: list[SeparatingWords], start: Family
    ) -> None:
        self._candidates, self._trie = candidates, CountingTrie(table.n_inputs)
        self._lower_sites, self._frontier_sites = place_sites(self._trie, table, cover, k)
        self._all_states = state_set(range(table.n_states))
        self.family: list[list[CodedWord]] = [[] for _ in range(table.n_states)]
        self.witness_prefixes: list[list[CodedWord]] = [[] for _ in range(table.n_states)]
        for state, words in enumerate(start):
            self._adopt(state, candidates[state].offer(words))

    def improve(self, state: int, lower_weight: float) -> None:
        """Chooses a state's identifier afresh, and keeps the old one unless another is cheaper."""
        if not self._frontier_sites[state]:
            return

        def trial(words: list[CodedWord]) -> float:
            cost = self._adopt(state, words)
            self._withdraw(state)
            return cost.weighted(lower_weight)

        old = self.family[state]
        self._withdraw(state)
        prices = self._word_prices(state)
        shortlist = nsmallest(
            _SHORTLIST,
            self._proposals(state, prices, lower_weight, bound=trial(old)),
            key=lambda words: prices.estimate(words).weighted(lower_weight),
        )
        self._adopt(state, min([old, *shortlist], key=trial))

    def _word_prices(self, state: int) -> WordPrices:
        frontier, lower = _unnamed(self._frontier_sites[state]), _unnamed(self._lower_sites)
        lengths, costs = self._candidates[state].lengths, self._trie.costs
        return WordPrices(
            {word: sum(costs(frontier, word, [len(word)] * len(frontier))) for word in lengths},
            {word: costs(lower, word, lengths[word]) for word in lengths},
            lengths,
        )

    def _proposals(
        self, state: int, prices: WordPrices, lower_weight: float, bound: float
    ) -> Iterator[list[CodedWord]]:
        """Identifiers whose frontier cost is below the bound."""
        separates = self._candidates[state].separates
        rivals = self._all_states & ~state_set([state])
        return set_covers(prices.ranked(lower_weight), separates, prices.frontier, rivals, bound)

    def _adopt(self, state: int, words: list[CodedWord]) -> Cost:
        """Gives an identifier to a state that has none in the trie."""
        self.family[state], self.witness_prefixes[state] = words, []
        if not self._frontier_sites[state]:
            return Cost(0, 0)
        return Cost(self._add_identifier(state), self._add_witness_prefixes(state))

    def _add_identifier(self, state: int) -> int:
        """Adds the state's words at its frontier sites. Returns their cost."""
        trie, total = self._trie, 0
        for node, depth, weight in self._frontier_sites[state]:
            for word in self.family[state]:
                total += weight * trie.cost(node, depth, word, len(word))
                trie.add(node, word)
        return total

    def _add_witness_prefixes(self, state: int) -> int:
        """Adds the cheapest one at each lower site, and of those the shortest. Returns the cost."""
        trie, total, prefixes = self._trie, 0, self.witness_prefixes[state]
        words = [(word, self._candidates[state].lengths[word]) for word in self.family[state]]
        for other, (node, depth, weight) in enumerate(self._lower_sites):
            options = [
                (trie.cost(node, depth, word, length), length, word)
                for word, lengths in words
                if (length := lengths[other])
            ]
            cost, length, word = min(options) if options else (0, 0, ())  # none at its own site
            total += weight * cost
            prefixes.append(word[:length])
            trie.add(node, prefixes[-1])
        return total

    def _withdraw(self, state: int) -> None:
        """Takes out of the trie what `_adopt` added, for a state that has frontier sites."""
        remove = self._trie.remove
        for site in self._frontier_sites[state]:
            for word in self.family[state]:
                remove(site.node, word)
        for site, prefix in zip(self._lower_sites, self.witness_prefixes[state], strict=True):
            remove(site.node, prefix)


def _unnamed(sites: list[Site]) -> list[tuple[int, int, int]]:
    """The compiled `CountingTrie.costs` is quick only on plain tuples."""
    return [(site.node, site.depth, site.weight) for site in sites]
