"""File arguments that the commands share."""

import os
from argparse import ArgumentParser
from collections.abc import Iterable

from verified.errors import InputError


def add_model_argument(parser: ArgumentParser, name: str, help: str) -> None:
    """A positional argument or an option that names a model file."""
    formats = "DOT, JSON, FSMlib, KISS2 or an arrow list; - is standard input"
    metavar = "FILE" if name.startswith("-") else name.upper()
    parser.add_argument(name, metavar=metavar, help=f"{help} ({formats})")


def add_completion_option(parser: ArgumentParser) -> None:
    """`args.complete`, for `read_model`, which notes what was added."""
    parser.add_argument(
        "--complete",
        choices=("self-loop", "sink"),
        help="give each missing transition the new output 'undefined', and let it stay in its "
        "state or lead to a new sink state; the guarantee is then about the completed machine",
    )


def refuse_shared_stdin(*paths: str | None) -> None:
    """Standard input can be read once: a second reader would find it empty."""
    if sum(path in ("-", "/dev/stdin") for path in paths) > 1:
        raise InputError("only one file can come from standard input (-); name the others")


def refuse_json_on_stdout(as_json: bool, *outputs: str | None) -> None:
    """`--json` promises one object on standard output, so no file can go there as well."""
    if as_json and "-" in outputs:
        raise InputError("--json needs standard output for itself; name an output file with -o")


def refuse_overwriting(outputs: Iterable[str | None], inputs: Iterable[str | None]) -> None:
    """No output may replace another, or one of these inputs, under whatever name."""
    taken = {os.path.realpath(path) for path in inputs if path and path != "-"}
    for path in filter(None, outputs):
        real = path if path == "-" else os.path.realpath(path)
        if real in taken and real != os.devnull:
            name = "standard output" if path == "-" else path
            raise InputError(f"{name} is already in use in this command; name another output file")
        taken.add(real)
