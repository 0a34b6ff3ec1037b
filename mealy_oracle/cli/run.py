"""`mealy-oracle run`."""

import os
from argparse import ArgumentParser, Namespace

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
from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.source import display_name
from mealy_oracle.formats.suites import read_suite
from mealy_oracle.running.junit import JUnitReport
from mealy_oracle.running.protocol import command_factory, python_factory
from mealy_oracle.running.report import run_json, run_lines
from mealy_oracle.running.results import RunResult
from mealy_oracle.running.runner import DEFAULT_STEP_TIMEOUT, run_suite
from mealy_oracle.running.systems import SystemFactory, model_factory
from verified.errors import InputError, LimitError
from verified.generators.methods import METHODS, generate
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.progress import Progress
from verified.suite import Suite

MAX_RUN = 1_000_000_000  # inputs plus resets

_STATUS = {"passed": Status.YES, "failed": Status.NO, "broken": Status.BAD_INPUT}


def configure(parser: ArgumentParser) -> None:
    add_spec_arguments(parser)
    add = parser.add_argument
    add("suite", nargs="?", metavar="SUITE", help="one test a line; without it, one is generated")
    add_k_option(parser, default="none; give it to generate a suite")
    add("--method", choices=METHODS, help="how to generate the suite (default: small)")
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
    systems = _systems(args, spec)
    with progress_bars() as progress:
        result = _run(args, spec, _suite(args, spec, cover, progress), systems, cover, progress)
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


def _systems(args: Namespace, spec: Table) -> SystemFactory:
    if args.model is not None:
        model = read_model(args.model, complete=args.complete)
        return model_factory(spec, model, display_name(args.model))
    if args.python is not None:
        return python_factory(args.python, args.jobs, args.timeout or None)
    return command_factory(args.command, args.jobs, args.timeout or None)


def _suite(args: Namespace, spec: Table, cover: Cover | None, progress: Progress) -> Suite:
    if args.suite is None:
        suite = generate(spec, args.k, args.method or "small", cover, progress)
    else:
        suite = read_suite(args.suite, spec.inputs, progress=progress)
    if suite.size > MAX_RUN and not args.force:
        raise LimitError(
            f"the suite has {suite.size:,} inputs plus resets, and the limit is {MAX_RUN:,}; "
            "lower -k, or insist with --force"
        )
    return suite


def _run(
    args: Namespace,
    spec: Table,
    suite: Suite,
    systems: SystemFactory,
    cover: Cover | None,
    progress: Progress,
) -> RunResult:
    if args.junit is None:
        return run_suite(spec, suite, systems, cover, fail_fast=args.fail_fast, progress=progress)
    junit = JUnitReport(os.path.basename(display_name(args.spec)))
    # Opened first, so that a file that cannot be written does not cost a long run.
    with atomic_output(args.junit) as stream:
        result = run_suite(
            spec,
            suite,
            systems,
            cover,
            fail_fast=args.fail_fast,
            record=junit.record,
            progress=progress,
        )
        stream.write(junit.finish(result, cover is not None))
    return result


def _compare_k(k: int, result: RunResult) -> None:
    if result.guarantee is None or result.guarantee.k < k:
        note(f"the suite is not certified at k = {k}; `mealy-oracle check -k {k}` says why")
