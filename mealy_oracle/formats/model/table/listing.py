"""A table with one transition a row, under headings such as state, input, output and next."""

import re

from mealy_oracle.formats.model.builder import MachineBuilder
from mealy_oracle.formats.model.table import cells
from mealy_oracle.formats.model.table.grid import Row
from mealy_oracle.formats.model.table.layout import Cell, Heading, Layout

_ROLES = {
    "source": r"(source|src|from|current|present|start)( ?state)?|state",
    "input": r"input|in|event|command|trigger|stimulus|request",
    "output": r"outputs?|out|response|reply|action",
    "target": r"(target|dst|dest|destination|to|next|new|end)( ?state)?|successor",
}
_TITLE_ROWS = 20


def listed(rows: list[Row], builder: MachineBuilder) -> Layout | None:
    """The list as the state table that it stands for, or None if the rows are no such list."""
    for top, header in enumerate(rows[:_TITLE_ROWS]):
        columns = {_role(text): column for column, text in reversed(header.cells.items())}
        if columns.keys() >= _ROLES.keys():
            body = [row for row in rows[top + 1 :] if row.cells != header.cells]
            targets = [row.cells.get(columns["target"], "") for row in body]
            # A state table may have inputs of these names.
            if any(targets) and not all("/" in text for text in targets if text):
                return _layout(body, columns, builder)
    return None


def _role(heading: str) -> str | None:
    words = re.sub(r"[-_\s]+", " ", heading.lower())
    return next((role for role, names in _ROLES.items() if re.fullmatch(names, words)), None)


def _layout(body: list[Row], columns: dict[str | None, int], builder: MachineBuilder) -> Layout:
    states: list[Heading] = []
    filled: list[Cell] = []
    skipped: list[int] = []
    has_ended = False
    for row in body:
        source, symbol, output, target = (row.cells.get(columns[role], "") for role in _ROLES)
        is_footer = len(row.cells) == 1 and (row.after_gap or has_ended)
        # Units or totals, which stand first or last.
        is_remark = not (symbol or target) and (row is body[-1] or (row is body[0] and not source))
        has_ended |= is_footer
        if is_footer or is_remark:
            skipped.append(row.line)
            continue
        if missing := [r for r in _ROLES if r != "output" and columns[r] not in row.cells]:
            raise builder.error(f"this row has no {missing[0]}; fill it in", row.line)
        state = Heading(source, row.line)
        states.append(state)
        if cells.is_open(target) and target != cells.ANY:
            text = f"{target}/{output or target}"
        else:
            states.append(Heading(target, row.line))
            text = f"{target.replace('/', '&#47;')}/{output}"
        filled.append(Cell(state, Heading(symbol, row.line), text, row.line))
    inputs = [cell.symbol for cell in filled]
    return Layout(True, cells.target_first, states, inputs, filled, None, True, skipped)
