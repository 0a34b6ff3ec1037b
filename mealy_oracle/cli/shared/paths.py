"""File arguments that the commands share."""

import os
import shlex
import shutil
import sys
from argparse import ArgumentParser
from contextlib import suppress

from mealy_oracle.formats.readings import READINGS
from verified.errors import InputError


def add_model_argument(parser: ArgumentParser, name: str, help: str) -> None:
    """A positional argument or an option that names a model file."""
    formats = "DOT, a state table, a state diagram, JSON and more; - is standard input"
    metavar = "FILE" if name.startswith("-") else name.upper()
    parser.add_argument(name, metavar=metavar, help=f"{help} ({formats})")


def add_completion_option(parser: ArgumentParser) -> None:
    """`args.complete` and `args.read_as`, which say how files are read."""
    parser.add_argument(
        "--complete",
        choices=("self-loop", "sink"),
        help="give each missing transition the new output 'undefined', and let it stay in its "
        "state or lead to a new sink state; the guarantee is then about the completed machine",
    )
    parser.add_argument(
        "--read-as",
        action="append",
        choices=READINGS,
        metavar="READING",
        help="where a file has two readings, take the one that the note names; may be repeated",
    )


def refuse_shared_stdin(*paths: str | None) -> None:
    """Standard input can be read once: a second reader would find it empty."""
    if sum(path in ("-", "/dev/stdin") for path in paths) > 1:
        raise InputError("only one file can come from standard input (-); name the others")


def refuse_json_on_stdout(as_json: bool, *outputs: str | None) -> None:
    """`--json` promises one object on standard output, so no file can go there as well."""
    if as_json and "-" in outputs:
        raise InputError("--json needs standard output for itself; name an output file with -o")


def program_files(python: str | None, command: str | None) -> list[str]:
    """The files that `--python` and `--command` name, which no output may replace."""
    names = []
    if python is not None:
        source = python.rpartition(":")[0] or python
        module = source.replace(".", os.sep)
        names.append(source)
        for folder in (os.curdir, *sys.path):
            names += [os.path.join(folder, module + end) for end in (".py", "/__init__.py")]
    if command is not None:
        with suppress(ValueError):  # Bad quotes are reported when the command is started.
            words = shlex.split(command)
            # Such as `adapter.py`, `--model=lock.dot`, `-m adapter`, and a program on the PATH.
            names += [name for w in words for name in (w, w.partition("=")[2], f"{w}.py")]
            names += filter(None, map(shutil.which, words[:1]))
    return [name for name in names if os.path.isfile(name)]
