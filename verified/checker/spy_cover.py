"""Looks for the cover with which a suite meets the SPY condition.

Chained tests hide the cover that they were made for, so guesses are improved by local search.
"""

from collections.abc import Iterator, Sequence

from verified.checker.spy_condition import shortfall
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.progress import Progress
from verified.suite import Suite

MAX_NODES = 30_000_000  # each trial writes the tree out, at some tens of bytes a node
_MOST_TRIALS = 200  # beyond the guesses
_MOST_SEARCHED_NODES = 3_000_000  # summed over those trials: a few seconds


def spy_cover(
    spec: Table, suite: Suite, guesses: Sequence[Cover], k: int, progress: Progress
) -> Cover | None:
    """None: there is no such cover, or the search has missed it."""
    if suite.nodes > MAX_NODES:
        return None
    starts = []
    for cover in guesses:
        if not any(least := shortfall(spec, suite, cover, k, progress)):
            return cover
        starts.append((least, cover))
    trials = iter(range(min(_MOST_TRIALS, _MOST_SEARCHED_NODES // suite.nodes)))
    for least, cover in sorted(starts):
        neighbours = _neighbours(spec, suite, cover)
        while (other := next(neighbours, None)) and next(trials, None) is not None:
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
                yield [new + path[len(old) :] if path[: len(old)] == old else path for path in cover]
