"""Completing a partial machine, on request."""

from collections.abc import Container, Hashable

from mealy_oracle._core.text import counted
from mealy_oracle.formats.model.builder import MachineBuilder
from spec_ref.machine import Mealy


def completed(machine: Mealy, how: str, builder: MachineBuilder) -> Mealy:
    """Adds each missing transition with a new output, as a "self-loop" or to a new "sink"."""
    missing = len(machine.states) * len(machine.inputs) - len(machine.transitions)
    if not missing:
        return machine
    output = _fresh("undefined", {row[2] for row in machine.transitions})
    sink = _fresh("sink", machine.states)
    states = (*machine.states, sink) if how == "sink" else machine.states
    builder.limit("transitions", len(states) * len(machine.inputs))
    rows = [
        (q, i, *(machine.step(q, i) or (output, sink if how == "sink" else q)))
        for q in states
        for i in machine.inputs
    ]
    added, demand = (
        (f"leading to the new state {sink}", "repeat it on every later input")
        if how == "sink"
        else ("as self-loops", "stay where it is")
    )
    builder.note(
        f"{counted(missing, 'missing transition')} added, {added}, with the output {output}. "
        "The guarantee is about this completed machine: on an unspecified input, "
        f"an implementation must give that output and {demand}, or it counts as faulty"
    )
    return Mealy(machine.initial, machine.inputs, rows, states)


def _fresh(name: str, taken: Container[Hashable]) -> str:
    while name in taken:
        name += "_"
    return name
