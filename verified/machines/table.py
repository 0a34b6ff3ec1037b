"""A machine as flat arrays of numbers."""

from array import array
from collections.abc import Iterable

from spec_ref.machine import Mealy, Output, State
from spec_ref.words import Word
from verified.errors import InputError, LimitError
from verified.kernels.apartness import Apartness
from verified.kernels.graph import Graph
from verified.kernels.separation import Separation

CodedWord = tuple[int, ...]  # a word, as numbers of inputs

MISSING = -1
MAX_CELLS = 1 << 27


class Table:
    """The reachable part of a machine, numbered breadth-first, so that state 0 is initial.

    The transition from s on input i is at s * n_inputs + i in `targets` and `outputs`.
    """

    def __init__(self, machine: Mealy) -> None:
        self.machine = machine
        self.inputs = machine.inputs
        self.n_inputs = len(machine.inputs)
        if len(machine.states) * self.n_inputs > MAX_CELLS:
            raise LimitError(f"the machine has more than {MAX_CELLS:,} states times inputs")
        self.states: list[State] = [machine.initial]
        self.targets, self.outputs = array("i"), array("i")
        numbers = {machine.initial: 0}
        output_numbers: dict[Output, int] = {}
        for state in self.states:
            for symbol in self.inputs:
                step = machine.step(state, symbol)
                if step is None:
                    self.outputs.append(MISSING)
                    self.targets.append(MISSING)
                    continue
                output, target = step
                if target not in numbers:
                    numbers[target] = len(self.states)
                    self.states.append(target)
                self.outputs.append(output_numbers.setdefault(output, len(output_numbers)))
                self.targets.append(numbers[target])
        self.n_states = len(self.states)
        self._everyone = array("i", range(self.n_states))
        self.output_names = list(output_numbers)
        self.separation = Separation(self.n_inputs, self.targets, self.outputs)
        self._input_numbers = {name: number for number, name in enumerate(self.inputs)}

    def target(self, state: int, symbol: int) -> int:
        return self.targets[state * self.n_inputs + symbol]

    def output(self, state: int, symbol: int) -> int:
        return self.outputs[state * self.n_inputs + symbol]

    def successors(self, state: int) -> "array[int]":
        return self.targets[state * self.n_inputs : (state + 1) * self.n_inputs]

    def others(self, state: int) -> "array[int]":
        everyone = self._everyone[:]
        del everyone[state]
        return everyone

    def after(self, state: int, path: CodedWord) -> int:
        return self.separation.reached(state, tuple(path))

    def response(self, state: int, path: CodedWord) -> tuple[int, ...]:
        return self.separation.response(state, path)

    def decode(self, path: Iterable[int]) -> Word:
        return tuple(map(self.inputs.__getitem__, path))

    def encode(self, word: Iterable[str]) -> CodedWord:
        try:
            return tuple(map(self._input_numbers.__getitem__, word))
        except KeyError as error:
            raise InputError(f"{error.args[0]!r} is not an input of the specification") from None

    def apartness(self, graph: Graph) -> Apartness:
        """Apartness in the testing trees, for this complete machine, of the graph's words."""
        return Apartness(graph, self.n_inputs, self.targets, self.outputs)
