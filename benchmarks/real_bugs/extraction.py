"""The exact machine of a driver, found by exploring the state of its objects.

Nothing is learned from tests, so a state that no short test shows is found like any other.
"""

from collections import deque
from collections.abc import Callable, Hashable
from enum import Enum
from types import BuiltinFunctionType, FunctionType, GeneratorType

from benchmarks.real_bugs.subjects import Driver
from mealy_oracle import Mealy

_ATOMS = (type(None), bool, int, str, bytes, Enum, type, BuiltinFunctionType)


class TooManyStates(Exception):
    """The objects have more states than the limit, as when a buffer grows without end."""


def snapshot(value: object) -> Hashable:
    """All data that the value holds. Equal snapshots mean equal behaviour from here on."""
    if isinstance(value, _ATOMS):
        return type(value), value
    if isinstance(value, dict):
        return frozenset((key, snapshot(item)) for key, item in value.items())
    if isinstance(value, list | tuple | deque):
        return tuple(map(snapshot, value))
    if isinstance(value, set | frozenset):
        return frozenset(value)
    if isinstance(value, bytearray):
        return bytes(value)
    if isinstance(value, FunctionType):
        return value.__code__, tuple(snapshot(c.cell_contents) for c in value.__closure__ or ())
    if isinstance(value, GeneratorType):
        if (frame := value.gi_frame) is None:
            return "finished"
        # Its `self` holds the generator, and is in the snapshot already.
        return frame.f_lasti, snapshot({n: v for n, v in frame.f_locals.items() if n != "self"})
    return type(value), snapshot(vars(value))


def answer(driver: Driver, symbol: str) -> str:
    try:
        return driver.step(symbol)
    except MemoryError:
        raise
    except Exception as error:
        return f"raises {type(error).__name__}"


def extract(make: Callable[[], Driver], most_states: int) -> Mealy:
    """Breadth first. Generators cannot be copied, so a state is reached anew by its access word."""
    first = make()
    numbers = {snapshot(first): 0}
    access: list[tuple[str, ...]] = [()]
    rows = []
    for state, word in enumerate(access):
        at = None
        for symbol in first.INPUTS:
            if at != state:
                driver = make()
                for earlier in word:
                    answer(driver, earlier)
            output = answer(driver, symbol)
            at = numbers.setdefault(snapshot(driver), len(numbers))
            if at == len(access):
                access.append((*word, symbol))
            rows.append((state, symbol, output, at))
        if len(access) > most_states:
            raise TooManyStates
    return Mealy(0, first.INPUTS, rows)
