"""Runs a suite against a model, a Python object or a command. See docs/running.md."""

from collections.abc import Callable, Sequence

from mealy_oracle._core.arguments import natural
from mealy_oracle._core.specification import Words, prepare, prepare_cover, prepare_suite
from mealy_oracle.running.results import Breakdown, Mismatch, RunResult
from mealy_oracle.running.runner import DEFAULT_STEP_TIMEOUT, run_suite
from mealy_oracle.running.systems import System, SystemFactory, model_factory, object_factory
from spec_ref.machine import Mealy
from verified.errors import InputError

__all__ = ["Breakdown", "Mismatch", "RunResult", "System", "run"]


def run(
    spec: Mealy,
    suite: Words,
    system: Mealy | System | Callable[[], System] | None = None,
    *,
    command: str | Sequence[str] | None = None,
    cover: Words | None = None,
    jobs: int = 1,
    timeout: float | None = DEFAULT_STEP_TIMEOUT,
    fail_fast: bool = False,
) -> RunResult:
    """Runs the suite's maximal tests. The result is true only if all of them passed.

    `system` is a model, an object with `reset()` and `step(input)`, or a function that makes one;
    `command` is a program that speaks the line protocol. `timeout` is in seconds for each step.
    """
    table = prepare(spec)
    if timeout is not None and not timeout > 0:
        raise InputError(f"timeout must be a positive number of seconds or None, not {timeout!r}")
    natural(jobs, "jobs", least=1)
    systems: SystemFactory
    if command is not None and system is None:
        from mealy_oracle.running.protocol import command_factory

        systems = command_factory(command, jobs, timeout)
    elif command is not None or system is None:
        raise InputError("give either a system or a command to run the suite against")
    elif isinstance(system, Mealy):
        systems = model_factory(table, system)
    else:
        systems = object_factory(system, jobs, timeout)
    tests, paths = prepare_suite(table, suite), prepare_cover(table, cover)
    return run_suite(table, tests, systems, paths, fail_fast=fail_fast)
