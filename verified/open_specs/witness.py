"""Turns a survivor into a small, complete machine with names, and has it audited."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy, Output, Transition
from verified.exact.witness import state_names
from verified.machines.covers import Cover, words_of
from verified.machines.minimise import equivalence_classes
from verified.machines.table import MISSING, CodedWord
from verified.open_specs.audit import audit, is_in_U_k_A
from verified.open_specs.frame import MAX_CELLS, OUTWARD
from verified.open_specs.search import Survivor
from verified.open_specs.table import Kind, OpenTable
from verified.solver import GaveUp
from verified.suite import Suite
from verified.verdict import Domain, Fault, Witness


def witness_in_U_A(survivor: Survivor, suite: Suite, cover: Cover, k: int) -> Witness:
    """For a survivor that merges two words of the cover."""
    machine = _Machine(survivor)
    return _witness_if_near(machine, suite, cover, k) or machine.witness("U^A", suite, cover, k)


def witness_in_U_k_A(survivor: Survivor, suite: Suite, cover: Cover, k: int) -> Witness | None:
    """None if the survivor is not in U_k^A."""
    return _witness_if_near(_Machine(survivor), suite, cover, k)


def _witness_if_near(machine: "_Machine", suite: Suite, cover: Cover, k: int) -> Witness | None:
    if is_in_U_k_A(machine.mealy, machine.spec.machine, words_of(machine.spec, cover), k):
        return machine.witness("U_k^A", suite, cover, k)
    return None


@dataclass(frozen=True)
class _Outside:
    """A state beyond the frame. It serves some kinds, and is otherwise a copy of `state`."""

    state: int
    kinds: frozenset[Kind] = frozenset()


class _Machine:
    """The survivor written out, with equivalent states merged. State 0 is initial."""

    def __init__(self, survivor: Survivor) -> None:
        self._survivor, self.spec = survivor, survivor.frame.spec
        self._wrong = _fresh_output(self.spec)
        self._targets: list[int] = []
        self._outputs: list[Output] = []
        stands_for = self._write_out()
        numbers: dict[Output, int] = {}
        coded = [numbers.setdefault(output, len(numbers)) for output in self._outputs]
        least = equivalence_classes(self.spec.n_inputs, self._targets, coded)
        self._targets = [least[target] for target in self._targets]
        self._stands_for: dict[int, list[int]] = defaultdict(list)
        for state, spec_state in enumerate(stands_for):
            if spec_state not in self._stands_for[least[state]]:
                self._stands_for[least[state]].append(spec_state)
        self._names = state_names(self.spec, {q: s[0] for q, s in self._stands_for.items()})
        rows = (self._row(q, i) for q in self._names for i in range(self.spec.n_inputs))
        self.mealy = Mealy(self._names[0], self.spec.inputs, rows)

    def _write_out(self) -> list[int]:
        """Fills in the transitions, and gives the specification's state for each state."""
        frame, stands_for = self._survivor.frame, []
        numbers: dict[int | _Outside, int] = {0: 0}
        queue = list(numbers)
        for state in frame.deadline.during(queue):
            if len(self._targets) > MAX_CELLS:
                raise GaveUp(f"a witness has more than the limit of {MAX_CELLS:,} transitions")
            if isinstance(state, _Outside):
                spec_state, users = state.state, frame.by_input(sorted(state.kinds))
            else:
                spec_state = frame.places[state].state
                users = frame.by_input(self._survivor.visitors.get(state, ()))
            stands_for.append(spec_state)
            for symbol in range(frame.width):
                output, target = self._step(state, spec_state, symbol, users.get(symbol, []))
                if target not in numbers:
                    numbers[target] = len(queue)
                    queue.append(target)
                self._outputs.append(output)
                self._targets.append(numbers[target])
        return stands_for

    def _step(
        self, state: int | _Outside, spec_state: int, symbol: int, users: list[Kind]
    ) -> tuple[Output, int | _Outside]:
        """As the specification has it, as far as the tests that use the cell permit."""
        spec, survivor = self.spec, self._survivor
        asked = [spec.output(user, symbol) for user, _ in users]
        own = [o for o in [spec.output(spec_state, symbol)] if o != MISSING]
        output = self._wrong  # for a cell that is open and untested, any output will do
        if asked or own:
            output = (spec.allowed.common(asked + own) or spec.allowed.common(asked))[0]
        elif spec.output_names:
            output = spec.allowed.common([0])[0]
        if isinstance(state, int):
            cell = state * spec.n_inputs + symbol
            if cell == survivor.wrong_output:
                output = self._wrong
            if (place := survivor.target(cell)) != OUTWARD:
                return output, place
        kinds = frozenset(kind for kind in survivor.frame.following(users, symbol) if kind[1] > 0)
        states, target = sorted({s for s, _ in kinds}), spec.target(spec_state, symbol)
        if len(states) > 1:
            return output, _Outside(target if target in states else states[0], kinds)
        if states or target != MISSING:
            return output, _Outside(states[0] if states else target)
        return output, state

    def _row(self, state: int, symbol: int) -> Transition:
        cell = state * self.spec.n_inputs + symbol
        target = self._names[self._targets[cell]]
        return self._names[state], self.spec.inputs[symbol], self._outputs[cell], target

    def _is_allowed(self, state: int, spec_state: int, symbol: int) -> bool:
        expected = self.spec.output_names[self.spec.output(spec_state, symbol)]
        return self._outputs[state * self.spec.n_inputs + symbol] in AnyOf(expected)

    def _faults(self) -> Iterator[Fault]:
        spec = self.spec
        for state, spec_states in self._stands_for.items():
            for s in spec_states:
                for symbol, t in spec.steps[s]:
                    target = self._targets[state * spec.n_inputs + symbol]
                    if t not in self._stands_for[target] or not self._is_allowed(state, s, symbol):
                        output = spec.output_names[spec.output(s, symbol)]
                        expected = spec.states[s], spec.inputs[symbol], output, spec.states[t]
                        yield Fault(self._row(state, symbol), expected)

    def _exposing_word(self) -> CodedWord:
        """A shortest defined word on which the machine gives an output that is not allowed."""
        paths: dict[tuple[int, int], CodedWord] = {(0, 0): ()}
        queue = list(paths)
        for state, spec_state in queue:
            for symbol, target in self.spec.steps[spec_state]:
                if not self._is_allowed(state, spec_state, symbol):
                    return (*paths[state, spec_state], symbol)
                pair = (self._targets[state * self.spec.n_inputs + symbol], target)
                if pair not in paths:
                    paths[pair] = (*paths[state, spec_state], symbol)
                    queue.append(pair)
        raise AssertionError("the witness conforms")

    def witness(self, domain: Domain, suite: Suite, cover: Cover, k: int) -> Witness:
        spec, word = self.spec, self._exposing_word()
        state, observed = 0, []
        for symbol in word:
            observed.append(self._outputs[state * spec.n_inputs + symbol])
            state = self._targets[state * spec.n_inputs + symbol]
        expected = tuple(spec.output_names[output] for output in spec.response(0, word))
        faults = tuple(self._faults())
        witness = Witness(self.mealy, domain, spec.decode(word), expected, tuple(observed), faults)
        audit(witness, spec.machine, suite, words_of(spec, cover), k)
        return witness


def _fresh_output(spec: OpenTable) -> Output:
    """An output that no cell allows."""
    used = {str(value) for output in spec.output_names for value in AnyOf(output).values}
    name = "wrong"
    while name in used:
        name += "'"
    return name
