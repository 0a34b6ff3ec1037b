"""What a run finds."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from spec_ref.machine import Output
from spec_ref.words import Word
from verified.verdict import Verdict


@dataclass(frozen=True)
class Mismatch:
    """A failed test. The outputs are those on `prefix`, and differ in the last place only.

    Where a partial model has no transition, `observed` is one short.
    """

    number: int  # of the test, from 1
    test: Word
    prefix: Word
    expected: tuple[Output, ...]
    observed: tuple[Output, ...]


@dataclass(frozen=True)
class Breakdown:
    """The system gave no usable answer to the last input of `prefix`, or to the reset if ε."""

    number: int
    test: Word
    prefix: Word
    kind: str  # "crashed", "hung", "flooded", "protocol" or "error"
    cause: str
    detail: str = ""  # a traceback, or the end of its standard error


class Outcome(NamedTuple):
    """One test's result; it passed if there is no problem."""

    number: int
    test: Word
    problem: Mismatch | Breakdown | None


@dataclass(frozen=True, kw_only=True)
class RunResult:
    """After a pass, `guarantee` is the checker's verdict "complete", or None if it gave none.

    With a guarantee, no faulty system with at most `max_states` states would have passed.
    """

    tests: int
    executed: int  # those that passed or failed
    failed: int
    first_failure: Mismatch | None
    shortest_failure: Mismatch | None
    broken: Breakdown | None
    guarantee: Verdict | None = None
    max_states: int | None = None

    @property
    def status(self) -> Literal["passed", "failed", "broken"]:
        return "broken" if self.broken else "failed" if self.failed else "passed"

    @property
    def passed(self) -> bool:
        return self.status == "passed"

    def __bool__(self) -> bool:
        return self.passed
