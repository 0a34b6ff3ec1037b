"""A budget of steps. Unlike a deadline, it ends a search at the same point on every computer."""

import sys
from dataclasses import dataclass

COMPILED = 1 / 50  # of a step: the same work, done by a kernel


@dataclass
class Effort:
    """One step is about the work of following one state on one input, in Python."""

    left: int = sys.maxsize
    whole: "Effort | None" = None  # of which this is a share

    def spend(self, steps: float) -> None:
        self.left -= int(steps)
        if self.whole is not None:
            self.whole.spend(steps)

    def buys(self, steps: float) -> bool:
        """Spends the steps, unless there are not so many left."""
        affordable = steps <= self.left
        if affordable:
            self.spend(steps)
        return affordable

    def share(self, fraction: float) -> "Effort":
        """A budget of this fraction of what is left. What it does not spend remains here."""
        return Effort(int(self.left * fraction), self)

    @property
    def is_spent(self) -> bool:
        return self.left <= 0
