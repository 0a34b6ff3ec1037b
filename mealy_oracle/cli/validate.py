"""`mealy-oracle validate`."""

import shlex
from argparse import ArgumentParser, Namespace
from functools import partial

from mealy_oracle._core.text import counted
from mealy_oracle._processes.line_process import split_command
from mealy_oracle.cli.shared.campaign_options import add_campaign_options
from mealy_oracle.cli.shared.console import Status, note, progress_bars, say, say_json
from mealy_oracle.cli.shared.paths import (
    add_completion_option,
    program_files,
    refuse_json_on_stdout,
    refuse_shared_stdin,
)
from mealy_oracle.formats.models import read_model
from mealy_oracle.formats.output import atomic_output, check_outputs, together
from mealy_oracle.validation.calls import PARAMETERS
from mealy_oracle.validation.case import PROBES
from mealy_oracle.validation.client import TIMEOUT, Plan
from mealy_oracle.validation.junit import junit_xml
from mealy_oracle.validation.known import update_known
from mealy_oracle.validation.ladder import UP_TO
from mealy_oracle.validation.models import model_files
from mealy_oracle.validation.replay import Replay, read_replay, run_replay, write_replay
from mealy_oracle.validation.report import result_json, result_lines
from mealy_oracle.validation.result import Result
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.run import make_plan, validate
from mealy_oracle.validation.subjects import Program, named
from verified.errors import InputError

_STATUS = {"passed": Status.YES, "failed": Status.NO, "undecided": Status.UNDECIDED}


def configure(parser: ArgumentParser) -> None:
    calls = "; ".join(f"{role}({', '.join(names)})" for role, names in PARAMETERS.items())
    examples = ", ".join(f"{role.examples} for {name}" for name, role in ROLES.items())
    parser.epilog = "Exit status: 0 passed, 1 failed, 2 bad usage, 3 some cases undecided."
    add = parser.add_argument
    add("role", choices=ROLES, help="what the subject is")
    subject = parser.add_mutually_exclusive_group(required=True)
    subject.add_argument(
        "--command",
        metavar="CMD",
        help="a program that answers each line of JSON with one; it is run without a shell",
    )
    subject.add_argument(
        "--python", metavar="MODULE:FUNCTION", help=f"or FILE.py:FUNCTION; called as {calls}"
    )
    add(
        "--promise",
        choices=[promise for role in ROLES.values() for promise in role.promises],
        help="generator: k-A (default), or m for n + k states; "
        "identifiers: harmonized (default), or identifying as Wp needs them",
    )
    add(
        "--model",
        action="append",
        default=[],
        metavar="FILE_OR_FOLDER",
        help="also try cases made from your own models; may be repeated",
    )
    add("-k", type=int, metavar="K", help="the k for the models (0, and 1 where that is cheap)")
    add_completion_option(parser)
    add(
        "--up-to",
        type=int,
        metavar="N",
        help=f"climb past N states, inputs and so on, and N² nodes ({UP_TO}); 0 for no climb",
    )
    add("--examples", type=int, metavar="N", help=f"sampled cases ({examples})")
    add(
        "--timeout",
        type=float,
        default=TIMEOUT,
        metavar="SECONDS",
        help="time for each answer (%(default)g)",
    )
    add(
        "--strict",
        action="store_true",
        help="run every probe, and fail a subject that crashes or hangs on one, "
        "or that refuses a large case",
    )
    add(
        "--skip",
        action="append",
        default=[],
        choices=PROBES,
        metavar="PROBE",
        help=f"leave out a probe ({', '.join(PROBES)}); may be repeated",
    )
    add("--known-failures", metavar="FILE", help="go on past the failures that this file lists")
    add(
        "--update-known-failures",
        action="store_true",
        help="go on past every failure, and make that file list them",
    )
    add("--junit", metavar="FILE", help="write the result as JUnit XML")
    add("--replay", metavar="FILE", help="try only the case in this replay file")
    add("--replay-out", metavar="FILE", help="where a failing case goes (replay-ROLE-ID.json)")
    add_campaign_options(parser)


def run(args: Namespace) -> Status:
    _check_files(args)
    replay = None if args.replay is None else read_replay(args.replay)
    plan = _plan(args, replay)
    if replay is not None:
        result = run_replay(plan, replay)
    else:
        with progress_bars() as progress:
            result = validate(plan, jobs=args.jobs, scheduler=args.scheduler, progress=progress)
    for message in result.notes:
        note(message)
    saved = None
    try:
        with together():
            saved = _write_files(args, result)
    finally:  # A full disk must not cost the verdict.
        _report(args, result, saved)
    return _STATUS[result.verdict]


def _check_files(args: Namespace) -> None:
    if args.update_known_failures and args.known_failures in (None, "-"):
        raise InputError("--update-known-failures needs a file; name it with --known-failures")
    refuse_json_on_stdout(args.json, args.replay_out, args.junit)
    refuse_shared_stdin(args.replay, args.known_failures, *args.model)
    outputs = [args.replay_out, args.junit]
    inputs = [args.replay, *model_files(args.model), *program_files(args.python, args.command)]
    (outputs if args.update_known_failures else inputs).append(args.known_failures)
    check_outputs(outputs, inputs)


def _write_files(args: Namespace, result: Result) -> str | None:
    """Returns the name of the replay file, if there is one."""
    if args.junit is not None:
        with atomic_output(args.junit) as stream:
            stream.write(junit_xml(result))
    if args.update_known_failures:
        update_known(args.known_failures, set(result.gone), result.new)
    return _save(args, result)


def _report(args: Namespace, result: Result, saved: str | None) -> None:
    if args.json:
        say_json(result_json(result) | {"replay": saved})
        return
    lines = list(result_lines(result))
    if args.update_known_failures:
        added, dropped = counted(len(result.new), "line"), len(result.gone)
        lines.append(f"{args.known_failures}: {added} added, {dropped:,} dropped")
    if saved is not None and saved != "-":
        path = f"./{saved}" if saved.startswith("-") else saved
        lines.append(f"to try this case alone, add: --replay {shlex.quote(path)}")
    if "-" in (args.junit, args.replay_out):  # Standard output holds the file.
        for line in lines:
            note(line, "report")
    else:
        say(*lines)


def _plan(args: Namespace, replay: Replay | None) -> Plan:
    if replay is not None and replay.role != args.role:
        raise InputError(f"this case is for the role {replay.role}; name that", file=args.replay)
    if args.python is None:
        subject = Program(tuple(split_command(args.command)))
    else:
        subject = named(args.role, args.python)
    names = ("examples", "seed", "timeout", "strict", "skip", "up_to", "k")
    return make_plan(
        args.role,
        subject,
        promise=args.promise or (replay.promise if replay else None),
        models=args.model,
        read=partial(read_model, complete=args.complete, read_as=args.read_as),
        known_failures=args.known_failures,
        collect=args.update_known_failures,
        **{name: getattr(args, name) for name in names},
    )


def _save(args: Namespace, result: Result) -> str | None:
    """The user did not ask for the default file, so it is no error if that cannot be written."""
    if result.failure is None or (args.replay and not args.replay_out):
        return None
    path: str = args.replay_out or f"replay-{args.role}-{result.failure.case.digest()}.json"
    try:
        write_replay(path, result.plan, result.failure)
    except OSError as error:
        if args.replay_out:
            raise
        note(f"cannot write {path}: {error.strerror}; name another with --replay-out")
        return None
    return path
