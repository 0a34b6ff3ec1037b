"""The candidates: the words from which each state's identifier is chosen."""

from array import array
from collections.abc import Iterable

from verified.effort import COMPILED, Effort
from verified.generators.identifiers import unseparated
from verified.generators.small.beam import good_words
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord, Table

StateSet = int  # a bit mask, in which bit t stands for state t

# A mild penalty finds short words, and a harsh one finds words that need no second test.
_MERGE_PENALTIES = (1.2, 3.0)
_STEPS_A_WORD = 10  # to take one, beside the kernel's work


def state_set(states: Iterable[int]) -> StateSet:
    """The mask of these states, which must all differ."""
    return sum(1 << state for state in states)


class SeparatingWords:
    """The candidates of one state.

    `separates[word]` has the states that the word separates from it. `lengths[word][t]` is the
    length of the shortest prefix that does so for t, or 0 if none does. `inputs[word]` is the work
    of following those prefixes: their inputs, and one more for each state.
    """

    def __init__(self, table: Table, state: int, effort: Effort) -> None:
        self._table, self._state, self._effort = table, state, effort
        self._useful_prefixes: dict[CodedWord, CodedWord] = {}
        self.lengths: dict[CodedWord, array[int]] = {}
        self.inputs: dict[CodedWord, int] = {}
        self.separates: dict[CodedWord, StateSet] = {}

    def offer(self, words: Iterable[CodedWord]) -> list[CodedWord]:
        """Takes each word up to the last input that separates a state. Returns what it took."""
        taken = []
        for word in words:
            if word not in self._useful_prefixes:
                self._useful_prefixes[word] = self._take_useful_prefix(word)
            taken.append(self._useful_prefixes[word])
        return [word for word in dict.fromkeys(taken) if word]

    def _take_useful_prefix(self, word: CodedWord) -> CodedWord:
        reach = self._table.separation.reach(self._state, array("i", word))
        lengths, longest, total, separated = reach
        unseparated = len(lengths) - separated.bit_count()
        self._effort.spend(_STEPS_A_WORD + (total + unseparated * len(word)) * COMPILED)
        prefix = word[:longest]
        if prefix and prefix not in self.lengths:
            self.lengths[prefix], self.separates[prefix] = lengths, separated
            self.inputs[prefix] = total + len(lengths)
        return prefix


def searched_words(
    separators: SplittingTree, state: int, width: int, effort: Effort | None = None
) -> list[CodedWord]:
    """Good first words, then good words for the rivals that the best of them leaves, and so on."""
    table, words = separators.table, []
    for penalty in _MERGE_PENALTIES:
        rivals = table.others(state)
        while rivals and (found := good_words(separators, state, rivals, width, penalty, effort)):
            words += found[:width]
            rivals = unseparated(table, state, rivals, found[:1])
    return words
