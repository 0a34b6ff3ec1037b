"""A `Random` that records its choices and can replay others, so that any sampler can shrink."""

from collections.abc import Sequence
from random import Random

MAX_CHOICES = 100_000


class Overrun(Exception):
    """A sampler keeps asking, as one that rejects values does when it gets only zeros."""


class ChoiceSequence(Random):
    """Gives the scripted choices first, and then those of `rest`, or zeros without one."""

    def __init__(self, script: Sequence[int] = (), rest: Random | None = None) -> None:
        super().__init__(0)
        self.made: list[int] = []
        self._script, self._rest = script, rest

    def _randbelow(self, n: int) -> int:
        # `Random` lets a subclass supply this, and builds randrange, choice and shuffle on it.
        position = len(self.made)
        if position < len(self._script):
            choice = min(self._script[position], n - 1)
        elif self._rest is not None:
            choice = self._rest.randrange(n)
        else:
            choice = 0
        if position >= MAX_CHOICES:
            raise Overrun(f"a case may take at most {MAX_CHOICES:,} random choices")
        self.made.append(choice)
        return choice

    def getrandbits(self, k: int, /) -> int:
        return self._randbelow(1 << k)

    def random(self) -> float:
        return self._randbelow(1 << 53) / (1 << 53)
