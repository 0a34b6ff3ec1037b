"""What commands print: results on standard output, everything else on standard error."""

import json
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import Any

from mealy_oracle._core.text import printable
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
        print(printable(line))


def say_json(value: object) -> None:
    _bars.close()
    print(json.dumps(value, default=str))


def note(message: str, kind: str = "note") -> None:
    _bars.close()
    print(f"{kind}: {printable(message)}", file=sys.stderr)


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
