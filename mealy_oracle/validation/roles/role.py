"""What each role provides."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import replace
from random import Random

from mealy_oracle.validation import catalogue, shapes, variants
from mealy_oracle.validation.case import Case, Finding, Json
from mealy_oracle.validation.ladder import Ladder, over_all
from mealy_oracle.validation.shapes import Shape
from mealy_oracle.validation.sizes import Sizes, longest_separator, sizes_of
from spec_ref.machine import Mealy

NEAR_MISSES = 60


class Role(ABC):
    fields: tuple[str, ...]  # the keys of a request
    promises: tuple[str, ...] = ()  # the first is the default
    examples: int
    promised = "the machine must be complete, connected and minimal"  # what `accepts` asks
    takes_any_machine = False  # otherwise a user's model is minimised first

    @abstractmethod
    def degenerate(self) -> list[Case]: ...

    @abstractmethod
    def exhaustive(self) -> list[Case]: ...

    @abstractmethod
    def sample(self, rng: Random) -> Case: ...

    def large(self) -> list[Case]:
        return []

    @abstractmethod
    def on_shape(self, shape: Shape, rng: Random) -> Iterable[Case]:
        """Cases that a subject gets wrong if it misses what matters in this shape."""

    @abstractmethod
    def on_model(self, model: Mealy, k: int, rng: Random) -> Iterable[Case]:
        """Cases for a user's machine, the most telling first. Raises `LimitError` if too large."""

    def ladders(self) -> list[Ladder]:
        """In each dimension, the cheaper ones come first."""
        return over_all(self.on_shape, leap=2)

    def lookalike(self) -> list[Case]:
        """Names that hash alike; and cases that follow a near twin, for caches with a weak key."""
        rng = Random(0)
        named = (shape for pair in shapes.LOOKALIKES for shape in shapes.named(*pair))
        cases = [case for shape in named for case in self.on_shape(shape, rng)]
        for _ in range(NEAR_MISSES):
            case = self.sample(rng)
            twins = list(filter(self.accepts, self.near(case, rng)))
            cases += [each for twin in twins[:2] for each in (case, twin)]
        return cases

    def near(self, case: Case, rng: Random) -> list[Case]:
        """Cases that differ from this one in one place. They need not be acceptable."""
        found = [replace(case, machine=variants.neighbour(case.machine, rng)) for _ in range(3)]
        if case.k:
            found.insert(rng.randrange(3), replace(case, k=case.k - 1))
        return found

    def accepts(self, case: Case) -> bool:
        """The case keeps the promises that the protocol makes to a subject."""
        return catalogue.is_specification(case.machine)

    def sizes(self, case: Case) -> Sizes:
        """A role that has no tree counts transitions as its nodes."""
        return sizes_of(case, longest_separator(case.machine), len(case.machine.transitions))

    def probes(self) -> list[Case]:
        """Cases outside the paper's assumptions, smallest first."""
        return []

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
