"""`mealy-oracle validate`."""

from argparse import ArgumentParser, Namespace

from mealy_oracle._processes.line_process import split_command
from mealy_oracle.cli.shared.campaign_options import add_campaign_options
from mealy_oracle.cli.shared.console import Status, note, progress_bars, say, say_json
from mealy_oracle.cli.shared.paths import refuse_json_on_stdout
from mealy_oracle.validation.calls import PARAMETERS
from mealy_oracle.validation.case import PROBES
from mealy_oracle.validation.client import TIMEOUT, Plan
from mealy_oracle.validation.replay import Replay, read_replay, run_replay, write_replay
from mealy_oracle.validation.result import Result, result_json, result_lines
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
        help="run every probe, and fail a subject that crashes or hangs on one",
    )
    add(
        "--skip",
        action="append",
        default=[],
        choices=PROBES,
        metavar="PROBE",
        help=f"leave out a probe ({', '.join(PROBES)}); may be repeated",
    )
    add("--replay", metavar="FILE", help="try only the case in this replay file")
    add("--replay-out", metavar="FILE", help="where a failing case goes (replay-ROLE-ID.json)")
    add_campaign_options(parser)


def run(args: Namespace) -> Status:
    refuse_json_on_stdout(args.json, args.replay_out)
    replay = None if args.replay is None else read_replay(args.replay)
    plan = _plan(args, replay)
    if replay is not None:
        result = run_replay(plan, replay.case)
    else:
        with progress_bars() as progress:
            result = validate(plan, jobs=args.jobs, scheduler=args.scheduler, progress=progress)
    for message in result.notes:
        note(message)
    saved = _save(args, plan, result)
    if args.json:
        say_json(result_json(plan, result) | {"replay": saved})
    else:
        say(*result_lines(plan, result))
        if saved:
            say(f"to try this case alone, add: --replay {saved}")
    return _STATUS[result.verdict]


def _plan(args: Namespace, replay: Replay | None) -> Plan:
    if replay is not None and replay.role != args.role:
        raise InputError(f"this case is for the role {replay.role}; name that", file=args.replay)
    if args.python is None:
        subject = Program(tuple(split_command(args.command)))
    else:
        subject = named(args.role, args.python)
    options = {name: getattr(args, name) for name in ("examples", "seed", "timeout", "strict")}
    promise = args.promise or (replay.promise if replay else None)
    return make_plan(args.role, subject, promise=promise, skip=args.skip, **options)


def _save(args: Namespace, plan: Plan, result: Result) -> str | None:
    """A folder that cannot be written to must not cost the verdict."""
    if result.failure is None or (args.replay and not args.replay_out):
        return None
    path: str = args.replay_out or f"replay-{plan.role}-{result.failure.case.digest()}.json"
    try:
        write_replay(path, plan, result.failure)
    except OSError as error:
        note(f"cannot write {path}: {error.strerror}; name another with --replay-out")
        return None
    return path
