"""What commands print: results on standard output, everything else on standard error."""

import io
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import Any

from mealy_oracle._core.text import printable, strict_json
from verified.progress import Progress, silent

QUIET_SECONDS = 1.0


class Status(IntEnum):
    """Exit statuses."""

    YES = 0
    NO = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    CRASH = 70
    INTERRUPTED = 130
    CLOSED_PIPE = 141


def say(*lines: str) -> None:
    """Prints lines of a result. Control characters, also line breaks, are shown and not obeyed."""
    _bars.close()
    for line in lines:
        _print_result(printable(line))


def say_json(value: object) -> None:
    _bars.close()
    _print_result(strict_json(value))


def note(message: str, kind: str = "note") -> None:
    """A note that cannot be written is lost, and changes neither the result nor the status."""
    _bars.close()
    with suppress(OSError):
        print(f"{kind}: {printable(message)}", file=sys.stderr)


def _print_result(line: str) -> None:
    with _standard_output():
        print(line)


def flush_results() -> None:
    """Raises OSError unless all results have been written."""
    with _standard_output():
        sys.stdout.flush()


@contextmanager
def _standard_output() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        error.filename = "standard output"
        raise


def open_streams() -> None:
    """Stands in for closed standard streams, whose numbers would go to the next files opened.

    Notes to a closed standard error vanish. Results to a closed standard output fail.
    """
    for descriptor, mode in enumerate((os.O_RDONLY, os.O_RDONLY, os.O_WRONLY)):
        try:
            os.fstat(descriptor)
        except OSError:
            os.set_inheritable(os.open(os.devnull, mode), True)  # It gets the lowest free number.
    sys.stdout = sys.stdout or open(1, "w", closefd=False)  # noqa: SIM115
    sys.stderr = sys.stderr or open(2, "w", closefd=False)  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def drop_what_cannot_be_written() -> None:
    """Python flushes once more at exit. If that fails, it replaces our status by 120."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


class _Bars:
    """One bar a stage, once the work has proved long; tqdm is imported no sooner."""

    def __init__(self) -> None:
        self.started = time.monotonic()
        self._stage = ""
        self._bar: Any = None

    def __call__(self, stage: str, done: int, total: int | None) -> None:
        if time.monotonic() - self.started < QUIET_SECONDS:
            return
        if stage != self._stage:
            from tqdm import tqdm

            self.close()
            self._stage = stage
            self._bar = tqdm(
                desc=stage, total=total, initial=done, unit="", unit_scale=True, leave=False
            )
        self._bar.update(done - self._bar.n)

    def close(self) -> None:
        """Frees the line for other text. More progress brings the bar back."""
        if self._bar is not None:
            self._bar.close()
        self._stage, self._bar = "", None


_bars = _Bars()


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """A progress callback that draws bars if standard error is a terminal."""
    _bars.started = time.monotonic()
    try:
        yield _bars if sys.stderr.isatty() else silent
    finally:
        _bars.close()
