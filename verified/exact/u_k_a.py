"""U_k^A: is there a passing machine on the words A · I^{≤k} with at least one wrong transition?"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, count, islice
from math import gcd

from verified.exact.default_targets import DefaultTargets
from verified.exact.encoding import Encoding
from verified.exact.frame import Frame
from verified.exact.implementation import Implementation
from verified.exact.search import OutOfRounds, Search
from verified.exact.state_sets import members
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.progress import Progress
from verified.solver import Deadline, Solver
from verified.suite import Suite

# These decide how soon the answer comes and which survivor is found, but never the verdict.
_QUICK_TRIES = 3  # few, since they are wasted on a suite that is complete
_FIRST_ROUNDS = 8  # few, so that a hard suspect does not hold up an easy one
_ROUNDS_GROWTH = 4  # each try starts afresh; this keeps the earlier ones a small share of the work


@dataclass(slots=True)
class WrongOutput:
    """The suspect that this cell's output is wrong."""

    cell: int

    def is_open(self, frame: Frame) -> bool:
        return not frame.output_is_right(self.cell)

    def assume(self, encoding: Encoding) -> None:
        right = encoding.frame.right_output(self.cell)
        encoding.solver.add([-encoding.output(self.cell, right)])

    def clear(self, frame: Frame) -> None:
        frame.clear_output(self.cell)


@dataclass(slots=True)
class WrongTarget:
    """The suspect that this cell's target is wrong."""

    cell: int

    def is_open(self, frame: Frame) -> bool:
        return frame.wrong_targets(self.cell) != 0

    def assume(self, encoding: Encoding) -> None:
        leads_to = encoding.targets(self.cell)
        for right in members(encoding.frame.right_targets(self.cell)):
            encoding.solver.add([-leads_to[right]])

    def clear(self, frame: Frame) -> None:
        frame.clear_target(self.cell)


Suspect = WrongOutput | WrongTarget


def survivor_in_U_k_A(
    spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Implementation | None:
    """A survivor in U_k^A, or None if there is none. Raises `GaveUp` at a limit."""
    frame = Frame(spec, suite, cover, k, deadline)
    defaults = DefaultTargets(frame)
    return _try_untested_outputs(frame, defaults) or _try_all_suspects(frame, defaults, progress)


def _try_untested_outputs(frame: Frame, defaults: DefaultTargets) -> Implementation | None:
    """A missing test usually gives a survivor at once, before any costly reasoning."""
    untested = (cell for cell in range(frame.n_cells) if not frame.output_is_right(cell))
    for cell in islice(untested, _QUICK_TRIES):
        with suppress(OutOfRounds):
            if survivor := _survivor_with(WrongOutput(cell), frame, defaults, _FIRST_ROUNDS):
                return survivor
    return None


def _try_all_suspects(
    frame: Frame, defaults: DefaultTargets, progress: Progress
) -> Implementation | None:
    """Tries each suspect briefly, then ever longer, until one is a fault or all are cleared."""
    suspects: Iterable[Suspect] = all_suspects(frame.n_cells)
    total, rounds = 2 * frame.n_cells, _FIRST_ROUNDS
    while total > 0:
        frame.deduce()
        undecided: list[Suspect] = []
        for done, suspect in enumerate(suspects):
            frame.deadline.check()
            if not suspect.is_open(frame):
                continue
            progress("looking for a faulty machine", done, total)
            patience = rounds * ruler(len(undecided) + 1)  # many short tries, and a few long ones
            try:
                survivor = _survivor_with(suspect, frame, defaults, patience)
            except OutOfRounds:
                undecided.append(suspect)
                continue
            if survivor:
                return survivor
            suspect.clear(frame)
        suspects, total, rounds = undecided, len(undecided), rounds * _ROUNDS_GROWTH
    return None


def _survivor_with(
    suspect: Suspect, frame: Frame, defaults: DefaultTargets, rounds: int
) -> Implementation | None:
    with Solver(frame.deadline) as solver:
        encoding = Encoding(frame, solver, defaults.faultless)
        suspect.assume(encoding)
        return Search(encoding, defaults).survivor(rounds)


def all_suspects(n_cells: int) -> Iterator[Suspect]:
    """Two for each cell. Targets are scattered: neighbours are alike, and all slow together."""
    return chain(map(WrongOutput, range(n_cells)), map(WrongTarget, scattered(n_cells)))


def scattered(n: int) -> Iterator[int]:
    """Each number below n once, since the stride is coprime to n."""
    golden_section = n * 5 // 8  # a stride near 0.618 n spreads the numbers most evenly
    stride = next(step for step in count(golden_section) if gcd(step, n) == 1)
    return (turn * stride % n for turn in range(n))


def ruler(position: int) -> int:
    """The sequence 1, 2, 1, 4, 1, 2, 1, 8, ...: the largest power of 2 that divides `position`."""
    return position & -position
