"""U_k^A: is there a passing machine on the words A · I^{≤k} with one transition that is wrong?"""

from random import Random

from verified.covers import Cover
from verified.exact.candidate import Candidate
from verified.exact.frame import Frame
from verified.exact.routes import Routes
from verified.exact.search import OutOfRounds, Search
from verified.exact.slots import members
from verified.progress import Progress
from verified.solver import Deadline, Solver
from verified.suite import Suite
from verified.table import Table

_FIRST_TRIES = 3
_FIRST_ROUNDS = 8

# A cell, and whether it is its output (or else its target) that might be wrong.
_Suspect = tuple[int, bool]


def survivor_near_cover(
    spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Candidate | None:
    """Tries each suspect briefly, then ever longer, until one is a fault or all are cleared."""
    frame = Frame(spec, suite, cover, k)
    frame.converge(deadline)
    routes = Routes(frame)
    cells = list(range(len(frame.fixed)))
    suspects = [(cell, True) for cell in cells]
    Random(0).shuffle(cells)  # neighbours are alike, and would all be slow together
    suspects += [(cell, False) for cell in cells]
    # A missing test usually gives a witness at once, before any costly reasoning.
    tries, rounds = _FIRST_TRIES, _FIRST_ROUNDS
    while suspects:
        undecided: list[_Suspect] = []
        for done, suspect in enumerate(suspects):
            deadline.check()
            if tries == 0:
                frame.look_ahead(deadline)
                tries = -1
            if _is_open(frame, suspect):
                progress("looking for a faulty machine", done, len(suspects))
                tries -= 1
                # The ruler sequence 1, 2, 1, 4, ... mixes many short tries with a few long ones.
                patience = rounds * (~len(undecided) & len(undecided) + 1)
                try:
                    if survivor := _survivor_with(frame, routes, suspect, patience, deadline):
                        return survivor
                    frame.settle(*suspect)
                except OutOfRounds:
                    undecided.append(suspect)
        suspects, tries, rounds = undecided, 0, rounds * 4
    return None


def _is_open(frame: Frame, suspect: _Suspect) -> bool:
    cell, output = suspect
    return not frame.output_is_right(cell) if output else frame.wrong_targets(cell) != 0


def _survivor_with(
    frame: Frame, routes: Routes, suspect: _Suspect, rounds: int, deadline: Deadline
) -> Candidate | None:
    cell, output = suspect
    with Solver(deadline) as solver:
        search = Search(frame, solver, routes)
        if output:
            solver.add([-search.output(cell, frame.right_output(cell))])
        else:
            literals = search.targets(cell)
            for slot in members(frame.right_targets(cell)):
                solver.add([-literals[slot]])
        return search.survivor(rounds)
