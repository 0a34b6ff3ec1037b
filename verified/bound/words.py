"""All the words that a cheapest identifier could want, by breadth-first search."""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from verified.effort import Effort
from verified.machines.table import CodedWord, Table


class Candidate(NamedTuple):
    """A word, and the rivals that it separates: bit j stands for the j-th.

    A `hoped` candidate stands for all longer words that a cut-off search did not reach.
    """

    separated: int
    length: int
    word: CodedWord
    hoped: bool = False


class _Run(NamedTuple):
    word: CodedWord
    state: int
    beside: tuple[tuple[int, int], ...]  # where rivals are that can still be separated, and which
    separated: int
    within_reach: int  # those that are separated, or can still be


def candidates(spec: Table, state: int, rivals: Sequence[int], effort: Effort) -> list[Candidate]:
    """For every word, one candidate is no longer, and separates all the rivals that it does."""
    found: list[Candidate] = []
    beside = tuple((rival, 1 << j) for j, rival in enumerate(rivals))
    queue = deque([_Run((), state, beside, 0, (1 << len(rivals)) - 1)])
    seen = {(state, beside, 0)}
    outdone: set[int] = set()

    def is_outdone(separated: int) -> bool:
        """Words come by length, so an earlier one that separates as much is at least as good."""
        if separated in outdone:
            return True
        effort.spend(len(found) // 4)
        if any(separated | each.separated == each.separated for each in found):
            outdone.add(separated)
        return separated in outdone

    while queue and not effort.is_spent:
        run = queue.popleft()
        if is_outdone(run.within_reach):
            continue
        effort.spend(spec.n_inputs * (len(run.beside) + 4))
        for after in _successors(spec, run):
            if after.separated != run.separated and not is_outdone(after.separated):
                found.append(Candidate(after.separated, len(after.word), after.word))
            if after.beside and (key := after[1:4]) not in seen:
                seen.add(key)
                queue.append(after)
    for run in queue:
        if not is_outdone(run.within_reach):
            found.append(Candidate(run.within_reach, len(run.word) + 1, run.word, hoped=True))
    return found


def _successors(spec: Table, run: _Run) -> list[_Run]:
    targets, outputs, n_inputs = spec.targets, spec.outputs, spec.n_inputs
    runs = []
    for symbol in range(n_inputs):
        cell = run.state * n_inputs + symbol
        output, target = outputs[cell], targets[cell]
        separated, within_reach = run.separated, run.within_reach
        beside: dict[int, int] = {}
        for place, rivals in run.beside:
            cell = place * n_inputs + symbol
            if outputs[cell] != output:
                separated |= rivals
            elif targets[cell] == target:
                within_reach ^= rivals
            else:
                beside[targets[cell]] = beside.get(targets[cell], 0) | rivals
        word = (*run.word, symbol)
        runs.append(_Run(word, target, tuple(sorted(beside.items())), separated, within_reach))
    return runs
