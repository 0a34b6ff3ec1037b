"""A specification with some changes, and how well it fits what was seen."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from math import inf
from typing import NamedTuple

from mealy_oracle.running.observations import LEAF, Observations, Trace
from spec_ref.extensions.alternatives import AnyOf, allows
from spec_ref.machine import UNDEFINED, Mealy, Output, State, shortest_words_from
from spec_ref.words import Input, Word

Cell = tuple[int, Input]  # a state's number, and an input
Row = dict[Input, tuple[Output, int]]  # a state's outputs and targets; an open cell is missing

# The reset is a transition too, from a state of its own: it can have a wrong target like any other.
RESET: Cell = (-1, "reset")


class Fit(Enum):
    PREDICTED = auto()
    OPEN = auto()  # the trace runs into an open cell, after which anything may happen
    CONTRADICTED = auto()


class Score(NamedTuple):
    """Counts of observed steps; less is better."""

    contradicted: float  # at or after a wrong output
    left_open: int  # at or after an open cell


class Numbered:
    """The reachable states of a specification, numbered from the initial one."""

    def __init__(self, spec: Mealy) -> None:
        self.inputs = spec.inputs
        self.rows: dict[int, Row] = {RESET[0]: {RESET[1]: (None, 0)}}
        self.states: list[State] = list(shortest_words_from(spec, spec.initial))
        numbers = {state: number for number, state in enumerate(self.states)}
        for number, state in enumerate(self.states):
            steps = ((symbol, spec.step(state, symbol)) for symbol in spec.inputs)
            self.rows[number] = {i: (step[0], numbers[step[1]]) for i, step in steps if step}


@dataclass(frozen=True, eq=False)
class Variant:
    """Copies are numbered after the specification's states. `copied` has the original of each."""

    spec: Numbered
    outputs: Mapping[Cell, Output] = field(default_factory=dict)
    targets: Mapping[Cell, int] = field(default_factory=dict)
    copied: tuple[int, ...] = ()
    _rows: dict[int, Row] = field(init=False, default_factory=dict)  # those that differ

    def __post_init__(self) -> None:
        for copy, original in enumerate(self.copied, len(self.spec.states)):
            self._rows[copy] = self.spec.rows[original]
        for cell in self.changed():
            state, symbol = cell
            output, target = self.row(state)[symbol]
            step = self.outputs.get(cell, output), self.targets.get(cell, target)
            self._rows[state] = self.row(state) | {symbol: step}

    @property
    def n_states(self) -> int:
        return len(self.spec.states) + len(self.copied)

    @property
    def n_changes(self) -> int:
        return len(self.outputs) + len(self.targets)

    def key(self) -> object:
        """Equal for variants with the same changes."""
        return frozenset(self.outputs.items()), frozenset(self.targets.items()), self.copied

    def changed(self) -> list[Cell]:
        return list({**self.outputs, **self.targets})

    def is_copy(self, state: int) -> bool:
        return state >= len(self.spec.states)

    def original(self, state: int) -> int:
        return self.copied[state - len(self.spec.states)] if self.is_copy(state) else state

    def row(self, state: int) -> Row:
        return self._rows[state] if state in self._rows else self.spec.rows[state]

    @property
    def initial(self) -> int:
        return self.targets.get(RESET, 0)

    def with_output(self, cell: Cell, output: Output) -> "Variant":
        return Variant(self.spec, {**self.outputs, cell: output}, self.targets, self.copied)

    def with_target(self, cell: Cell, target: int) -> "Variant":
        return Variant(self.spec, self.outputs, {**self.targets, cell: target}, self.copied)

    def with_copy(self, cell: Cell) -> "Variant":
        """The cell leads to a new copy of its target."""
        original = self.original(self.row(cell[0])[cell[1]][1])
        targets = {**self.targets, cell: self.n_states}
        return Variant(self.spec, self.outputs, targets, (*self.copied, original))

    def without(self, cell: Cell) -> "Variant":
        outputs = {other: output for other, output in self.outputs.items() if other != cell}
        targets = {other: target for other, target in self.targets.items() if other != cell}
        return Variant(self.spec, outputs, targets, self.copied)

    def path(self, trace: Trace) -> Iterator[Cell]:
        """The cells that the trace's inputs pass, from the reset up to any open one."""
        yield RESET
        state = self.initial
        for symbol, _ in trace:
            if (step := self.row(state).get(symbol)) is None:
                return
            yield state, symbol
            state = step[1]

    def fit(self, trace: Trace) -> Fit:
        state = self.initial
        for symbol, output in trace:
            if (step := self.row(state).get(symbol)) is None:
                return Fit.OPEN
            wanted, state = step
            if wanted != output and not allows(wanted, output):
                return Fit.CONTRADICTED
        return Fit.PREDICTED


