"""A budget of steps."""

from dataclasses import dataclass


@dataclass
class Effort:
    """One step is about the work of following one state on one input, in Python."""

    left: int

    def spend(self, steps: int) -> None:
        self.left -= steps

    @property
    def is_spent(self) -> bool:
        return self.left <= 0
