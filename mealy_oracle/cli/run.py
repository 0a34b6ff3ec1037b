"""`mealy-oracle run`."""

import os
from argparse import ArgumentParser, Namespace

from mealy_oracle import running
from mealy_oracle.api.generating import generate, method_names
from mealy_oracle.cli.shared.console import Status, note, progress_bars, say, say_json
from mealy_oracle.cli.shared.paths import (
    refuse_json_on_stdout,
    refuse_shared_stdin,
)
from mealy_oracle.cli.shared.spec_options import (
    add_k_option,
    add_spec_arguments,
    load_spec,
    load_suite,
)
from mealy_oracle.cli.shared.system_options import add_system_options, system_files
from mealy_oracle.formats.models import read_model, read_model_file
from mealy_oracle.formats.output import atomic_output, check_outputs, together
from mealy_oracle.formats.source import display_name
from mealy_oracle.running.junit import JUnitReport
from mealy_oracle.running.report import run_json, run_lines
from mealy_oracle.running.results import RunResult
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.errors import InputError, LimitError
from verified.progress import Progress
from verified.suite import Suite

MAX_RUN = 1_000_000_000  # inputs plus resets


def configure(parser: ArgumentParser) -> None:
    add_spec_arguments(parser)
    add = parser.add_argument
    add("suite", nargs="?", metavar="SUITE", help="one test a line; without it, one is generated")
    add_k_option(parser, default="none; give it to generate a suite")
    add("--method", choices=method_names(), help="how to generate the suite (default: small)")
    add_system_options(parser)
    add("--fail-fast", action="store_true", help="stop at the first test that fails")
    add("--no-diagnosis", action="store_true", help="send nothing but the suite, and name no cause")
    add("--junit", metavar="FILE", help="write the results as JUnit XML")
    add("--html", metavar="FILE", help="write the result as a page to look at")
    add("--force", action="store_true", help=f"run more than {MAX_RUN:,} inputs plus resets")


def run(args: Namespace) -> Status:
    _check_usage(args)
    source = read_model_file(args.spec, complete=args.complete, read_as=args.read_as)
    spec, cover = load_spec(args, source.machine)
    model = (
        None
        if args.model is None
        else read_model(args.model, complete=args.complete, read_as=args.read_as)
    )
    junit = None if args.junit is None else JUnitReport(os.path.basename(display_name(args.spec)))
    with progress_bars() as progress:
        result = running.run(
            spec,
            _suite(args, spec, cover, progress),
            model,
            command=args.command,
            python=args.python,
            cover=cover,
            jobs=args.jobs,
            timeout=args.timeout or None,
            fail_fast=args.fail_fast,
            diagnose=not args.no_diagnosis,
            source=source,
            junit=junit,
            progress=progress,
        )
    if args.json:
        say_json(run_json(result))
    elif "-" not in (args.junit, args.html):
        say(*run_lines(result, cover is not None))
    with together():  # After the report, so that a file that fails does not cost the verdict.
        if junit is not None:
            with atomic_output(args.junit) as stream:
                stream.write(junit.finish(result, cover is not None))
        if args.html is not None:
            from mealy_oracle.pictures.page import write_page

            lines = run_lines(result, cover is not None)
            write_page(source.machine, result, args.html, report=lines)
    if result.broken is not None:
        note(f"the system is broken, so the run is not finished: {result.broken.cause}", "error")
    elif result and args.k is not None and args.suite is not None:
        _compare_k(args.k, result)
    return _status(result)


def _status(result: RunResult) -> Status:
    if result.broken is not None:
        return Status.BAD_INPUT
    if result.failed:
        return Status.NO
    # Two answers that the specification both allows: nothing failed, and nothing is known.
    return Status.YES if result else Status.UNDECIDED


def _check_usage(args: Namespace) -> None:
    refuse_shared_stdin(args.spec, args.suite, args.cover, args.model)
    refuse_json_on_stdout(args.json, args.junit, args.html)
    check_outputs([args.junit, args.html], [args.spec, args.suite, args.cover, *system_files(args)])
    if args.suite is None and args.k is None:
        raise InputError("there is nothing to run; name a suite, or give -k to generate one")
    if args.suite is not None and args.method is not None:
        raise InputError("--method generates a suite; leave out either it or the suite's file")


def _suite(args: Namespace, spec: Mealy, cover: list[Word] | None, progress: Progress) -> Suite:
    if args.suite is None:
        suite = generate(
            spec, args.k, method=args.method or "small", cover=cover, progress=progress
        )
    else:
        suite = load_suite(args, args.suite, spec, progress)
    if suite.size > MAX_RUN and not args.force:
        raise LimitError(
            f"the suite has {suite.size:,} inputs plus resets, and the limit is {MAX_RUN:,}; "
            "lower -k, or insist with --force"
        )
    return suite


def _compare_k(k: int, result: RunResult) -> None:
    if result.guarantee is None or result.guarantee.k < k:
        note(f"the suite is not certified at k = {k}; `mealy-oracle check -k {k}` says why")
