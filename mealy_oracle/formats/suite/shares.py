"""Lets other processes scan the later parts of a large suite file, each on a core of its own.

A worker takes only plain lines, and stops before the first that is not. The reader goes on from
there, and reads the whole share itself if the worker has failed. So it alone reports errors.
"""

import json
import os
import sys
from array import array
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from verified.suite_builder import SuiteBuilder

if TYPE_CHECKING:
    from subprocess import Popen

LEAST_SHARE = 64 << 20  # bytes; a smaller one is scanned before a worker has started
MOST_SHARES = 4  # each takes as much memory as the reader
_BLOCK = 1 << 17  # bytes; a worker leaves any longer line to the reader


class _Share(NamedTuple):
    start: int  # of a line
    separator: int
    worker: "Popen[bytes]"


class Shares:
    """The workers for one file. Their tests go to the builder."""

    def __init__(self, inputs: Sequence[str], builder: SuiteBuilder) -> None:
        self._inputs, self._builder = inputs, builder
        self._waiting: list[_Share] = []
        self._started = False

    def start(self, stream: BinaryIO, separator: int) -> None:
        """Shares out the rest of the file, if it is large. Only the first call does anything."""
        if self._started:
            return
        self._started = True
        here, size = stream.tell(), os.fstat(stream.fileno()).st_size
        count = min((size - here) // LEAST_SHARE, _cores(), MOST_SHARES)
        if count < 2 or not hasattr(os, "pread") or not sys.executable:
            return
        from subprocess import DEVNULL, PIPE, Popen

        cuts = [here + (size - here) * part // count for part in range(1, count)]
        line_ends = [os.pread(stream.fileno(), _BLOCK, cut).find(b"\n") for cut in cuts]
        starts = sorted(
            {cut + end + 1 for cut, end in zip(cuts, line_ends, strict=True) if end >= 0}
        )
        for start, end in zip(starts, [*starts[1:], size], strict=False):
            task = json.dumps([stream.fileno(), list(self._inputs), separator, start, end])
            command = [sys.executable, "-P", "-m", __name__, task]
            with suppress(OSError):
                worker = Popen(
                    command, stdin=DEVNULL, stdout=PIPE, stderr=DEVNULL, pass_fds=[stream.fileno()]
                )
                self._waiting.append(_Share(start, separator, worker))

    def skip(self, stream: BinaryIO, separator: int | None) -> int:
        """Moves past what workers have scanned from here on. Returns the number of lines.

        `separator` is the one with which the reader would now scan, if any.
        """
        lines = 0
        while self._waiting and self._waiting[0].start == stream.tell():
            share = self._waiting[0]
            if share.separator == separator:
                self._builder.flush()  # while the worker does the same
                answer = share.worker.communicate()[0]
                if share.worker.returncode == 0:
                    head, _, rows = answer.partition(b"\n")
                    reached, count = json.loads(head)
                    self._builder.add_rows(array("i", rows))
                    stream.seek(reached)
                    lines += count
            _stop(self._waiting.pop(0))
        return lines

    def room(self, stream: BinaryIO) -> int:
        """How many bytes may be read before `skip` is due."""
        return self._waiting[0].start - stream.tell() if self._waiting else sys.maxsize

    def close(self) -> None:
        while self._waiting:
            _stop(self._waiting.pop())


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _stop(share: _Share) -> None:
    with share.worker:
        share.worker.kill()


def _work(file: int, inputs: list[str], separator: int, position: int, end: int) -> None:
    """The file's offset is the reader's too, and must not move."""
    builder, lines = SuiteBuilder(inputs), 0
    while block := os.pread(file, min(_BLOCK, end - position), position):
        scanned, count = builder.scan(block, 0, separator)
        if scanned == 0:
            break
        position, lines = position + scanned, lines + count
    with open(sys.stdout.fileno(), "wb", closefd=False) as answer:
        answer.write(json.dumps([position, lines]).encode() + b"\n")
        answer.write(builder.rows())


if __name__ == "__main__":
    _work(*json.loads(sys.argv[1]))
