"""Other people's programs: started without a shell, asked line by line, and always stopped."""

import atexit
import os
import selectors
import shlex
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from typing import IO, Any, Literal, Self, cast

from mealy_oracle._processes.family import Family
from verified.errors import InputError

__all__ = ["LineProcess", "OutOfMemory", "SubjectError", "split_command"]

MAX_LINE = 16 << 20
MAX_STDERR = 16 << 20  # during one exchange
STDERR_TAIL = 2000
GRACE_SECONDS = 1.0
POLL_SECONDS = 0.05

# Leads the process group, and kills it if we die with no chance to clean up.
_KEEPER = "import os; os.read(0, 1); os.killpg(0, 9)"

Kind = Literal["crashed", "hung", "flooded"]


class SubjectError(Exception):
    """The program gave no answer. `status` is its exit status, or minus the fatal signal."""

    def __init__(self, kind: Kind, cause: str, status: int | None = None, stderr: str = "") -> None:
        super().__init__(kind, cause, status, stderr)
        self.kind, self.cause, self.status, self.stderr = kind, cause, status, stderr

    def __str__(self) -> str:
        tail = f"; its standard error ends: {self.stderr}" if self.stderr else ""
        return f"{self.kind}: {self.cause}{tail}"


class OutOfMemory(SubjectError):
    """The program passed our limit on memory, and did not end by itself."""


def split_command(command: str | Sequence[str]) -> list[str]:
    """The program and its arguments. Quotes group words; nothing else is special."""
    try:
        arguments = shlex.split(command) if isinstance(command, str) else list(command)
    except ValueError as error:
        raise InputError(f"cannot split the command {command!r}: {error}") from error
    if not arguments:
        raise InputError("the command is empty; name a program and its arguments")
    return arguments


