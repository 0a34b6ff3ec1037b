"""A machine while it is being read, and the checks that all model formats share."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from mealy_oracle._core.notes import notify
from mealy_oracle._core.text import show_symbol
from mealy_oracle.formats import limits
from mealy_oracle.formats.model.names import look_alikes
from spec_ref.extensions.alternatives import either
from spec_ref.machine import Mealy, Output
from verified.errors import InputError, LimitError

_LIMITS = {"states": limits.STATES, "inputs": limits.INPUTS, "transitions": limits.TRANSITIONS}
_KINDS = {
    "moore": ("a Moore machine", "the output of its target"),
    "dfa": ("a DFA", "1 if its target accepts and 0 if not"),
    "mixed": ("a machine with outputs on states too", "its own output, a comma, and its target's"),
}
_OTHERS = re.compile(r"(?i)\*|\(?(any|others?|otherwise|else)\)?|other\(s\)")


def excerpt(text: str) -> str:
    """A piece of a user's file, short enough for a message."""
    return show_symbol(text if len(text) <= 60 else text[:57] + "...")


def means_others(name: str) -> bool:
    """Whether the name may stand for all inputs or states that have no transition of their own."""
    return bool(_OTHERS.fullmatch(name))


class Default(NamedTuple):
    """A transition for each input that its source otherwise lacks."""

    source: str
    output: Output
    target: str
    place: int


class _Step(NamedTuple):
    output: Output
    target: str
    place: int


class MachineBuilder:
    """Collects states, inputs and transitions in order of first mention.

    A `place` is a line number, unless the reader sets `line_of` to turn its own places into lines.
    """

    def __init__(self, file: str | None, read_as: frozenset[str] = frozenset()) -> None:
        self.file = file
        self.read_as = read_as
        self.states: dict[str, None] = {}
        self.inputs: dict[str, None] = {}
        self.kind = "mealy"
        self.state_outputs: dict[str, str] = {}
        self.line_of: Callable[[int], int | None] = lambda place: place
        self._steps: dict[tuple[str, str], _Step] = {}
        self._further_outputs: dict[tuple[str, str], list[Output]] = {}
        self._alternatives = 0
        self.noted: set[str] = set()

    @staticmethod
    def lines(text: str, comments: tuple[str, ...] = ("#", "//")) -> Iterator[tuple[int, str]]:
        """The trimmed lines with their numbers, without empty ones and comments."""
        numbered = enumerate(map(str.strip, text.split("\n")), 1)
        return ((n, line) for n, line in numbered if line and not line.startswith(comments))

    def error(
        self, cause: str, place: int | None = None, kind: type[InputError] = InputError
    ) -> InputError:
        return kind(cause, file=self.file, line=None if place is None else self.line_of(place))

    def note(self, remark: str) -> None:
        notify(f"{self.file}: {remark}")

    def note_once(self, kind: str, remark: str) -> None:
        if kind not in self.noted:
            self.noted.add(kind)
            self.note(remark)

    def doubt(self, taken: str, other: str, meaning: str = "the other reading") -> None:
        """Says which reading was taken, and names the option for the other."""
        self.note_once(taken, f"{taken}; for {meaning}, give --read-as {other}")

    def note_look_alikes(self, what: str, names: Iterable[str]) -> None:
        if alike := look_alikes(names):
            self.note(f"{' and '.join(map(excerpt, alike))} look alike, but are two {what}")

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

    def add(self, source: str, symbol: str, output: Output, target: str, place: int) -> None:
        """Transitions that differ only in their output are alternatives."""
        step = _Step(output, target, place)
        known = self._steps.setdefault((source, symbol), step)
        if known.target != target:
            raise self._nondeterminism(source, symbol, known, step)
        if known.output != output:
            self._further_outputs.setdefault((source, symbol), []).append(output)
            self._alternatives += 1
        self.states[source] = self.states[target] = self.inputs[symbol] = None
        if (len(self._steps) + self._alternatives) % 4096 == 0:
            self.check_limits(place)

    def add_defaults(self, defaults: list[Default]) -> None:
        self.limit("transitions", len(defaults) * len(self.inputs))
        named = set(self._steps) if defaults else set()
        for source, output, target, place in defaults:
            for symbol in list(self.inputs):
                if (source, symbol) not in named:
                    self.add(source, symbol, output, target, place)

    def line_of_transition(self, state: object, symbol: str) -> int | None:
        step = self._steps.get((str(state), symbol))
        return None if step is None else self.line_of(step.place)

    def machine(self, initial: str) -> Mealy:
        if not self.inputs:
            raise self.error("the model has no transitions; a machine needs at least one input")
        self.check_limits()
        if len(self._steps) < len(self.states) * len(self.inputs):  # perhaps by a slip
            self.note_look_alikes("states", self.states)
            self.note_look_alikes("inputs", self.inputs)
        for key, further in self._further_outputs.items():
            step = self._steps[key]
            self._steps[key] = step._replace(output=either(step.output, *further))
        rows = ((q, i, o, r) for (q, i), (o, r, _) in self._steps.items())
        return Mealy(initial, self.inputs, rows, self.states)

    def check_limits(self, place: int | None = None) -> None:
        self.limit("states", len(self.states), place)
        self.limit("inputs", len(self.inputs), place)
        self.limit("transitions", len(self._steps) + self._alternatives, place)

    def _nondeterminism(self, source: str, symbol: str, *steps: _Step) -> InputError:
        def described(output: Output, target: str, place: int) -> str:
            line = self.line_of(place)
            where = f"transition {place + 1}" if line is None else f"line {line}"
            return f"output {excerpt(str(output))} and target {excerpt(target)} ({where})"

        return self.error(
            f"the model is nondeterministic: in state {excerpt(source)}, input {excerpt(symbol)} "
            f"has {described(*steps[0])}, but also {described(*steps[1])}; "
            "outputs may differ, but keep one target",
            steps[1].place,
        )
