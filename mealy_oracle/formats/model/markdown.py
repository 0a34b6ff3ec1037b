"""A state table in a Markdown document."""

import re
from collections.abc import Iterator

from mealy_oracle.formats.model import csv_table
from mealy_oracle.formats.model.builder import MachineBuilder
from mealy_oracle.formats.model.table.grid import rows_of
from mealy_oracle.formats.model.table.reader import machine_of, readings_of
from mealy_oracle.formats.model.table.writer import table_of
from spec_ref.machine import Mealy

_RULE = re.compile(r"(?=.*\|)(?=.*-)[-:|+ \t]+")
_MARKUP = re.compile(r"`([^`]*)`|\\([!-/:-@[-`{-~])|\*\*([^*]+)\*\*|(&#124;|&vert;|<br ?/?>)")
_ITALIC = re.compile(r"([*_])([^\W_][^*/]*(?<![\s_\\]))\1")  # of a whole heading
_ENTITIES = {"&amp;": "&#38;", "&lt;": "<", "&gt;": ">", "&nbsp;": " ", "&rarr;": "→"}

Records = list[tuple[int, list[str]]]


def parse(text: str, builder: MachineBuilder) -> Mealy:
    """Other tables may stand beside the state table, such as a legend."""
    tables = [(t, readings_of(rows_of(t, builder), builder)) for t in _tables(text)]
    tables = [(records, readings) for records, readings in tables if readings]
    # One with a slip must not lose to a smaller one without.
    likely = [(t, r) for t, r in tables if r[0].hits > len(r[0].misfits)]
    if len(likely) > 1:
        first, second = (records[0][0] for records, _ in likely[:2])
        raise builder.error(f"a second state table follows that of line {first}; keep one", second)
    if not tables:  # One without a rule, or with a frame around each cell, is CSV with bars.
        return csv_table.parse(re.sub(r"(?m)^ *\+[-=+]+ *$", "", text), builder)
    records, readings = max(likely or tables, key=lambda table: table[1][0].hits)
    for line, record in records:
        if any(record[len(records[0][1]) :]):
            cause = "this row has more cells than the header; write \\| between alternatives"
            raise builder.error(cause, line)
    return machine_of(readings, builder)


def _tables(text: str) -> Iterator[Records]:
    lines = [line.strip() for line in text.split("\n")]
    records: Records = []
    for number, line in enumerate([*lines, ""], 1):
        if _RULE.fullmatch(line) and not records and number > 1:
            records = [(number - 1, _cells(lines[number - 2]))]
        elif records and "|" in line:
            if not _RULE.fullmatch(line):
                records.append((number, _cells(line)))
        elif records:
            following = next((later for later in lines[number : number + 9] if later), "")
            is_header = any(map(_RULE.fullmatch, lines[number : number + 11][:11]))
            if line or not following.startswith("|") or is_header:  # else a gap in the table
                yield records
                records = []


def _cells(line: str) -> list[str]:
    cells = re.split(r"(?<!\\)\|", line)
    cells = cells[line.startswith("|") : len(cells) - (cells[-1] == "")]
    return [_plain(cell.strip()) for cell in cells]


def _plain(cell: str) -> str:
    def shown(match: re.Match[str]) -> str:
        code, escaped, bold, bar = match.groups()
        return "|" if bar else _plain(bold) if bold else escaped or code.replace("\\|", "|")

    if italic := _ITALIC.fullmatch(cell):
        cell = italic[2]
    cell = re.sub(r"&[a-z]+;", lambda entity: _ENTITIES.get(entity[0], entity[0]), cell)
    return _MARKUP.sub(shown, cell)


def render(machine: Mealy) -> str:
    rows = table_of(machine, r"[\\`*<[~$]|(?<![^\W_])_|_(?![^\W_])|\A[-+:']")
    rows = [[cell.replace("|", "\\|") for cell in row] for row in rows]
    rows.insert(1, ["---"] * len(rows[0]))
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)
