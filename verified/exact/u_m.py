"""U_m: is there a passing machine with m states that is not equivalent to the specification?"""

from array import array

from verified.exact.default_targets import DefaultTargets
from verified.exact.frame import Frame
from verified.exact.implementation import Implementation
from verified.exact.search import Search
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table
from verified.solver import Deadline, GaveUp, Solver
from verified.suite import Suite

MAX_CLAUSES = 20_000_000


def survivor_in_U_m(
    spec: Table, suite: Suite, cover: Cover, m: int, deadline: Deadline
) -> Implementation | None:
    """Words that the suite tells apart have states of their own; the other states are spare."""
    anchors = _told_apart(spec, suite, cover)
    if len(anchors) > m:
        return None
    if m * spec.n_inputs * (m - len(anchors) + 1) * spec.n_states > MAX_CLAUSES:
        raise GaveUp(f"{m:,} states are beyond the size limit of the exact decision")
    frame = Frame(spec, suite, anchors, 0, deadline, spare=m - len(anchors))
    frame.deduce()
    with Solver(deadline) as solver:
        search = Search(frame, solver, DefaultTargets(frame))
        labels = _Labels(frame, solver, search)
        solver.add([labels.fault(cell) for cell in range(len(frame.fixed))])
        return search.survivor()


def _told_apart(spec: Table, suite: Suite, cover: Cover) -> list[CodedWord]:
    """A prefix-closed part of the cover whose nodes are pairwise apart."""
    apartness = spec.apartness(suite.store)
    chosen: dict[CodedWord, None] = {}
    states, subtrees = array("i"), array("i")
    for path in sorted(cover, key=len):
        state, subtree = spec.after(0, path), suite.store.walk(suite.root, path)
        if subtree < 0 or (path and path[:-1] not in chosen):
            continue
        if not apartness.confusable(state, subtree, states, subtrees):
            chosen[path] = None
            states.append(state)
            subtrees.append(subtree)
    return list(chosen)


class _Labels:
    """Says which state of the specification each slot stands for.

    A spare slot is entered first by some cell of an earlier slot, and takes its label from that
    cell. Spare slots are numbered in the order of those cells, which breaks their symmetry.
    """

    def __init__(self, frame: Frame, solver: Solver, search: Search) -> None:
        self._frame, self._solver, self._search = frame, solver, search
        self._literals = [{label: search.true} for label in frame.labels]
        entered = [search.true] * len(frame.fixed)
        for slot in range(len(frame.labels), frame.size):
            self._literals.append(
                {state: solver.variable() for state in range(frame.spec.n_states)}
            )
            solver.at_most_one(list(self._literals[slot].values()))
            entered = self._enter(slot, entered)

    def _is(self, slot: int, state: int) -> int:
        return self._literals[slot].get(state, -self._search.true)

    def _enter(self, slot: int, previous: list[int]) -> list[int]:
        """Returns, for each cell, the literal that says that an earlier cell leads to the slot."""
        solver, false = self._solver, -self._search.true
        entered = [false]
        for cell in range(slot * self._frame.n_inputs):
            self._frame.deadline.check()
            source, symbol = divmod(cell, self._frame.n_inputs)
            leads = self._search.targets(cell).get(slot, false)
            before, now = entered[-1], solver.variable()
            solver.add([-leads, previous[min(cell, len(previous) - 1)]])
            solver.add([-now, before, leads])
            solver.add([now, -before])
            solver.add([now, -leads])
            for state, literal in self._literals[source].items():
                target = self._frame.spec.target(state, symbol)
                solver.add([before, -leads, -literal, self._is(slot, target)])
            entered.append(now)
        solver.add([entered[-1]])
        return entered

    def fault(self, cell: int) -> int:
        """A literal that implies that the cell's output or target departs from its label's."""
        self._frame.deadline.check()
        solver, spec = self._solver, self._frame.spec
        source, symbol = divmod(cell, self._frame.n_inputs)
        wrong_output, wrong_target, wrong = (solver.variable() for _ in range(3))
        solver.add([-wrong, wrong_output, wrong_target])
        targets = self._search.targets(cell)
        solver.at_most_one(list(targets.values()))
        spare = range(len(self._frame.labels), self._frame.size)
        for state, literal in self._literals[source].items():
            solver.add(
                [-wrong_output, -literal, -self._search.output(cell, spec.output(state, symbol))]
            )
            right = spec.target(state, symbol)
            for slot in (*self._frame.slots_of[right], *spare):
                if slot in targets:
                    solver.add([-wrong_target, -literal, -targets[slot], -self._is(slot, right)])
        return wrong
