"""The system, as `run` and `learn` take it."""

from argparse import ArgumentParser, Namespace

from mealy_oracle.cli.shared.paths import add_model_argument, program_files
from mealy_oracle.cli.shared.spec_options import at_least, seconds
from mealy_oracle.running.adapters import DEFAULT_STEP_TIMEOUT
from verified.errors import InputError


def add_system_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add_model_argument(parser, "--model", "the system is this model")
    add("--python", metavar="MODULE:FACTORY", help="it is an object with reset() and step(input)")
    add("--command", metavar="CMD", help="it is a program that speaks the line protocol")
    add("--jobs", type=at_least(1), default=1, metavar="N", help="run N instances at once (1)")
    add(
        "--timeout",
        type=seconds,
        default=DEFAULT_STEP_TIMEOUT,
        metavar="SECONDS",
        help="for each step and reset; 0 is no limit (default: %(default)g)",
    )


def system_files(args: Namespace) -> list[str | None]:
    """The files of the one system that is named. No output may replace them."""
    if [args.model, args.python, args.command].count(None) != 2:
        raise InputError("name the system with one of --model, --python and --command")
    return [args.model, *program_files(args.python, args.command)]
