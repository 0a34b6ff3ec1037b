"""From grids to a machine: the reading that fits, wildcards and alternatives."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt, means_others
from mealy_oracle.formats.model.table import cells
from mealy_oracle.formats.model.table.cells import ANY, name_in, steps_in
from mealy_oracle.formats.model.table.grid import Row
from mealy_oracle.formats.model.table.layout import Cell, Heading, Layout, layouts
from mealy_oracle.formats.model.table.listing import listed
from mealy_oracle.formats.spelling import output_in
from spec_ref.extensions.alternatives import either
from spec_ref.machine import Mealy, Output
from verified.errors import InputError

_OTHERS = None  # In place of a state or an input: all that have no cell of their own.
_Key = tuple[str | None, str | None]


def readings_of(rows: list[Row], builder: MachineBuilder) -> list[Layout]:
    """The readings that fit. If none does, the one that comes nearest, for the error."""
    rows = [
        row._replace(cells={column: cells.unguarded(text) for column, text in row.cells.items()})
        for row in rows
    ]
    if listing := listed(rows, builder):
        return [listing]
    nearest: list[Layout] = []
    for found in layouts(rows):
        found = [layout for layout in found if not _is_ruled_out(layout, builder.read_as)]
        if fitting := [layout for layout in found if layout.fits]:
            return sorted(fitting, key=lambda layout: not layout.is_announced)
        nearest = [max([*nearest, *found], key=lambda layout: layout.hits)]
    return nearest


def _is_ruled_out(layout: Layout, read_as: frozenset[str]) -> bool:
    return (
        ("states-in-columns" if layout.states_in_rows else "states-in-rows") in read_as
        or ("target-first" in read_as and layout.syntax is cells.output_first)
        or ("output-first" in read_as and layout.syntax is cells.target_first)
    )


def machine_of(readings: list[Layout], builder: MachineBuilder) -> Mealy:
    if not readings or not readings[0].inputs:
        form = "a row of inputs, then for each state a row of cells target/output"
        raise builder.error(f"no state table was found; write {form}")
    layout = readings[0]
    if layout.misfits:
        raise _misfit(layout, builder)
    _note_doubts(layout, readings[1:], builder)
    _Filler(layout, builder).fill()
    marked = {h.parts[0]: h.line for h in layout.states if cells.INITIAL_MARK.search(h.text)}
    if len(marked) > 1:
        raise builder.error("a second state is marked as initial; keep one", [*marked.values()][1])
    if not builder.states:
        raise builder.error("the table names no state; give the initial one a row of its own")
    initial = name_in(next(iter(marked))) if marked else next(iter(builder.states))
    if not marked and not layout.states_in_rows:
        builder.note(f"the first state, {excerpt(initial)}, is initial; -> before a state marks it")
    return builder.machine(initial)


def _misfit(layout: Layout, builder: MachineBuilder) -> InputError:
    from difflib import get_close_matches

    cell = layout.misfits[0]
    targets = [name_in(step.target) for step in steps_in(cell.text, layout.syntax, layout.names)]
    target = next((name for name in targets if name not in layout.names), "")
    if not (cell.state.text and cell.symbol.text):
        cause = "has no heading for its state or its input; add one, or empty the cell"
    elif cells.DATE.fullmatch(cell.text):
        cause = "is a date, which a spreadsheet may have made of target/output; store it as text"
    elif not targets:
        cause = "is not of the form target/output; leave it empty if anything may happen"
    elif all(name_in(part.strip()) in layout.names for part in re.split("[,|]", target)):
        cause = "leads to several states, so the model is nondeterministic; keep one target"
    else:
        close = get_close_matches(target[:200], sorted(layout.names.names), n=1)
        axis = "row" if layout.states_in_rows else "column"
        remedy = f"did you mean {excerpt(close[0])}?" if close else "add one, or name a state"
        cause = f"leads to {excerpt(target)}, which has no {axis}; {remedy}"
    where = f"state {excerpt(cell.state.text)}, input {excerpt(cell.symbol.text)}"
    return builder.error(f"the cell {excerpt(cell.text)} ({where}) {cause}", cell.line)


def _note_doubts(layout: Layout, others: list[Layout], builder: MachineBuilder) -> None:
    if layout.skipped:
        more = f" and {len(layout.skipped) - 1} more" * (len(layout.skipped) > 1)
        builder.note(f"line {layout.skipped[0]}{more} stands outside the table, and was skipped")
    turned = any(other.states_in_rows != layout.states_in_rows for other in others)
    if turned and not layout.is_announced:
        axis, other = ("rows", "columns") if layout.states_in_rows else ("columns", "rows")
        builder.doubt(f"the states were taken to head the {axis}", f"states-in-{other}")
    if layout.syntax is cells.output_first and "output-first" not in builder.read_as:
        builder.note("the cells were read as output/target, since only so each names a state")
    elif layout.syntax is cells.target_first and any(
        other.syntax is cells.output_first and other.states_in_rows == layout.states_in_rows
        for other in others
    ):
        steps = (cells.target_first(cell.text) for cell in layout.cells)
        if any(step and step.target != step.output for step in steps):
            builder.doubt("the cells were read as target/output", "output-first")


class _Filler:
    """A cell of a state and an input comes first, then those with a wildcard for one or both."""

    def __init__(self, layout: Layout, builder: MachineBuilder) -> None:
        self._layout, self._builder = layout, builder
        self._steps = cache(lambda text: steps_in(text, layout.syntax, layout.names))
        self._open = {text for text in {c.text for c in layout.cells} if cells.is_open(text)}
        texts = {cell.text for cell in layout.cells} - self._open
        self._targets = {step.target for text in texts for step in self._steps(text)} - {ANY}
        self._outputs = {step.output for text in texts for step in self._steps(text)}
        self._states = {heading: self._names(heading, self._targets) for heading in layout.states}
        self._inputs = {heading: self._names(heading, set()) for heading in layout.inputs}
        self._output, self._target = cache(self._output_of), cache(self._target_of)

    def _names(self, heading: Heading, targets: set[str]) -> list[str | None]:
        """A word such as `other` is a name if a transition leads there, or on request."""
        names: list[str | None] = []
        for part in heading.parts:
            literal = part in targets or "literal" in self._builder.read_as
            is_wild = means_others(part) and not literal
            if is_wild and part != ANY:
                self._builder.doubt(f"the heading {excerpt(part)} is a wildcard", "literal")
            names.append(_OTHERS if is_wild else name_in(part))
        return names

    def fill(self) -> None:
        builder = self._builder
        builder.states.update(_named(self._states.values()))
        builder.inputs.update(_named(self._inputs.values()))
        builder.check_limits()
        self._read_state_outputs()
        own: dict[_Key, list[Cell]] = {}
        count = 0
        for cell in self._layout.cells:
            states, inputs = self._states[cell.state], self._inputs[cell.symbol]
            builder.limit("transitions", count := count + len(states) * len(inputs), cell.line)
            for key in ((state, symbol) for state in states for symbol in inputs):
                own.setdefault(key, []).append(cell)
        for state, symbol, given in self._with_wildcards(own):
            for cell in given:
                self._add(state, symbol, cell)
        builder.note_look_alikes("outputs", sorted(map(name_in, self._outputs)))
        names = [*builder.inputs, *sorted(self._outputs), *builder.state_outputs.values()]
        if number := next(filter(cells.NUMBER.fullmatch, names), None):
            builder.note(f"{number} was read as a name; a spreadsheet may have made it of another")
        if "-" in self._outputs:
            builder.note('the output - was read as a name; write * for "any output of the table"')

    def _with_wildcards(self, own: dict[_Key, list[Cell]]) -> Iterator[tuple[str, str, list[Cell]]]:
        builder = self._builder
        if not any(_OTHERS in key for key in own):
            yield from ((str(state), str(symbol), given) for (state, symbol), given in own.items())
            return
        builder.limit("transitions", len(builder.states) * len(builder.inputs))
        pairs = [(q, i) for q in builder.states for i in builder.inputs]
        if all(pair in own for pair in pairs):
            builder.note("the wildcard covers nothing: each input needs a heading of its own")
        for state, symbol in pairs:
            by_input, by_state = own.get((_OTHERS, symbol)), own.get((state, _OTHERS))
            given = own.get((state, symbol))
            if not given and by_input and by_state and by_input[0].text != by_state[0].text:
                builder.note_once(
                    "two wildcards",
                    f"two wildcards cover state {excerpt(state)} and input {excerpt(symbol)}; "
                    "there and in like cases, the one that names the input counts",
                )
            yield state, symbol, given or by_input or by_state or own.get((_OTHERS, _OTHERS), [])

    def _add(self, state: str, symbol: str, cell: Cell) -> None:
        if cell.text in self._open:
            return
        if cells.DATE.fullmatch(cell.text) and "/" in cell.text:
            remark = f"the cell {cell.text} on line {cell.line} may be a spreadsheet's date"
            self._builder.note_once("date", remark)
        for step in self._steps(cell.text):
            if step.target == ANY and _OTHERS not in self._states[cell.state]:
                cause = (
                    f"the cell {excerpt(cell.text)} allows any target, which is nondeterministic"
                )
                raise self._builder.error(f"{cause}; name a state, or empty the cell", cell.line)
            target = state if step.target == ANY else self._target(step.target)
            output = self._builder.state_outputs.get(target)
            output_or_any = self._output(step.output) if output is None else output
            self._builder.add(state, symbol, output_or_any, target, cell.line)

    def _target_of(self, text: str) -> str:
        name = name_in(text)
        meant = self._layout.names.meant_by(name)
        if meant is not None and meant != name:
            remark = f"the target {excerpt(name)} was read as the state {excerpt(meant)}"
            self._builder.note_once("spelling", remark)
        return name if meant is None else meant

    def _output_of(self, text: str) -> Output:
        if text != ANY or "literal" in self._builder.read_as:
            return output_in(text, name_in)
        named = [output_in(output, name_in) for output in sorted(self._outputs - {ANY})]
        if not named:
            raise self._builder.error("every output is *; name at least one")
        self._builder.doubt("the output * allows each output that the table names", "literal")
        return either(*named)

    def _read_state_outputs(self) -> None:
        shown = self._layout.state_outputs
        if shown is None:
            return
        accepts = set(shown.values()) == {"F"}
        outputs: dict[str, str] = {}
        for heading, names in self._states.items():
            if not heading.text:
                raise self._builder.error("this output has no state; name one", heading.line)
            if heading not in shown and not accepts and names != [_OTHERS]:
                cause = f"state {excerpt(heading.text)} has no output, though other states have one"
                raise self._builder.error(cause, heading.line)
            output = str(int(heading in shown)) if accepts else name_in(shown.get(heading, ""))
            outputs |= dict.fromkeys(_named([names]), output)
        self._builder.has_state_outputs("dfa" if accepts else "moore", outputs)


def _named(headings: Iterable[list[str | None]]) -> dict[str, None]:
    return {name: None for names in headings for name in names if name is not None}
