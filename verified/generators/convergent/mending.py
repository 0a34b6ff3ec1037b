"""For k = 0: adds to some tests until the basis is apart and every cell is confirmed."""

from array import array
from collections.abc import Iterable, Iterator
from random import Random

from verified.convergence.folded import empty_folding
from verified.generators.convergent.words import Option, Words
from verified.kernels.routes import NEW_TEST, Routes
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table
from verified.solver import GaveUp

_NOISE = 2  # inputs, added to prices at random, so that a second mending differs from the first
_RIVALS_SHARE = 0.7  # of the price of a word at a rival's class; later cells will want it too
_WAITING_TRIED = 3  # tests, for a longer word that begins with their ends
_STEPS_A_WORD = 300  # for pricing or adding one, in Python
_STEPS_A_TEST = 30  # for handling it once more in a round


class Mender:
    """Each word is added where that is cheapest: to a waiting test, an idle one or a new one.

    It raises `GaveUp` once it has taken so many `steps`, with those of `words`.
    """

    def __init__(self, spec: Table, cover: Cover, words: Words, random: Random, steps: int) -> None:
        self._spec, self._cover, self._words, self._random = spec, cover, words, random
        self._folding = empty_folding(spec, cover)
        self._routes = Routes(self._folding)
        self._work, self._steps = 0, steps

    @property
    def spent(self) -> float:
        """The share of the steps."""
        return (self._work + self._folding.work + self._words.work) / self._steps

    def _spend(self, steps: int) -> None:
        self._work += steps
        if self.spent > 1:
            raise GaveUp("the effort is spent")

    @property
    def order(self) -> list[int]:
        """The cells outside the cover, as they were confirmed in the last result."""
        return self._folding.order

    def mended(self, tests: list[CodedWord], order: Iterable[int]) -> list[CodedWord]:
        """Takes the cells in this order, which must have all that the tests do not confirm.

        In the order of a suite before its ruin, the first gap comes before all that it holds up.
        """
        folding = self._folding
        self._spend(_STEPS_A_TEST * len(tests) + _STEPS_A_WORD)
        self._routes.restart(tests)
        for s, t in folding.confusable_classes():
            self._separate(s, t)
        self._settle()
        for cell in order:
            if not folding.unconfirmed:
                break
            while not folding.is_confirmed(cell):
                self._test_further(cell)
                self._settle()
        return self._routes.tests

    def _settle(self) -> None:
        while self._folding.unconfirmed and self._folding.sweep():
            pass

    def _separate(self, s: int, t: int) -> None:
        """Makes two basis nodes apart. For U^A, the word has to follow these very nodes."""

        def new_tests(option: Option) -> list[CodedWord]:
            lacking = (q for q in (s, t) if not self._folding.has(q, option.word))
            return [self._cover[q] + option.word for q in lacking]

        options = self._words.options(s, [t]) + self._words.options(t, [s])
        self._spend(_steps_for(options))
        for test in min(map(new_tests, options), key=lambda tests: sum(map(len, tests))):
            self._routes.extend(NEW_TEST, test)

    def _test_further(self, cell: int) -> None:
        """Rules out at least one rival: adds a word after the cell, and at the rivals' classes."""
        spec = self._spec
        source, symbol = divmod(cell, spec.n_inputs)
        state, rivals = spec.targets[cell], self._folding.rivals(cell)
        self._routes.survey()
        _, word = min(self._priced_words(cell, rivals), default=(0, ()))  # no rival if n = 1
        self._add(source, (symbol, *word))
        for rival in self._folding.lacking(state, word, rivals):
            length = spec.separation.separating_length(state, rival, array("i", word))
            self._add(rival, word[:length])

    def _priced_words(self, cell: int, rivals: list[int]) -> Iterator[tuple[float, CodedWord]]:
        folding, routes = self._folding, self._routes
        source, symbol = divmod(cell, self._spec.n_inputs)
        state = self._spec.targets[cell]
        ends = [end for _, end in routes.waiting(cell)]
        options = list(self._words.options(state, rivals))
        for end in filter(None, ends[:_WAITING_TRIED]):
            options += self._words.options_from(state, rivals, end)
        self._spend(_steps_for(options))
        for word, price in options:
            if not folding.has(source, (symbol, *word)):
                spared = (len(end) for end in ends if word[: len(end)] == end)
                price += len(word) - max(spared, default=-routes.cost(source) - 1)
            for rival in folding.lacking(state, word, rivals):
                price += _RIVALS_SHARE * (routes.cost(rival) + len(word))
            yield price + _NOISE * self._random.random(), word

    def _add(self, state: int, word: CodedWord) -> None:
        """Makes sure that a class has the word."""
        spec, folding, routes = self._spec, self._folding, self._routes
        if folding.has(state, word):
            return
        self._spend(_STEPS_A_WORD)
        while folding.is_confirmed(cell := state * spec.n_inputs + word[0]):
            state, word = spec.targets[cell], word[1:]
        routes.survey()
        number, way = routes.way(state)
        added = way + word
        for waiting, end in routes.waiting(cell):
            if word[1 : len(end) + 1] == end and len(word) - len(end) - 1 < len(added):
                number, added = waiting, word[len(end) + 1 :]
        routes.extend(number, added)


def _steps_for(options: list[Option]) -> int:
    return sum(_STEPS_A_WORD + 2 * len(option.word) for option in options)
