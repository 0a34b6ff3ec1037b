"""Beam search for single words that tell a state from many of its rivals."""

from array import array
from heapq import nsmallest
from typing import NamedTuple

from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord

_LEAPS = 2


class _Run(NamedTuple):
    rank: float
    word: CodedWord
    state: int
    rivals: "array[int]"  # where those rivals are that may still be told apart
    merged: int


def good_words(
    separators: SplittingTree, state: int, rivals: "array[int]", width: int, caution: float
) -> list[CodedWord]:
    """Promising words, best first. `caution` is how much worse a merged rival is than one left."""
    beam = [_Run(0, (), state, rivals, 0)]
    seen: set[tuple[int, int, bytes]] = set()
    found: list[tuple[int, int, CodedWord]] = []
    best, stalled = len(rivals), 0
    while beam and stalled < 3:
        steps = [step for run in beam for step in _steps(separators, run, caution)]
        beam = []
        for _, _, run, word in nsmallest(3 * width, steps, key=lambda step: step[:2]):
            after = _advanced(separators, run, word, caution)
            key = (after.state, after.merged, after.rivals.tobytes())
            if key not in seen and len(beam) < width:
                seen.add(key)
                found.append((after.merged + len(after.rivals), len(after.word), after.word))
                beam += [after] if after.rivals else []
        least = min(found, default=(best,))[0]
        best, stalled = least, 0 if least < best else stalled + 1
    return [word for left, _, word in sorted(found) if left < len(rivals)]


def _rank(left: int, merged: int, length: int, caution: float) -> float:
    """Any merged rival costs a second test, which is worse than a few more inputs."""
    return left + caution * (merged + 2 * (merged > 0)) + length / 2


def _steps(
    separators: SplittingTree, run: _Run, caution: float
) -> list[tuple[float, int, _Run, CodedWord]]:
    """Single inputs; and leaps over inputs that show nothing, to where a rival is told apart."""
    length = len(run.word) + 1
    steps: list[tuple[float, int, _Run, CodedWord]] = [
        (_rank(left, run.merged + merged, length, caution), length, run, (symbol,))
        for symbol, (left, merged) in enumerate(
            separators.table.separation.outlook(run.state, run.rivals)
        )
        if merged < len(run.rivals)
    ]
    leaps = {
        separators.separator(run.state, rival) for rival in run.rivals[:: len(run.rivals) // 8 + 1]
    }
    long_leaps = sorted((len(word), word) for word in leaps if len(word) > 1)
    for _, word in long_leaps[:_LEAPS]:
        after = _advanced(separators, run, word, caution)
        steps.append((after.rank, len(after.word), run, word))
    return steps


def _advanced(separators: SplittingTree, run: _Run, word: CodedWord, caution: float) -> _Run:
    table, state, rivals = separators.table, run.state, run.rivals
    alike = len(table.separation.unseparated(state, rivals, array("i", word)))
    for symbol in word:
        state, rivals = table.target(state, symbol), table.separation.after(state, rivals, symbol)
    merged, whole = run.merged + alike - len(rivals), run.word + word
    return _Run(_rank(len(rivals), merged, len(whole), caution), whole, state, rivals, merged)
