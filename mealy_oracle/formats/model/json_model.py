"""A machine as a JSON object: `initial`, `inputs`, `transitions`, and if need be `states`."""

import json
import re
from typing import Any

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.spelling import SpelledMachine, is_unicode, json_text
from spec_ref.extensions.alternatives import AnyOf, either
from spec_ref.machine import Mealy, Output
from verified.errors import LimitError

FORMAT_VERSION = 1


def machine_to_json(machine: Mealy) -> dict[str, Any]:
    """The bare object. States and outputs become strings."""
    text = SpelledMachine(machine)
    value: dict[str, Any] = {"initial": text.states[0], "inputs": text.inputs}
    if {q for row in text.transitions for q in (row[0], row[3])} != {*text.states}:
        value["states"] = text.states
    return value | {"transitions": [[q, i, output_to_json(o), r] for q, i, o, r in text.rows]}


def output_to_json(alternative: Output) -> object:
    """A pattern of bits is an object, so that no name is taken for one."""
    return {"bits": str(alternative)} if isinstance(alternative, AnyOf) else alternative


def machine_from_json(value: object) -> Mealy:
    """The machine of a bare object. Whole numbers count as strings; bad data is an InputError."""
    builder = MachineBuilder(None)
    builder.line_of = lambda index: None
    return _machine(value, builder)


def render(machine: Mealy) -> str:
    value: dict[str, Any] = {"format_version": FORMAT_VERSION, **machine_to_json(machine)}
    rows = ",".join(f"\n    {json_text(row)}" for row in value.pop("transitions"))
    fields = "".join(f'  "{key}": {json_text(item)},\n' for key, item in value.items())
    return f'{{\n{fields}  "transitions": [{rows}\n  ]\n}}\n'


def parse(text: str, builder: MachineBuilder) -> Mealy:
    value = loaded(text, builder)
    if isinstance(value, dict) and "transitions" not in value:
        value = value.get("machine", value)  # As in a request of `validate`.
    return _machine(value, builder)


def loaded(text: str, builder: MachineBuilder) -> object:
    """The value, with numbers as text. From here on, the builder's places count transitions."""

    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        value: dict[str, object] = {}
        for key, item in pairs:
            if value.setdefault(key, item) != item:
                raise builder.error(f"the key {excerpt(key)} has two values; keep one")
        return value

    try:
        value = json.loads(text, parse_int=str, parse_float=str, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        cause = f"this is not JSON ({error.msg}: column {error.colno})"
        remedy = "JSON has double quotes, no comments, and no comma before a closing bracket"
        raise builder.error(f"{cause}; {remedy}", error.lineno) from None
    except RecursionError:
        raise builder.error("the JSON is nested too deeply", None, LimitError) from None
    builder.line_of = lambda index: _line_of_transition(text, index)
    return value


def _machine(value: object, builder: MachineBuilder) -> Mealy:
    for key in ("initial", "transitions"):
        if not isinstance(value, dict) or key not in value:
            form = 'a machine is an object with "initial", "inputs" and "transitions"'
            raise builder.error(f'"{key}" is missing; {form}')
    assert isinstance(value, dict)
    version = str(value.get("format_version", FORMAT_VERSION))
    if version.removesuffix(".0") != str(FORMAT_VERSION):
        cause = f"the format version is {excerpt(version)}, and this release reads {FORMAT_VERSION}"
        raise builder.error(f"{cause}; upgrade mealy-oracle")
    initial = symbol_of(value["initial"], builder)
    builder.states.update(
        dict.fromkeys(symbol_of(q, builder) for q in list_at(value, "states", builder))
    )
    builder.inputs.update(
        dict.fromkeys(symbol_of(i, builder) for i in list_at(value, "inputs", builder))
    )
    for index, row in enumerate(list_at(value, "transitions", builder)):
        if not isinstance(row, list | tuple) or len(row) != 4:
            cause = f"transition {index + 1} is not a list of source, input, output and target"
            raise builder.error(cause, index)
        source, symbol, target = (symbol_of(row[n], builder, index) for n in (0, 1, 3))
        output = output_of(row[2], builder, index)
        if "inputs" in value and symbol not in builder.inputs:
            cause = f'transition {index + 1} has the input {excerpt(symbol)}; add it to "inputs"'
            raise builder.error(cause, index)
        builder.add(source, symbol, output, target, index)
    if builder.states and initial not in builder.states:
        cause = f"the initial state {excerpt(initial)} is in no transition"
        raise builder.error(f'{cause}; correct it, or list it in "states"')
    return builder.machine(initial)


def list_at(value: dict[str, object], key: str, builder: MachineBuilder) -> list[object]:
    items = value.get(key, [])
    if not isinstance(items, list | tuple):
        raise builder.error(f'"{key}" must be a list')
    return list(items)


def output_of(item: object, builder: MachineBuilder, index: int) -> Output:
    """A name, a pattern of bits, or a list of such alternatives."""
    outputs: list[Output] = []
    for one in item if isinstance(item, list) and item else [item]:
        bits = one.get("bits") if isinstance(one, dict) else None
        is_pattern = isinstance(bits, str) and re.fullmatch("[-01]+", bits)
        outputs.append(
            either(patterns=[str(bits)]) if is_pattern else symbol_of(one, builder, index)
        )
    return outputs[0] if len(outputs) == 1 else either(*outputs)


def symbol_of(item: object, builder: MachineBuilder, index: int | None = None) -> str:
    if type(item) is int or (isinstance(item, str) and is_unicode(item)):
        return str(item)
    found = "a list or an object" if isinstance(item, list | dict) else excerpt(ascii(item))
    raise builder.error(f"states, inputs and outputs are strings, but one is {found}", index)


def _line_of_transition(text: str, index: int) -> int | None:
    """The json module keeps no positions, so an error's line is looked up afterwards."""
    opening = re.search(r'"transitions"\s*:\s*\[\s*', text)
    if opening is None:
        return None
    offset, decoder, comma = opening.end(), json.JSONDecoder(parse_int=str), re.compile(r"\s*,\s*")
    try:
        for _ in range(index):
            if not (after := comma.match(text, decoder.raw_decode(text, offset)[1])):
                return None
            offset = after.end()
    except ValueError:
        return None
    return text.count("\n", 0, offset) + 1
