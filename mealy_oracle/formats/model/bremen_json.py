"""fsmlib-cpp's JSON, in which states and transitions are objects."""

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.model.json_model import list_at, loaded, output_of, symbol_of
from spec_ref.machine import Mealy

_KEYS = ("source", "input", "output", "target")


def parse(text: str, builder: MachineBuilder) -> Mealy:
    value = loaded(text, builder)
    assert isinstance(value, dict)  # It was recognised by its opening brace.
    initial = [symbol_of(value["initial"], builder)] if "initial" in value else []
    for state in list_at(value, "states", builder):
        name = symbol_of(state.get("name") if isinstance(state, dict) else state, builder)
        builder.states[name] = None
        if isinstance(state, dict) and state.get("initial") is True:
            initial.append(name)
    builder.inputs.update((symbol_of(i, builder), None) for i in list_at(value, "inputs", builder))
    declared = {"states": set(builder.states), "inputs": set(builder.inputs)}

    def name_of(item: object, key: str, index: int) -> str:
        name = symbol_of(item, builder, index)
        if declared[key] and name not in declared[key]:
            cause = f'transition {index + 1} has {excerpt(name)}; add it to "{key}"'
            raise builder.error(cause, index)
        return name

    for index, row in enumerate(list_at(value, "transitions", builder)):
        if not isinstance(row, dict) or not row.keys() >= set(_KEYS):
            raise builder.error(f"transition {index + 1} needs the keys {', '.join(_KEYS)}", index)
        source, target = (name_of(row[key], "states", index) for key in ("source", "target"))
        output = output_of(row["output"], builder, index)
        for symbol in row["input"] if isinstance(row["input"], list) else [row["input"]]:
            builder.add(source, name_of(symbol, "inputs", index), output, target, index)
    if len(set(initial)) != 1 or initial[0] not in builder.states:
        raise builder.error('exactly one state needs "initial": true')
    return builder.machine(initial[0])
