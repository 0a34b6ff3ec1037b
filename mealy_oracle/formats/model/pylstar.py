"""pylstar-tls's files: a line of inputs, then `source, target, input, outputs` on each line."""

from mealy_oracle.formats.model.builder import Default, MachineBuilder, excerpt
from spec_ref.machine import Mealy

_INITIAL, _DEFAULT = "0", "*"


def parse(text: str, builder: MachineBuilder) -> Mealy:
    lines = builder.lines(text)
    header_line, header = next(lines, (1, ""))
    builder.inputs.update(dict.fromkeys(header.split()))
    defaults: list[Default] = []
    for number, line in lines:
        # An output may hold commas.
        parts = [part.strip() for part in line.split(",", 3)]
        if len(parts) < 4 or not (parts[0].isdecimal() and parts[1].isdecimal()):
            form = "pylstar's source, target, input, outputs"
            raise builder.error(f"found {excerpt(line)} in place of {form}", number)
        source, target, symbol, output = parts
        if symbol in builder.inputs:
            builder.add(source, symbol, output, target, number)
        elif symbol == _DEFAULT:
            defaults.append(Default(source, output, target, number))
        else:
            cause = f"the input {excerpt(symbol)} is not on line {header_line}; add it there"
            raise builder.error(cause, number)
    builder.add_defaults(defaults)
    if _INITIAL not in builder.states:
        raise builder.error(f"state {_INITIAL}, the initial state, is in no transition")
    return builder.machine(_INITIAL)
