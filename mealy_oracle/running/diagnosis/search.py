"""The variants with the fewest changes that explain all observations.

A conflict can only be ended by a change on its own path, so those changes are all that is tried.
That is exhaustive for one change, and so an explanation by one or two changes is a smallest one.
For more it is a beam search: only the best few variants of each size are changed further.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import inf

from mealy_oracle.running.diagnosis.variant import RESET, Comparison, Fit, Variant
from mealy_oracle.running.observations import Observations, Trace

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


class Search:
    """Work is counted over all calls, and in steps, so the result is the same on any machine."""

    def __init__(self, unchanged: Variant, seen: Observations) -> None:
        self._unchanged, self._seen = unchanged, seen
        self._work_left = MAX_WORK

    @property
    def exhausted(self) -> bool:
        return self._work_left < 0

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
                if any(found.score.contradicted == 0 for found in by_size[-1]):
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

    def _candidates(
        self, by_size: list[list[Comparison]]
    ) -> list[tuple[float, Comparison, Variant]]:
        """Each with an estimate of the steps that it leaves contradicted, and with its parent."""
        candidates, tried = [], set()
        for copies, parents in enumerate(by_size[-2::-1][: 1 + _LONGEST_DETOUR]):
            for parent in parents:
                sample = parent.conflicts(_SAMPLE)
                sample_steps = sum(map(len, sample))
                for pivot in sample[:: -(-len(sample) // _PIVOTS)]:
                    for variant in _moves(parent.variant, pivot, copies):
                        self._spend(_BUILDING + len(pivot))
                        if variant.fit(pivot) is Fit.CONTRADICTED or variant.key() in tried:
                            continue
                        tried.add(variant.key())
                        self._spend(sample_steps)
                        fits = [variant.fit(conflict) for conflict in sample]
                        if Fit.PREDICTED in fits:  # An open cell alone would excuse anything.
                            share = fits.count(Fit.CONTRADICTED) / len(fits)
                            candidates.append((share * parent.score.contradicted, parent, variant))
        return sorted(candidates, key=lambda candidate: candidate[0])

    def _spend(self, steps: int) -> None:
        self._work_left -= steps
        if self.exhausted:
            raise _OutOfWork


def _moves(variant: Variant, conflict: Trace, copies: int) -> Iterator[Variant]:
    """Somewhere on the conflict's path: a detour through so many new copies, and then a change."""
    path = list(variant.path(conflict))
    for start in reversed(range(len(path) - copies)):
        moved, cell = variant, path[start]
        for _, symbol in path[start + 1 : start + 1 + copies]:
            if cell in moved.targets or cell[1] not in moved.row(cell[0]):
                break
            moved, cell = moved.with_copy(cell), (moved.n_states, symbol)
        else:
            if cell[1] not in moved.row(cell[0]):
                continue
            if start + copies == len(path) - 1:
                if cell not in moved.outputs:
                    yield moved.with_output(cell, conflict[-1][1])
            elif cell not in moved.targets:
                yield from (moved.with_target(cell, state) for state in range(moved.n_states))


def _rank(comparison: Comparison) -> tuple[float, ...]:
    """Among equal fits the plainer story wins: no extra state, a sound reset, a wrong output."""
    variant = comparison.variant
    contradicted, left_open = comparison.score
    plainness = len(variant.copied), RESET in variant.targets, len(variant.targets)
    return contradicted, variant.n_changes, left_open, *plainness
