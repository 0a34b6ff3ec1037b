"""A machine as the cells of a table, with the states in rows."""

import re

from mealy_oracle.formats.model.builder import MachineBuilder, means_others
from mealy_oracle.formats.model.table import cells
from mealy_oracle.formats.model.table.layout import REMARKS
from mealy_oracle.formats.spelling import SpelledMachine, output_text, with_references
from spec_ref.machine import Mealy

# A literal bar is written in hexadecimal: in Markdown, people write &#124; between alternatives.
_SYNTAX = r'\||\AE(?=rr:)|\A[-=]+(?=>)|\A[→▶#/"“]|[)\]](?<=[lLtT].)\Z'


def table_of(machine: Mealy, markup: str = "(?!)") -> list[list[str]]:
    """`markup` matches the characters that the file's own syntax would take."""
    text = SpelledMachine(machine)
    MachineBuilder(None).limit("transitions", len(text.states) * len(text.inputs))

    def spell(name: str, also: str = "(?!)") -> str:
        is_word = means_others(name) or cells.is_open(name) or REMARKS.fullmatch(name)
        syntax = f"{_SYNTAX}|{markup}|{also}" + r"|\A." * bool(is_word)
        return with_references(name, syntax).replace("&#124;", "&#x7c;") or '""'

    def spell_output(name: str) -> str:
        is_date = re.fullmatch(r"\d+/\d+", name)
        return spell(name, "/") if is_date else spell(name) if name else ""

    states = {state: spell(state, "/") for state in text.states}
    columns = {symbol: column for column, symbol in enumerate(text.inputs, 1)}
    rows = {state: [states[state], *[""] * len(columns)] for state in states}
    for q, i, o, r in text.transitions:
        rows[q][columns[i]] = f"{states[r]}/{output_text(o, spell_output)}"
    return [["state", *map(spell, text.inputs)], *rows.values()]
