"""Finds the table among titles and remarks, and which of its axes has the states."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from mealy_oracle.formats.model.names import States
from mealy_oracle.formats.model.table import cells
from mealy_oracle.formats.model.table.cells import ANY, Syntax, name_in, steps_in
from mealy_oracle.formats.model.table.grid import Row

_STATE_WORD = r"(?i)((current|present|source)[ _])?states?\b"
_INPUT_WORD = r"(?i)(input|event|command)s?\b"
REMARKS = re.compile(r"(?i)(note|comment|remark|description)s?")
STATE_OUTPUTS = re.compile(r"(?i)out(put)?s?")
# How many columns are tried as the one with the rows' headings: a row number may stand before it.
_KEY_COLUMNS = 3


class Heading(NamedTuple):
    text: str
    line: int

    @property
    def parts(self) -> list[str]:
        """`a | b` heads two inputs, or two states."""
        return [part.strip() for part in cells.INITIAL_MARK.sub("", self.text).split("|")]


class Cell(NamedTuple):
    state: Heading
    symbol: Heading
    text: str
    line: int


@dataclass
class Layout:
    """One way to read a grid."""

    states_in_rows: bool
    syntax: Syntax
    states: list[Heading]
    inputs: list[Heading]
    cells: list[Cell]
    state_outputs: dict[Heading, str] | None  # of a Moore machine or an acceptor
    is_announced: bool  # The corner says that the states are on this axis.
    skipped: list[int] = field(default_factory=list)  # the lines of titles and footers

    @cached_property
    def names(self) -> States:
        return States(name_in(part) for heading in self.states for part in heading.parts)

    @cached_property
    def misfits(self) -> list[Cell]:
        """The cells that are neither open nor lead to a state."""
        wrong = {text for text in {cell.text for cell in self.cells} if not self._fits(text)}
        return [cell for cell in self.cells if cell.text in wrong or not _has_headings(cell)]

    @property
    def hits(self) -> int:
        return len(self.cells) - len(self.misfits)

    @property
    def fits(self) -> bool:
        if self.misfits or not self.inputs:
            return False
        # Under a wrong separator, whole rows would pass for states without transitions.
        return self.hits > 0 or (self.is_announced and not any("/" in h.text for h in self.states))

    def _fits(self, text: str) -> bool:
        if cells.is_open(text):
            return True
        steps = steps_in(text, self.syntax, self.names)
        return bool(steps) and all(
            step.target == ANY or name_in(step.target) in self.names for step in steps
        )


def _has_headings(cell: Cell) -> bool:
    return bool(cell.state.text and cell.symbol.text)


def target_only(text: str) -> cells.Step:
    return cells.Step(text, "")


def layouts(rows: list[Row]) -> Iterator[list[Layout]]:
    """For each place that the headings may have, the ways to read the cells, likeliest first."""
    if len(rows) < 2:
        return
    first = min(min(row.cells) for row in rows)
    for top in _header_rows(rows, first):
        header, body = rows[top], rows[top + 1 :]
        body = [row for row in body if row.cells != header.cells]  # as on each printed page
        body, footer = _without_footer(body)
        if len(body) > 1 and _is_legend(body[0], header):
            footer.insert(0, body.pop(0))
        above = rows[top - 1] if top and not header.after_gap else None
        for key in _key_columns(header, body):
            found = list(_readings(header, body, key, above))
            for layout in found:
                has_marks = layout.state_outputs is not None and not layout.states_in_rows
                layout.skipped = [row.line for row in rows[: top - has_marks] + footer]
            yield found


def _header_rows(rows: list[Row], first: int) -> Iterator[int]:
    """The header is the first of the widest rows, unless that is a title or holds outputs."""
    widths = [len(row.cells.keys() - {first}) for row in rows[:-1]]
    top = widths.index(max(widths))
    yield top
    for later in range(top + 1, min(top + 4, len(widths))):
        corner = rows[later].cells.get(first, "")
        is_corner = not corner or re.match(_STATE_WORD, corner) or re.match(_INPUT_WORD, corner)
        if is_corner:
            yield later
    if top and widths[top - 1] == widths[top] - 1 > 0:
        yield top - 1  # It may lack the corner, or a heading.


def _without_footer(body: list[Row]) -> tuple[list[Row], list[Row]]:
    """Lone cells below a gap are a footer, unless a transition leads there."""
    end = len(body)
    while end and len(body[end - 1].cells) == 1:
        end -= 1
    start = next((n for n in range(end, len(body)) if body[n].after_gap), len(body))
    if start == len(body) or not end:
        return body, []
    texts = {text for row in body[:start] for text in row.cells.values()}
    named = {part.strip() for text in texts for part in re.split(r"[/|,]|->|→", text)}
    footer = [row for row in body[start:] if named.isdisjoint(row.cells.values())]
    lines = {row.line for row in footer}
    return [row for row in body if row.line not in lines], footer


def _is_legend(row: Row, header: Row) -> bool:
    """It has only a remark below the heading `output`, such as a unit."""
    below_output = all(STATE_OUTPUTS.fullmatch(header.cells.get(c, "")) for c in row.cells)
    return below_output and any(re.match(_STATE_WORD, text) for text in header.cells.values())


def _key_columns(header: Row, body: list[Row]) -> list[int]:
    columns = sorted({column for row in body for column in row.cells})
    with_slash = {column for row in body for column, text in row.cells.items() if "/" in text}
    others = [column for column in columns[1:] if with_slash and column not in with_slash]
    named = [
        column for column in columns[1:] if re.match(_STATE_WORD, header.cells.get(column, ""))
    ]
    return list(dict.fromkeys([*columns[:1], *others, *named]))[:_KEY_COLUMNS]


def _readings(header: Row, body: list[Row], key: int, above: Row | None) -> Iterator[Layout]:
    across = _column_headings(header, body, key)
    down = [Heading(row.cells.get(key, ""), row.line) for row in body]
    ignored = {key} | _idle_columns(across, body, key)
    nameless = Heading("", header.line)
    filled = [
        Cell(heading, across.get(column, nameless), text, row.line)
        for heading, row in zip(down, body, strict=True)
        for column, text in row.cells.items()
        if column not in ignored
    ]
    columns = [heading for column, heading in across.items() if column not in ignored]
    turned = [Cell(cell.symbol, cell.state, cell.text, cell.line) for cell in filled]
    corner = header.cells.get(key, "")
    in_rows, in_columns = (bool(re.match(word, corner)) for word in (_STATE_WORD, _INPUT_WORD))
    for syntax in (cells.target_first, cells.output_first, cells.with_arrow, cells.with_comma):
        yield Layout(True, syntax, down, columns, filled, None, in_rows)
        yield Layout(False, syntax, columns, down, turned, None, in_columns)
    if last := next((h for h in columns if STATE_OUTPUTS.fullmatch(h.text)), None):
        shown = {cell.state: cell.text for cell in filled if cell.symbol == last}
        inputs = [heading for heading in columns if heading != last]
        rest = [cell for cell in filled if cell.symbol != last]
        yield Layout(True, target_only, down, inputs, rest, shown, False)
    if above and above.cells.keys() - {key}:
        shown = {across[column]: above.cells[column] for column in across.keys() & above.cells}
        yield Layout(False, target_only, columns, down, turned, shown, False)


def _column_headings(header: Row, body: list[Row], key: int) -> dict[int, Heading]:
    # R leaves out the corner, so that each heading stands one column too far left.
    widest = max(max(row.cells) for row in body)
    corner = header.cells.get(key, "")
    is_named = re.match(_STATE_WORD, corner) or re.match(_INPUT_WORD, corner)
    shift = bool(corner) and not is_named and widest == max(header.cells) + 1
    shift = shift and all(max(row.cells) == widest for row in body)
    headings = {column + shift: Heading(text, header.line) for column, text in header.cells.items()}
    return {column: heading for column, heading in headings.items() if column != key}


def _idle_columns(across: dict[int, Heading], body: list[Row], key: int) -> set[int]:
    """Remarks, and the rows' numbers. An input that is called `note` has transitions below it."""
    names = {row.cells.get(key) for row in body} | {heading.text for heading in across.values()}

    def has_transition(column: int) -> bool:
        parts = (re.split(r"[/,]|->|→", row.cells.get(column, "")) for row in body)
        ends = {end.strip() for part in parts for end in (part[0], part[-1])}
        return not names.isdisjoint(ends)

    idle = {c for c, h in across.items() if REMARKS.fullmatch(h.text) and not has_transition(c)}
    has_outputs = 0 in across and STATE_OUTPUTS.fullmatch(across[0].text)
    if key and not has_outputs and all(row.cells.get(0, "").isdecimal() for row in body):
        idle.add(0)
    return idle
