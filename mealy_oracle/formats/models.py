"""Reading and writing models. Only the module of the format at hand is imported."""

import os
from collections.abc import Callable
from typing import Literal, NamedTuple

from mealy_oracle._core.arguments import require_machine
from mealy_oracle.formats.model.builder import MachineBuilder
from mealy_oracle.formats.model.completion import completed
from mealy_oracle.formats.model.recognition import FORMATS, format_named_by, recognised
from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.readings import ReadAs, readings_of
from mealy_oracle.formats.source import FilePath, display_name, extension_of, read_text, unfenced
from spec_ref.machine import Mealy, State
from verified.errors import InputError
from verified.verdict import Witness

Completion = Literal["self-loop", "sink"]

WRITTEN_FORMATS = ("dot", "json", "fsm", "csv", "tsv", "markdown", "mermaid")


class ModelFile(NamedTuple):
    machine: Mealy
    kind: str  # "mealy", "moore", "dfa", or "mixed" for outputs on both states and transitions
    state_outputs: dict[str, str]
    # The line that defines the transition of a state and an input, if one does.
    line_of: Callable[[State, str], int | None] = lambda state, symbol: None


def read_model(
    path: FilePath, *, complete: Completion | None = None, read_as: ReadAs = None
) -> Mealy:
    """The machine in a file of any format that docs/formats.md lists; "-" is standard input.

    The content decides the format, and a name that ends in .gz is unpacked. States and outputs
    are strings. A partial machine stays partial, unless `complete` is "self-loop" or "sink": then
    each missing transition gets the output "undefined", and stays in its state or goes to a sink.
    Where a file has two readings, a `Note` names the other, which `read_as` selects.
    Raises `InputError`, with the file and line, if the file cannot be understood.

    >>> read_model("examples/turnstile.dot").step("L", "c")
    ('N', 'U')
    """
    return read_model_file(path, complete=complete, read_as=read_as).machine


def read_model_file(
    path: FilePath, *, complete: Completion | None = None, read_as: ReadAs = None
) -> ModelFile:
    """As `read_model`, with what the file says beyond the Mealy machine."""
    if complete not in (None, "self-loop", "sink"):
        raise InputError(f'complete must be "self-loop" or "sink", not {complete!r}')
    builder = MachineBuilder(display_name(path), readings_of(read_as))
    text = unfenced(read_text(path))
    machine: Mealy = recognised(text, extension_of(path), builder).load().parse(text, builder)
    if complete is not None:
        machine = completed(machine, complete, builder)
    return ModelFile(machine, builder.kind, builder.state_outputs, builder.line_of_transition)


def write_model(machine: Mealy, path: FilePath, *, format: str | None = None) -> None:
    """Writes a machine so that `read_model` reads it back; "-" is standard output.

    The `format` is "dot", "json", "fsm", "csv", "tsv", "markdown" or "mermaid".
    By default the extension decides, and none means DOT.

    >>> spec = read_model("examples/turnstile.dot")
    >>> write_model(spec, "turnstile.json")
    >>> read_model("turnstile.json") == spec
    True
    """
    module = FORMATS[format_written(path, format)].load()
    data = module.render(require_machine(machine)).encode()
    with atomic_output(path) as stream:
        stream.write(data)


def write_witness(witness: Witness, path: FilePath) -> None:
    """Writes a verdict's faulty machine as DOT, with its wrong transitions in red.

    >>> spec = read_model("examples/turnstile.dot")
    >>> write_witness(check(spec, ["cpp", "pp"], k=0).witness, "faulty.dot")
    >>> counterexample(spec, read_model("faulty.dot"))
    ('c', 'c')
    """
    from mealy_oracle.formats.model.dot.writer import to_dot

    red = {fault.actual[:2]: {"color": "red", "fontcolor": "red"} for fault in witness.faults}
    with atomic_output(path) as stream:
        stream.write(to_dot(witness.machine, red).encode())


def format_written(path: FilePath, format: str | None = None) -> str:
    """The format that `write_model` would use. An unknown one is an InputError."""
    extension = extension_of(path)
    chosen = (format_named_by(f".{format}") or format) if format else format_named_by(extension)
    chosen = chosen or extension or "dot"
    if chosen not in WRITTEN_FORMATS:
        known = ", ".join(FORMATS[name].extensions[0] for name in WRITTEN_FORMATS)
        cause = f"models are written as {known}, not as {format or extension}"
        remedy = "change the extension, or name the format with `format`"
        raise InputError(cause, remedy=remedy, file=os.fspath(path))
    return chosen
