"""Arrow lists: `source -- input / output -> target`, one transition a line."""

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from spec_ref.machine import Mealy


def parse(text: str, builder: MachineBuilder) -> Mealy:
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line or line.startswith(("#", "//")):
            continue
        source, _, rest = line.partition(" -- " if " -- " in line else "--")
        label, _, target = rest.rpartition("->")
        symbol, slash, output = label.partition("/")
        target = target.partition(" #")[0]
        if not (source and slash and symbol.strip() and target.strip()):
            cause = f"{excerpt(line)} is not of the form source -- input / output -> target"
            raise builder.error(cause, number)
        builder.add(source.strip(), symbol.strip(), output.strip(), target.strip(), number)
    return builder.machine(next(iter(builder.states), ""))
