"""U_k^A: is there a passing machine on the words A · I^{≤k} with one transition that is wrong?"""

from array import array
from collections import defaultdict

from verified.covers import Cover
from verified.exact.candidate import Candidate
from verified.exact.frame import FREE, Frame, members
from verified.exact.search import OutOfRounds, Search
from verified.progress import Progress
from verified.solver import Deadline, Solver
from verified.suite import Suite
from verified.table import Table

_FIRST_ROUNDS = 8

# A cell, and whether it is its output (or else its target) that might be wrong.
_Suspect = tuple[int, bool]


def survivor_near_cover(
    spec: Table, suite: Suite, cover: Cover, k: int, deadline: Deadline, progress: Progress
) -> Candidate | None:
    """Tries each suspect briefly, then ever longer, until one is a fault or all are cleared."""
    frame = Frame(spec, suite, cover, k)
    frame.converge(deadline)
    routes = _Routes(frame)
    cells = range(len(frame.fixed))
    suspects = [(cell, output) for output in (True, False) for cell in cells]
    rounds = _FIRST_ROUNDS
    while suspects:
        undecided = []
        for done, suspect in enumerate(suspects):
            deadline.check()
            if _is_open(frame, suspect):
                progress("looking for a faulty machine", done, len(suspects))
                try:
                    if survivor := _survivor_with(frame, routes, suspect, rounds, deadline):
                        return survivor
                    frame.settle(*suspect)
                except OutOfRounds:
                    undecided.append(suspect)
        frame.converge(deadline)
        suspects, rounds = undecided, rounds * 4
    return None


def _is_open(frame: Frame, suspect: _Suspect) -> bool:
    cell, output = suspect
    return not frame.output_is_right(cell) if output else frame.wrong_targets(cell) != 0


def _survivor_with(
    frame: Frame, routes: "_Routes", suspect: _Suspect, rounds: int, deadline: Deadline
) -> Candidate | None:
    cell, output = suspect
    with Solver(deadline) as solver:
        search = Search(frame, solver, routes.avoiding(cell // frame.width))
        if output:
            solver.add([-search.output(cell, frame.right_output(cell))])
        else:
            literals = search.targets(cell)
            solver.add([literals[slot] for slot in members(frame.wrong_targets(cell))])
        return search.survivor(rounds)


class _Routes:
    """Faithful ways to fill in a frame. One that keeps tests away from a fault hides it best."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        cells = range(len(frame.fixed))
        self._outputs = array("i", map(frame.right_output, cells))
        self._states = array("i", map(frame.right_state, cells))
        self._fixed_into: dict[int, list[int]] = defaultdict(list)
        self._free_into: dict[int, list[int]] = defaultdict(list)
        for cell, target in enumerate(frame.fixed):
            sources = (
                self._free_into[self._states[cell]] if target == FREE else self._fixed_into[target]
            )
            sources.append(cell // frame.width)

    def avoiding(self, avoided: int) -> Candidate:
        """Sends each free cell to the slot of its state that is farthest from the avoided one."""
        frame = self._frame
        homes: dict[int, int] = {}
        safe = [len(slots) for slots in frame.slots_of]
        near, queue = {avoided}, [avoided]
        for slot in queue:
            state, sources = frame.labels[slot], self._fixed_into[slot]
            safe[state] -= 1
            if safe[state] == 0:
                homes[state] = slot
                sources = sources + self._free_into[state]
            queue += [source for source in dict.fromkeys(sources) if source not in near]
            near.update(sources)
        for state, slots in enumerate(frame.slots_of):
            if state not in homes:
                homes[state] = next(slot for slot in slots if slot not in near)
        pairs = zip(frame.fixed, self._states, strict=True)
        targets = array("i", [homes[state] if fixed == FREE else fixed for fixed, state in pairs])
        return Candidate(frame.spec, targets, self._outputs)
