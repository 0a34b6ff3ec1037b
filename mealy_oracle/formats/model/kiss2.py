"""KISS2: a circuit's state table, with patterns of bits for inputs."""

from itertools import product
from typing import NamedTuple

from mealy_oracle.formats import limits
from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from spec_ref.extensions.alternatives import either
from spec_ref.machine import Mealy
from verified.errors import LimitError

_ANY_STATE = "*"
_ANY_WORD = "ANY"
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
    rows = _with_any_state(rows, header, builder)
    states = dict.fromkeys(q for row in rows for q in (row.source, row.target) if q != _ANY_STATE)
    size = sum((len(states) if r.source == _ANY_STATE else 1) << r.pattern.count("-") for r in rows)
    builder.limit("transitions", size)
    builder.states.update(states)
    builder.inputs.update(dict.fromkeys(_expanded("-" * input_bits)))
    for row in rows:
        if row.target == _ANY_STATE and not row.output.strip("-"):
            continue  # Anything may happen.
        if row.target == _ANY_STATE:
            remark = f"the target on line {row.line} is left open, and so is all that follows it"
            builder.note_once("target", f"{remark}: it is a state * without transitions")
        sources = states if row.source == _ANY_STATE else [row.source]
        output = either(patterns=[row.output])
        for source, symbol in product(sources, _expanded(row.pattern)):
            builder.add(source, symbol, output, row.target, row.line)
    initial, line = header.get(".r", (next(iter(states), _ANY_STATE), 0))
    if initial not in states:
        raise builder.error(f"the initial state {excerpt(initial)} is in no row; correct .r", line)
    return builder.machine(initial)


def _with_any_state(rows: list[_Row], header: Header, builder: MachineBuilder) -> list[_Row]:
    """The rows with * for each state that is left open. ANY is a name if a run can get there."""
    entered = {row.target for row in rows if row.source != _ANY_WORD}
    entered.add(header.get(".r", ("", 0))[0])
    is_name = "literal" in builder.read_as or _ANY_WORD in entered
    is_name = is_name or all(_ANY_WORD == row.source == row.target for row in rows)
    if "any-state" in builder.read_as:
        is_name = False
    elif is_name and "literal" not in builder.read_as and _ANY_WORD in (r.source for r in rows):
        builder.doubt("ANY was read as the name of a state", "any-state", "all states")
    any_source = {_ANY_STATE} if is_name else {_ANY_STATE, _ANY_WORD}
    return [
        row._replace(
            source=_ANY_STATE if row.source in any_source else row.source,
            target=_ANY_STATE if row.target in {*any_source, "-"} else row.target,
        )
        for row in rows
    ]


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


def _expanded(pattern: str) -> list[str]:
    return ["".join(bits) for bits in product(*("01" if bit == "-" else bit for bit in pattern))]
