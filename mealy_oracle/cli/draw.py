"""`mealy-oracle draw`."""

from argparse import ArgumentParser, Namespace

from mealy_oracle.cli.shared.console import Status, progress_bars, say_json
from mealy_oracle.cli.shared.paths import (
    refuse_json_on_stdout,
    refuse_overwriting,
    refuse_shared_stdin,
)
from mealy_oracle.cli.shared.spec_options import (
    add_k_option,
    add_spec_arguments,
    at_least,
    load_spec,
)
from mealy_oracle.formats.models import read_model
from mealy_oracle.formats.suites import read_suite
from mealy_oracle.pictures.machine import machine_picture
from mealy_oracle.pictures.picture import Picture
from mealy_oracle.pictures.render import FORMATS, picture_format, save
from mealy_oracle.pictures.tree import tree_picture
from verified.check import check
from verified.errors import InputError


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
    refuse_overwriting([args.output], [args.spec, args.suite, args.cover])
    format = picture_format(args.output, args.format)
    picture = _machine(args) if args.suite is None else _tree(args)
    save(picture, args.output, format)
    if args.json:
        sizes = {"nodes": picture.nodes, "arrows": picture.arrows}
        say_json({"output": args.output, "format": format} | sizes)
    return Status.YES


def _machine(args: Namespace) -> Picture:
    if args.k is not None or args.cover is not None:
        raise InputError("-k and --cover are about a testing tree; name a suite as well")
    machine = read_model(args.spec, complete=args.complete)
    return machine_picture(machine, args.start and tuple(args.start), args.depth, args.full_labels)


def _tree(args: Namespace) -> Picture:
    spec, cover = load_spec(args)
    with progress_bars() as progress:
        suite = read_suite(args.suite, spec.inputs, progress=progress)
        verdict = check(spec, suite, args.k, cover, exact=False, progress=progress)
    start = tuple(args.start or ())
    return tree_picture(spec, suite, verdict, start, args.depth, args.full_labels)
