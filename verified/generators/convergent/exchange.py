"""Exchanges the subtrees of F^k for cheaper ones, wherever the condition still holds.

Once a few states are identified, their nodes in F^k vouch for the tests of their copies. Then most
other states can have their cheapest identifier, with nothing added at the lower nodes.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from verified.convergence.shape import Shape, Slot
from verified.generators.judges import BySlots
from verified.generators.layers import Family, subtrees_of
from verified.generators.small.assembly import tree_from_identifiers
from verified.generators.trimming import Measures, attempt_each, trim
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.progress import Progress
from verified.solver import GaveUp
from verified.suite import Suite

_STEPS = 400_000_000  # for each descent: about ten seconds
_STEPS_A_TICK = 500  # of `trim`, which rebuilds a subtree in Python
_IDENTIFIERS_TRIED = 4  # for a slot. One that needs its words fails them all


class _Exchange(NamedTuple):
    """Ordered by the greatest saving first."""

    growth: int
    slot: Slot
    subtree: int


def exchanged(
    separators: SplittingTree,
    start: Suite,
    cover: Cover,
    k: int,
    cheapest: Sequence[Family],
    effort: int,
    progress: Progress,
) -> Suite:
    """`start` is certified. It is the result if the condition cannot be judged within its limits.

    `cheapest[s]` has some identifiers of s. A second descent begins with those, and with all that
    they need at the lower nodes. A third begins with the union of the first two results.
    """
    spec = separators.table

    def descended(suite: Suite, number: int) -> Suite:
        def report(percent: int) -> None:
            progress(f"exchanging identifiers, round {number}", percent, 100)

        shape = Shape(spec, suite.compacted(), cover, k)
        return _Descent(shape, cheapest, effort * _STEPS, report).result()

    results = [start]
    with suppress(GaveUp):
        results.append(descended(start, 1))
        if all(cheapest):
            store = SubtreeStore()
            root = tree_from_identifiers(separators, store, cover, k, [ids[0] for ids in cheapest])
            results.append(descended(Suite(spec.inputs, store, root), 2))
            first, second = (store.adopt(each.store, each.root) for each in results[1:])
            results.append(descended(Suite(spec.inputs, store, store.union(first, second)), 3))
    return min(results, key=lambda suite: suite.size)


class _Descent:
    def __init__(
        self, shape: Shape, cheapest: Sequence[Family], steps: int, report: Callable[[int], None]
    ) -> None:
        self._shape, self._steps, self._report = shape, steps, report
        self._ticks = 0
        self._judge, self._measures = BySlots(self._shape, self._holds), Measures(self._shape.store)
        self._identifiers = [dict.fromkeys(subtrees_of(self._shape.store, i)) for i in cheapest]
        for slot, subtree in self._shape.subtrees.items():
            self._identifiers[self._shape.state(slot)][subtree] = None

    def result(self) -> Suite:
        with suppress(GaveUp):
            self._exchange()
            trim(self._judge, progress=self._spend)
        return self._shape.suite()

    def _holds(self) -> bool:
        self._report(100 * self._spent() // self._steps)
        return self._shape.holds()

    def _spend(self, _stage: str, ticks: int, _total: int | None) -> None:
        self._ticks = ticks
        self._spent()

    def _spent(self) -> int:
        """The steps so far. Raises `GaveUp` if they are too many."""
        spent = self._shape.work + _STEPS_A_TICK * self._ticks
        if spent > self._steps:
            raise GaveUp("the effort is spent")
        return spent

    def _price(self, slot: Slot, subtree: int) -> int:
        return self._judge.price(slot, *self._measures[subtree])

    def _exchange(self) -> None:
        """Each slot tries the cheapest identifier of its state, then the second, and so on."""
        shape, by_state = self._shape, {}
        for slot in shape.subtrees:
            if (state := shape.state(slot)) not in by_state:
                ranked = sorted(self._identifiers[state], key=lambda each: self._price(slot, each))
                by_state[state] = ranked[:_IDENTIFIERS_TRIED]
        for rank in range(_IDENTIFIERS_TRIED):
            exchanges = [
                _Exchange(self._price(slot, new) - self._price(slot, old), slot, new)
                for slot, old in shape.subtrees.items()
                for new in by_state[shape.state(slot)][rank : rank + 1]
            ]
            attempt_each(sorted(each for each in exchanges if each.growth < 0), self._attempt)

    def _attempt(self, exchanges: Sequence[_Exchange]) -> bool:
        return self._judge.attempt({each.slot: each.subtree for each in exchanges})
