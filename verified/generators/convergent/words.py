"""Which word to test next after a cell, given the rivals that are left."""

from array import array
from collections.abc import Iterable, Iterator
from heapq import nsmallest
from typing import NamedTuple

from verified.generators.small.words import StateSet, state_set
from verified.machines.table import CodedWord, Table

_WEIGHED = 24  # words for which the rest of the identifier is priced
_OFFERED = 10  # of those, the best: each is priced again whenever it is offered
_CONTINUATIONS = 3  # for the end of a waiting test
_STEPS_A_CANDIDATE = 20  # for rating one, in Python
_STEPS_A_RIVAL = 5  # or an input, when a word is offered


class Option(NamedTuple):
    """A word, and the estimated price of the further words that it leaves to be tested."""

    word: CodedWord
    rest: float


class _Rated(NamedTuple):
    """Ordered best first."""

    price_a_rival: float
    word: CodedWord
    left: StateSet


class Words:
    """The candidates of all states. A further word costs its length plus `overhead`."""

    def __init__(self, spec: Table, overhead: float) -> None:
        self._spec, self._overhead = spec, overhead
        self.work = 0
        self._separated: list[dict[CodedWord, StateSet]] = [{} for _ in range(spec.n_states)]
        self._options: dict[tuple[int, StateSet], list[Option]] = {}
        self._prices: dict[tuple[int, StateSet], float] = {}

    def offer(self, state: int, words: Iterable[CodedWord]) -> None:
        """Takes each prefix whose last input separates a rival. Each rival needs one."""
        for word in words:
            lengths = self._spec.separation.separating_lengths(state, array("i", word))
            by_length = [0] * (len(word) + 1)
            self.work += _STEPS_A_RIVAL * (len(lengths) + len(word))
            for rival, length in enumerate(lengths):
                by_length[length] |= 1 << rival
            separated = 0
            for length in range(1, len(word) + 1):
                if by_length[length]:
                    separated |= by_length[length]
                    self._separated[state][word[:length]] = separated
                    self.work += _STEPS_A_RIVAL * length  # this also bounds the memory

    def options(self, state: int, rivals: Iterable[int]) -> list[Option]:
        """Good first words of an identifier for these rivals, the best first."""
        key = (state, state_set(rivals))
        if key not in self._options:
            weighed = nsmallest(_WEIGHED, self._rated(*key))
            options = (Option(each.word, self._price(state, each.left)) for each in weighed)
            self._options[key] = nsmallest(_OFFERED, options, lambda o: len(o.word) + o.rest)
        return self._options[key]

    def options_from(self, state: int, rivals: list[int], end: CodedWord) -> Iterator[Option]:
        """Words that overlap what a test has after the cell: its useful prefix, and longer ones."""
        separation = self._spec.separation

        def option(word: CodedWord) -> Option:
            left = separation.unseparated(state, array("i", rivals), array("i", word))
            return Option(word, self._price(state, state_set(left)))

        coded = array("i", end)
        if useful := max(
            (separation.separating_length(state, t, coded) for t in rivals), default=0
        ):
            yield option(end[:useful])
        reached, beside = state, array("i", rivals)
        for symbol in end:
            beside = separation.after(reached, beside, symbol)
            reached = self._spec.target(reached, symbol)
            if not beside:
                return
        for word, _ in self.options(reached, set(beside))[:_CONTINUATIONS]:
            yield option(end + word)

    def _price(self, state: int, rivals: StateSet) -> float:
        """Of further words for these rivals, chosen greedily."""
        steps = []
        while rivals and (state, rivals) not in self._prices:
            best = min(self._rated(state, rivals))
            steps.append((rivals, len(best.word) + self._overhead))
            rivals = best.left
        total = self._prices.get((state, rivals), 0.0)
        for earlier, price in reversed(steps):
            total = self._prices[state, earlier] = total + price
        return total

    def _rated(self, state: int, rivals: StateSet) -> Iterator[_Rated]:
        """A word that leaves any rival has to be followed by another."""
        self.work += _STEPS_A_CANDIDATE * len(self._separated[state])
        for word, separated in self._separated[state].items():
            if count := (separated & rivals).bit_count():
                left = rivals & ~separated
                yield _Rated((len(word) + self._overhead * (2 if left else 1)) / count, word, left)
