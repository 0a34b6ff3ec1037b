"""`mealy-oracle vectors`."""

from argparse import ArgumentParser, Namespace

from mealy_oracle._core.text import counted
from mealy_oracle.cli.shared.console import Status, say, say_json
from mealy_oracle.formats.output import atomic_output
from mealy_oracle.validation.vectors.document import SAMPLED, render, schema, vectors


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", default="-", metavar="FILE", help="default: standard output"
    )
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--role", choices=SAMPLED, help="only the vectors for this role")
    what.add_argument("--schema", action="store_true", help="write their JSON Schema instead")


def run(args: Namespace) -> Status:
    with atomic_output(args.output) as stream:
        items = [] if args.schema else list(vectors([args.role] if args.role else SAMPLED))
        stream.write((schema() if args.schema else render(items)).encode())
    if args.output != "-" and args.json:
        say_json({"output": args.output, "vectors": len(items)})
    elif args.output != "-":
        what = "the schema" if args.schema else counted(len(items), "vector")
        say(f"wrote {what} to {args.output}")
    return Status.YES
