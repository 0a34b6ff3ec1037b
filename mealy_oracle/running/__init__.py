"""Runs a suite against a model, a Python object or a command. See docs/running.md."""

from collections.abc import Callable, Sequence
from functools import partial

from mealy_oracle._core.arguments import natural
from mealy_oracle._core.specification import Words, prepare, prepare_cover, prepare_suite
from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.source import FilePath
from mealy_oracle.running.results import Breakdown, Mismatch, RunResult
from mealy_oracle.running.runner import DEFAULT_STEP_TIMEOUT, run_suite
from mealy_oracle.running.systems import System, SystemFactory, model_factory, object_factory
from spec_ref.machine import Mealy
from verified.errors import InputError
from verified.machines.table import Table
from verified.progress import Progress, silent

__all__ = ["Breakdown", "Mismatch", "RunResult", "System", "run"]

GivenSystem = Mealy | System | Callable[[], System]


def run(
    spec: Mealy,
    suite: Words,
    system: GivenSystem | None = None,
    *,
    command: str | Sequence[str] | None = None,
    python: str | None = None,
    cover: Words | None = None,
    jobs: int = 1,
    timeout: float | None = DEFAULT_STEP_TIMEOUT,
    fail_fast: bool = False,
    junit: FilePath | None = None,
    name: str = "specification",
    progress: Progress = silent,
) -> RunResult:
    """Runs the suite's maximal tests. The result is true only if all of them passed.

    Name what is tested in one of three ways. `system` is a model, an object with `reset()` and
    `step(input)`, or a function that makes one. `command` is a program that speaks the line
    protocol. `python` is "MODULE:FACTORY", for such an object in a process of its own.

    `jobs` instances run at once, and each step or reset gets `timeout` seconds; None means no
    limit. `fail_fast` stops at the first failure. `junit` is a file for the results as JUnit XML,
    under the title `name`. After a pass, the result's `guarantee` says which faults are ruled
    out, for `cover` or else for a cover that is found in the suite.

    >>> spec = read_model("examples/turnstile.dot")
    >>> result = run(spec, generate(spec, k=1), spec)
    >>> result.passed, result.guarantee.k
    (True, 1)
    """
    table = prepare(spec)
    systems = _factory(table, system, command, python, jobs, timeout)
    tests, paths = prepare_suite(table, suite), prepare_cover(table, cover)
    execute = partial(run_suite, table, tests, systems, paths, fail_fast=fail_fast)
    if junit is None:
        return execute(progress=progress)
    from mealy_oracle.running.junit import JUnitReport

    report = JUnitReport(name)
    # Opened first, so that a file that cannot be written does not cost a long run.
    with atomic_output(junit) as stream:
        result = execute(record=report.record, progress=progress)
        stream.write(report.finish(result, cover is not None))
    return result


def _factory(
    spec: Table,
    system: GivenSystem | None,
    command: str | Sequence[str] | None,
    python: str | None,
    jobs: int,
    timeout: float | None,
) -> SystemFactory:
    if timeout is not None and not timeout > 0:
        raise InputError(f"timeout must be a positive number of seconds or None, not {timeout!r}")
    natural(jobs, "jobs", least=1)
    if sum(way is not None for way in (system, command, python)) != 1:
        raise InputError("give either a system or a command to run the suite against")
    if isinstance(system, Mealy):
        return model_factory(spec, system)
    if system is not None:
        return object_factory(system, jobs, timeout)
    from mealy_oracle.running.protocol import command_factory, python_factory

    if python is not None:
        return python_factory(python, jobs, timeout)
    return command_factory(command or "", jobs, timeout)
