"""`convert`: the same machine in another format."""

from argparse import ArgumentParser, Namespace

from mealy_oracle.api import minimise
from mealy_oracle.cli.shared.console import Status, say_json
from mealy_oracle.cli.shared.paths import (
    add_completion_option,
    add_model_argument,
    refuse_json_on_stdout,
)
from mealy_oracle.formats.models import WRITTEN_FORMATS, format_written, read_model, write_model
from mealy_oracle.formats.output import check_outputs
from verified.errors import InputError


def configure(parser: ArgumentParser) -> None:
    add_model_argument(parser, "model", "the model")
    parser.add_argument("target", nargs="?", metavar="FILE", help="the same as -o FILE")
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="the file to write (default: standard output)"
    )
    parser.add_argument(
        "--to",
        "--format",
        choices=WRITTEN_FORMATS,
        help="the format to write (default: by the file's extension, and dot if it has none)",
    )
    parser.add_argument(
        "--minimise", action="store_true", help="merge equivalent states, drop unreachable ones"
    )
    add_completion_option(parser)


def run(args: Namespace) -> Status:
    if args.target and args.output:
        raise InputError(f"both {args.target} and {args.output} are named as the output; keep one")
    output = args.target or args.output or "-"
    format = format_written(output, args.to or ("json" if args.json and output == "-" else None))
    refuse_json_on_stdout(args.json and format != "json", output)
    # A model may be rewritten in place, but only on purpose.
    check_outputs([output], [] if output == args.model != "-" else [args.model])
    machine = read_model(args.model, complete=args.complete, read_as=args.read_as)
    if args.minimise:
        machine = minimise(machine)
    write_model(machine, output, format=format)
    if args.json and output != "-":
        sizes = {"states": len(machine.states), "inputs": len(machine.inputs)}
        say_json({"output": output, "format": format} | sizes)
    return Status.YES
