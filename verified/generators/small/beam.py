"""Beam search for single words that separate a state from many of its rivals."""

from array import array
from heapq import nsmallest
from operator import attrgetter
from typing import NamedTuple

from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord

_PATIENCE = 3  # rounds without progress: a good word may pass inputs that separate nothing
_STEPS_PER_PLACE = 3  # steps tried for each place in the beam, as many end where another did
_SAMPLED_RIVALS = 8  # whose separators are looked up, so that many rivals cost no more than few
_SEPARATOR_STEPS = 2  # ranking one means following it, so only the shortest are ranked
_FIRST_MERGE = 2  # counts as this many more, since it is the one that forces a second test
_INPUTS_PER_RIVAL = 2  # separating one more rival is worth this many more inputs


class Run(NamedTuple):
    """A word, and where it takes the state and its rivals."""

    word: CodedWord
    state: int
    rivals: "array[int]"  # where those are that can still be separated
    merged: int  # how many no longer can


class _Step(NamedTuple):
    """A way to go on from a run, with the rank and the length of the longer word."""

    rank: float
    length: int
    run: Run
    suffix: CodedWord


class _Found(NamedTuple):
    """Ordered best first."""

    unseparated: int
    length: int
    word: CodedWord


def good_words(
    separators: SplittingTree, state: int, rivals: "array[int]", width: int, merge_penalty: float
) -> list[CodedWord]:
    """Words that separate some rivals, those that leave fewest first. The beam has `width` runs."""
    search = _BeamSearch(separators, width, merge_penalty)
    beam = [Run((), state, rivals, 0)]
    found: list[_Found] = []
    fewest, stalled = len(rivals), 0
    while beam and stalled < _PATIENCE:
        beam, reached = search.next_round(beam)
        found += reached
        if reached and min(reached).unseparated < fewest:
            fewest, stalled = min(reached).unseparated, 0
        else:
            stalled += 1
    return [each.word for each in sorted(found) if each.unseparated < len(rivals)]


def rank(left: int, merged: int, length: int, merge_penalty: float) -> float:
    """How bad a word of this length is, if `left` rivals can still be separated after it."""
    merges = merged + _FIRST_MERGE if merged else 0
    return left + merge_penalty * merges + length / _INPUTS_PER_RIVAL


def advanced(separators: SplittingTree, run: Run, suffix: CodedWord) -> Run:
    """The run after further inputs."""
    table, state, rivals = separators.table, run.state, run.rivals
    unseparated = len(table.separation.unseparated(state, rivals, array("i", suffix)))
    for symbol in suffix:
        state, rivals = table.target(state, symbol), table.separation.after(state, rivals, symbol)
    return Run(run.word + suffix, state, rivals, run.merged + unseparated - len(rivals))


def short_separators(separators: SplittingTree, run: Run) -> list[CodedWord]:
    """The separator steps: they cross inputs that separate nothing, where the rank is no guide."""
    sample = run.rivals[:: len(run.rivals) // _SAMPLED_RIVALS + 1]
    words = {separators.separator(run.state, rival) for rival in sample}
    by_length = sorted((len(word), word) for word in words if len(word) > 1)
    return [word for _, word in by_length[:_SEPARATOR_STEPS]]


class _BeamSearch:
    def __init__(self, separators: SplittingTree, width: int, merge_penalty: float) -> None:
        self._separators, self._width, self._merge_penalty = separators, width, merge_penalty
        self._seen: set[tuple[int, int, bytes]] = set()  # runs, without their words

    def next_round(self, beam: list[Run]) -> tuple[list[Run], list[_Found]]:
        """Takes the best steps. Returns the next beam, and the words of all the new runs."""
        steps = []
        for run in beam:
            steps += self._input_steps(run) + self._separator_steps(run)
        next_beam, reached = [], []
        for step in nsmallest(_STEPS_PER_PLACE * self._width, steps, attrgetter("rank", "length")):
            run = advanced(self._separators, step.run, step.suffix)
            key = (run.state, run.merged, run.rivals.tobytes())
            if key in self._seen:
                continue
            self._seen.add(key)
            reached.append(_Found(run.merged + len(run.rivals), len(run.word), run.word))
            if run.rivals:
                next_beam.append(run)
            if len(next_beam) == self._width:
                break
        return next_beam, reached

    def _input_steps(self, run: Run) -> list[_Step]:
        """A step for each input that does not merge all rivals."""
        length, penalty = len(run.word) + 1, self._merge_penalty
        outlook = self._separators.table.separation.outlook(run.state, run.rivals)
        return [
            _Step(rank(left, run.merged + merged, length, penalty), length, run, (symbol,))
            for symbol, (left, merged) in enumerate(outlook)
            if merged < len(run.rivals)
        ]

    def _separator_steps(self, run: Run) -> list[_Step]:
        steps = []
        for suffix in short_separators(self._separators, run):
            after = advanced(self._separators, run, suffix)
            badness = rank(len(after.rivals), after.merged, len(after.word), self._merge_penalty)
            steps.append(_Step(badness, len(after.word), run, suffix))
        return steps
