"""U_m: is there a passing machine with m states that is not equivalent to the specification?"""

from array import array

from verified.exact.default_targets import DefaultTargets
from verified.exact.encoding import Encoding
from verified.exact.frame import Frame
from verified.exact.implementation import Implementation
from verified.exact.search import Search
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table
from verified.solver import NEVER, Deadline, GaveUp, Solver
from verified.suite import Suite

MAX_CLAUSES = 20_000_000  # refuses at once what would only run into the solver's limit on literals


def survivor_in_U_m(
    spec: Table, suite: Suite, cover: Cover, m: int, deadline: Deadline
) -> Implementation | None:
    """A survivor with at most m states, or None if there is none. Raises `GaveUp` at a limit.

    Words that the suite tells apart have states of their own; the other states are spare.
    """
    anchors = told_apart(spec, suite, cover, deadline)
    if len(anchors) > m:
        return None
    spare = m - len(anchors)
    estimated_clauses = m * spec.n_inputs * (spare + 1) * spec.n_states
    if estimated_clauses > MAX_CLAUSES:
        raise GaveUp(f"{m:,} states are beyond the size limit of the exact decision")
    frame = Frame(spec, suite, anchors, 0, deadline, spare)
    frame.deduce()
    defaults = DefaultTargets(frame)
    with Solver(deadline) as solver:
        encoding = Encoding(frame, solver, defaults.faultless)
        spec_states = _SpecStates(encoding)
        solver.add([spec_states.fault(cell) for cell in range(frame.n_cells)])
        return Search(encoding, defaults).survivor()


def told_apart(
    spec: Table, suite: Suite, cover: Cover, deadline: Deadline = NEVER
) -> list[CodedWord]:
    """A prefix-closed part of the cover whose nodes are pairwise apart."""
    apartness = spec.apartness(suite.store)
    chosen: dict[CodedWord, None] = {}
    spec_states, subtrees = array("i"), array("i")
    for path in deadline.during(sorted(cover, key=len)):
        spec_state, subtree = spec.after(0, path), suite.store.walk(suite.root, path)
        if subtree < 0 or (path and path[:-1] not in chosen):
            continue
        if not apartness.confusable(spec_state, subtree, spec_states, subtrees):
            chosen[path] = None
            spec_states.append(spec_state)
            subtrees.append(subtree)
    return list(chosen)


class _SpecStates:
    """Variables that say which spec_state each state stands for.

    A spare state is entered first by some cell of an earlier state, and takes its spec_state from
    that cell. Spare states are numbered in the order of those cells, which breaks their symmetry.
    """

    def __init__(self, encoding: Encoding) -> None:
        frame, solver = encoding.frame, encoding.solver
        self._frame, self._solver, self._encoding = frame, solver, encoding
        # By state, then by spec_state.
        self._literals = [{spec_state: encoding.true} for spec_state in frame.spec_states]
        entered = [encoding.true] * frame.n_cells  # the first spare state waits for no other
        for state in frame.spare_states:
            literals = {spec_state: solver.variable() for spec_state in range(frame.spec.n_states)}
            self._literals.append(literals)
            solver.at_most_one(list(literals.values()))
            entered = self._enter(state, entered)

    def _enter(self, state: int, previous_entered: list[int]) -> list[int]:
        """Requires a cell of an earlier state to enter this spare state.

        Returns, for each cell, the literal that says that some earlier cell leads to the state.
        `previous_entered` is that list for the previous spare state.
        """
        solver, false = self._solver, -self._encoding.true
        entered = [false]
        for cell in range(state * self._frame.n_inputs):
            self._frame.deadline.check()
            source, symbol = divmod(cell, self._frame.n_inputs)
            leads = self._encoding.targets(cell).get(state, false)
            before, now = entered[-1], solver.variable()
            # The cell leads here only if an earlier one leads to the previous spare state.
            solver.add([-leads, previous_entered[min(cell, len(previous_entered) - 1)]])
            # `now` is `before` or `leads`.
            solver.add([-now, before, leads])
            solver.add([now, -before])
            solver.add([now, -leads])
            # The first cell that leads here gives the state its spec_state.
            for spec_state, source_stands_for in self._literals[source].items():
                right = self._frame.spec.target(spec_state, symbol)
                solver.add([before, -leads, -source_stands_for, self._literals[state][right]])
            entered.append(now)
        solver.add([entered[-1]])
        return entered

    def fault(self, cell: int) -> int:
        """A literal that implies that the cell's output or target is wrong."""
        frame, solver, spec = self._frame, self._solver, self._frame.spec
        frame.deadline.check()
        source, symbol = divmod(cell, frame.n_inputs)
        wrong_output, wrong_target, wrong = (solver.variable() for _ in range(3))
        solver.add([-wrong, wrong_output, wrong_target])
        leads_to = self._encoding.targets(cell)
        solver.at_most_one(list(leads_to.values()))
        for spec_state, source_stands_for in self._literals[source].items():
            output_is_right = self._encoding.output(cell, spec.output(spec_state, symbol))
            solver.add([-wrong_output, -source_stands_for, -output_is_right])
            right = spec.target(spec_state, symbol)
            for target in (*frame.copies_of[right], *frame.spare_states):
                if target in leads_to:
                    is_right = self._literals[target][right]
                    solver.add([-wrong_target, -source_stands_for, -leads_to[target], -is_right])
        return wrong
