"""`mealy-oracle prune`."""

from argparse import ArgumentParser, Namespace

from mealy_oracle import report
from mealy_oracle.api import NotCertified, prune
from mealy_oracle.api.checking import DEFAULT_TIMEOUT
from mealy_oracle.cli.shared.console import Status, note, progress_bars, say_json
from mealy_oracle.cli.shared.paths import refuse_shared_stdin
from mealy_oracle.cli.shared.spec_options import (
    add_k_option,
    add_spec_arguments,
    load_spec,
    load_suite,
    seconds,
)
from mealy_oracle.cli.shared.suite_output import (
    Account,
    add_output_options,
    check_suite_outputs,
    hand_over,
)
from verified.errors import InputError
from verified.verdict import Verdict


def configure(parser: ArgumentParser) -> None:
    add_spec_arguments(parser)
    parser.add_argument("suite", metavar="SUITE", help="a certified suite; - is standard input")
    add_k_option(parser)
    parser.add_argument(
        "--beyond",
        action="store_true",
        help="take any complete suite, and cut further than Corollary 4.10 allows",
    )
    parser.add_argument(
        "--timeout",
        type=seconds,
        metavar="SECONDS",
        help=f"for --beyond; what was cut by then stays cut (default: {DEFAULT_TIMEOUT:g})",
    )
    add_output_options(parser)


def run(args: Namespace) -> Status:
    refuse_shared_stdin(args.spec, args.suite, args.cover)
    check_suite_outputs(args, args.suite)
    if args.timeout is not None and not args.beyond:
        raise InputError("--timeout is the time for --beyond; give both or neither")
    timeout = DEFAULT_TIMEOUT if args.timeout is None else args.timeout
    spec, cover = load_spec(args)
    with progress_bars() as progress:
        given = load_suite(args, args.suite, spec, progress)
        try:
            suite = prune(
                spec,
                given,
                args.k,
                cover=cover,
                beyond=args.beyond,
                timeout=timeout,
                progress=progress,
            )
        except NotCertified as refusal:
            _explain(args, refusal.verdict)
            return Status.NO if refusal.verdict.verdict == "incomplete" else Status.UNDECIDED
        saved = given.size - suite.size
        account = Account.certified(spec, suite, args.k, saved=saved)
        unchanged = "; none was spared" if args.beyond else "; none could be spared"
        account.change = f", down from {given.size:,}" if saved else unchanged
        hand_over(args, spec, suite, account, progress)
    return Status.YES


def _explain(args: Namespace, verdict: Verdict) -> None:
    if args.json:
        say_json(report.verdict_json(verdict, args.cover is not None))
    if args.beyond:
        for line in report.verdict_lines(verdict, args.cover is not None):
            note(line)
        note("nothing was pruned or written; generate --extend adds what the suite lacks")
        return
    for line in report.failure_lines(verdict.failure) if verdict.failure else ():
        note(line)
    note(f"the suite is not certified for k = {args.k}, so nothing was pruned or written")
    note("generate --extend adds what it lacks; --beyond takes any suite that is complete")
