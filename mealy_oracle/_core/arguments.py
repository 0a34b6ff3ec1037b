"""Refuses the arguments that callers of the API most easily mix up, and names the remedy."""

from collections.abc import Sequence
from os import PathLike

from spec_ref.machine import Mealy
from verified.errors import InputError


def require_machine(machine: object) -> Mealy:
    if isinstance(machine, Mealy):
        return machine
    if isinstance(machine, str | PathLike):
        raise InputError(f"expected a Mealy, not {machine!r}; read_model reads one from a file")
    hint = "; mealy_oracle.aalpy.from_aalpy converts it" * hasattr(machine, "initial_state")
    raise InputError(f"expected a Mealy, not a {type(machine).__name__}{hint}")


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
