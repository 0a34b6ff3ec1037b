"""Looks for a machine on a frame that passes the suite, and in which one suspect is true.

The solver chooses where free cells lead. The suite is run on that choice, and each clash teaches
the solver the ways by which the clashing nodes came together. Every clause holds of all passing
machines in which the suspect is true, so "unsatisfiable" clears it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

from verified.open_specs.frame import FREE, OUTWARD, Frame
from verified.open_specs.landings import Landings
from verified.open_specs.table import Kind
from verified.solver import Solver

_CLASHES_A_ROUND = 200  # more would mostly repeat each other

Visit = tuple[Kind, int]  # a node of this kind is in this place


@dataclass(frozen=True)
class Suspect:
    """The cell leads to the wrong place `landing`; or, if that is None, has a wrong output."""

    cell: int
    landing: int | None = None


@dataclass(frozen=True)
class Survivor:
    """A machine on a frame that passes the suite, and does not conform."""

    frame: Frame
    target: Callable[[int], int]  # of a cell: a place, or OUTWARD
    visitors: dict[int, list[Kind]]  # of each place
    wrong_output: int | None = None  # a cell that no test uses


class Run:
    """The nodes that follow from one visit, on a frame whose free cells are chosen."""

    def __init__(self, frame: Frame, target: Callable[[int], int], start: Visit) -> None:
        self._frame = frame
        self.came_from: dict[Visit, tuple[Visit, int] | None] = {start: None}
        self.visitors: dict[int, list[Kind]] = defaultdict(list)
        queue = [start]
        for visit in frame.deadline.during(queue):
            kind, place = visit
            self.visitors[place].append(kind)
            for symbol, child in frame.children(kind):
                cell = place * frame.width + symbol
                following = (child, target(cell))
                if following[1] != OUTWARD and following not in self.came_from:
                    self.came_from[following] = (visit, cell)
                    queue.append(following)

    def clashes(self, wrong_output: int | None = None) -> Iterator[list[Visit]]:
        """Sets of visits that cannot all happen. A place's own word always visits it."""
        frame = self._frame
        if wrong_output is not None:
            place, symbol = divmod(wrong_output, frame.width)
            for kind in frame.by_input(self.visitors.get(place, ())).get(symbol, ()):
                yield [(kind, place)]
        for place, visitors in self.visitors.items():
            own = frame.places[place]
            if all(state == own.state for state, _ in visitors):
                continue
            for symbol, users in frame.by_input([*visitors, own.kind]).items():
                outward = frame.targets[place * frame.width + symbol] == OUTWARD
                if frame.clash_at(users, symbol, outward):
                    yield [(kind, place) for kind in self._fewest(users, symbol, outward)]

    def _fewest(self, kinds: list[Kind], symbol: int, outward: bool) -> list[Kind]:
        """Kinds that still clash, and of which none can be spared. The last are kept longest."""
        needed: list[Kind] = []
        for position, kind in enumerate(kinds):
            rest = needed + kinds[position + 1 :]
            if not rest or not self._frame.clash_at(rest, symbol, outward):
                needed.append(kind)
        return needed


class Search:
    def __init__(self, frame: Frame, landings: Landings, suspect: Suspect, solver: Solver) -> None:
        self._frame, self._landings, self._suspect = frame, landings, suspect
        self._solver = solver
        self._avoided = set(frame.ancestors(suspect.cell // frame.width))
        self._orders: dict[int, list[int]] = {}
        self._choices: dict[int, dict[int, int]] = {}  # a variable for each cell and landing
        self._chosen: dict[int, int] = {}
        self._visits: dict[Visit, int] = {}
        self._taught: set[tuple[Visit, Visit, int]] = set()
        self._true = solver.variable(True)
        solver.add([self._true])

    def survivor(self) -> Survivor | None:
        frame, suspect = self._frame, self._suspect
        wrong_output = suspect.cell if suspect.landing is None else None
        # Most wrong landings fail on the cell's own tests, which are far fewer than the suite's.
        starts = [(frame.places[0].kind, 0)]
        if suspect.landing is not None:
            starts.insert(0, (frame.kind_after(suspect.cell), suspect.landing))
        self._visits = dict.fromkeys(starts, self._true)
        while True:
            for start in starts:
                run = Run(frame, self._target, start)
                if clashes := list(islice(run.clashes(wrong_output), _CLASHES_A_ROUND)):
                    break
            else:
                return Survivor(frame, self._target, run.visitors, wrong_output)
            for clash in clashes:
                self._solver.add([-self._visit(visit) for visit in clash])
                for visit in clash:
                    self._teach_way(run, visit)
            if not self._solver.solve():
                return None
            self._chosen = {
                cell: next(place for place, v in variables.items() if self._solver.is_true(v))
                for cell, variables in self._choices.items()
            }

    def _target(self, cell: int) -> int:
        if (target := self._frame.targets[cell]) != FREE:
            return target
        if cell == self._suspect.cell and self._suspect.landing is not None:
            return self._suspect.landing
        if cell not in self._chosen:
            self._chosen[cell] = self._right(cell)[0]
        return self._chosen[cell]

    def _right(self, cell: int) -> list[int]:
        """The right landings, first those from which a test is least likely to meet the suspect."""
        state = self._frame.kind_after(cell)[0]
        if state not in self._orders:
            places = reversed(self._landings.right[state])
            self._orders[state] = sorted(places, key=self._avoided.__contains__)
        return self._orders[state]

    def _visit(self, visit: Visit) -> int:
        kind, place = visit
        if kind == self._frame.places[place].kind:
            return self._true
        if visit not in self._visits:
            self._visits[visit] = self._solver.variable()
        return self._visits[visit]

    def _teach_way(self, run: Run, visit: Visit) -> None:
        """Each step by which the run came to the visit: a visit and a choice give the next."""
        while self._visit(visit) != self._true and (step := run.came_from[visit]) is not None:
            before, cell = step
            if (before, visit, cell) not in self._taught:
                self._taught.add((before, visit, cell))
                chosen = self._choice(cell, visit[1])
                self._solver.add([-self._visit(before), -chosen, self._visit(visit)])
            visit = before

    def _choice(self, cell: int, landing: int) -> int:
        is_suspect = cell == self._suspect.cell and self._suspect.landing is not None
        if self._frame.targets[cell] != FREE or is_suspect:
            return self._true
        if cell not in self._choices:
            places = self._right(cell) + self._landings.wrong(cell)
            self._choices[cell] = {p: self._solver.variable(p == places[0]) for p in places}
            self._solver.add(list(self._choices[cell].values()))
        return self._choices[cell][landing]
