"""One instance of a system, taking one word after another."""

from contextlib import ExitStack
from math import inf
from time import monotonic
from typing import NamedTuple

from mealy_oracle._core.notes import notify
from mealy_oracle.running.outputs import agrees
from mealy_oracle.running.results import Breakdown
from mealy_oracle.running.systems import (
    START_SECONDS,
    Broken,
    NotStarted,
    Stoppable,
    System,
    SystemFactory,
    describe,
)
from spec_ref.machine import UNDEFINED, Output
from spec_ref.words import Word


class Query(NamedTuple):
    """A word to send after a reset. With `expected`, it ends at the first output that differs."""

    number: int
    word: Word
    expected: tuple[Output, ...] | None = None


class Answer(NamedTuple):
    """The outputs to a query. The last is UNDEFINED where a model has no transition."""

    query: Query
    outputs: tuple[Output, ...] = ()
    wrong: bool = False  # the last output is not the expected one
    broken: Breakdown | None = None


class _Call(NamedTuple):
    """A step or reset under way. It is replaced whole, so no thread sees a mixture of two."""

    deadline: float = inf
    seconds_allowed: float = inf
    query: Query = Query(0, ())
    inputs_sent: int = 0

    def breakdown(self, error: BaseException) -> Answer:
        number, word, _ = self.query
        broken = Breakdown(number, word, word[: self.inputs_sent], *describe(error))
        return Answer(self.query, broken=broken)


class Instance:
    """Starts with its first query. Another thread may ask whether it is `overdue`, or `kill` it."""

    def __init__(self, systems: SystemFactory) -> None:
        self._systems = systems
        self._seconds = inf if systems.watch is None else systems.watch
        self._system: System | None = None
        self._cleanup = ExitStack()
        self._call = _Call()
        self.abandoned = False

    def execute(self, query: Query) -> Answer:
        try:
            return self._answer(query)
        except (KeyboardInterrupt, NotStarted):
            raise
        except BaseException as error:  # also sys.exit(), which must not become our exit status
            return self._call.breakdown(error)
        finally:
            self._call = _Call()

    def overdue(self) -> Answer | None:
        call = self._call
        return None if monotonic() <= call.deadline else call.breakdown(_hung(call))

    def kill(self) -> None:
        if isinstance(self._system, Stoppable):
            self._system.kill()

    def close(self) -> None:
        try:
            self._cleanup.close()
        except (Exception, SystemExit) as error:
            notify(f"the system did not close well: {describe(error)[1]}")

    def _answer(self, query: Query) -> Answer:
        system, expected = self._reset(query), query.expected
        outputs: list[Output] = []
        for position, symbol in enumerate(query.word):
            if self.abandoned:
                raise Broken("error", "the run was over")
            self._call = _Call(monotonic() + self._seconds, self._seconds, query, position + 1)
            outputs.append(output := system.step(symbol))
            self._refuse_late()
            if output is UNDEFINED or (expected and not agrees(expected[position], output)):
                return Answer(query, tuple(outputs), wrong=True)
        return Answer(query, tuple(outputs))

    def _reset(self, query: Query) -> System:
        seconds = max(self._seconds, START_SECONDS) if self._system is None else self._seconds
        self._call = _Call(monotonic() + seconds, seconds, query)
        if self._system is None:
            self._system = self._cleanup.enter_context(self._systems.open())
        self._system.reset()
        self._refuse_late()
        return self._system

    def _refuse_late(self) -> None:
        """A late answer counts as none, whether or not the watching thread noticed."""
        if monotonic() > self._call.deadline:
            raise _hung(self._call)


def _hung(call: _Call) -> Broken:
    return Broken("hung", f"it gave no answer within {call.seconds_allowed:g} s")
