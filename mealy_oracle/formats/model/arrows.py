"""Arrow lists: `source -- input / output -> target`, one transition a line."""

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.model.conventions import Arrow, add_arrows
from spec_ref.machine import Mealy


def parse(text: str, builder: MachineBuilder) -> Mealy:
    arrows: list[Arrow] = []
    for index, (number, line) in enumerate(builder.lines(text)):
        if index == 0 and "--" not in line and "->" not in line:
            builder.note(f"line {number} has no arrow, and was skipped as a header")
            continue
        source, _, rest = line.partition(" -- " if " -- " in line else "--")
        label, _, target = rest.rpartition("->")
        symbol, slash, output = label.partition("/")
        target = target.partition(" #")[0]
        # A path such as /cart may be the input.
        if not symbol.strip() and " / " in output:
            symbol, slash, output = label.replace(" / ", "\n", 1).partition("\n")
        if not (source and slash and symbol.strip() and target.strip()):
            cause = f"{excerpt(line)} is not of the form source -- input / output -> target"
            raise builder.error(cause, number)
        at_slash = "/" not in symbol
        arrows.append(Arrow(source.strip(), symbol, output, target.strip(), number, at_slash))
        builder.limit("transitions", len(arrows), number)
    add_arrows(arrows, builder)
    return builder.machine(arrows[0].source if arrows else "")
