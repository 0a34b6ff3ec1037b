"""Reading and writing models. Only the module of the format at hand is imported."""

import os
import re
from importlib import import_module
from typing import Literal, NamedTuple

from mealy_oracle._core.arguments import require_machine
from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.model.completion import completed
from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.source import FilePath, display_name, extension_of, read_text
from spec_ref.machine import Mealy
from verified.errors import InputError
from verified.verdict import Witness

Completion = Literal["self-loop", "sink"]

WRITTEN_FORMATS = ("dot", "json", "fsm")
# Each module has `parse(text, builder)`, and `render(machine)` if its format is written.
_MODULES = {
    "dot": "dot",
    "json": "json_model",
    "fsm": "fsm",
    "kiss2": "kiss2",
    "arrows": "arrows",
}
_EXTENSIONS = {
    ".dot": "dot",
    ".gv": "dot",
    ".json": "json",
    ".fsm": "fsm",
    ".kiss2": "kiss2",
    ".kiss": "arrows",
}
_COMMENT = re.compile(r"\s+|(?:#|//)[^\n]*|/\*.*?\*/", re.DOTALL)
# How each format begins, tried in this order.
_OPENINGS = {
    "json": r'\{\s*["}]',
    "dot": r"(?i)(strict\s+)?(di)?graph\b(?!\s*--)",
    "kiss2": r"\.(i|o|p|s|r|model|start_kiss)\s",
    "arrows": r"(?=[^\n]*->)[^\n{]*--",
    "fsm": r"[1-4]\s+[01]\s+\d+\s",
}


class ModelFile(NamedTuple):
    machine: Mealy
    kind: str  # "mealy", "moore", "dfa", or "mixed" for outputs on both states and transitions
    state_outputs: dict[str, str]


def read_model(path: FilePath, *, complete: Completion | None = None) -> Mealy:
    """The machine in a DOT, JSON, FSMlib, KISS2 or arrow-list file; "-" is standard input.

    The content decides the format, and a name that ends in .gz is unpacked. States and outputs
    are strings. A partial machine stays partial, unless `complete` is "self-loop" or "sink": then
    each missing transition gets the output "undefined", and stays in its state or goes to a sink.
    Raises `InputError`, with the file and line, if the file cannot be understood.

    >>> read_model("examples/turnstile.dot").step("L", "c")
    ('N', 'U')
    """
    return read_model_file(path, complete=complete).machine


def read_model_file(path: FilePath, *, complete: Completion | None = None) -> ModelFile:
    """As `read_model`, with what the file says beyond the Mealy machine."""
    if complete not in (None, "self-loop", "sink"):
        raise InputError(f'complete must be "self-loop" or "sink", not {complete!r}')
    text, builder = read_text(path), MachineBuilder(display_name(path))
    module = import_module(f"{__package__}.model.{_MODULES[_format_read(text, path, builder)]}")
    machine: Mealy = module.parse(text, builder)
    if complete is not None:
        machine = completed(machine, complete, builder)
    return ModelFile(machine, builder.kind, builder.state_outputs)


def write_model(machine: Mealy, path: FilePath, *, format: str | None = None) -> None:
    """Writes a machine so that `read_model` reads it back; "-" is standard output.

    The `format` is "dot", "json" or "fsm". By default the extension decides, and none means DOT.

    >>> spec = read_model("examples/turnstile.dot")
    >>> write_model(spec, "turnstile.json")
    >>> read_model("turnstile.json") == spec
    True
    """
    module = import_module(f"{__package__}.model.{_MODULES[format_written(path, format)]}")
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
    chosen = format or (_EXTENSIONS.get(extension, extension) if extension else "dot")
    if chosen not in WRITTEN_FORMATS:
        cause = f"models are written as .dot, .json or .fsm, not as {format or extension}"
        remedy = "change the extension, or name the format with `format`"
        raise InputError(cause, remedy=remedy, file=os.fspath(path))
    return chosen


def _format_read(text: str, path: FilePath, builder: MachineBuilder) -> str:
    """The content decides. Failing that, the extension's reader can best say what is wrong."""
    start = 0
    while comment := _COMMENT.match(text, start):
        start = comment.end()
    if start == len(text):
        raise builder.error("the file is empty; it should hold a model")
    opening = text[start : start + 65536]
    for name, pattern in _OPENINGS.items():
        if re.match(pattern, opening):
            return name
    if named := _EXTENSIONS.get(extension_of(path)):
        return named
    first_line = excerpt(opening.partition("\n")[0])
    raise builder.error(
        f"{first_line} is not how a model begins; "
        "use DOT, JSON, FSMlib's format, KISS2 or an arrow list",
        text.count("\n", 0, start) + 1,
    )
