"""The variants with the fewest changes that explain all observations.

A conflict can only be ended by a change on its own path, so those changes are all that is tried.
That is exhaustive for one change, and so an explanation by one or two changes is a smallest one.
For more it is a beam search: only the best few variants of each size are changed further.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import inf
from typing import NamedTuple

from mealy_oracle.running.diagnosis.variant import RESET, Cell, Comparison, Fit, Variant
from mealy_oracle.running.observations import Observations, Trace
from spec_ref.extensions.alternatives import allows

MAX_CHANGES = 16  # more than this is no help to a reader, who had better learn the system
MAX_WORK = 15_000_000  # steps of traces, for one diagnosis: some seconds
_BEAM = 3  # variants of each size that are changed further
_SAMPLE = 40  # conflicts on which candidates are ranked, before any meets all observations
_PIVOTS = 3  # of those, the ones along which changes are tried
_SHORTLIST = 10  # candidates of a size that may improve on their parent, yet leave conflicts
_LONGEST_DETOUR = 4  # copies in a row that one move adds
_BUILDING = 10  # steps' worth of work to make a variant


class _OutOfWork(Exception):
    pass


class _Candidate(NamedTuple):
    left: float  # an estimate of the steps that it still contradicts
    parent: Comparison
    variant: Variant


class Search:
    """Work is counted over all calls, and in steps, so the result is the same on any machine."""

    def __init__(self, unchanged: Variant, seen: Observations) -> None:
        self._unchanged, self._seen = unchanged, seen
        self._work_left = MAX_WORK

    def compare(self, variant: Variant, most: float = inf) -> Comparison:
        comparison = Comparison(variant, self._seen, most)
        self._work_left -= comparison.work
        return comparison

    def best(self) -> list[Comparison]:
        """The smallest explanations found, likeliest first; or else the nearest thing to one."""
        by_size = [[self.compare(self._unchanged)]]
        with suppress(_OutOfWork):
            while len(by_size) <= MAX_CHANGES and any(by_size[-1 - _LONGEST_DETOUR :]):
                by_size.append([])
                self._fill(by_size)
                self._spend(0)
                if any(found.score.contradicted == 0 for found in by_size[-1]):
                    self._add_other_targets(by_size[-1])
                    break
        found = [comparison for comparisons in by_size for comparison in comparisons]
        explanations = [comparison for comparison in found if not comparison.score.contradicted]
        return sorted(explanations, key=_rank) or [min(found, key=_rank)]

    def _fill(self, by_size: list[list[Comparison]]) -> None:
        """Finds the best variants of the last size, and every one of them that has no conflict."""
        kept, shortlist = by_size[-1], _SHORTLIST
        for left, parent, variant in self._candidates(by_size):
            explained = bool(kept) and kept[0].score.contradicted == 0
            if left and (explained or not shortlist):
                continue
            most = parent.score.contradicted - 1
            if explained or len(kept) >= _BEAM:
                most = min(most, 0 if explained else kept[-1].score.contradicted)
            comparison = self.compare(variant, most)
            if comparison.score.contradicted <= most:
                shortlist -= bool(left)
                kept.append(comparison)
                kept.sort(key=_rank)
                if kept[-1].score.contradicted:
                    del kept[_BEAM:]
            self._spend(0)

    def _add_other_targets(self, kept: list[Comparison]) -> None:
        """The beam drops targets early, which may fit as well once all changes are made."""
        best, known = kept[0].variant, {comparison.variant.key() for comparison in kept}
        if best.n_changes == 1:
            return
        for cell, chosen in best.targets.items():
            if best.is_copy(chosen):
                continue
            specified = best.without(cell).row(cell[0])[cell[1]][1]
            for target in range(best.n_states):
                self._spend(_BUILDING)
                rival = best.with_target(cell, target)
                if target != specified and rival.key() not in known:
                    comparison = self.compare(rival, most=0)
                    # It must predict as much: an open cell would excuse anything.
                    if comparison.score <= kept[0].score:
                        kept.append(comparison)

    def _candidates(self, by_size: list[list[Comparison]]) -> list[_Candidate]:
        """The most promising first. If the work runs out, those found so far."""
        candidates: dict[object, _Candidate] = {}
        with suppress(_OutOfWork):
            for copies, parents in enumerate(by_size[-2::-1][: 1 + _LONGEST_DETOUR]):
                for parent in parents:
                    self._gather(parent, copies, candidates)
        return sorted(candidates.values(), key=lambda candidate: candidate.left)

    def _gather(self, parent: Comparison, copies: int, found: dict[object, _Candidate]) -> None:
        sample = parent.conflicts(_SAMPLE)
        sample_steps = sum(map(len, sample))
        for pivot in sample[:: -(-len(sample) // _PIVOTS)]:
            for variant in self._moves(parent.variant, pivot, copies):
                self._spend(_BUILDING + len(pivot))
                if variant.fit(pivot) is Fit.CONTRADICTED or variant.key() in found:
                    continue
                self._spend(sample_steps)
                fits = [variant.fit(conflict) for conflict in sample]
                if Fit.PREDICTED in fits:  # An open cell alone would excuse anything.
                    left = fits.count(Fit.CONTRADICTED) / len(fits) * parent.score.contradicted
                    found[variant.key()] = _Candidate(left, parent, variant)

    def _moves(self, variant: Variant, conflict: Trace, copies: int) -> Iterator[Variant]:
        """Somewhere on the conflict's path: a detour through so many copies, and then a change."""
        path = list(variant.path(conflict))
        for start in reversed(range(len(path) - copies)):
            end = start + copies
            self._spend(copies * _BUILDING)
            if (detour := _detour(variant, path[start : end + 1])) is None:
                continue
            moved, cell = detour
            if end < len(conflict) and cell not in moved.targets:
                for target in self._targets(moved, cell, conflict[end:]):
                    yield moved.with_target(cell, target)
            elif end == len(conflict) and cell not in moved.outputs:
                yield moved.with_output(cell, conflict[-1][1])

    def _targets(self, variant: Variant, cell: Cell, rest: Trace) -> Iterator[int]:
        """The states from which the rest of a trace fits, if the cell leads to them."""
        for target in range(variant.n_states):
            state, steps = target, 0
            for symbol, output in rest:
                steps += 1
                step = variant.row(state).get(symbol)
                if step is None or not allows(step[0], output):
                    break
                state = target if (state, symbol) == cell else step[1]
            self._spend(steps)
            if step is None or allows(step[0], output):
                yield target

    def _spend(self, steps: int) -> None:
        self._work_left -= steps
        if self._work_left < 0:
            raise _OutOfWork


def _detour(variant: Variant, path: list[Cell]) -> tuple[Variant, Cell] | None:
    """Leads the path through new copies. Gives the variant, and the path's last cell in it."""
    cell = path[0]
    for _, symbol in path[1:]:
        if cell in variant.targets:
            return None
        variant, cell = variant.with_copy(cell), (variant.n_states, symbol)
        if symbol not in variant.row(cell[0]):
            return None
    return variant, cell


def _rank(comparison: Comparison) -> tuple[float, ...]:
    """Among equal fits the plainer story wins: no extra state, a sound reset, a wrong output."""
    variant = comparison.variant
    contradicted, left_open = comparison.score
    plainness = len(variant.copied), RESET in variant.targets, len(variant.targets)
    return contradicted, variant.n_changes, left_open, *plainness
