"""fsmlib-cpp's raw files: the numbers of source, input, output and target on each line."""

import os
import re

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.source import read_text
from spec_ref.machine import Mealy

# What follows the model's stem in the name of a side file, which has one name a line.
_SIDE_FILES = {
    "states": (".state", "State.txt"),
    "inputs": (".in", "In.txt"),
    "outputs": (".out", "Out.txt"),
}


def parse(text: str, builder: MachineBuilder) -> Mealy:
    rows: dict[int, list[int]] = {}
    for number, line in builder.lines(text):
        if not re.fullmatch(r"([0-9]{1,9}\s+){3}[0-9]{1,9}", line):
            form = "fsmlib-cpp's four numbers: source, input, output and target"
            raise builder.error(f"found {excerpt(line)} in place of {form}", number)
        rows[number] = list(map(int, line.split()))
        builder.limit("transitions", len(rows), number)
    sources, symbols, replies, targets = map(set, zip(*rows.values(), strict=True))
    builder.limit("inputs", max(symbols) + 1)
    states = _names("states", sources | targets, builder)
    inputs = _names("inputs", set(range(max(symbols) + 1)), builder)
    outputs = _names("outputs", replies, builder)
    builder.inputs.update(dict.fromkeys(inputs.values()))
    for number, (source, symbol, output, target) in rows.items():
        builder.add(states[source], inputs[symbol], outputs[output], states[target], number)
    return builder.machine(next(iter(builder.states)))


def _names(what: str, numbers: set[int], builder: MachineBuilder) -> dict[int, str]:
    stem = os.path.splitext((builder.file or "").removesuffix(".gz"))[0]
    paths = [stem + ending for ending in _SIDE_FILES[what] if os.path.isfile(stem + ending)]
    if paths and "literal" not in builder.read_as:
        listed = [line.strip() for line in read_text(paths[0]).split("\n")]
        names = {number: listed[number] for number in sorted(numbers) if number < len(listed)}
        if len(set(names.values()) - {""}) == len(numbers):
            builder.doubt(f"the {what} have their names from {paths[0]}", "literal", "numbers")
            return names
        builder.note(f"{paths[0]} repeats a name or lacks one, so the numbers serve as names")
    return {number: str(number) for number in sorted(numbers)}
