"""KISS2: a circuit's state table, with patterns of bits for inputs."""

from itertools import product
from typing import NamedTuple

from mealy_oracle.formats import limits
from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from spec_ref.machine import Mealy
from verified.errors import LimitError

_ANY_STATE = "*"
_ENDINGS = (".e", ".end", ".end_kiss")

Header = dict[str, tuple[str, int]]  # For each directive, its value and its line.


class _Row(NamedTuple):
    pattern: str
    source: str
    target: str
    output: str
    line: int


def parse(text: str, builder: MachineBuilder) -> Mealy:
    header, rows = _split(text, builder)
    input_bits, output_bits = _count(header, ".i", builder), _count(header, ".o", builder)
    if input_bits > limits.INPUT_BITS:
        cause = f"{input_bits} input bits cannot be expanded into inputs"
        limit = f"the limit is {limits.INPUT_BITS} bits ({limits.INPUTS:,} inputs)"
        raise builder.error(f"{cause}: {limit}", header[".i"][1], LimitError)
    for row in rows:
        _check_row(row, input_bits, output_bits, builder)
    if not rows or (".p" in header and len(rows) < _count(header, ".p", builder)):
        cause = f"the table has only {len(rows)} rows; is the file cut short, or .p wrong?"
        raise builder.error(cause, header.get(".p", header[".i"])[1])
    states = dict.fromkeys(q for row in rows for q in (row.source, row.target) if q != _ANY_STATE)
    size = sum((len(states) if r.source == _ANY_STATE else 1) << r.pattern.count("-") for r in rows)
    builder.limit("transitions", size)
    builder.states.update(states)
    builder.inputs.update(dict.fromkeys(_expanded("-" * input_bits)))
    for row in rows:
        sources = states if row.source == _ANY_STATE else [row.source]
        for source, symbol in product(sources, _expanded(row.pattern)):
            builder.add(source, symbol, row.output, row.target, row.line)
    initial, line = header.get(".r", (next(iter(states)), 0))
    if initial not in states:
        raise builder.error(f"the initial state {excerpt(initial)} is in no row; correct .r", line)
    return builder.machine(initial)


def _split(text: str, builder: MachineBuilder) -> tuple[Header, list[_Row]]:
    header: Header = {}
    rows: list[_Row] = []
    ended = False
    for number, line in enumerate(text.split("\n"), 1):
        match line.partition("#")[0].split():
            case []:
                pass
            case [directive, *values] if directive.startswith("."):
                ended = ended or directive in _ENDINGS
                value = " ".join(values)
                known = header.setdefault(directive, (value, number))
                if known[0] != value and directive in (".i", ".o", ".r"):
                    cause = f"{directive} has another value on line {known[1]}; keep one"
                    raise builder.error(cause, number)
            case [pattern, source, target, output] if not ended:
                rows.append(_Row(pattern, source, target, output, number))
            case _:
                form = "a KISS2 row has input bits, source, target and output bits"
                cause = "the table has ended, so remove this or the .e" if ended else form
                raise builder.error(f"found {excerpt(line.strip())}, but {cause}", number)
    return header, rows


def _count(header: Header, directive: str, builder: MachineBuilder) -> int:
    if directive not in header:
        raise builder.error(
            f"{directive} is missing; KISS2 counts input bits by .i, output bits by .o"
        )
    value, line = header[directive]
    if not value.isdecimal() or len(value) > 18:
        raise builder.error(f"{directive} needs a number, not {excerpt(value)}", line)
    return int(value)


def _check_row(row: _Row, input_bits: int, output_bits: int, builder: MachineBuilder) -> None:
    for what, bits, width in (
        ("input", row.pattern, input_bits),
        ("output", row.output, output_bits),
    ):
        if len(bits) != width or bits.strip("01-"):
            cause = f"the {what} {excerpt(bits)} does not fit .{what[0]} {width}"
            raise builder.error(f"{cause}; write that many of 0, 1 and -", row.line)
    if "-" in row.output:
        cause = f"the output {excerpt(row.output)} has a don't-care bit (-), which is no value"
        raise builder.error(f"{cause}, so this is not a Mealy machine; write 0 or 1", row.line)
    if row.target in (_ANY_STATE, "-"):
        cause = f"the target {row.target} is a don't-care, so this is not a Mealy machine"
        raise builder.error(f"{cause}; name a state, or remove the row", row.line)


def _expanded(pattern: str) -> list[str]:
    return ["".join(bits) for bits in product(*("01" if bit == "-" else bit for bit in pattern))]