class _Place(NamedTuple):
    """All that matters of a node of the observations."""

    subtree: int
    state: int
    specified: int | None  # the specification's state, while it has predicted every output


class _Route(NamedTuple):
    """A trace that shares its beginning with others."""

    before: "_Route | None"
    step: tuple[Input, Output]

    def trace(self) -> Trace:
        steps, route = [self.step], self
        while route.before is not None:
            route = route.before
            steps.append(route.step)
        return tuple(reversed(steps))


_Level = dict[_Place, tuple[_Route | None, int]]


class Comparison:
    """A variant against all observations, level by level. It gives up above `most` contradicted.

    A variant that contradicts a passed test is no step towards an explanation, however many
    failures it covers, so it counts as infinitely wrong.
    """

    def __init__(self, variant: Variant, seen: Observations, most: float = inf) -> None:
        self.variant = variant
        self.work = 0  # steps looked at
        self._seen = seen
        self._wrong: list[_Route] = []
        self._contradicted: float = 0
        self._left_open = 0
        # Nodes in one place fare alike, so a level has each place once: a route, and a count.
        level: _Level = {_Place(seen.root(), variant.initial, 0): (None, 1)}
        while level and self._contradicted <= most and self._contradicted < inf:
            level, above = {}, level
            for place, (route, count) in above.items():
                self._descend(place, route, count, level)
        self.score = Score(self._contradicted, self._left_open)

    def _descend(self, place: _Place, route: _Route | None, count: int, level: _Level) -> None:
        seen, row = self._seen, self.variant.row(place.state)
        specified_row = {} if place.specified is None else self.variant.spec.rows[place.specified]
        self.work += len(seen.subtrees[place.subtree])
        for symbol, output, below in seen.subtrees[place.subtree]:
            step, specified = row.get(symbol), specified_row.get(symbol)
            if specified and specified[0] != output and not allows(specified[0], output):
                specified = None
            if step is None:
                self._left_open += count * (1 + seen.sizes[below])
            elif step[0] != output and not allows(step[0], output):
                self._contradicted += inf if specified else count * (1 + seen.sizes[below])
                self._wrong.append(_Route(route, (symbol, output)))
            elif below != LEAF:
                reached = _Place(below, step[1], specified[1] if specified else None)
                first, others = level.get(reached) or (_Route(route, (symbol, output)), 0)
                level[reached] = first, others + count

    def conflicts(self, most: int) -> list[Trace]:
        """A shortest one, and others that are spread evenly over the rest."""
        stride = -(-len(self._wrong) // most)
        return [route.trace() for route in self._wrong[:: stride or 1]]


def telling_word(first: Variant, second: Variant, most: int) -> Word | None:
    """A shortest specified word on which the two allow no common output.

    None if there is none among the first `most` triples of states.
    """
    spec = first.spec
    start = 0, first.initial, second.initial
    words: dict[tuple[int, int, int], Word] = {start: ()}
    queue = [start]
    for states in queue:
        ours, theirs = first.row(states[1]), second.row(states[2])
        for symbol, (_, target) in spec.rows[states[0]].items():
            if symbol not in ours or symbol not in theirs:
                continue
            if _exclude_each_other(ours[symbol][0], theirs[symbol][0]):
                return (*words[states], symbol)
            reached = target, ours[symbol][1], theirs[symbol][1]
            if reached not in words and len(words) < most and ours[symbol][0] is not UNDEFINED:
                words[reached] = (*words[states], symbol)
                queue.append(reached)
    return None


def _exclude_each_other(one: Output, other: Output) -> bool:
    if isinstance(one, AnyOf) and isinstance(other, AnyOf):
        # Patterns on both sides are taken to overlap, which at worst saves a question.
        shared = any(v in other for v in one.values) or any(v in one for v in other.values)
        return not shared and not (one.patterns and other.patterns)
    return not allows(one, other) and not allows(other, one)
