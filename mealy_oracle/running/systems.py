"""The things that tests run against, in this process."""

import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from typing import Protocol

from mealy_oracle._core.notes import notify
from mealy_oracle._core.text import counted, shortened, show_word
from spec_ref.machine import UNDEFINED, Mealy, Output
from verified.errors import InputError, LimitError

MAX_JOBS = 128
START_SECONDS = 10.0  # the least time that an instance gets to start
_MAX_DETAIL = 5000  # characters: room for a traceback


class System(Protocol):
    """What a suite can be run against."""

    def reset(self) -> object:
        """Returns the system to its initial state. Called before every test."""

    def step(self, symbol: str, /) -> Output:
        """Applies one input and returns the output."""


class Stoppable(ABC):
    """A system in a process of its own, which another thread can stop in the middle of a step."""

    @abstractmethod
    def kill(self) -> None: ...


class Broken(Exception):
    """The system gave no usable answer. The attributes are those of a `Breakdown`."""

    def __init__(self, kind: str, cause: str, detail: str = "") -> None:
        super().__init__(kind, cause, detail)
        self.kind, self.cause, self.detail = kind, cause, detail


class NotStarted(InputError):
    """What the user named is no program or factory, so there is no system to blame."""


@dataclass(frozen=True)
class SystemFactory:
    """How to get an instance. `watch` is the time for a step, unless it keeps the time itself."""

    open: Callable[[], AbstractContextManager[System]]
    jobs: int = 1
    watch: float | None = None

    def __post_init__(self) -> None:
        if self.jobs > MAX_JOBS:
            raise LimitError(f"at most {MAX_JOBS} instances can run at once; ask for fewer jobs")


def describe(error: BaseException) -> tuple[str, str, str]:
    """The kind, cause and detail of the breakdown that an exception stands for."""
    if isinstance(error, Broken):
        return error.kind, shortened(error.cause), shortened(error.detail, _MAX_DETAIL)
    cause = f"it raised {type(error).__name__}" + (f": {error}" if str(error) else "")
    detail = "".join(traceback.format_exception(error, limit=-5)).strip()
    return "error", shortened(cause), shortened(detail, _MAX_DETAIL)


class _Model:
    def __init__(self, machine: Mealy) -> None:
        self._machine, self._state = machine, machine.initial

    def reset(self) -> None:
        self._state = self._machine.initial

    def step(self, symbol: str) -> Output:
        output, self._state = self._machine.step(self._state, symbol) or (UNDEFINED, self._state)
        return output


def model_factory(inputs: Sequence[str], model: Mealy) -> SystemFactory:
    """Runs a model, in one instance: it cannot hang, and threads would not speed it up."""
    known = set(model.inputs)
    if lacking := [name for name in inputs if name not in known]:
        raise InputError(
            f"the model lacks {counted(len(lacking), 'input')} of those to be sent, such as "
            f"{show_word(lacking[:1])}; give both the same inputs",
            about="model",
        )
    if extra := len(known) - len(inputs):
        notify(f"no test tries the model's {counted(extra, 'further input')}")
    return SystemFactory(lambda: nullcontext(_Model(model)))


def object_factory(
    system: System | Callable[[], System], jobs: int, timeout: float | None
) -> SystemFactory:
    """An object stays its owner's; one that is made here is also closed here."""
    if not isinstance(system, type) and _is_system(system):
        if jobs > 1:
            raise InputError("several jobs need an instance each; give a function that makes one")
        return SystemFactory(lambda: nullcontext(system), 1, timeout)  # type: ignore[arg-type]
    if not callable(system):
        raise InputError(
            f"a {type(system).__name__} cannot be tested; give a model, an object with reset() "
            "and step(input), or a function that makes one"
        )
    return SystemFactory(lambda: made_by(system), jobs, timeout)


@contextmanager
def made_by(factory: Callable[[], System]) -> Iterator[System]:
    system = factory()
    if not _is_system(system):
        made = type(system).__name__
        raise Broken("error", f"the factory made a {made}, which lacks reset() or step(input)")
    try:
        yield system
    finally:
        getattr(system, "close", lambda: None)()


def _is_system(thing: object) -> bool:
    return all(callable(getattr(thing, name, None)) for name in ("reset", "step"))
