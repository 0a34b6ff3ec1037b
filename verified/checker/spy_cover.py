"""Looks for the cover with which a suite meets the SPY condition.

Chained tests hide the cover that they were made for, so guesses are improved by local search.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from verified.checker.spy_condition import Shortfall, shortfall
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.progress import Progress, silent
from verified.solver import NEVER, Deadline, GaveUp
from verified.suite import Suite

MAX_NODES = 30_000_000  # each trial writes the tree out, at some tens of bytes a node
_MOST_TRIALS = 200  # beyond the guesses
_MOST_SEARCHED_NODES = 3_000_000  # summed over those trials: a few seconds
_SEARCH_SHARE = 1 / 4  # of the time that is left; the exact decision needs the rest


def spy_cover(
    spec: Table,
    suite: Suite,
    guesses: Sequence[Cover],
    k: int,
    deadline: Deadline = NEVER,
    progress: Progress = silent,
) -> Cover | None:
    """None: there is no such cover, or it was missed. Raises `GaveUp` at the deadline."""
    if suite.nodes > MAX_NODES:
        return None
    starts: list[tuple[Shortfall, Cover]] = []
    for cover in guesses:
        if all(cover != tried for _, tried in starts):
            if not any(least := shortfall(spec, suite, cover, k, deadline.watching(progress))):
                return cover
            starts.append((least, cover))
    with suppress(GaveUp):
        return _improved(spec, suite, starts, k, deadline.share(_SEARCH_SHARE).watching(progress))
    return None


def _improved(
    spec: Table, suite: Suite, starts: list[tuple[Shortfall, Cover]], k: int, progress: Progress
) -> Cover | None:
    """From each start in turn, moves to the first neighbour with a smaller shortfall."""
    trials = min(_MOST_TRIALS, _MOST_SEARCHED_NODES // suite.nodes)
    for least, cover in sorted(starts):
        neighbours = _neighbours(spec, suite, cover)
        while trials > 0 and (other := next(neighbours, None)):
            trials -= 1
            if not any(found := shortfall(spec, suite, other, k, progress)):
                return other
            if found < least:
                least, neighbours = found, _neighbours(spec, suite, other)
    return None


def _neighbours(spec: Table, suite: Suite, cover: Cover) -> Iterator[Cover]:
    """One state is entered by another tested transition, no further from the root."""
    for source in sorted(range(spec.n_states), key=lambda state: len(cover[state])):
        for symbol, state in enumerate(spec.successors(source)):
            old, new = cover[state], (*cover[source], symbol)
            if len(new) <= len(old) and new != old and suite.store.walk(suite.root, new) >= 0:
                cut = len(old)
                yield [new + path[cut:] if path[:cut] == old else path for path in cover]
