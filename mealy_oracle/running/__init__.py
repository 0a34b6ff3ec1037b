"""Runs a suite against a model, a Python object or a command. See docs/running.md."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from mealy_oracle._core.specification import Words, prepare, prepare_cover, prepare_suite
from mealy_oracle.formats.models import ModelFile, read_model_file
from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.source import FilePath
from mealy_oracle.running.adapters import DEFAULT_STEP_TIMEOUT, GivenSystem, system_factory
from mealy_oracle.running.results import (
    Breakdown,
    Cause,
    Change,
    Diagnosis,
    Mismatch,
    Nondeterminism,
    RunResult,
)
from mealy_oracle.running.runner import run_suite
from mealy_oracle.running.systems import System
from spec_ref.machine import Mealy
from verified.progress import Progress, silent

if TYPE_CHECKING:
    from mealy_oracle.running.junit import JUnitReport

__all__ = [
    "Breakdown",
    "Cause",
    "Change",
    "Diagnosis",
    "Mismatch",
    "Nondeterminism",
    "RunResult",
    "System",
    "run",
]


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
    diagnose: bool = True,
    source: FilePath | ModelFile | None = None,
    junit: "FilePath | JUnitReport | None" = None,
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

    After a failure, `causes` has the changes to `spec` that explain it. To find them, some tests
    are repeated and some more words are sent, unless `diagnose` is false. `source` is the file
    that `spec` was read from, so that each cause has its line.

    >>> spec = read_model("examples/turnstile.dot")
    >>> result = run(spec, generate(spec, k=1), spec)
    >>> result.passed, result.guarantee.k
    (True, 1)
    """
    table = prepare(spec, allow_open=True)
    systems = system_factory(table.inputs, system, command, python, jobs, timeout)
    tests, paths = prepare_suite(table, suite), prepare_cover(table, cover)
    written, lines = spec, None
    if isinstance(source, ModelFile):  # from the command line, whose `spec` is reduced already
        written, lines = source.machine, source.line_of
    elif source is not None:
        lines = read_model_file(source).line_of
    execute = partial(
        run_suite,
        table,
        tests,
        systems,
        paths,
        fail_fast=fail_fast,
        written=written if diagnose else None,
        lines=lines,
    )
    if junit is None:
        return execute(progress=progress)
    from mealy_oracle.running.junit import JUnitReport

    if isinstance(junit, JUnitReport):  # from the command line, which writes its files together
        return execute(record=junit.record, progress=progress)
    report = JUnitReport(name)
    # Opened first, so that a file that cannot be written does not cost a long run.
    with atomic_output(junit) as stream:
        result = execute(record=report.record, progress=progress)
        stream.write(report.finish(result, cover is not None))
    return result
