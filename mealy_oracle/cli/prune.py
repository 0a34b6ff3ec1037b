"""`mealy-oracle prune`."""

from argparse import ArgumentParser, Namespace

from mealy_oracle import report
from mealy_oracle.cli.shared.console import Status, note, progress_bars, say_json
from mealy_oracle.cli.shared.paths import refuse_shared_stdin
from mealy_oracle.cli.shared.spec_options import add_k_option, add_spec_arguments, load_spec
from mealy_oracle.cli.shared.suite_output import add_output_options, check_outputs, hand_over
from mealy_oracle.formats.suites import read_suite
from verified.check import check
from verified.generators.prune import prune
from verified.machines.covers import cover_of


def configure(parser: ArgumentParser) -> None:
    add_spec_arguments(parser)
    parser.add_argument("suite", metavar="SUITE", help="a certified suite; - is standard input")
    add_k_option(parser)
    add_output_options(parser)


def run(args: Namespace) -> Status:
    refuse_shared_stdin(args.spec, args.suite, args.cover)
    check_outputs(args, args.suite)
    spec, cover = load_spec(args)
    with progress_bars() as progress:
        given = read_suite(args.suite, spec.inputs, progress=progress)
        verdict = check(spec, given, args.k, cover, exact=False, progress=progress)
        if verdict.failure is not None:
            if args.json:
                say_json(report.verdict_json(verdict, cover is not None))
            for line in report.failure_lines(verdict.failure):
                note(line)
            note(f"the suite is not certified for k = {args.k}, so nothing was pruned or written")
            note("generate --extend adds what it lacks")
            return Status.UNDECIDED
        suite = prune(spec, given, args.k, cover_of(spec, verdict.cover), progress)
        saved = given.size - suite.size
        facts = {"verdict": "complete", "guarantee": "k-A-complete", "k": args.k, "saved": saved}
        summary = f"{args.k}-A-complete, by Corollary 4.10"
        change = f", down from {given.size:,}" if saved else "; none could be spared"
        hand_over(args, spec, suite, summary, facts, progress, change)
    return Status.YES
