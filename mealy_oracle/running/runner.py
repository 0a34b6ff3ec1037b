"""A whole run: the tests, their tally, and the guarantee that a pass has earned."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace

from mealy_oracle._core.notes import notify
from mealy_oracle.running.pool import outcomes
from mealy_oracle.running.results import Breakdown, Mismatch, Outcome, RunResult
from mealy_oracle.running.systems import SystemFactory
from verified.check import check, check_max_states
from verified.errors import InputError, LimitError
from verified.machines.covers import Cover, cover_of
from verified.machines.table import Table
from verified.progress import Progress, silent
from verified.suite import Suite

DEFAULT_STEP_TIMEOUT = 10.0


def run_suite(
    spec: Table,
    suite: Suite,
    systems: SystemFactory,
    cover: Cover | None,
    *,
    fail_fast: bool = False,
    record: Callable[[Outcome], None] = lambda outcome: None,
    progress: Progress = silent,
) -> RunResult:
    if not suite.tests:
        raise InputError("the suite has no tests, so any system would pass; give it some")
    executed = failed = 0
    first = shortest = broken = None
    with closing(outcomes(spec, suite, systems)) as stream:
        for outcome in stream:
            record(outcome)
            if isinstance(outcome.problem, Breakdown):
                broken = outcome.problem
                break
            executed += 1
            if outcome.problem is not None:
                failed += 1
                first, shortest = first or outcome.problem, _shorter(shortest, outcome.problem)
                if fail_fast:
                    break
            stage = "running tests (some failed)" if failed else "running tests"
            progress(stage, executed, suite.tests)
    result = RunResult(
        tests=suite.tests,
        executed=executed,
        failed=failed,
        first_failure=first,
        shortest_failure=shortest,
        broken=broken,
    )
    if not result:
        return result
    if executed != suite.tests:
        raise AssertionError(f"only {executed} of {suite.tests} tests were run")
    return _with_guarantee(result, spec, suite, cover, progress)


def _shorter(best: Mismatch | None, other: Mismatch) -> Mismatch:
    return other if best is None or len(other.prefix) < len(best.prefix) else best


def _with_guarantee(
    result: RunResult, spec: Table, suite: Suite, cover: Cover | None, progress: Progress
) -> RunResult:
    """The largest certified k, and then the largest certified m: an H suite's is above n + k."""
    try:
        verdict = check(spec, suite, None, cover, exact=False, progress=progress)
        if verdict:
            m, cover = spec.n_states + verdict.k, cover_of(spec, verdict.cover)
            result = replace(result, guarantee=verdict, max_states=m)
            while check_max_states(spec, suite, m := m + 1, exact=False, cover=cover):
                result = replace(result, max_states=m)
    except LimitError as limit:
        notify(f"the checker stopped, so the suite may guarantee more than is stated: {limit}")
    return result
