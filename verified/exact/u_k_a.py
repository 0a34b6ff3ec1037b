"""U_k^A: is there a passing machine on the words A · I^{≤k} with one transition that is wrong?"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import count, islice, repeat
from math import gcd

from verified.exact.default_targets import DefaultTargets
from verified.exact.frame import Frame
from verified.exact.implementation import Implementation
from verified.exact.search import OutOfRounds, Search
from verified.exact.state_sets import members
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.progress import Progress
from verified.solver import Deadline, Solver
from verified.suite import Suite

_FIRST_TRIES = 3
_FIRST_ROUNDS = 8

# A cell, and whether it is its output (or else its target) that might be wrong.
_Suspect = tuple[int, bool]


def survivor_in_U_k_A(
    spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Implementation | None:
    """Tries each suspect briefly, then ever longer, until one is a fault or all are cleared."""
    frame = Frame(spec, suite, cover, k, deadline)
    defaults = DefaultTargets(frame)
    # A missing test usually gives a witness at once, before any costly reasoning.
    untested = (s for s in zip(range(len(frame.fixed)), repeat(True)) if _is_open(frame, s))
    for suspect in islice(untested, _FIRST_TRIES):
        with suppress(OutOfRounds):
            if survivor := _survivor_with(frame, defaults, suspect, _FIRST_ROUNDS):
                return survivor
    suspects: Iterable[_Suspect] = _all_suspects(len(frame.fixed))
    total, rounds = 2 * len(frame.fixed), _FIRST_ROUNDS
    while total > 0:
        frame.deduce()
        undecided: list[_Suspect] = []
        for done, suspect in enumerate(suspects):
            deadline.check()
            if _is_open(frame, suspect):
                progress("looking for a faulty machine", done, total)
                # The ruler sequence 1, 2, 1, 4, ... mixes many short tries with a few long ones.
                patience = rounds * (~len(undecided) & len(undecided) + 1)
                try:
                    if survivor := _survivor_with(frame, defaults, suspect, patience):
                        return survivor
                    frame.settle(*suspect)
                except OutOfRounds:
                    undecided.append(suspect)
        suspects, total, rounds = undecided, len(undecided), rounds * 4
    return None


def _all_suspects(cells: int) -> Iterator[_Suspect]:
    """Targets come in a scattered order: neighbours are alike, and would all be slow together."""
    yield from zip(range(cells), repeat(True))
    stride = next(step for step in count(cells * 5 // 8) if gcd(step, cells) == 1)
    yield from ((turn * stride % cells, False) for turn in range(cells))


def _is_open(frame: Frame, suspect: _Suspect) -> bool:
    cell, output = suspect
    return not frame.output_is_right(cell) if output else frame.wrong_targets(cell) != 0


def _survivor_with(
    frame: Frame, defaults: DefaultTargets, suspect: _Suspect, rounds: int
) -> Implementation | None:
    cell, output = suspect
    with Solver(frame.deadline) as solver:
        search = Search(frame, solver, defaults)
        if output:
            solver.add([-search.output(cell, frame.right_output(cell))])
        else:
            literals = search.targets(cell)
            for slot in members(frame.right_targets(cell)):
                solver.add([-literals[slot]])
        return search.survivor(rounds)
