"""State tables as spreadsheets save them, with any usual separator."""

import csv
import io
import re
from collections.abc import Iterator

from mealy_oracle.formats.model.builder import MachineBuilder
from mealy_oracle.formats.model.table.cells import guarded
from mealy_oracle.formats.model.table.grid import rows_of
from mealy_oracle.formats.model.table.layout import Layout
from mealy_oracle.formats.model.table.reader import machine_of, readings_of
from mealy_oracle.formats.model.table.writer import table_of
from mealy_oracle.formats.spelling import references
from spec_ref.machine import Mealy
from verified.errors import InputError, LimitError

_SEPARATORS = "\t,;|"
_RARE_SEPARATORS = ":^~ "
_SAMPLE_LINES = 100


def parse(text: str, builder: MachineBuilder) -> Mealy:
    """The separator is the first under which the cells lead to states."""
    separators = _separators(text)
    if hint := re.match(r'(?i)"?sep=(.)"?\1*(?=\n)', text):  # as Excel has it
        separators, text = [hint[1]], text[hint.end() :]
    attempts: list[list[Layout]] = []
    errors: list[InputError] = []
    for separator in separators:
        try:
            readings = readings_of(rows_of(_records(text, separator, builder), builder), builder)
        except LimitError:
            raise
        except InputError as error:
            errors.append(error)
            continue
        if readings and readings[0].fits:
            return machine_of(readings, builder)
        if readings and readings[0].inputs and not errors:
            attempts.append(readings)
    nearest = max(attempts, key=lambda readings: readings[0].hits, default=[])
    if errors and not (nearest and nearest[0].hits):
        raise errors[0]
    return machine_of(nearest, builder)


def _separators(text: str) -> list[str]:
    """The rare ones are not tried where a usual one is on nearly every line."""
    lines = [line for line in text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES] if line.strip()]
    is_usual = any(sum(s in line for line in lines) > 0.8 * len(lines) for s in _SEPARATORS)
    return [s for s in _SEPARATORS + _RARE_SEPARATORS * (not is_usual) if s in text]


def _records(text: str, separator: str, builder: MachineBuilder) -> Iterator[tuple[int, list[str]]]:
    if separator in '"\n':
        raise builder.error("a quote cannot separate cells", 1)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for record in reader:
            if reader.line_num > line and sum(cell.count(separator) for cell in record) > 1:
                raise builder.error("a quote opens here and swallows later rows; close it", line)
            # A cell that was wrapped by hand is still one name.
            yield line, [re.sub(r"\s*\n\s*", " ", c) if "\n" in c else c for c in record]
            line = reader.line_num + 1
    except csv.Error as error:
        raise builder.error(f"this is not CSV ({error}); is a quote left open?", line) from None


def render(machine: Mealy, separator: str = ",") -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator="\n")
    writer.writerows(map(_as_text, row) for row in table_of(machine))
    return text.getvalue()


def _as_text(cell: str) -> str:
    """A spreadsheet finds no formula in it, even if it splits at another separator."""
    return guarded(re.sub(r"(?<=[,;])[-=+@]+", lambda signs: references(signs[0]), cell))
