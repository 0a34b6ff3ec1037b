"""One instance of a system, taking one test after another."""

from contextlib import ExitStack
from math import inf
from time import monotonic
from typing import NamedTuple

from mealy_oracle._core.notes import notify
from mealy_oracle.running.results import Breakdown, Mismatch, Outcome
from mealy_oracle.running.systems import (
    START_SECONDS,
    Broken,
    NotStarted,
    System,
    SystemFactory,
    describe,
)
from spec_ref.machine import UNDEFINED, Output
from spec_ref.words import Word
from verified.machines.table import Table


class _Call(NamedTuple):
    """A step or reset under way. It is replaced whole, so no thread sees a mixture of two."""

    deadline: float = inf
    seconds_allowed: float = inf
    test_number: int = 0
    test: Word = ()
    inputs_sent: int = 0


class Instance:
    """Starts with its first test. Another thread may ask whether it is `overdue`."""

    def __init__(self, spec: Table, systems: SystemFactory) -> None:
        self._spec, self._systems = spec, systems
        self._seconds = inf if systems.watch is None else systems.watch
        self._system: System | None = None
        self._cleanup = ExitStack()
        self._call = _Call()
        self.abandoned = False

    def execute(self, number: int, test: Word) -> Outcome:
        try:
            return Outcome(number, test, self._mismatch(number, test))
        except (KeyboardInterrupt, NotStarted):
            raise
        except BaseException as error:  # also sys.exit(), which must not become our exit status
            prefix = test[: self._call.inputs_sent]
            return Outcome(number, test, Breakdown(number, test, prefix, *describe(error)))
        finally:
            self._call = _Call()

    def overdue(self) -> Outcome | None:
        deadline, seconds, number, test, sent = self._call
        if monotonic() <= deadline:
            return None
        return Outcome(
            number, test, Breakdown(number, test, test[:sent], *describe(_hung(seconds)))
        )

    def close(self) -> None:
        try:
            self._cleanup.close()
        except (Exception, SystemExit) as error:
            notify(f"the system did not close well: {describe(error)[1]}")

    def _mismatch(self, number: int, test: Word) -> Mismatch | None:
        system, spec = self._reset(number, test), self._spec
        expected = [spec.output_names[output] for output in spec.response(0, spec.encode(test))]
        for sent, (symbol, wanted) in enumerate(zip(test, expected, strict=True), 1):
            if self.abandoned:
                raise Broken("error", "the run was over")
            self._call = _Call(monotonic() + self._seconds, self._seconds, number, test, sent)
            output = system.step(symbol)
            self._refuse_late()
            if not _agree(wanted, output):
                observed = (*expected[: sent - 1], *([] if output is UNDEFINED else [output]))
                return Mismatch(number, test, test[:sent], tuple(expected[:sent]), observed)
        return None

    def _reset(self, number: int, test: Word) -> System:
        seconds = max(self._seconds, START_SECONDS) if self._system is None else self._seconds
        self._call = _Call(monotonic() + seconds, seconds, number, test, 0)
        if self._system is None:
            self._system = self._cleanup.enter_context(self._systems.open())
        self._system.reset()
        self._refuse_late()
        return self._system

    def _refuse_late(self) -> None:
        """A late answer counts as none, whether or not the watching thread noticed."""
        if monotonic() > self._call.deadline:
            raise _hung(self._call.seconds_allowed)


def _hung(seconds: float) -> Broken:
    return Broken("hung", f"it gave no answer within {seconds:g} s")


def _agree(wanted: Output, output: Output) -> bool:
    """Files and pipes carry only text, so text agrees with a value that prints as it."""
    if output is UNDEFINED:
        return False
    if isinstance(wanted, str) or isinstance(output, str):
        return wanted == output or str(wanted) == str(output)
    return wanted == output
