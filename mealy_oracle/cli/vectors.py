"""`mealy-oracle vectors`."""

from argparse import ArgumentParser, Namespace

from mealy_oracle._core.text import counted
from mealy_oracle.cli.shared.console import Status, say, say_json
from mealy_oracle.formats.output import atomic_output, check_outputs
from mealy_oracle.validation.vectors.document import SAMPLED, large_vectors, render, schema, vectors


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", default="-", metavar="FILE", help="default: standard output"
    )
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--role", choices=SAMPLED, help="only the vectors for this role")
    what.add_argument("--schema", action="store_true", help="write their JSON Schema instead")
    parser.add_argument(
        "--large", action="store_true", help="the large vectors instead; FILE.gz is packed"
    )


def run(args: Namespace) -> Status:
    check_outputs([args.output], [])
    roles, make = [args.role] if args.role else SAMPLED, large_vectors if args.large else vectors
    items = [] if args.schema else list(make(roles))
    with atomic_output(args.output) as stream:
        stream.write((schema() if args.schema else render(items)).encode())
    if args.output != "-" and args.json:
        say_json({"output": args.output, "vectors": len(items)})
    elif args.output != "-":
        what = "the schema" if args.schema else counted(len(items), "vector")
        say(f"wrote {what} to {args.output}")
    return Status.YES
