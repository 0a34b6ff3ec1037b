"""Asks one subject case after case, starts it again when it is lost, and judges its answers."""

import json
import re
import signal
import time
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from mealy_oracle._processes.line_process import OutOfMemory, SubjectError
from mealy_oracle.validation.calls import TRACEBACK
from mealy_oracle.validation.case import FAILURES, Case, Finding, Json, Kind, Nonsense, excerpt
from mealy_oracle.validation.known import KnownFailures
from mealy_oracle.validation.ladder import UP_TO
from mealy_oracle.validation.replies import NotAnObject, read_reply
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.subjects import Exchange, Subject
from spec_ref.machine import Mealy

TIMEOUT = 10.0
DECISION_SECONDS = 10.0
MAX_REPLY = 256 << 20  # bytes; the W-method's suite for the longest word of a climb has half
MAX_HELD = 64 << 20  # bytes of a value that is not read as a stream
REMEMBERED = 3  # cases before a failure, on which it may depend

# How Python, Node.js, Java, Go, C++ and Rust end when memory runs out.
_NO_MEMORY = re.compile(
    r"MemoryError|out of memory|Invalid string length|bad_alloc|memory allocation of", re.IGNORECASE
)


class Model(NamedTuple):
    """One of the user's machines."""

    name: str
    machine: Mealy


@dataclass(frozen=True)
class Plan:
    """Everything that decides the result of a run.

    With `collect`, no failure ends the run: each is listed as if it were known.
    """

    role: str
    subject: Subject
    promise: str | None
    examples: int
    seed: int = 0
    timeout: float = TIMEOUT
    strict: bool = False
    skip: tuple[str, ...] = ()
    up_to: int = UP_TO
    models: tuple[Model, ...] = ()
    k: int | None = None
    known: KnownFailures = field(default_factory=KnownFailures)
    collect: bool = False


@dataclass(frozen=True)
class Outcome:
    """`finding` is None if the answer is right. `answer` is the JSON, or else the line.

    A failure has the cases that the same process was asked just `before` it.
    """

    case: Case
    answer: object
    finding: Finding | None
    before: tuple[Case, ...] = ()
    origin: str | None = None  # of a large case or a model's, for reports

    @property
    def kind(self) -> str | None:
        return None if self.finding is None else self.finding.kind


def request_line(case: Case) -> str:
    return json.dumps(case.request(), check_circular=False)


class Client:
    """`waited` is the time that the subject has taken so far, without our own."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.role = plan, ROLES[plan.role]
        self.waited = 0.0
        self._running = ExitStack()
        self._exchange: Exchange | None = None
        self._asked: deque[Case] = deque(maxlen=REMEMBERED)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._exchange = None
        self._asked.clear()
        self._running.__exit__(*error)  # type: ignore[arg-type]

    @property
    def running(self) -> bool:
        return self._exchange is not None

    def restart(self) -> None:
        self.__exit__(None, None, None)

    def ask(self, case: Case, timeout: float | None = None, room: int = 1) -> Outcome:
        """The answer, not judged yet. `room` multiplies the limits on its time and size."""
        timeout = timeout or room * self.plan.timeout
        try:
            if self._exchange is None:  # A new process gets the whole time limit.
                timeout = max(timeout, self.plan.timeout)
                self._exchange = self._running.enter_context(self.plan.subject.started(timeout))
            self._asked.append(case)
            return self.read(case, self._timed(self._exchange(request_line(case), timeout)), room)
        except SubjectError as error:
            self.__exit__(SubjectError, error, None)
            starved = isinstance(error, OutOfMemory) or error.status == -signal.SIGKILL
            starved |= bool(_NO_MEMORY.search(error.stderr))
            finding = Finding(Kind(error.kind), error.cause, stderr=error.stderr)
            return Outcome(case, None, replace(finding, out_of_memory=starved))

    def _timed(self, pieces: Iterator[bytes]) -> Iterator[bytes]:
        started = time.monotonic()
        for piece in pieces:
            self.waited += time.monotonic() - started
            yield piece
            started = time.monotonic()

    def read(self, case: Case, pieces: Iterator[bytes], room: int = 1) -> Outcome:
        try:
            answer = read_reply(pieces, case.machine.inputs, room * MAX_REPLY, MAX_HELD)
        except Nonsense as error:
            self.__exit__(Nonsense, error, None)  # It may be out of step now.
            line = error.line if isinstance(error, NotAnObject) else None
            return Outcome(case, line, Finding(Kind.NONSENSE, str(error)))
        if answer.get("error") is None:
            return Outcome(case, answer, None)
        return Outcome(case, None, self._error(case, answer))

    def _error(self, case: Case, answer: Json) -> Finding:
        """A function refuses with a ValueError. Any other exception is a crash."""
        trace = str(answer.get(TRACEBACK, ""))
        if TRACEBACK in answer and not answer.get("refusal"):
            cause = f"it raised {answer['error']}"
            starved = str(answer["error"]).startswith("MemoryError")
            return Finding(Kind.CRASHED, cause, stderr=trace, out_of_memory=starved)
        cause = f"it answered with the error {excerpt(answer['error'])}"
        if self.role.may_refuse(case):
            return Finding(Kind.EXCUSED, cause)
        if not self.plan.strict and self.role.may_decline(case):
            return Finding(Kind.DECLINED, cause)
        return Finding(Kind.REFUSED, cause, stderr=trace)

    def attempt(self, case: Case, timeout: float | None = None, room: int = 1) -> Outcome:
        before = tuple(self._asked)
        outcome = self.ask(case, timeout, room)
        if outcome.finding is None:
            assert isinstance(outcome.answer, dict)
            promise, seconds = self.plan.promise, room * DECISION_SECONDS
            try:
                finding = self.role.judge(case, outcome.answer, promise, seconds)
            except Nonsense as error:
                finding = Finding(Kind.NONSENSE, str(error))
            outcome = replace(outcome, finding=finding)
        return replace(outcome, before=before) if outcome.kind in FAILURES else outcome
