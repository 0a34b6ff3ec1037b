"""From the ways in which a user names a system to its instances."""

from collections.abc import Callable, Sequence

from mealy_oracle._core.arguments import natural
from mealy_oracle.running.systems import System, SystemFactory, model_factory, object_factory
from spec_ref.machine import Mealy
from verified.errors import InputError

GivenSystem = Mealy | System | Callable[[], System]
DEFAULT_STEP_TIMEOUT = 10.0


def system_factory(
    inputs: Sequence[str],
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
        raise InputError("give either a system or a command to send the inputs to")
    if isinstance(system, Mealy):
        return model_factory(inputs, system)
    if system is not None:
        return object_factory(system, jobs, timeout)
    from mealy_oracle.running.protocol import command_factory, python_factory

    if python is not None:
        return python_factory(python, jobs, timeout)
    return command_factory(command or "", jobs, timeout)
