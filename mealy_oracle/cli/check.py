"""`mealy-oracle check`."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import redirect_stdout
from dataclasses import replace
from itertools import islice
from typing import Any

from mealy_oracle import report
from mealy_oracle._core.specification import Words
from mealy_oracle.api.certifying import certify_verdict
from mealy_oracle.api.checking import DEFAULT_TIMEOUT, ENGINES, check, check_max_states
from mealy_oracle.api.generating import lower_bound
from mealy_oracle.cli.shared.console import Status, note, progress_bars, say, say_json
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
    seconds,
)
from mealy_oracle.formats.models import write_witness
from mealy_oracle.formats.output import check_outputs, together
from mealy_oracle.formats.suites import read_tests, write_words
from spec_ref.machine import Mealy
from verified.progress import Progress
from verified.verdict import Decision, Verdict

_STATUS = {"complete": Status.YES, "incomplete": Status.NO, "unknown": Status.UNDECIDED}


def configure(parser: ArgumentParser) -> None:
    add_spec_arguments(parser)
    parser.add_argument("suite", metavar="SUITE", help="one test a line; - is standard input")
    add_k_option(parser, default="the largest that is certified, or else 0")
    parser.add_argument(
        "--max-states",
        type=at_least(1),
        metavar="M",
        help="answer for the machines with at most M states, and compare with k = M - n",
    )
    parser.add_argument(
        "--condition-only", action="store_true", help="check only the premises of Corollary 4.10"
    )
    parser.add_argument(
        "--engine",
        choices=ENGINES,
        default="fast",
        help="'reference' has the slow, literal transcription of the paper judge the premises",
    )
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=DEFAULT_TIMEOUT,
        metavar="SECONDS",
        help="for each exact decision; the premises are not timed (default: %(default)g)",
    )
    parser.add_argument(
        "--lower-bound", action="store_true", help="say how much smaller a complete suite could be"
    )
    parser.add_argument("--witness", metavar="FILE", help="write the faulty machine as DOT")
    parser.add_argument(
        "--certificate", metavar="FILE", help="write a proof of 'complete' for mealy-verify"
    )
    parser.add_argument("--cover-out", metavar="FILE", help="write the verdict's cover")
    parser.add_argument(
        "--draw", metavar="FILE", help="draw the witness or failed premise (.svg, .png, .pdf, .dot)"
    )
    parser.add_argument("--html", metavar="FILE", help="write the verdict as a page to look at")


def run(args: Namespace) -> Status:
    refuse_shared_stdin(args.spec, args.suite, args.cover)
    results = [args.witness, args.draw, args.html, args.certificate]
    refuse_json_on_stdout(args.json, *results, args.cover_out)
    check_outputs([*results, args.cover_out], [args.spec, args.suite])
    check_outputs(results, [args.cover])  # The cover may replace its source.
    if args.draw is not None:
        from mealy_oracle.pictures import picture_format

        picture_format(args.draw)  # refuses now what it would refuse after the work
    spec, cover = load_spec(args)
    k = args.k
    if k is None and args.max_states is not None:
        k = max(args.max_states - len(spec.states), 0)
    with progress_bars() as progress:
        suite = _read_tests(args, spec, progress)
        options: dict[str, Any] = {
            "cover": cover,
            "condition_only": args.condition_only,
            "timeout": args.timeout,
            "progress": progress,
        }
        verdict = check(spec, suite, k, engine=args.engine, **options)
        answer: Decision = verdict
        if args.max_states is not None:
            answer = check_max_states(spec, suite, args.max_states, **options)
        bound = None
        if args.lower_bound and verdict and verdict.open is None:
            bound = lower_bound(spec, verdict.k, cover=verdict.cover, progress=progress)
    if answer and verdict.witness and (args.witness or args.draw):
        note(f"the witness is against {verdict.k}-A-completeness, and has more than --max-states")
    file_on_stdout = "-" in (*results, args.cover_out)
    certified = False
    try:
        with together():
            shown = replace(verdict, witness=answer.witness or verdict.witness)
            _write_files(args, spec, suite, shown)
            if args.certificate is not None:
                with progress_bars() as progress:
                    certified = certify_verdict(
                        spec, suite, verdict, args.certificate, args.timeout, progress
                    )
            if args.html is not None:
                from mealy_oracle.pictures.page import write_page

                write_page(spec, answer, args.html, report=_lines(args, verdict, answer))
    finally:  # A file that fails must not cost the verdict.
        with redirect_stdout(sys.stderr if file_on_stdout else sys.stdout):
            _print(args, verdict, answer, bound, certified)
    return _STATUS[answer.verdict]


def _read_tests(args: Namespace, spec: Mealy, progress: Progress) -> Words:
    """The reference engine gets the lines as they are, and not their shared form."""
    if args.engine == "fast":
        return load_suite(args, args.suite, spec, progress)
    from mealy_oracle._core.reference_check import MAX_NODES

    return list(islice(read_tests(args.suite, spec, args.read_as), MAX_NODES + 1))


def _write_files(args: Namespace, spec: Mealy, suite: Words, verdict: Verdict) -> None:
    if args.cover_out is not None:
        write_words(verdict.cover, spec.inputs, args.cover_out)
    if args.witness is not None:
        if verdict.witness is None:
            note("there is no witness, so none was written")
        else:
            write_witness(verdict.witness, args.witness)
    if args.draw is not None:
        from mealy_oracle.pictures import draw_verdict

        draw_verdict(spec, suite, verdict, args.draw)


def _print(
    args: Namespace, verdict: Verdict, answer: Decision, bound: int | None, certified: bool
) -> None:
    given, m = args.cover is not None, args.max_states
    if args.json:
        result = report.verdict_json(verdict, given)
        if m is not None:
            result |= report.decision_json(answer)
            result |= {"max_states": m, "k_A": report.decision_json(verdict)}
        if args.lower_bound:
            result |= {"inputs_plus_resets": verdict.size, "lower_bound": bound}
        if args.certificate is not None:
            result["certificate"] = args.certificate if certified else None
        say_json(result)
    else:
        say(*_lines(args, verdict, answer))
        if bound is not None:
            say(f"size: {verdict.size:,} inputs plus resets, {report.gap(verdict.size, bound)}")
        elif args.lower_bound and verdict.open is not None:
            note("no lower bound is known for an open specification")
        elif args.lower_bound:
            note("the suite is not known to be k-A-complete, so no lower bound is given")


def _lines(args: Namespace, verdict: Verdict, answer: Decision) -> Iterator[str]:
    if (m := args.max_states) is not None:
        yield report.headline(answer, f"{m}-complete")
        if answer and verdict.witness:
            yield f"So it is {m}-complete, but not {verdict.k}-A-complete."
        if answer.witness is not None:
            yield from report.witness_lines(answer.witness)
        yield from ("", "For comparison:")
    yield from report.verdict_lines(verdict, args.cover is not None)
