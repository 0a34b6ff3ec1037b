"""Chooses identifiers for what they cost in the whole suite, one state at a time.

A state's identifier is paid for twice: after each node of F^k with that state, and, in part, after
each lower node of another state, which needs a prefix of one of its words to be apart from them.
"""

from collections import Counter
from collections.abc import Iterator
from heapq import nsmallest

from verified.generators.layers import Family, first_frontier
from verified.generators.small.words import SeparatingWords
from verified.kernels.counting_trie import CountingTrie
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table

_Site = tuple[int, int, int]  # a node of the ledger, its depth, and how many nodes it stands for

_NEVER = 1 << 60
_FULL_WEIGHT = 1000
_BRANCHES = 6
_COVERS_TRIED = 60
_PRICED = 5


class IdentifierSelection:
    """The ledger holds the whole suite for k = 0; else a typical node of F^{k-1} for each state."""

    def __init__(
        self, table: Table, cover: Cover, k: int, pools: list[SeparatingWords], start: Family
    ) -> None:
        self._pools, self._trie = pools, CountingTrie(table.n_inputs)
        self._lower = self._lower_sites(table, cover, k)
        self._top: list[list[_Site]] = [[] for _ in range(table.n_states)]
        for state, (node, depth, weight) in enumerate(self._lower):
            for symbol, target in enumerate(table.successors(state)):
                child = self._trie.book(node, (symbol,), 1)
                if weight and (k > 0 or cover[target] != (*cover[state], symbol)):
                    self._top[target].append((child, depth + 1, weight))
        self.family: list[list[CodedWord]] = [[] for _ in range(table.n_states)]
        self.needs: list[list[CodedWord]] = [
            [] for _ in range(table.n_states)
        ]  # by state, then lower state
        for state, words in enumerate(start):
            self._adopt(state, pools[state].offer(words))

    def _lower_sites(self, table: Table, cover: Cover, k: int) -> list[_Site]:
        if k == 0:
            root = self._trie.root()
            return [(self._trie.book(root, path, 1), len(path), 1) for path in cover]
        counts: Counter[int] = Counter()
        depths: Counter[int] = Counter()
        for parent, state in first_frontier(table, cover):
            counts[state] += 1
            depths[state] += len(cover[parent]) + 1
        for _ in range(k - 1):
            old, counts, depths = [(s, counts[s], depths[s]) for s in counts], Counter(), Counter()
            for state, count, depth in old:
                for target in table.successors(state):
                    counts[target] += count
                    depths[target] += depth + count
        most = max(counts.values())
        return [
            (
                self._trie.root(),
                depths[s] // max(counts[s], 1),
                -(-counts[s] * _FULL_WEIGHT // most),
            )
            for s in range(table.n_states)
        ]

    def _book(self, state: int, change: int) -> None:
        for word in self.family[state]:
            for node, _, _ in self._top[state]:
                self._trie.book(node, word, change)
        for (node, _, _), need in zip(self._lower, self.needs[state], strict=False):
            self._trie.book(node, need, change)

    def _adopt(self, state: int, words: list[CodedWord], share: float = 1) -> float:
        """Books an identifier, with its cheapest prefix for each lower node. Returns the cost."""
        lengths, cost, book = self._pools[state].lengths, self._trie.cost, self._trie.book
        self.family[state], self.needs[state] = words, []
        own = lower = 0
        for node, depth, weight in self._top[state]:
            for word in words:
                own += weight * cost(node, depth, word, len(word))
                book(node, word, 1)
        for t, (node, depth, weight) in enumerate(self._lower if self._top[state] else ()):
            options = [(cost(node, depth, w, n), n, w) for w in words if (n := lengths[w][t])]
            least, length, word = min(options, default=(0, 0, ()))
            lower += weight * least
            self.needs[state].append(word[:length])
            book(node, word[:length], 1)
        return own + share * lower

    def improve(self, state: int, share: float) -> None:
        """Chooses a state's identifier afresh. Lower nodes count for `share`.

        A share below 1 lets a state start a word whose cost there others may come to split.
        """
        if not self._top[state]:
            return
        old, pool, top = self.family[state], self._pools[state], self._top[state]
        self._book(state, -1)
        own, lower = {}, {}
        for word, lengths in pool.lengths.items():
            own[word] = sum(self._trie.costs(top, word, [len(word)] * len(top)))
            lower[word] = self._trie.costs(self._lower, word, lengths)
        ranked = sorted(own, key=lambda word: own[word] + share * sum(lower[word]))

        def price(words: list[CodedWord]) -> float:
            rows = (
                [cost if n else _NEVER for cost, n in zip(lower[w], pool.lengths[w], strict=True)]
                for w in words
            )
            needs = sum(cost for cost in map(min, zip(*rows, strict=True)) if cost < _NEVER)
            return sum(own[word] for word in words) + share * needs

        def exact(words: list[CodedWord]) -> float:
            cost = self._adopt(state, words, share)
            self._book(state, -1)
            return cost

        everyone = (1 << len(self._lower)) - 1 & ~(1 << state)
        options = nsmallest(
            _PRICED, _covers(pool.told, ranked, own, everyone, exact(old)), key=price
        )
        self._adopt(state, min([old, *options], key=exact))


def _covers(
    told: dict[CodedWord, int],
    ranked: list[CodedWord],
    own: dict[CodedWord, int],
    everyone: int,
    bound: float,
) -> Iterator[list[CodedWord]]:
    """Sets of words that tell everyone apart, and whose own cost is below the bound."""
    stack: list[tuple[list[CodedWord], int, int]] = [([], everyone, 0)]
    for _ in range(_COVERS_TRIED):
        if not stack:
            return
        words, left, cost = stack.pop(0)
        useful = [w for w in ranked if told[w] & left and cost + own[w] < bound]
        for word in [w for w in useful if not left & ~told[w]][:_BRANCHES]:
            yield [*words, word]
        partial = [w for w in useful if left & ~told[w]]
        partial.sort(key=lambda w: (left & ~told[w]).bit_count())
        cheapest = min((own[w] for w in useful), default=0)
        branches = _BRANCHES * 3 if not words else 2 if len(words) < 2 else 1
        stack += [
            ([*words, w], left & ~told[w], cost + own[w])
            for w in partial[:branches]
            if cost + own[w] + cheapest < bound
        ]
