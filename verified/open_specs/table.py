"""An open specification as flat arrays."""

from array import array
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy
from verified.errors import LimitError
from verified.kernels.apartness import Apartness
from verified.kernels.graph import Graph
from verified.kernels.separation import Separation
from verified.kernels.state_pairs import StatePairs
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.table import MISSING, CodedWord, Table
from verified.open_specs.outputs import Outputs
from verified.suite import Suite
from verified.verdict import Openness

MAX_STATES = 10_000  # each pair of states takes 12 bytes
MAX_PAIRS_NAMED = 1_000

Kind = tuple[int, int]  # a state and a subtree


def is_open(table: Table) -> bool:
    return MISSING in table.targets or any(isinstance(o, AnyOf) for o in table.output_names)


def open_cells(table: Table) -> Iterator[int]:
    wide = {n for n, name in enumerate(table.output_names) if isinstance(name, AnyOf)}
    return (cell for cell, o in enumerate(table.outputs) if o == MISSING or o in wide)


class OpenTable(Table):
    """A table in which a transition may be missing, and an output may have alternatives."""

    def __init__(self, machine: Mealy) -> None:
        super().__init__(machine)
        self.allowed = Outputs(self.output_names)
        self._arrays = (self.n_inputs, self.targets, self.outputs, self.allowed.overlap)
        self.separation = Separation(*self._arrays)
        # For each state, the (symbol, target) pairs of its transitions.
        self.steps = [
            [(i, t) for i, t in enumerate(self.successors(state)) if t != MISSING]
            for state in range(self.n_states)
        ]

    def apartness(self, graph: Graph) -> Apartness:
        return Apartness(graph, *self._arrays)

    @cached_property
    def pairs(self) -> StatePairs:
        if self.n_states > MAX_STATES:
            raise LimitError(
                f"an open specification may have {MAX_STATES:,} states, not {self.n_states:,}",
                about="spec",
            )
        return StatePairs(*self._arrays)

    def rivals(self, state: int) -> "array[int]":
        return array("i", self.pairs.rivals(state))

    def separator(self, s: int, t: int) -> CodedWord:
        """A shortest word that shows two states apart, which they must be."""
        word = []
        while True:
            word.append(symbol := self.pairs.first_input(s, t))
            if symbol < 0:
                raise ValueError("the states are not apart")
            if self.allowed.are_disjoint(self.output(s, symbol), self.output(t, symbol)):
                return tuple(word)
            s, t = self.target(s, symbol), self.target(t, symbol)

    def defined_part(self, state: int, word: CodedWord) -> CodedWord:
        """The longest prefix of the word that the state defines."""
        for length, symbol in enumerate(word):
            if (state := self.target(state, symbol)) == MISSING:
                return word[:length]
        return word

    def compatible(self) -> Iterator[tuple[int, int]]:
        for s in range(self.n_states):
            for t in sorted(set(range(s + 1, self.n_states)).difference(self.pairs.rivals(s))):
                yield s, t

    @cached_property
    def openness(self) -> Openness:
        missing, count = self.targets.count(MISSING), self.pairs.count_compatible()
        compatible = ((self.states[s], self.states[t]) for s, t in self.compatible())
        return Openness(
            missing=missing,
            alternatives=sum(1 for _ in open_cells(self)) - missing,
            compatible_count=count,
            compatible=tuple(islice(compatible, min(count, MAX_PAIRS_NAMED))),
        )


def kinds_of(spec: OpenTable, suite: Suite) -> list[Kind]:
    """Those of the nodes that defined words reach, children before their parents."""
    kinds, seen = [(0, suite.root)], {(0, suite.root)}
    for state, subtree in kinds:
        for symbol, child in suite.store.edges(subtree):
            kind = (spec.target(state, symbol), child)
            if kind[0] != MISSING and kind not in seen:
                seen.add(kind)
                kinds.append(kind)
    return sorted(kinds, key=lambda kind: kind[1])


def first_undefined(spec: OpenTable, suite: Suite) -> CodedWord | None:
    """A shortest word that begins a test and is not defined, if there is one."""
    came_from: dict[Kind, tuple[Kind, int] | None] = {(0, suite.root): None}
    queue = list(came_from)
    for kind in queue:
        for symbol, child in suite.store.edges(kind[1]):
            following = (spec.target(kind[0], symbol), child)
            if following[0] == MISSING:
                backwards = [symbol]
                while (step := came_from[kind]) is not None:
                    kind, symbol = step
                    backwards.append(symbol)
                return tuple(reversed(backwards))
            if following not in came_from:
                came_from[following] = (kind, symbol)
                queue.append(following)
    return None


def defined_tests(spec: OpenTable, suite: Suite) -> Suite:
    """The suite, with each test ended before the first input that it has no transition for."""
    store = SubtreeStore()
    cut: dict[Kind, int] = {}
    for state, subtree in kinds_of(spec, suite):
        children = ((i, (spec.target(state, i), child)) for i, child in suite.store.edges(subtree))
        row = [(symbol, cut[kind]) for symbol, kind in children if kind[0] != MISSING]
        cut[state, subtree] = store.subtree(row)
    return Suite(suite.inputs, store, cut[0, suite.root], suite.cover)
