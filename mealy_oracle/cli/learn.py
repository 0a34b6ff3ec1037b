"""`mealy-oracle learn`."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from mealy_oracle.cli.shared.console import Status, note, progress_bars, say, say_json
from mealy_oracle.cli.shared.paths import add_completion_option, refuse_json_on_stdout
from mealy_oracle.cli.shared.spec_options import add_k_option, at_least
from mealy_oracle.cli.shared.system_options import add_system_options, system_files
from mealy_oracle.formats.models import format_written, read_model, write_model
from mealy_oracle.formats.output import check_outputs, together
from mealy_oracle.formats.suites import write_words
from mealy_oracle.learning import BUDGET_WITH_K, DEFAULT_BUDGET, Learned, journal, learn
from mealy_oracle.learning.report import learned_json, learned_lines
from verified.errors import InputError

_STATUS = {
    "learned": Status.YES,
    "nondeterministic": Status.NO,
    "broken": Status.BAD_INPUT,
    "unfinished": Status.UNDECIDED,
}


def configure(parser: ArgumentParser) -> None:
    add_system_options(parser)
    add = parser.add_argument
    add(
        "--inputs",
        nargs="+",
        action="extend",
        metavar="INPUT",
        help="the inputs to try, as several arguments or as one with commas (default: the model's)",
    )
    add_k_option(parser, default="as high as the budget allows")
    add(
        "--budget",
        type=at_least(1),
        metavar="N",
        help=f"send at most N inputs (default: {DEFAULT_BUDGET:,}; with -k, {BUDGET_WITH_K:,})",
    )
    add("-o", "--output", required=True, metavar="MODEL", help="the model to write")
    add("--cover-out", metavar="FILE", help="write the cover of the guarantee")
    add(
        "--observations",
        metavar="FILE",
        help="keep all answers here, and resume from them (default: MODEL.observations)",
    )
    add_completion_option(parser)


def run(args: Namespace) -> Status:
    own_file = None if args.observations else _own_file(args)
    refuse_json_on_stdout(args.json, args.output, args.cover_out)
    check_outputs([args.output, args.cover_out, args.observations or own_file], system_files(args))
    format_written(args.output)
    model = None
    if args.model is not None:
        model = read_model(args.model, complete=args.complete, read_as=args.read_as)
    with _resumable(own_file, args.python or args.command), progress_bars() as progress:
        learned = learn(
            model,
            _inputs(args.inputs, () if model is None else model.inputs),
            command=args.command,
            python=args.python,
            k=args.k,
            budget=args.budget,
            observations=args.observations or own_file,
            jobs=args.jobs,
            timeout=args.timeout or None,
            progress=progress,
        )
        _write(learned, args)
        # Kept, these answers would stand in for a system that has since been mended.
        if own_file is not None and learned.status in ("learned", "nondeterministic"):
            os.unlink(own_file)
    if args.json:
        say_json(learned_json(learned))
    elif "-" in (args.output, args.cover_out):
        note("; ".join(learned_lines(learned)))
    else:
        say(*learned_lines(learned))
    if learned.broken is not None:
        note(f"the system is broken, so learning is not finished: {learned.broken.cause}", "error")
    return _STATUS[learned.status]


def _own_file(args: Namespace) -> str | None:
    """Where answers wait for a resumed run, if the user names no file. A model needs none."""
    is_device = os.path.exists(args.output) and not os.path.isfile(args.output)
    if args.model is not None or args.output == "-" or is_device or args.output.startswith("/dev/"):
        return None
    return f"{args.output}.observations"


@contextmanager
def _resumable(own_file: str | None, system: str) -> Iterator[None]:
    if own_file is None:
        yield
        return
    if journal.begin(own_file, system):
        note(f"{own_file} had the answers of another system, so learning starts afresh")
    refused = False
    try:
        yield
    except InputError:
        refused = True
        raise
    finally:
        with suppress(OSError):
            if os.path.getsize(own_file) == len(journal.heading(system)):
                os.unlink(own_file)
            elif not refused:
                note(f"the answers so far are in {own_file}; the same command goes on from them")


def _inputs(given: list[str] | None, known: tuple[str, ...]) -> list[str] | None:
    """One argument is a list with commas. An input with a comma is given beside others."""
    if given is None or len(given) > 1 or given[0] in known:
        return given
    return [name.strip() for name in given[0].split(",") if name.strip()]


def _write(learned: Learned, args: Namespace) -> None:
    if learned.machine is None:
        return
    with together():
        write_model(learned.machine, args.output)
        if args.cover_out is not None and learned.cover is not None:
            write_words(learned.cover, learned.machine.inputs, args.cover_out)
