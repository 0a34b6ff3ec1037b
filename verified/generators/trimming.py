"""Cuts branches off some subtrees, for as long as a judge allows it."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import count
from typing import Generic, NamedTuple, Protocol, TypeVar

from verified.kernels.subtree_store import LEAF, SubtreeStore
from verified.machines.table import CodedWord
from verified.progress import Progress, silent

Place = TypeVar("Place", bound=Hashable)
_Change = TypeVar("_Change")


class Judge(Protocol[Place]):
    """A complete suite, in which some places have a subtree that may be exchanged."""

    store: SubtreeStore
    subtrees: dict[Place, int]

    def attempt(self, changes: dict[Place, int]) -> bool:
        """Makes all the changes if the suite stays complete, and else none. May raise GaveUp."""

    def is_promising(self, place: Place, path: CodedWord) -> bool:
        """A quick test of a cut, which spares many attempts that would fail."""

    def price(self, place: Place, leaves: int, inputs: int) -> int:
        """The size of tests through the place, if they have so many inputs after it, in all."""


def attempt_each(
    changes: Sequence[_Change], attempt: Callable[[Sequence[_Change]], bool]
) -> list[_Change]:
    """Attempts the changes in order, many at a time while they succeed. Returns those that fail."""
    failed, position, batch = [], 0, 1
    while position < len(changes):
        if attempt(changes[position : position + batch]):
            position += batch
            batch *= 2
        elif batch == 1:
            failed.append(changes[position])
            position += 1
        else:
            batch = max(min(batch, len(changes) - position) // 4, 1)
    return failed


def without(store: SubtreeStore, subtree: int, path: CodedWord) -> int:
    """The subtree, less the words that begin with the path. That is one of them, and not empty."""
    way = [subtree]
    for symbol in path[:-1]:
        way.append(store.follow(way[-1], symbol))
    rebuilt = store.subtree([edge for edge in store.edges(way.pop()) if edge[0] != path[-1]])
    for symbol, above in zip(path[-2::-1], reversed(way), strict=True):
        rebuilt = store.subtree([(i, rebuilt if i == symbol else c) for i, c in store.edges(above)])
    return rebuilt


class Measure(NamedTuple):
    leaves: int
    inputs: int  # summed over the maximal words


class Measures:
    """Of the subtrees of a store that keeps growing."""

    def __init__(self, store: SubtreeStore) -> None:
        self._store, self._known = store, [Measure(1, 0)]

    def __getitem__(self, subtree: int) -> Measure:
        known = self._known
        while len(known) <= subtree:  # children are older than their parents
            below = [known[child] for _, child in self._store.edges(len(known))]
            leaves = sum(each.leaves for each in below)
            known.append(Measure(leaves, leaves + sum(each.inputs for each in below)))
        return known[subtree]


class _Cut(NamedTuple, Generic[Place]):
    saving: int
    place: Place
    path: CodedWord


def trim(judge: Judge[Place], stage: str = "", progress: Progress = silent) -> None:
    """Afterwards no last input can be cut. Whole branches go first, the dearest first.

    A cut that failed is not attempted again, since the suite only gets weaker.
    """
    store, measures = judge.store, Measures(judge.store)
    needed: dict[Place, set[CodedWord]] = {place: set() for place in judge.subtrees}
    looked_at = count()

    def tick() -> None:
        progress(stage, next(looked_at), None)

    def attempt(cuts: Sequence[_Cut[Place]]) -> bool:
        changes: dict[Place, int] = {}
        for _, place, path in cuts:
            tick()
            changes[place] = without(store, changes.get(place, judge.subtrees[place]), path)
        return judge.attempt(changes)

    places = list(judge.subtrees)
    while places:
        cuts = [c for place in places for c in _cuts(judge, measures, place, needed[place], tick)]
        for cut in attempt_each(sorted(cuts, key=lambda cut: -cut.saving), attempt):
            needed[cut.place].add(cut.path)
        places = list(dict.fromkeys(cut.place for cut in cuts))


def _cuts(
    judge: Judge[Place],
    measures: Measures,
    place: Place,
    needed: set[CodedWord],
    tick: Callable[[], None],
) -> Iterator[_Cut[Place]]:
    """The first branches and last inputs that are not known to be needed. They do not overlap."""
    store = judge.store
    stack: list[tuple[CodedWord, int]] = [((), judge.subtrees[place])]
    while stack:
        tick()
        way, subtree = stack.pop()
        edges = store.edges(subtree)
        for symbol, child in edges:
            path = (*way, symbol)
            if path not in needed and (len(edges) > 1 or child == LEAF or not way):
                if judge.is_promising(place, path):
                    leaves, inputs = measures[child]
                    whole = judge.price(place, leaves, inputs + leaves * len(path))
                    stump = judge.price(place, 1, len(way)) if len(edges) == 1 else 0
                    yield _Cut(whole - stump, place, path)
                    continue
                needed.add(path)
            stack.append((path, child))
