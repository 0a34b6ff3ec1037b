"""The three ways to reach a subject: a command, a function's name, or the function itself."""

import json
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from dataclasses import dataclass, field, replace
from functools import partial

from mealy_oracle._processes.hosting import host_command, require_loaded
from mealy_oracle._processes.line_process import LineProcess, SubjectError
from mealy_oracle.validation.calls import Function, reply
from verified.errors import InputError

MAX_MEMORY = 2 << 30
IMPORT_SECONDS = 30.0
HASH_SEED = 1

_HOSTED = "MEALY_ORACLE_HOSTED"

_PIECE = 1 << 16

# From a request and its time limit to the pieces of the answer.
Exchange = Callable[[str, float], Iterator[bytes]]


@dataclass(frozen=True)
class Program:
    """A process that speaks the protocol. `hosted` is true for a Python function given by name."""

    arguments: tuple[str, ...]
    hosted: bool = False
    variables: Mapping[str, str] = field(default_factory=dict)
    folder: str = field(default_factory=os.getcwd)
    hash_seed: int = HASH_SEED

    @contextmanager
    def process(self, timeout: float, max_memory: int = MAX_MEMORY) -> Iterator[LineProcess]:
        python = host_command("mealy_oracle.validation.function_server")
        with LineProcess(
            [*(python if self.hosted else ()), *self.arguments],
            timeout=timeout,
            max_memory=max_memory,
            variables={**self.variables, "PYTHONHASHSEED": str(self.hash_seed), _HOSTED: "1"},
            # A cluster's worker may not have our folder.
            folder=self.folder if os.path.isdir(self.folder) else None,
        ) as process:
            if self.hosted:
                require_loaded(process.exchange("", timeout=max(timeout, IMPORT_SECONDS)))
            yield process

    @contextmanager
    def started(self, timeout: float) -> Iterator[Exchange]:
        with self.process(timeout) as process:
            yield partial(_one_line, process)

    def program(self) -> "Program":
        return self


def _one_line(process: LineProcess, request: str, timeout: float) -> Iterator[bytes]:
    first = b""
    for piece in process.stream(request, timeout=timeout):
        first = first or piece[:1]
        yield piece
    # A first line that is no answer is reported as such, unless a torrent follows it.
    if process.unasked.strip() and (first == b"{" or process.unasked.count("\n") > 100):
        raise SubjectError("flooded", "it wrote more than one line for one request")


def named(role: str, name: str) -> Program:
    return Program((role, name), hosted=True)


@dataclass(frozen=True)
class InProcess:
    """A function in this process, so it may be a lambda or a closure."""

    role: str
    function: Function

    def started(self, timeout: float) -> AbstractContextManager[Exchange]:
        return nullcontext(self._exchange)

    def _exchange(self, request: str, timeout: float) -> Iterator[bytes]:
        """Only the function's own time counts, not the reader's between two pieces."""
        left = timeout
        with closing(reply(self.role, self.function, json.loads(request))) as texts:
            while True:
                piece, started = bytearray(), time.monotonic()
                with _time_limit(left, timeout):
                    while len(piece) < _PIECE and (text := next(texts, None)):
                        piece += text.encode()
                if not piece:
                    return
                left = max(left - (time.monotonic() - started), 1e-6)
                yield bytes(piece)

    def program(self) -> Program | None:
        """The same function in a process of its own, if one can import it."""
        module = sys.modules.get(getattr(self.function, "__module__", ""))
        name = getattr(self.function, "__qualname__", "")
        if getattr(module, name, None) is not self.function or _HOSTED in os.environ:
            return None
        if module is None or module.__name__ == "__main__":
            return None
        for where in filter(None, [module.__name__, getattr(module, "__file__", None)]):
            path = {"PYTHONPATH": os.pathsep.join(map(str, sys.path))}
            program = replace(named(self.role, f"{where}:{name}"), variables=path)
            try:
                with program.process(IMPORT_SECONDS):
                    return program
            except (InputError, SubjectError):
                continue
        return None


Subject = Program | InProcess


class _TimeIsUp(BaseException):
    """Not an Exception, so that the subject does not catch it by accident."""


@contextmanager
def _time_limit(seconds: float, in_all: float) -> Iterator[None]:
    """Only the main thread can be interrupted. A timer that was running goes on afterwards."""
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    def interrupt(*_: object) -> None:
        raise _TimeIsUp

    started, handler = time.monotonic(), signal.signal(signal.SIGALRM, interrupt)
    earlier, interval = signal.setitimer(signal.ITIMER_REAL, seconds, 1.0)
    try:
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except _TimeIsUp:
        raise SubjectError("hung", f"it gave no answer within {in_all:g} s") from None
    finally:
        signal.signal(signal.SIGALRM, handler)
        if earlier:
            left = max(earlier - (time.monotonic() - started), 1e-3)
            signal.setitimer(signal.ITIMER_REAL, left, interval)
