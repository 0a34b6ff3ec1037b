"""Picks the command, and turns every way in which it can end into an exit status."""

import argparse
import importlib
import signal
import sys
import traceback
import warnings
from collections.abc import Sequence
from contextlib import suppress

from mealy_oracle._core.notes import Note
from mealy_oracle.cli.shared.console import (
    Status,
    drop_what_cannot_be_written,
    flush_results,
    note,
    open_streams,
)
from mealy_oracle.cli.shared.errors import for_command
from verified.errors import InputError

# Only the chosen command's module is imported, to keep start-up quick.
COMMANDS = {
    "info": "describe a model",
    "check": "decide whether a suite is k-A-complete",
    "generate": "generate a complete suite",
    "prune": "shrink a certified suite",
    "run": "run a suite against a model or a system",
    "learn": "learn the model of a running system",
    "domain": "find the fault domain that holds an implementation",
    "draw": "draw a machine or a testing tree",
    "convert": "write a model in another format",
    "claims": "try the paper's claims",
    "validate": "test another tool's generator, checker, apartness or identifiers",
    "vectors": "write test vectors for tools in any language",
}


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    from mealy_oracle import __version__

    parser = argparse.ArgumentParser(
        prog="mealy-oracle",
        description="Which faults is this test suite guaranteed to find?",
        epilog="Exit status: 0 yes or done, 1 no, 2 bad input, 3 undecided.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        # No abbreviations: each would be a flag that a later one could break.
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            module = importlib.import_module(f"mealy_oracle.cli.{name}")
            module.configure(command)
            command.add_argument("--json", action="store_true", help="print one JSON object")
            command.set_defaults(run=module.run, parser=command)
    return parser


def _run(arguments: Sequence[str]) -> int:
    try:
        args = _parser(arguments[0] if arguments else None).parse_args(arguments)
    except SystemExit as stop:
        return Status.BAD_INPUT if stop.code else Status.YES
    with warnings.catch_warnings():
        warnings.simplefilter("always", Note)
        warnings.showwarning = lambda message, *_, **__: note(str(message))
        try:
            return int(args.run(args))
        except InputError as error:
            note(for_command(error, args.parser, args), "error")
            return Status.BAD_INPUT


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs one command and returns its exit status. A crash is never 0, 1 or 3."""
    if arguments is None:
        arguments = sys.argv[1:]
        # Unwinding, as on Ctrl-C, removes temporary files and stops child processes.
        for name in ("SIGTERM", "SIGHUP"):
            if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) is signal.SIG_DFL:
                signal.signal(getattr(signal, name), signal.default_int_handler)
    open_streams()
    try:
        return _status_of(arguments)
    finally:
        drop_what_cannot_be_written()


def _status_of(arguments: Sequence[str]) -> int:
    try:
        status = _run(arguments)
        flush_results()
        return status
    except BrokenPipeError:
        return Status.CLOSED_PIPE
    except OSError as error:
        note(f"{error.filename}: {error.strerror}" if error.filename else str(error), "error")
        return Status.BAD_INPUT
    except KeyboardInterrupt:
        note("interrupted", "error")
        return Status.INTERRUPTED
    except BaseException as error:
        # Memory is reported after this block, as until then the exception holds on to it.
        if not _is_lack_of_memory(error):
            with suppress(OSError, MemoryError):
                traceback.print_exc()
            note(
                "mealy-oracle crashed, and gives no verdict; please report the text above", "error"
            )
            return Status.CRASH
    note("out of memory, so there is no result; allow more, or try a smaller job", "error")
    return Status.BAD_INPUT


def _is_lack_of_memory(error: BaseException) -> bool:
    """Python has no MemoryError for a thread's stack, nor for a library that cannot be loaded."""
    if isinstance(error, RuntimeError | ImportError):
        return any(sign in str(error) for sign in ("start new thread", "failed to map segment"))
    return isinstance(error, MemoryError)
