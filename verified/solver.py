"""CaDiCaL, under a deadline."""

import time
from collections.abc import Iterable, Iterator, Sequence
from math import inf
from typing import Self, TypeVar

from verified.progress import Progress

MAX_LITERALS = 30_000_000
_CONFLICTS_A_SLICE = 500
# What the solver may ask for at once, as it doubles its tables or copies its clauses.
_BYTES_A_VARIABLE, _BYTES_A_LITERAL, _SPARE_BYTES = 400, 32, 4 << 20

_Item = TypeVar("_Item")


class GaveUp(Exception):
    """A time or size limit was reached, so there is no answer. The message says which."""


class Deadline:
    """The moment that is so many seconds from now; never, for None."""

    def __init__(self, seconds: float | None) -> None:
        self._seconds = seconds
        self._end = inf if seconds is None else time.monotonic() + seconds

    def share(self, fraction: float) -> "Deadline":
        """An earlier deadline, after this fraction of the time that is left."""
        earlier, now = Deadline(self._seconds), time.monotonic()
        earlier._end = now + (self._end - now) * fraction
        return earlier

    def has_passed(self) -> bool:
        return time.monotonic() >= self._end

    def check(self) -> None:
        if self.has_passed():
            raise GaveUp(f"the timeout of {self._seconds:g} s was reached")

    def during(self, items: Iterable[_Item]) -> Iterator[_Item]:
        """The items, with a `check` before each."""
        for item in items:
            self.check()
            yield item

    def watching(self, progress: Progress) -> Progress:
        """The same reports of progress, with a `check` before each."""

        def report(stage: str, done: int, total: int | None) -> None:
            self.check()
            progress(stage, done, total)

        return report


NEVER = Deadline(None)


class Solver:
    """An incremental SAT solver. Variables are positive numbers, and negation is minus."""

    def __init__(self, deadline: Deadline) -> None:
        # These are slow to import, and most checks never get here.
        from concurrent.futures import ThreadPoolExecutor

        from pysat.solvers import Cadical195

        self._solver = Cadical195()
        # The callers' preferred values are the point of their searches; guesses would spoil them.
        self._solver.configure({"lucky": 0, "elim": 0})
        # On the main thread, python-sat answers Ctrl-C with a long jump that corrupts the solver.
        self._thread = ThreadPoolExecutor(1)
        self._deadline = deadline
        self._preferences: list[int] = []
        self._model: list[int] = []
        self._variables = 0
        self._literals = 0
        self._room = 0  # the bytes that were last found free

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._thread.shutdown()
        self._solver.delete()

    def variable(self, preferred: bool = False) -> int:
        """A new variable, with the value that it gets wherever the solver is free to choose."""
        self._variables += 1
        self._preferences.append(self._variables if preferred else -self._variables)
        return self._variables

    def add(self, clause: Sequence[int]) -> None:
        self._literals += len(clause)
        if self._literals > MAX_LITERALS:
            raise GaveUp(f"the constraints passed the limit of {MAX_LITERALS:,} literals")
        self._deadline.check()
        if self._bytes_wanted() > self._room - _SPARE_BYTES // 2:
            self._require_room()
        self._solver.add_clause(clause)

    def _bytes_wanted(self) -> int:
        return _BYTES_A_VARIABLE * self._variables + _BYTES_A_LITERAL * self._literals

    def _require_room(self) -> None:
        """CaDiCaL aborts the process when it gets no memory, so that is found out beforehand."""
        from mmap import mmap

        self._room = self._bytes_wanted() + _SPARE_BYTES
        try:
            mmap(-1, self._room).close()  # its pages are never touched, so it costs nothing
        except OSError:
            raise MemoryError from None

    def at_most_one(self, literals: Sequence[int]) -> None:
        if len(literals) <= 16:
            for position, literal in enumerate(literals):
                for other in literals[:position]:
                    self.add([-literal, -other])
            return
        # The product encoding: one row and one column of a grid.
        side = int(len(literals) ** 0.5) + 1
        rows, columns = ([self.variable() for _ in range(side)] for _ in range(2))
        for position, literal in enumerate(literals):
            self.add([-literal, rows[position // side]])
            self.add([-literal, columns[position % side]])
        self.at_most_one(rows)
        self.at_most_one(columns)

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        """CaDiCaL cannot be stopped from outside, so it runs in short slices."""
        if self._preferences:
            self._require_room()
            self._solver.add_clause([self._variables, -self._variables])  # declares them all
            self._solver.set_phases(self._preferences)
            self._preferences = []
        while True:
            self._deadline.check()
            self._require_room()
            self._solver.conf_budget(_CONFLICTS_A_SLICE)
            answer: bool | None = self._thread.submit(
                self._solver.solve_limited, list(assumptions)
            ).result()
            if answer is not None:
                self._model = self._solver.get_model() if answer else []
                return answer

    def is_true(self, variable: int) -> bool:
        return variable <= len(self._model) and self._model[variable - 1] > 0
