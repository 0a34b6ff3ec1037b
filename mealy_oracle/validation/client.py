"""Asks one subject case after case, starts it again when it is lost, and judges its answers."""

import json
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Self

from mealy_oracle._processes.line_process import SubjectError
from mealy_oracle.validation.calls import TRACEBACK
from mealy_oracle.validation.case import Case, Finding, Json, Kind, Nonsense, excerpt
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.subjects import Exchange, Subject

TIMEOUT = 10.0
DECISION_SECONDS = 10.0


@dataclass(frozen=True)
class Plan:
    """Everything that decides the result of a run."""

    role: str
    subject: Subject
    promise: str | None
    examples: int
    seed: int = 0
    timeout: float = TIMEOUT
    strict: bool = False
    skip: tuple[str, ...] = ()


@dataclass(frozen=True)
class Outcome:
    """`finding` is None if the answer is right. `answer` is the JSON, or else the line."""

    case: Case
    answer: object
    finding: Finding | None

    @property
    def kind(self) -> str | None:
        return None if self.finding is None else self.finding.kind


def request_line(case: Case) -> str:
    return json.dumps(case.request())


class Client:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.role = plan, ROLES[plan.role]
        self._running = ExitStack()
        self._exchange: Exchange | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._exchange = None
        self._running.__exit__(*error)  # type: ignore[arg-type]

    @property
    def running(self) -> bool:
        return self._exchange is not None

    def restart(self) -> None:
        self.__exit__(None, None, None)

    def ask(self, case: Case, timeout: float | None = None) -> Outcome:
        """The answer, not judged yet. A new process always gets the whole time limit."""
        try:
            if self._exchange is None:
                timeout = self.plan.timeout
                self._exchange = self._running.enter_context(self.plan.subject.started(timeout))
            line = self._exchange(request_line(case), timeout or self.plan.timeout)
        except SubjectError as error:
            self.__exit__(SubjectError, error, None)
            return Outcome(case, None, Finding(Kind(error.kind), error.cause, stderr=error.stderr))
        return self.read(case, line)

    def read(self, case: Case, line: str) -> Outcome:
        try:
            answer = json.loads(line, parse_constant=int)  # NaN is not JSON, and int refuses it
        except (ValueError, RecursionError):
            answer = None
        if not isinstance(answer, dict):
            self.restart()  # It may be out of step now.
            cause = f"its answer is not a JSON object: {excerpt(line)}"
            return Outcome(case, line, Finding(Kind.NONSENSE, cause))
        if answer.get("error") is None:
            return Outcome(case, answer, None)
        return Outcome(case, None, self._error(case, answer))

    def _error(self, case: Case, answer: Json) -> Finding:
        """A function refuses with a ValueError. With nothing to refuse, that is a crash."""
        cause = f"it answered with the error {excerpt(answer['error'])}"
        if TRACEBACK not in answer or answer.get("refusal"):
            if self.role.may_refuse(case):
                return Finding(Kind.EXCUSED, cause)
            if not self.plan.strict and self.role.may_decline(case):
                return Finding(Kind.DECLINED, cause)
        if TRACEBACK not in answer:
            return Finding(Kind.REFUSED, cause)
        return Finding(Kind.CRASHED, f"it raised {answer['error']}", stderr=str(answer[TRACEBACK]))

    def attempt(self, case: Case, timeout: float | None = None) -> Outcome:
        outcome = self.ask(case, timeout)
        if outcome.finding is not None:
            return outcome
        assert isinstance(outcome.answer, dict)
        try:
            finding = self.role.judge(case, outcome.answer, self.plan.promise, DECISION_SECONDS)
        except Nonsense as error:
            finding = Finding(Kind.NONSENSE, str(error))
        return Outcome(case, outcome.answer, finding)
