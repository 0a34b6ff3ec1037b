"""Proposes identifiers: sets of candidates that together separate all of a state's rivals.

That is weighted set cover, which is NP-hard, so the search is breadth-first and cut short.
"""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from verified.effort import Effort
from verified.generators.small.words import StateSet
from verified.machines.table import CodedWord

_MOST_EXPANDED = 60  # partial covers: about all that have up to two words, as few need more
_MOST_LAST_WORDS = 6  # for one partial cover; they come cheapest first, so later ones seldom win
# How many words are tried first, second, and at each later place. The first word does most of
# the separating, so its choice matters most; from the third on the search is greedy.
_BRANCHES = (18, 2, 1)
_STEPS_A_COVER = 12  # to expand one, beside the work on each candidate


class _PartialCover(NamedTuple):
    words: list[CodedWord]
    rivals: StateSet  # that the words leave
    cost: int


def set_covers(
    ranked: Sequence[CodedWord],
    separates: Mapping[CodedWord, StateSet],
    costs: Mapping[CodedWord, int],
    rivals: StateSet,
    bound: float,
    effort: Effort,
) -> Iterator[list[CodedWord]]:
    """Sets of words that separate all rivals and cost less than the bound, fewest words first.

    `ranked` has the candidates, the most promising first.
    """
    queue = deque([_PartialCover([], rivals, 0)])
    for _ in range(_MOST_EXPANDED):
        if not queue:
            return
        words, rivals, cost = queue.popleft()
        useful = [w for w in ranked if separates[w] & rivals and cost + costs[w] < bound]
        left_by = {word: rivals & ~separates[word] for word in useful}
        effort.spend(_STEPS_A_COVER + len(ranked) / 4 + len(useful))
        last_words = [word for word in useful if not left_by[word]]
        for word in last_words[:_MOST_LAST_WORDS]:
            yield [*words, word]
        cheapest = min((costs[word] for word in useful), default=0)
        branches = _BRANCHES[min(len(words), len(_BRANCHES) - 1)]
        for word in _leaving_fewest(left_by)[:branches]:
            if cost + costs[word] + cheapest < bound:  # at least one more word has to follow
                queue.append(_PartialCover([*words, word], left_by[word], cost + costs[word]))


def _leaving_fewest(left_by: Mapping[CodedWord, StateSet]) -> list[CodedWord]:
    """The words that leave some rival, those that leave fewest first."""
    words = [word for word, left in left_by.items() if left]
    return sorted(words, key=lambda word: left_by[word].bit_count())
