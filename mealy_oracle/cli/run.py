"""`mealy-oracle run`."""

import os
from argparse import ArgumentParser, Namespace

from mealy_oracle import running
from mealy_oracle.api.generating import generate, method_names
from mealy_oracle.cli.shared.console import Status, note, progress_bars, say, say_json
from mealy_oracle.cli.shared.paths import (
    add_model_argument,
    refuse_json_on_stdout,
    refuse_overwriting,
    refuse_shared_stdin,
)
from mealy_oracle.cli.shared.spec_options import (
    add_k_option,
    add_spec_arguments,
    at_least,
    load_spec,
    seconds,
)
from mealy_oracle.formats.models import read_model
from mealy_oracle.formats.source import display_name
from mealy_oracle.formats.suites import read_suite
from mealy_oracle.running.report import run_json, run_lines
from mealy_oracle.running.results import RunResult
from mealy_oracle.running.runner import DEFAULT_STEP_TIMEOUT
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.errors import InputError, LimitError
from verified.progress import Progress
from verified.suite import Suite

MAX_RUN = 1_000_000_000  # inputs plus resets

_STATUS = {"passed": Status.YES, "failed": Status.NO, "broken": Status.BAD_INPUT}


def configure(parser: ArgumentParser) -> None:
    add_spec_arguments(parser)
    add = parser.add_argument
    add("suite", nargs="?", metavar="SUITE", help="one test a line; without it, one is generated")
    add_k_option(parser, default="none; give it to generate a suite")
    add("--method", choices=method_names(), help="how to generate the suite (default: small)")
    add_model_argument(parser, "--model", "test this model")
    add("--python", metavar="MODULE:FACTORY", help="test objects with reset() and step(input)")
    add("--command", metavar="CMD", help="test a program that speaks the line protocol")
    add("--jobs", type=at_least(1), default=1, metavar="N", help="run N instances at once (1)")
    add(
        "--timeout",
        type=seconds,
        default=DEFAULT_STEP_TIMEOUT,
        metavar="SECONDS",
        help="for each step and reset; 0 is no limit (default: %(default)g)",
    )
    add("--fail-fast", action="store_true", help="stop at the first test that fails")
    add("--junit", metavar="FILE", help="write the results as JUnit XML")
    add("--force", action="store_true", help=f"run more than {MAX_RUN:,} inputs plus resets")


def run(args: Namespace) -> Status:
    _check_usage(args)
    spec, cover = load_spec(args)
    model = None if args.model is None else read_model(args.model, complete=args.complete)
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
            junit=args.junit,
            name=os.path.basename(display_name(args.spec)),
            progress=progress,
        )
    if args.json:
        say_json(run_json(result))
    elif args.junit != "-":
        say(*run_lines(result, cover is not None))
    if result.broken is not None:
        note(f"the system is broken, so the run is not finished: {result.broken.cause}", "error")
    elif result and args.k is not None and args.suite is not None:
        _compare_k(args.k, result)
    return _STATUS[result.status]


def _check_usage(args: Namespace) -> None:
    refuse_shared_stdin(args.spec, args.suite, args.cover, args.model)
    refuse_json_on_stdout(args.json, args.junit)
    refuse_overwriting([args.junit], [args.spec, args.suite, args.cover, args.model])
    if [args.model, args.python, args.command].count(None) != 2:
        raise InputError("name the system to test with one of --model, --python and --command")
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
        suite = read_suite(args.suite, spec.inputs, progress=progress)
    if suite.size > MAX_RUN and not args.force:
        raise LimitError(
            f"the suite has {suite.size:,} inputs plus resets, and the limit is {MAX_RUN:,}; "
            "lower -k, or insist with --force"
        )
    return suite


def _compare_k(k: int, result: RunResult) -> None:
    if result.guarantee is None or result.guarantee.k < k:
        note(f"the suite is not certified at k = {k}; `mealy-oracle check -k {k}` says why")
