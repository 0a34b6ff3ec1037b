"""The files of Tomsk's tools: a header of counts, then source, input, target and output."""

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from spec_ref.machine import Mealy

_KEYS = ("F", "s", "i", "o", "n0", "p")

Header = dict[str, tuple[int, list[str]]]  # For each key, its line and the words after it.


def parse(text: str, builder: MachineBuilder) -> Mealy:
    header: Header = {}
    rows: dict[int, list[str]] = {}
    for number, line in builder.lines(text):
        key, *rest = words = line.split()
        if key in _KEYS and key not in header and rest and not rows:
            header[key] = number, rest
        elif len(words) == 4:
            rows[number] = words
            builder.limit("transitions", len(rows), number)
        else:
            form = "Tomsk's source, input, target and output"
            raise builder.error(f"found {excerpt(line)} in place of {form}", number)
    if "n0" not in header:
        raise builder.error("n0 is missing; it names the initial state")
    if len(rows) < max(1, _count(header, "p", builder)):
        cause = f"the file has only {len(rows)} transitions; is it cut short, or p wrong?"
        raise builder.error(cause, header["p"][0])
    sources, symbols, targets, replies = map(set, zip(*rows.values(), strict=True))
    line_of_initial, (initial, *_) = header["n0"]
    if initial not in sources | targets | set(header.get("s", (0, []))[1][1:]):
        cause = f"the initial state {excerpt(initial)} is in no transition; correct n0"
        raise builder.error(cause, line_of_initial)
    builder.limit("inputs", _count(header, "i", builder), header["i"][0])
    states = _names(header, "s", sources | targets, builder)
    inputs = _names(header, "i", symbols, builder)
    outputs = _names(header, "o", replies, builder)
    builder.inputs.update(dict.fromkeys(inputs.values()))
    for number, (source, symbol, target, output) in rows.items():
        builder.add(states[source], inputs[symbol], outputs[output], states[target], number)
    return builder.machine(states.get(initial, initial))


def _count(header: Header, key: str, builder: MachineBuilder) -> int:
    line, (count, *_) = header.get(key, (None, [""]))
    if not count.isdecimal() or len(count) > 9:
        raise builder.error(f"Tomsk's format needs a line {key} with a count", line)
    return int(count)


def _names(header: Header, key: str, used: set[str], builder: MachineBuilder) -> dict[str, str]:
    """The name for each word of a row, which is a name or a name's number."""
    count = _count(header, key, builder)
    line, (_, *listed) = header[key]
    numbered = {str(number): name for number, name in enumerate(listed)}
    if listed and used <= set(listed):
        return {name: name for name in listed}
    if listed and used <= numbered.keys() and len(set(listed)) == len(listed):
        return numbered
    if listed or len(used) > count:
        raise builder.error(f"the rows have names that this line {key} does not allow for", line)
    # An input that is in no row still counts.
    numerals = [str(number) for number in range(count)] if key == "i" else []
    return {name: name for name in (numerals if used <= set(numerals) else sorted(used))}
