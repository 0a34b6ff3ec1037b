"""What each role provides."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from random import Random

from mealy_oracle.validation.case import Case, Finding, Json


class Role(ABC):
    fields: tuple[str, ...]  # the keys of a request
    promises: tuple[str, ...] = ()  # the first is the default
    examples: int

    @abstractmethod
    def degenerate(self) -> list[Case]: ...

    @abstractmethod
    def exhaustive(self) -> list[Case]: ...

    @abstractmethod
    def sample(self, rng: Random) -> Case: ...

    def large(self) -> list[Case]:
        return []

    @abstractmethod
    def probes(self) -> list[Case]:
        """Cases outside the paper's assumptions, smallest first."""

    @abstractmethod
    def judge(self, case: Case, reply: Json, promise: str | None, timeout: float) -> Finding | None:
        """None if the reply is right. Raises `Nonsense` if it is malformed."""

    def may_refuse(self, case: Case) -> bool:
        """A refusal is a right answer."""
        return case.probe is not None

    def may_decline(self, case: Case) -> bool:
        """Some right methods do not apply, so a refusal is counted and not blamed."""
        return False

    @abstractmethod
    def simpler(self, case: Case) -> Iterator[Case]:
        """Cases that are strictly simpler, so that shrinking ends."""
