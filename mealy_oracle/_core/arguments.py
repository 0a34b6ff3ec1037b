"""Refuses the arguments that callers of the API most easily mix up, and names the remedy."""

from collections.abc import Sequence
from numbers import Real
from os import PathLike

from spec_ref.machine import Mealy
from verified.errors import InputError


def require_machine(machine: object) -> Mealy:
    if isinstance(machine, Mealy):
        return machine
    if isinstance(machine, str | PathLike):
        raise InputError(f"expected a Mealy, not {machine!r}; read_model reads one from a file")
    is_from_aalpy = hasattr(machine, "initial_state")
    remedy = "mealy_oracle.aalpy.from_aalpy converts it" if is_from_aalpy else ""
    raise InputError(f"expected a Mealy, not a {type(machine).__name__}", remedy=remedy)


def require_inputs(inputs: Sequence[str]) -> Sequence[str]:
    if isinstance(inputs, Mealy):
        raise InputError("expected the inputs, not the machine; pass its attribute `inputs`")
    return inputs


def require_words(words: object) -> None:
    if isinstance(words, str | PathLike):
        raise InputError(
            f"expected a collection of words, not {words!r}; "
            "read_suite and read_words read them from a file"
        )


def natural(number: int, name: str, least: int = 0) -> int:
    if not isinstance(number, int) or isinstance(number, bool) or number < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {number!r}")
    return number


def time_limit(timeout: float | None) -> float | None:
    """Seconds, or None for no limit."""
    if timeout is None or (isinstance(timeout, Real) and timeout >= 0):
        return timeout
    raise InputError(f"timeout must be a number of seconds, 0 or more, or None, not {timeout!r}")


def one_of(value: str, name: str, choices: Sequence[str]) -> str:
    if value not in choices:
        raise InputError(f"there is no {name} {value!r}; choose from {', '.join(choices)}")
    return value
