"""The words from which each state's identifier is chosen."""

from array import array
from collections.abc import Iterable

from verified.generators.identifiers import unseparated
from verified.generators.small.beam import good_words
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord, Table

_CAUTIONS = (1.2, 3.0)


class SeparatingWords:
    """Words for one state, each with the length at which it tells each state from it, or 0."""

    def __init__(self, table: Table, state: int) -> None:
        self._table, self._state = table, state
        self._useful: dict[CodedWord, CodedWord] = {}
        self.lengths: dict[CodedWord, list[int]] = {}
        self.told: dict[CodedWord, int] = {}  # the states that a word tells apart, as a bit mask

    def offer(self, words: Iterable[CodedWord]) -> list[CodedWord]:
        """Takes each word up to the last input that tells anything, and returns what it took."""
        taken = []
        for word in words:
            if word not in self._useful:
                lengths = self._table.separation.separating_lengths(self._state, array("i", word))
                useful = self._useful[word] = word[: max(lengths)]
                if useful and useful not in self.lengths:
                    self.lengths[useful] = lengths
                    self.told[useful] = sum(1 << t for t, length in enumerate(lengths) if length)
            taken.append(self._useful[word])
        return [word for word in dict.fromkeys(taken) if word]


def searched_words(separators: SplittingTree, state: int, width: int) -> list[CodedWord]:
    """Good first words, and good words for the rivals that the best of them leave."""
    table, words = separators.table, []
    for caution in _CAUTIONS:
        rivals = table.others(state)
        while rivals and (found := good_words(separators, state, rivals, width, caution)):
            words += found[:width]
            rivals = unseparated(table, state, rivals, found[:1])
    return words
