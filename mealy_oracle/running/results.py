"""What a run finds."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from mealy_oracle._core.notebooks import draw_in_notebooks
from spec_ref.machine import Mealy, Output, State
from spec_ref.words import Input, Word
from verified.verdict import Verdict

Kind = Literal["output", "target", "extra-state"]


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


@dataclass(frozen=True)
class Nondeterminism:
    """Two answers to one word, each given after a reset. They differ in the last place only."""

    word: Word
    answers: tuple[tuple[Output, ...], tuple[Output, ...]]


@dataclass(frozen=True, kw_only=True)
class Change:
    """A transition as the system seems to have it, and as the specification has it.

    `input` is None for the reset, with the initial state as `state`. If `target` is an extra
    state, it behaves as the state `copy_of`, except where another change says otherwise.
    """

    state: State
    input: Input | None
    kind: Kind
    output: Output
    target: State
    expected_output: Output
    expected_target: State
    copy_of: State | None


@dataclass(frozen=True, kw_only=True)
class Cause(Change):
    """A change to one of the specification's transitions, and the failed tests that it explains."""

    line: int | None  # in the specification's file
    tests: int
    example: Word  # the shortest failing prefix of those tests
    then: tuple[Change, ...]  # how the extra states that it leads to differ from their originals


@dataclass(frozen=True, kw_only=True)
class Diagnosis:
    """`machine` is the specification with all `causes`, and `word` a shortest that exposes it."""

    causes: tuple[Cause, ...]
    alternatives: tuple[tuple[Cause, ...], ...]  # as small, and they fit all answers as well
    machine: Mealy
    word: Word | None  # None if no cause was found
    changes: int  # of outputs and of targets, also those in extra states
    complete: bool  # the machine gives every answer that was seen
    fewest: bool  # and no machine with fewer changes does
    unexplained: int  # failed tests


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
    nondeterminism: Nondeterminism | None = None
    diagnosis: Diagnosis | None = None

    @property
    def status(self) -> Literal["passed", "failed", "nondeterministic", "broken"]:
        if self.broken:
            return "broken"
        return "nondeterministic" if self.nondeterminism else "failed" if self.failed else "passed"

    @property
    def causes(self) -> tuple[Cause, ...]:
        return () if self.diagnosis is None else self.diagnosis.causes

    @property
    def passed(self) -> bool:
        return self.status == "passed"

    def __bool__(self) -> bool:
        return self.passed


draw_in_notebooks(RunResult)
