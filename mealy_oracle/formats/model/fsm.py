"""FSMlib's format: a header, tables of numbers, and perhaps tables of names."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.spelling import SpelledMachine, is_unicode, json_text
from spec_ref.machine import Mealy
from verified.errors import InputError

_BOTH, _MEALY, _MOORE, _DFA = 1, 2, 3, 4
_UNDEFINED = -1
_LARGEST = 2**32 - 1
# FSMlib's own "state labels" are remarks, and may repeat. "state ids" is ours.
_STATE_IDS, _INPUT_LABELS, _OUTPUT_LABELS = "state ids", "input labels", "output labels"
_HEADING = rf"(?i)([0-9]{{1,9}})\s+({_STATE_IDS}|{_INPUT_LABELS}|{_OUTPUT_LABELS})"

Lines = Iterator[tuple[int, str]]
Table = dict[int, tuple[list[int], int]]  # For each state, its row and the row's line.


class _Numbers:
    """The file as a stream of numbers. `lines` goes on after the last line that was used."""

    def __init__(self, text: str, builder: MachineBuilder) -> None:
        lines = enumerate(map(str.strip, text.split("\n")), 1)
        self.lines: Lines = ((n, line) for n, line in lines if line and not line.startswith("#"))
        self.line = 1
        self._words = self._split()
        self._builder = builder

    def _split(self) -> Iterator[str]:
        for number, line in self.lines:
            self.line = number
            yield from line.split()

    def take(self, count: int, what: str, low: int, high: int) -> list[int]:
        numbers = []
        for word in islice(self._words, count):
            number = int(word) if len(word) < 12 and word.removeprefix("-").isdecimal() else None
            if number is None or not low <= number <= high:
                cause = f"found {excerpt(word)} where FSMlib's format has {what}"
                raise self._builder.error(f"{cause}, a number from {low} to {high}", self.line)
            numbers.append(number)
        if len(numbers) < count:
            cause = f"the file ends where {what} should be; is it cut short?"
            raise self._builder.error(cause, self.line)
        return numbers

    def one(self, what: str, low: int, high: int = _LARGEST) -> int:
        return self.take(1, what, low, high)[0]

    def table(self, states: int, ids: int, width: int, what: str, bound: int = _LARGEST) -> Table:
        table: Table = {}
        for _ in range(states):
            state = self.one("a state's id", 0, ids - 1)
            if state in table:
                cause = f"state {state} has a second row; do the header's counts fit the tables?"
                raise self._builder.error(cause, self.line)
            table[state] = (self.take(width, what, _UNDEFINED, bound - 1), self.line)
        return table


def parse(text: str, builder: MachineBuilder) -> Mealy:
    numbers = _Numbers(text, builder)
    kind = numbers.one("the machine's type", _BOTH, _DFA)
    numbers.one('the "reduced" flag', 0, 1)
    states = numbers.one("the count of states", 1)
    inputs = numbers.one("the count of inputs", 1)
    for what, count in (("states", states), ("inputs", inputs), ("transitions", states * inputs)):
        builder.limit(what, count, numbers.line)
    numbers.one("the count of outputs", 0)
    ids = numbers.one("the range of the states' ids", states)
    on_states = numbers.table(states, ids, 1, "an output") if kind != _MEALY else {}
    on_edges = numbers.table(states, ids, inputs, "an output") if kind <= _MEALY else {}
    successors = numbers.table(states, ids, inputs, "a successor", ids)
    _check_states(successors, [on_states, on_edges], builder)
    names = _name_tables(numbers.lines, builder)
    state_names = _names(names, _STATE_IDS, {*successors}, builder)
    builder.states.update(dict.fromkeys(state_names[q] for q in successors))
    builder.inputs.update(dict.fromkeys(_input_names(names, inputs, builder)))
    used = {o for table in (on_states, on_edges) for row, _ in table.values() for o in row}
    output_names = _names(names, _OUTPUT_LABELS, used - {_UNDEFINED}, builder)
    _add_transitions(successors, on_states, on_edges, state_names, output_names, builder)
    if on_states:
        shown = {state_names[q]: output_names.get(on_states[q][0][0], "") for q in successors}
        builder.has_state_outputs({_BOTH: "mixed", _MOORE: "moore", _DFA: "dfa"}[kind], shown)
    return builder.machine(state_names[0])


def _check_states(successors: Table, output_tables: list[Table], builder: MachineBuilder) -> None:
    if 0 not in successors:
        raise builder.error("state 0, the initial state, has no row of successors; add one")
    known = {*successors, _UNDEFINED}
    for state, (row, line) in successors.items():
        if any(table and state not in table for table in output_tables):
            raise builder.error(f"state {state} has successors but no row of outputs", line)
        if not known.issuperset(row):
            raise builder.error(f"the successor {min({*row} - known)} has no row of its own", line)


def _add_transitions(
    successors: Table,
    on_states: Table,
    on_edges: Table,
    states: dict[int, str],
    outputs: dict[int, str],
    builder: MachineBuilder,
) -> None:
    inputs = list(builder.inputs)
    for q, (targets, line) in successors.items():
        for i, r in enumerate(targets):
            if r == _UNDEFINED:
                continue
            shown = [on_edges[q][0][i]] if on_edges else []
            shown += on_states[r][0] if on_states else []
            if max(shown) == _UNDEFINED and not (on_states and on_edges):
                cause = f"the transition of state {q} for input {i} has a successor but no output"
                where = on_edges[q][1] if on_edges else on_states[r][1]
                raise builder.error(f"{cause}; replace -1 by an output", where)
            output = ",".join([outputs.get(o, "") for o in shown])
            builder.add(states[q], inputs[i], output, states[r], line)


def _name_tables(lines: Lines, builder: MachineBuilder) -> dict[str, dict[int, str]]:
    """The tables of names in what follows the machine. The rest is free text."""
    tables: dict[str, dict[int, str]] = {}
    for start, line in lines:
        if heading := re.fullmatch(_HEADING, line):
            table = tables[heading[2].lower()] = {}
            for _ in range(int(heading[1])):
                number, row = next(lines, (start, ""))
                if not (entry := re.fullmatch(r"([0-9]{1,10})\s+(.*)", row)):
                    cause = f"the table of {line} lacks a row; each has a number and a name"
                    raise builder.error(cause, number)
                table[int(entry[1])] = _unquoted(entry[2])
    return tables


def _unquoted(name: str) -> str:
    if name.startswith('"'):
        with suppress(ValueError):
            return text if is_unicode(text := json.loads(name)) else name
    return name


def _names(
    tables: dict[str, dict[int, str]], title: str, numbers: set[int], builder: MachineBuilder
) -> dict[int, str]:
    if title in tables:
        names = {n: tables[title][n] for n in sorted(numbers) if n in tables[title]}
        if len({*names.values()}) == len(numbers):
            return names
        builder.note(f"the {title} repeat a name or lack one, so the numbers serve as names")
    return {number: str(number) for number in sorted(numbers)}


def _input_names(
    tables: dict[str, dict[int, str]], count: int, builder: MachineBuilder
) -> list[str]:
    names = list(_names(tables, _INPUT_LABELS, {*range(count)}, builder).values())
    numerals = {*map(str, range(count))}
    for number, name in enumerate(names):
        if name in numerals and name != str(number):
            builder.note(f"inputs go by their labels, so in a suite {name} means column {number}")
            break
    return names


def render(machine: Mealy) -> str:
    text = SpelledMachine(machine)
    states = _numbered(text.states, keep_numbers=text.states[0] == "0")
    inputs = _numbered(text.inputs, keep_numbers=False)
    outputs = _numbered(text.outputs, keep_numbers=True)
    MachineBuilder(None).limit("transitions", len(states) * len(inputs))
    on_edges = [[q] + [_UNDEFINED] * len(inputs) for q in range(len(states))]
    successors = [list(row) for row in on_edges]
    for q, i, o, r in text.transitions:
        if not isinstance(o, str):
            raise InputError(
                f"state {excerpt(q)} allows several outputs for input {excerpt(i)}, "
                "which FSMlib's format cannot hold; write DOT, JSON or a table"
            )
        on_edges[states[q]][1 + inputs[i]] = outputs[o]
        successors[states[q]][1 + inputs[i]] = states[r]
    lines = [f"{_MEALY} 0", f"{len(states)} {len(inputs)} {len(outputs) or 1}", str(len(states))]
    lines += ["\t".join(map(str, row)) for row in on_edges + successors]
    for title, names in ((_STATE_IDS, states), (_INPUT_LABELS, inputs), (_OUTPUT_LABELS, outputs)):
        if any(name != str(number) for name, number in names.items()):
            lines.append(f"{len(names)} {title}")
            lines += [f"{number} {_quoted(name)}" for name, number in names.items()]
    return "\n".join(lines) + "\n"


def _numbered(names: list[str], *, keep_numbers: bool) -> dict[str, int]:
    numerals = [str(number) for number in range(len(names))]
    ordered = numerals if keep_numbers and {*names} == {*numerals} else names
    return {name: number for number, name in enumerate(ordered)}


def _quoted(name: str) -> str:
    plain = name and name == name.strip() and name.isprintable() and not name.startswith('"')
    return name if plain else json_text(name)
