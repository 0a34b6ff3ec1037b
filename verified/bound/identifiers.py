"""The cheapest identifier of a state."""

from array import array
from heapq import nlargest
from typing import NamedTuple

from verified.bound.likeness import Likeness
from verified.bound.set_cover import cheapest_cover
from verified.bound.words import Candidate, candidates
from verified.effort import Effort
from verified.machines.table import CodedWord, Table

_NEW_RIVALS = 3  # at a time: more make each search dearer, and fewer need more searches


class Cheapest(NamedTuple):
    """No identifier is cheaper than `price`. `words` has that price, or is None after a cut-off."""

    price: int
    words: list[CodedWord] | None


class IdentifierSearch:
    """For one state, and all rivals outside the state set `spared`.

    It solves the problem for a few hard rivals, and adds more until the answer separates all.
    Those rivals and their candidates are kept, so a call for a further depth costs little.
    """

    def __init__(self, spec: Table, likeness: Likeness, state: int, spared: int = 0) -> None:
        self._spec, self._likeness, self._state = spec, likeness, state
        self._rivals = spec.others(state)
        if spared:
            self._rivals = array("i", (t for t in self._rivals if not spared >> t & 1))
        self._hard: list[int] = []
        self._candidates: list[Candidate] = []
        self._is_cut_off = False

    def cheapest(self, depth: int, effort: Effort) -> Cheapest:
        """For a node at this depth. Without rivals, the identifier is the empty word."""
        price = depth + 1
        words: list[CodedWord] = [()]
        if self._is_cut_off:
            self._search(effort)
        while True:
            if self._hard:
                costs = [depth + each.length + 1 for each in self._candidates]
                cost, chosen = cheapest_cover(
                    [each.separated for each in self._candidates], costs, effort
                )
                price = max(price, cost)
                if chosen is None or any(self._candidates[j].hoped for j in chosen):
                    return Cheapest(price, None)
                words = [self._candidates[j].word for j in chosen]
            left = self._unseparated(words, effort)
            if not left:
                return Cheapest(price, words)
            if effort.is_spent:
                return Cheapest(price, None)
            effort.spend(3 * len(left))
            self._hard += nlargest(_NEW_RIVALS, left, key=self._hardness)
            self._search(effort)

    def _search(self, effort: Effort) -> None:
        self._candidates = candidates(self._spec, self._state, self._hard, effort)
        self._is_cut_off = any(each.hoped for each in self._candidates)

    def _hardness(self, rival: int) -> int:
        return self._likeness.separator_length(self._state, rival)

    def _unseparated(self, words: list[CodedWord], effort: Effort) -> "array[int]":
        left = self._rivals
        for word in words:
            effort.spend(len(left) // 16 + 1)  # compiled
            left = self._spec.separation.unseparated(self._state, left, array("i", word))
        return left
