"""A whole run: the tests, their tally, and then a diagnosis or the guarantee of a pass."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from mealy_oracle._core.notes import notify
from mealy_oracle._core.text import show_word
from mealy_oracle.running import pool
from mealy_oracle.running.diagnosis.causes import Lines
from mealy_oracle.running.diagnosis.inquiry import NoAnswer, diagnose
from mealy_oracle.running.evidence import Evidence
from mealy_oracle.running.instance import Answer, Query
from mealy_oracle.running.observations import Trace
from mealy_oracle.running.results import Mismatch, Outcome, RunResult
from mealy_oracle.running.systems import SystemFactory
from spec_ref.machine import UNDEFINED, Mealy, Output
from spec_ref.words import Word
from verified.check import check, check_max_states
from verified.errors import InputError, LimitError
from verified.machines.covers import Cover, cover_of
from verified.machines.table import Table
from verified.open_specs import check as open_check
from verified.open_specs.table import OpenTable
from verified.progress import Progress, silent
from verified.suite import Suite

REPEATS = 5  # of the first failure and of the shortest: a fair coin survives both once in 1,000
_SPREAD = 16  # other failed tests that are repeated once


def run_suite(
    spec: Table,
    suite: Suite,
    systems: SystemFactory,
    cover: Cover | None,
    *,
    fail_fast: bool = False,
    written: Mealy | None = None,
    lines: Lines | None = None,
    record: Callable[[Outcome], None] = lambda outcome: None,
    progress: Progress = silent,
) -> RunResult:
    """`written` is the specification before it was reduced. Only with it is a failure diagnosed."""
    if not suite.tests:
        raise InputError("the suite has no tests, so any system would pass; give it some")
    with pool.opened(systems) as instances:
        run = _Run(spec.machine, instances, suite.tests, progress)
        for outcome in run.outcomes(suite):
            record(outcome)
            if fail_fast and outcome.problem is not None:
                break
        result = run.result()
        if written is not None and result.status == "failed":
            result = run.diagnosed(written, lines or (lambda state, symbol: None))
    if not result:
        return result
    if result.executed != suite.tests:
        raise AssertionError(f"only {result.executed} of {suite.tests} tests were run")
    return _with_guarantee(result, spec, suite, cover, progress)


class _Run:
    def __init__(self, spec: Mealy, instances: pool.Pool, tests: int, progress: Progress) -> None:
        self._spec, self._instances, self._progress = spec, instances, progress
        self._evidence = Evidence(spec)
        self._tally = RunResult(
            tests=tests,
            executed=0,
            failed=0,
            first_failure=None,
            shortest_failure=None,
            broken=None,
        )
        self._executed = self._questions = 0
        self._spread: list[Word] = []  # every `_stride`-th failed test
        self._stride = 1
        self._lost = False

    def outcomes(self, suite: Suite) -> Iterator[Outcome]:
        """They end with the suite, or with a breakdown."""
        queries = (Query(n, test, self._expected(test)) for n, test in enumerate(suite, 1))
        for answer in self._instances.answers(queries):
            number, test, _ = answer.query
            if answer.broken is not None:
                self._tally = replace(self._tally, broken=answer.broken)
                yield Outcome(number, test, answer.broken)
                return
            self._executed += 1
            self._evidence.add_test(answer)
            yield Outcome(number, test, self._mismatch(answer) if answer.wrong else None)
            stage = "running tests (some failed)" if self._evidence.failed else "running tests"
            self._progress(stage, self._executed, suite.tests)

    def result(self) -> RunResult:
        return replace(
            self._tally,
            executed=self._executed,
            failed=self._evidence.failed,
            nondeterminism=self._evidence.nondeterminism,
        )

    def diagnosed(self, written: Mealy, lines: Lines) -> RunResult:
        """Failed tests are repeated to their end, which shows where a wrong output led."""
        shown = filter(None, [self._tally.shortest_failure, self._tally.first_failure])
        try:
            for test in [failure.test for failure in shown] * REPEATS + self._spread:
                self._ask(test)
        except NoAnswer:
            if self._evidence.nondeterminism is not None:
                return self.result()
        diagnosis = diagnose(written, self._evidence, self._ask, lines)
        result = self.result()
        return result if result.nondeterminism else replace(result, diagnosis=diagnosis)

    def _ask(self, word: Word) -> Trace:
        if self._lost:
            raise NoAnswer
        self._questions += 1
        self._progress("diagnosing", self._questions, None)
        answer = next(self._instances.answers([Query(self._questions, word)]))
        if (broken := answer.broken) is not None:
            self._lost = True
            where = show_word(broken.prefix) if broken.prefix else "a reset"
            notify(f"the diagnosis lacks some answers: after {where}, {broken.cause}")
            raise NoAnswer
        trace = self._evidence.add_question(answer, self._expected(word))
        if self._evidence.nondeterminism is not None:
            raise NoAnswer
        return trace

    def _expected(self, test: Word) -> tuple[Output, ...]:
        outputs, state = [], self._spec.initial
        for symbol in test:
            step = self._spec.step(state, symbol)
            if step is None:
                raise AssertionError(f"the specification leaves {show_word(test)} open")
            output, state = step
            outputs.append(output)
        return tuple(outputs)

    def _mismatch(self, answer: Answer) -> Mismatch:
        number, test, expected = answer.query
        sent, tally = len(answer.outputs), self._tally
        wanted = (expected or ())[:sent]
        observed = self._evidence.as_specified(wanted[:-1], answer.outputs)
        if answer.outputs[-1] is not UNDEFINED:
            observed += answer.outputs[-1:]
        mismatch = Mismatch(number, test, test[:sent], wanted, observed)
        if tally.shortest_failure is None or sent < len(tally.shortest_failure.prefix):
            first = tally.first_failure or mismatch
            self._tally = replace(tally, first_failure=first, shortest_failure=mismatch)
        if self._evidence.failed % self._stride == 0:
            self._spread.append(test)
            if len(self._spread) == _SPREAD:
                self._spread, self._stride = self._spread[1::2], 2 * self._stride
        return mismatch


def _with_guarantee(
    result: RunResult, spec: Table, suite: Suite, cover: Cover | None, progress: Progress
) -> RunResult:
    """The largest certified k, and then the largest certified m: an H suite's is above n + k."""
    try:
        if isinstance(spec, OpenTable):  # Its guarantee has no number of states.
            verdict = open_check.check(spec, suite, None, cover, exact=False, progress=progress)
            return replace(result, guarantee=verdict or None)
        verdict = check(spec, suite, None, cover, exact=False, progress=progress)
        if verdict:
            m, cover = spec.n_states + verdict.k, cover_of(spec, verdict.cover)
            result = replace(result, guarantee=verdict, max_states=m)
            while check_max_states(spec, suite, m := m + 1, exact=False, cover=cover):
                result = replace(result, max_states=m)
    except LimitError as limit:
        notify(f"the checker stopped, so the suite may guarantee more than is stated: {limit}")
    return result
