"""Beam search for single words that separate a state from many of its rivals."""

from array import array
from operator import attrgetter
from typing import NamedTuple

from verified.effort import COMPILED, Effort
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord

_PATIENCE = 3  # rounds without progress: a good word may pass inputs that separate nothing
_STEPS_PER_PLACE = 3  # steps tried for each place in the beam, as many end where another did
_SAMPLED_RIVALS = 8  # whose separators are looked up, so that many rivals cost no more than few
_SEPARATOR_STEPS = 2  # ranking one means following it, so only the shortest are ranked
_FIRST_MERGE = 2  # counts as this many more, since it is the one that forces a second test
_INPUTS_PER_RIVAL = 2  # separating one more rival is worth this many more inputs
_STEPS_A_RUN = 70  # of effort, to list the ways on from it, beside the work for each input
_STEPS_A_MOVE = 12  # to take one of them, beside the kernel's work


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
    separators: SplittingTree,
    state: int,
    rivals: "array[int]",
    width: int,
    merge_penalty: float,
    effort: Effort | None = None,
) -> list[CodedWord]:
    """Words that separate some rivals, those that leave fewest first. The beam has `width` runs.

    The search ends early if `effort` runs out.
    """
    effort = effort or Effort()
    search = _BeamSearch(separators, width, merge_penalty, effort)
    beam = [Run((), state, rivals, 0)]
    found: list[_Found] = []
    fewest, stalled = len(rivals), 0
    while beam and stalled < _PATIENCE and not effort.is_spent:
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
    separation = separators.table.separation
    rivals, merged = separation.after_word(run.state, run.rivals, suffix)
    return Run(
        run.word + suffix, separation.reached(run.state, suffix), rivals, run.merged + merged
    )


def short_separators(separators: SplittingTree, run: Run) -> list[CodedWord]:
    """The separator steps: they cross inputs that separate nothing, where the rank is no guide."""
    sample = run.rivals[:: len(run.rivals) // _SAMPLED_RIVALS + 1]
    words = {separators.separator(run.state, rival) for rival in sample}
    by_length = sorted((len(word), word) for word in words if len(word) > 1)
    return [word for _, word in by_length[:_SEPARATOR_STEPS]]


class _BeamSearch:
    def __init__(
        self, separators: SplittingTree, width: int, merge_penalty: float, effort: Effort
    ) -> None:
        self._effort = effort
        self._separators, self._width, self._merge_penalty = separators, width, merge_penalty
        self._seen: set[tuple[int, int, bytes]] = set()  # runs, without their words

    def next_round(self, beam: list[Run]) -> tuple[list[Run], list[_Found]]:
        """Takes the best steps. Returns the next beam, and the words of all the new runs."""
        steps = []
        for run in beam:
            steps += self._input_steps(run) + self._separator_steps(run)
        next_beam, reached = [], []
        steps.sort(key=attrgetter("rank", "length"))
        for step in steps[: _STEPS_PER_PLACE * self._width]:
            run = self._advanced(step.run, step.suffix)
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

    def _advanced(self, run: Run, suffix: CodedWord) -> Run:
        self._effort.spend(_STEPS_A_MOVE + (len(run.rivals) + 2) * len(suffix) * COMPILED)
        return advanced(self._separators, run, suffix)

    def _input_steps(self, run: Run) -> list[_Step]:
        """A step for each input that does not merge all rivals, if it might be among the best."""
        length, penalty = len(run.word) + 1, self._merge_penalty
        outlook = self._separators.table.separation.outlook(run.state, run.rivals)
        self._effort.spend(_STEPS_A_RUN + len(outlook) * (1 + len(run.rivals) * COMPILED))
        ranks = {
            (left, merged): rank(left, run.merged + merged, length, penalty)
            for left, merged in set(outlook)
            if merged < len(run.rivals)
        }
        ranked = sorted([(ranks[each], i) for i, each in enumerate(outlook) if each in ranks])
        best = ranked[: _STEPS_PER_PLACE * self._width]
        self._effort.spend(2 * len(best))
        return [_Step(badness, length, run, (symbol,)) for badness, symbol in best]

    def _separator_steps(self, run: Run) -> list[_Step]:
        steps = []
        for suffix in short_separators(self._separators, run):
            after = self._advanced(run, suffix)
            badness = rank(len(after.rivals), after.merged, len(after.word), self._merge_penalty)
            steps.append(_Step(badness, len(after.word), run, suffix))
        return steps
