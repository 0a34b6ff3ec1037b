"""A suite as copies and tails. Tails can be exchanged, and the condition judged again."""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from verified.kernels.fits import Fits
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.solver import NEVER, Deadline, GaveUp
from verified.suite import Suite

MAX_PAIRS = 200_000_000  # types times copies: three bits and at least one step for each
MAX_TYPES = 1_000_000  # each is an entry of a dictionary
_STEPS_A_CHANGE = 200  # of a slot, in Python
_STEPS_A_SLICE = 10_000_000  # between two looks at the deadline: about a tenth of a second


class Slot(NamedTuple):
    """The nodes of F^k that one input leads to from one copy."""

    copy: int
    symbol: int


@dataclass
class Copy:
    """The nodes of one stratum with this state and subtree: their number and summed depth."""

    state: int
    subtree: int
    nodes: int = 0
    depths: int = 0
    children: dict[int, int] = field(default_factory=dict)  # those that are copies, by input


class NotAllTested(Exception):
    """The suite lacks a word of A · I^{≤k+1}."""


class Shape:
    """`subtrees` has the subtree of each slot. Raises NotAllTested, or GaveUp at a limit.

    The basis is the first copies, in order of state.
    """

    def __init__(
        self, spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline = NEVER
    ) -> None:
        self.spec, self.store, self._deadline = spec, suite.store, deadline
        self.copies = _copies(spec, suite, cover, k)
        states = array("i", [copy.state for copy in self.copies])
        self._most_types = min(MAX_TYPES, MAX_PAIRS // len(states))
        self.fits = Fits(self.store, spec.n_inputs, spec.targets, spec.outputs, states)
        self._apartness = spec.apartness(self.fits)
        self._work = 0
        self.subtrees: dict[Slot, int] = {}
        for number, copy in deadline.during(enumerate(self.copies)):
            for symbol, subtree in self.store.edges(copy.subtree):
                if symbol in copy.children:
                    self.fits.set_child(number, symbol, copy.children[symbol])
                else:
                    self.put(Slot(number, symbol), subtree)

    @property
    def work(self) -> int:
        """The steps so far."""
        return self._work + self.fits.work

    def state(self, slot: Slot) -> int:
        return self.spec.target(self.copies[slot.copy].state, slot.symbol)

    def tail(self, state: int, subtree: int) -> int:
        tail = self.fits.tail(state, subtree, self._most_types)
        if tail < 0:
            raise GaveUp(f"the suite has more than {self._most_types:,} types")
        return tail

    def put(self, slot: Slot, subtree: int) -> None:
        self.fits.set_child(slot.copy, slot.symbol, self.tail(self.state(slot), subtree))
        self.subtrees[slot] = subtree
        self._work += _STEPS_A_CHANGE

    def holds(self) -> bool:
        """Is the basis pairwise apart, and F^k distinct from the copies of other states?"""
        fits, deadline = self.fits, self._deadline
        if not fits.all_identifiers():
            return False
        fits.restart()
        while not fits.all_settled():
            deadline.check()
            if not fits.advance(_STEPS_A_SLICE):
                return False
        self._work += self.spec.n_states * len(self.spec.targets) // 2
        basis = array("i", range(self.spec.n_states))
        confusable = self._apartness.confusable
        return not any(confusable(s, s, basis, basis, s + 1) for s in deadline.during(basis))

    def suite(self) -> Suite:
        """With the present subtrees of the slots."""
        subtrees: dict[int, int] = {}
        for number in reversed(list(self._from_the_root())):
            children = self.copies[number].children
            subtrees[number] = self.store.subtree(
                [
                    (i, subtrees[children[i]] if i in children else self.subtrees[Slot(number, i)])
                    for i in range(self.spec.n_inputs)
                ]
            )
        return Suite(self.spec.inputs, self.store, subtrees[0]).compacted()

    def _from_the_root(self) -> Iterator[int]:
        """Each copy before its children."""
        n = self.spec.n_states
        yield from sorted(range(n), key=lambda state: self.copies[state].depths)
        yield from range(n, len(self.copies))


def _copies(spec: Table, suite: Suite, cover: Cover, k: int) -> list[Copy]:
    store = suite.store
    copies = [Copy(s, store.walk(suite.root, path), 1, len(path)) for s, path in enumerate(cover)]
    for state, path in enumerate(cover):
        if path:
            copies[spec.after(0, path[:-1])].children[path[-1]] = state
    stratum = list(copies)
    for strata_to_come in range(k, -1, -1):
        if any(c.subtree < 0 or store.degree(c.subtree) < spec.n_inputs for c in stratum):
            raise NotAllTested
        if len(copies) ** 2 > MAX_PAIRS:
            raise GaveUp(f"the suite has more than {MAX_PAIRS:,} pairs of types")
        if strata_to_come:
            stratum = _next_stratum(spec, store, stratum, len(copies))
            copies += stratum
    return copies


def _next_stratum(spec: Table, store: SubtreeStore, parents: list[Copy], first: int) -> list[Copy]:
    """Numbers the new copies from `first` on, and enters them as children."""
    numbers: dict[tuple[int, int], int] = {}
    stratum: list[Copy] = []
    for parent in parents:
        for symbol, subtree in store.edges(parent.subtree):
            if symbol not in parent.children:
                key = (spec.target(parent.state, symbol), subtree)
                if key not in numbers:
                    numbers[key] = len(stratum)
                    stratum.append(Copy(*key))
                child = stratum[numbers[key]]
                child.nodes += parent.nodes
                child.depths += parent.depths + parent.nodes
                parent.children[symbol] = first + numbers[key]
    return stratum
