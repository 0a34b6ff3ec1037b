"""`mealy-oracle draw`."""

from argparse import ArgumentParser, Namespace

from mealy_oracle.cli.shared.console import Status, progress_bars, say_json
from mealy_oracle.cli.shared.paths import (
    refuse_json_on_stdout,
    refuse_shared_stdin,
)
from mealy_oracle.cli.shared.spec_options import (
    add_k_option,
    add_spec_arguments,
    at_least,
    load_spec,
    load_suite,
)
from mealy_oracle.formats.models import read_model
from mealy_oracle.formats.output import check_outputs
from mealy_oracle.pictures import draw
from mealy_oracle.pictures.render import FORMATS, picture_format


def configure(parser: ArgumentParser) -> None:
    add_spec_arguments(parser)
    add = parser.add_argument
    add("suite", nargs="?", metavar="SUITE", help="draw this suite's testing tree, not the machine")
    add_k_option(parser, default="the largest that is certified, or else 0")
    add("-o", "--output", default="-", metavar="FILE", help="default: standard output")
    add("--format", choices=FORMATS, help="default: by the file's extension, or else dot")
    add("--from", dest="start", nargs="+", metavar="INPUT", help="draw what follows these inputs")
    add("--depth", type=at_least(0), metavar="N", help="go N inputs past the basis or --from")
    add("--full-labels", action="store_true", help="never replace long labels by a key")


def run(args: Namespace) -> Status:
    refuse_shared_stdin(args.spec, args.suite, args.cover)
    refuse_json_on_stdout(args.json, args.output)
    check_outputs([args.output], [args.spec, args.suite, args.cover])
    picture_format(args.output, args.format)  # refuses now what it would refuse after the work
    with progress_bars() as progress:
        if args.suite is None:
            # As it is written: only a tree needs the reduced specification.
            machine, cover, suite = (
                read_model(args.spec, complete=args.complete, read_as=args.read_as),
                args.cover,
                None,
            )
        else:
            machine, cover = load_spec(args)
            suite = load_suite(args, args.suite, machine, progress)
        drawn = draw(
            machine,
            args.output,
            suite=suite,
            k=args.k,
            cover=cover,
            start=args.start,
            depth=args.depth,
            full_labels=args.full_labels,
            format=args.format,
            progress=progress,
        )
    if args.json:
        say_json({"output": args.output} | drawn._asdict())
    return Status.YES
