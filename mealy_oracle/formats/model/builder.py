"""A machine while it is being read, and the checks that all model formats share."""

from collections.abc import Callable

from mealy_oracle._core.notes import notify
from mealy_oracle._core.text import show_symbol
from mealy_oracle.formats import limits
from spec_ref.machine import Mealy
from verified.errors import InputError, LimitError

_LIMITS = {"states": limits.STATES, "inputs": limits.INPUTS, "transitions": limits.TRANSITIONS}
_KINDS = {
    "moore": ("a Moore machine", "the output of its target"),
    "dfa": ("a DFA", "1 if its target accepts and 0 if not"),
    "mixed": ("a machine with outputs on states too", "its own output, a comma, and its target's"),
}


def excerpt(text: str) -> str:
    """A piece of a user's file, short enough for a message."""
    return show_symbol(text if len(text) <= 60 else text[:57] + "...")


class MachineBuilder:
    """Collects states, inputs and transitions in order of first mention.

    A `place` is a line number, unless the reader sets `line_of` to turn its own places into lines.
    """

    def __init__(self, file: str | None) -> None:
        self.file = file
        self.states: dict[str, None] = {}
        self.inputs: dict[str, None] = {}
        self.kind = "mealy"
        self.state_outputs: dict[str, str] = {}
        self.line_of: Callable[[int], int | None] = lambda place: place
        self._steps: dict[tuple[str, str], tuple[str, str, int]] = {}

    def error(
        self, cause: str, place: int | None = None, kind: type[InputError] = InputError
    ) -> InputError:
        return kind(cause, file=self.file, line=None if place is None else self.line_of(place))

    def note(self, remark: str) -> None:
        notify(f"{self.file}: {remark}")

    def has_state_outputs(self, kind: str, outputs: dict[str, str]) -> None:
        self.kind, self.state_outputs = kind, outputs
        what, gives = _KINDS[kind]
        self.note(
            f"this is {what}, read as the Mealy machine in which a transition gives {gives}; "
            "the initial state's own output is outside the guarantee"
        )

    def limit(self, what: str, count: int, place: int | None = None) -> None:
        if count > _LIMITS[what]:
            cause = f"the model has more than {_LIMITS[what]:,} {what}, which is the limit"
            raise self.error(cause, place, LimitError)

    def add(self, source: str, symbol: str, output: str, target: str, place: int) -> None:
        known = self._steps.setdefault((source, symbol), (output, target, place))
        if known[0] != output or known[1] != target:
            raise self._nondeterminism(source, symbol, known, (output, target, place))
        self.states[source] = self.states[target] = self.inputs[symbol] = None
        if len(self._steps) % 4096 == 0:
            self._check_limits(place)

    def machine(self, initial: str) -> Mealy:
        if not self.inputs:
            raise self.error("the model has no transitions; a machine needs at least one input")
        self._check_limits(None)
        rows = ((q, i, o, r) for (q, i), (o, r, _) in self._steps.items())
        return Mealy(initial, self.inputs, rows, self.states)

    def _check_limits(self, place: int | None) -> None:
        self.limit("states", len(self.states), place)
        self.limit("inputs", len(self.inputs), place)
        self.limit("transitions", len(self._steps), place)

    def _nondeterminism(self, source: str, symbol: str, *steps: tuple[str, str, int]) -> InputError:
        def described(output: str, target: str, place: int) -> str:
            line = self.line_of(place)
            where = f"transition {place + 1}" if line is None else f"line {line}"
            return f"output {excerpt(output)} and target {excerpt(target)} ({where})"

        return self.error(
            f"the model is nondeterministic: in state {excerpt(source)}, input {excerpt(symbol)} "
            f"has {described(*steps[0])}, but also {described(*steps[1])}; keep one of the two",
            steps[1][2],
        )
