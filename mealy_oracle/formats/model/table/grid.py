"""A table's rows, whatever text they came from."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mealy_oracle.formats.model.builder import MachineBuilder

_FAILED_FORMULA = re.compile(r"#(N/A|NAME\?|(VALUE|REF|DIV/0|NUM|NULL|ERROR|SPILL)!)|Err:5\d\d")


class Row(NamedTuple):
    line: int
    cells: dict[int, str]  # by column; only those that are not empty
    after_gap: bool  # An empty row stands before it.


def rows_of(records: Iterable[tuple[int, Sequence[str]]], builder: MachineBuilder) -> list[Row]:
    """Each record is a line's number and its cells. Empty rows and comments are dropped."""
    rows: list[Row] = []
    after_gap, count = False, 0
    for line, record in records:
        cells = {column: text for column, cell in enumerate(record) if (text := cell.strip())}
        if failed := next(filter(_FAILED_FORMULA.fullmatch, cells.values()), None):
            cause = f"{failed} is a spreadsheet's error, in place of a name"
            raise builder.error(f"{cause}; type the cell again, after an apostrophe", line)
        is_comment = cells.get(0, "").startswith(("#", "//") if len(cells) == 1 else ("# ", "// "))
        if cells and not is_comment:
            rows.append(Row(line, cells, after_gap))
            count += len(cells)
            # A list of transitions spends four cells on each.
            builder.limit("transitions", count // 4 - 1, line)
        after_gap = not cells or (is_comment and after_gap)
    return rows