class LineProcess:
    """A context manager for one program that answers each line with one line, in UTF-8.

    Entering raises `InputError` if the program cannot be started. Leaving stops it, with all that
    it started. After a `SubjectError` it is stopped already. `variables` are added to its
    environment. `max_memory` is in bytes, and counts the program's descendants.
    """

    def __init__(
        self,
        command: str | Sequence[str],
        *,
        timeout: float | None = 10.0,
        max_line: int = MAX_LINE,
        max_stderr: int = MAX_STDERR,
        max_memory: int | None = None,
        variables: Mapping[str, str] | None = None,
        folder: str | None = None,
    ) -> None:
        self._arguments = split_command(command)
        self._options = {"env": {**os.environ, **(variables or {})}, "cwd": folder}
        self._max_memory = max_memory
        self._timeout, self._max_line, self._max_stderr = timeout, max_line, max_stderr
        self._unsent, self._received, self._stderr = memoryview(b""), bytearray(), b""
        self._stderr_size, self._waited = 0, 0.0
        self._killed = False
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        if os.name != "posix":
            raise InputError("running another program needs Linux, macOS or another POSIX system")
        with ExitStack() as cleanup:
            keeper = cleanup.enter_context(_start([sys.executable, "-IS", "-c", _KEEPER], 0))
            self._process = cleanup.enter_context(
                _start(self._arguments, keeper.pid, **self._options)
            )
            self._family, self._group = Family(self._process.pid), keeper.pid
            cleanup.callback(self.kill)
            # A daemon thread that is still waiting for an answer at exit never leaves the block.
            atexit.register(self.kill)
            cleanup.callback(atexit.unregister, self.kill)
            self._stdin = cast(IO[bytes], self._process.stdin)
            self._selector = cleanup.enter_context(selectors.DefaultSelector())
            os.set_blocking(self._stdin.fileno(), False)
            for pipe, read in (self._process.stdout, self._read), (self._process.stderr, self._log):
                self._selector.register(cast(IO[bytes], pipe), selectors.EVENT_READ, read)
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        with self._cleanup:
            if kind is None and not self._stdin.closed:
                self._family.census()
                self._stdin.close()
                self._wait(GRACE_SECONDS)

    def kill(self) -> None:
        """Stops the program and all that it started, at once. Any thread may call this.

        An exchange that is under way then ends as "crashed".
        """
        if not self._killed:  # later, the group's number may be another's
            self._family.kill()
            with suppress(OSError):
                os.killpg(self._group, signal.SIGKILL)
            self._killed = True

    def exchange(self, line: str, *, timeout: float | None = None) -> str:
        """Sends a line and returns the next one, both without their line break.

        Sending and receiving share the time limit, which `timeout` replaces for this exchange.
        """
        answer = bytearray()
        for piece in self.stream(line, timeout=timeout):
            answer += piece
            if len(answer) > self._max_line:
                raise self._stop("flooded", f"its answer passed {self._max_line:,} bytes")
        return answer.removesuffix(b"\r").decode(errors="backslashreplace")

    def stream(self, line: str, *, timeout: float | None = None) -> Iterator[bytes]:
        """As `exchange`, but gives the answer in pieces as they arrive, however long it is.

        The time that the caller takes between two pieces does not count. A caller that stops early
        must stop the program too.
        """
        if "\n" in line:
            raise InputError(f"cannot send {line!r} as one line: it holds a line break")
        if self._stdin.closed:
            raise ValueError("the program has been stopped")
        self._unsent = memoryview(f"{line}\n".encode(errors="replace"))
        self._stderr_size, self._waited = 0, 0.0
        self._selector.register(self._stdin, selectors.EVENT_WRITE, self._write)
        while True:
            self._await_text(self._timeout if timeout is None else timeout)
            piece, ended, self._received = self._received.partition(b"\n")
            yield bytes(piece)
            if ended:
                return

    @property
    def unasked(self) -> str:
        """What has arrived beyond the last answer."""
        return self._received.decode(errors="backslashreplace")

    def _await_text(self, seconds: float | None) -> None:
        while not self._has_text:
            started, ended = time.monotonic(), self._process.poll() is not None
            events = self._selector.select(0 if ended else POLL_SECONDS)
            for key, _ in events:
                key.data(key.fd)
            if ended and not events:
                raise self._crash()
            self._waited += time.monotonic() - started
            answered = self._has_text and b"\n" in self._received
            if seconds is not None and self._waited > seconds and not answered:
                raise self._stop("hung", f"it gave no answer within {seconds:g} s")
            if self._waited > POLL_SECONDS:
                self._watch()

    def _watch(self) -> None:
        self._family.watch()
        if self._max_memory is not None and self._family.memory() > self._max_memory:
            cause = f"it took over {self._max_memory >> 20:,} MiB and was stopped"
            raise OutOfMemory(*self._stop("crashed", cause).args)

    @property
    def _has_text(self) -> bool:
        return not self._unsent and bool(self._received)

    def _write(self, pipe: int) -> None:
        try:
            self._unsent = self._unsent[os.write(pipe, self._unsent) :]
        except BlockingIOError:
            return
        except BrokenPipeError:
            self._unsent = memoryview(b"")  # what it wrote, or its exit status, says more
        if not self._unsent:
            self._selector.unregister(pipe)

    def _read(self, pipe: int) -> None:
        chunk = os.read(pipe, 1 << 16)
        if not chunk and b"\n" not in self._received:
            raise self._crash()
        self._received += chunk
        if len(self._received) > self._max_line:
            raise self._stop("flooded", f"its answer passed {self._max_line:,} bytes")

    def _log(self, pipe: int) -> None:
        chunk = os.read(pipe, 1 << 16)
        if not chunk:
            self._selector.unregister(pipe)
        self._stderr = (self._stderr + chunk)[-STDERR_TAIL:]
        self._stderr_size += len(chunk)
        if self._stderr_size > self._max_stderr:
            raise self._stop("flooded", f"its standard error passed {self._max_stderr:,} bytes")

    def _wait(self, seconds: float) -> int | None:
        """Gives it time to end, and keeps its last words."""
        deadline = time.monotonic() + seconds
        pipe = cast(IO[bytes], self._process.stderr).fileno()
        os.set_blocking(pipe, False)
        while True:
            status, chunk = self._process.poll(), b""
            with suppress(BlockingIOError):
                chunk = os.read(pipe, 1 << 16)
            self._stderr = (self._stderr + chunk)[-STDERR_TAIL:]
            if (status is not None and not chunk) or time.monotonic() > deadline:
                return status
            time.sleep(0 if chunk else 0.002)

    def _crash(self) -> SubjectError:
        status = self._wait(GRACE_SECONDS)
        if status is None:
            return self._stop("crashed", "it closed its standard output before it answered")
        how = f"exited with status {status}" if status >= 0 else f"was killed by signal {-status}"
        return self._stop("crashed", f"it {how} before it answered", status)

    def _stop(self, kind: Kind, cause: str, status: int | None = None) -> SubjectError:
        self._cleanup.close()
        return SubjectError(kind, cause, status, self._stderr.decode(errors="replace").strip())


def _start(arguments: list[str], group: int, **options: Any) -> subprocess.Popen[bytes]:
    pipe = subprocess.PIPE
    try:
        return subprocess.Popen(
            arguments,
            bufsize=0,
            stdin=pipe,
            stdout=pipe,
            stderr=pipe,
            process_group=group,
            **options,
        )
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(
            f"cannot start {arguments[0]!r}: {cause}; name an executable file (no shell is used)"
        ) from error
