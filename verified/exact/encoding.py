"""A frame as a SAT problem, which grows by the tests that fail."""

from verified.exact.frame import FREE, Frame
from verified.exact.implementation import Implementation, other_output
from verified.exact.state_sets import StateSet, members
from verified.machines.table import CodedWord
from verified.solver import Solver


class Encoding:
    """The variables and clauses. Each clause holds of every passing machine on the frame.

    A variable says that a cell has a target, that a cell has an output, or that a node is in a
    state. It is made when first asked for, so most cells never get one. The solver prefers right
    targets, and the outputs of `defaults`.
    """

    def __init__(self, frame: Frame, solver: Solver, defaults: Implementation) -> None:
        self.frame, self.solver, self._default_outputs = frame, solver, defaults.outputs
        self.target_literals: dict[int, dict[int, int]] = {}  # by cell, then by target
        self.output_literals: dict[int, dict[int, int]] = {}  # by cell, then by output
        self._node_literals: dict[tuple[int, int, int], int] = {}
        self._added: set[tuple[int, ...]] = set()
        self._narrowed: set[tuple[int, int]] = set()
        self.true = solver.variable(True)
        solver.add([self.true])

    def targets(self, cell: int) -> dict[int, int]:
        """For each state that the cell might lead to, the literal that lets it.

        At least one is true. Several can be, which leaves the choice among them to the search.
        """
        frame = self.frame
        if frame.fixed_targets[cell] != FREE:
            return {frame.fixed_targets[cell]: self.true}
        if cell not in self.target_literals:
            right = frame.right_targets(cell)
            self.target_literals[cell] = {
                target: self.solver.variable(preferred=bool(right >> target & 1))
                for target in members(frame.possible_targets(cell))
            }
            self.solver.add(list(self.target_literals[cell].values()))
        return self.target_literals[cell]

    def output(self, cell: int, output: int) -> int:
        """The literal that says that the cell has this output. At most one of a cell's is true."""
        if self.frame.output_is_right(cell):
            return self.true if output == self.frame.right_output(cell) else -self.true
        literals = self.output_literals.setdefault(cell, {})
        if output not in literals:
            literal = self.solver.variable(preferred=output == self._default_outputs[cell])
            for other in literals.values():
                self.solver.add([-literal, -other])
            literals[output] = literal
        return literals[output]

    def chosen_output(self, cell: int) -> int:
        """The output whose literal is true in the solver's answer; or else one that has none."""
        spec, literals = self.frame.spec, self.output_literals[cell]
        for output, literal in literals.items():
            if self.solver.is_true(literal):
                return output
        default, fresh = self._default_outputs[cell], len(spec.output_names)
        options = (default, other_output(spec, default), fresh)
        return next(output for output in options if output not in literals)

    def rule_out(self, implementation: Implementation, failed_test: CodedWord) -> None:
        """Adds clauses along a test's way through the implementation, to its first wrong step."""
        frame, spec, store = self.frame, self.frame.spec, self.frame.suite.store
        spec_state, subtree = 0, frame.suite.root  # the node that the test has come to
        state, is_here = 0, self.true  # the state that it is in, and the literal that says so
        for symbol in failed_test:
            cell = state * frame.n_inputs + symbol
            expected = spec.output(spec_state, symbol)
            if implementation.outputs[cell] != expected:
                # If the node is here, the cell gives the output that the test expects.
                self._add_once(-is_here, self.output(cell, expected))
                return
            spec_state, subtree = spec.target(spec_state, symbol), store.follow(subtree, symbol)
            state = implementation.targets[cell]
            leads_to, child_fits = self.targets(cell), frame.fits(spec_state, subtree)
            self._narrow(is_here, cell, leads_to, child_fits)
            if state not in leads_to or not child_fits >> state & 1:
                return  # the clauses so far already forbid this step
            # If the node is here and the cell leads to the state, the child is in that state.
            child_is_there = self._is_in(spec_state, subtree, state)
            self._add_once(-is_here, -leads_to[state], child_is_there)
            is_here = child_is_there

    def _narrow(
        self, is_here: int, cell: int, leads_to: dict[int, int], child_fits: StateSet
    ) -> None:
        """If the node is here, the cell leads to no state that the node's child does not fit."""
        if (is_here, cell) not in self._narrowed:
            self._narrowed.add((is_here, cell))
            for target, literal in leads_to.items():
                if not child_fits >> target & 1:
                    self.solver.add([-is_here, -literal])

    def _is_in(self, spec_state: int, subtree: int, state: int) -> int:
        """The literal that says: some node with this spec_state and subtree is in this state."""
        key = (spec_state, subtree, state)
        if key not in self._node_literals:
            self._node_literals[key] = self.solver.variable()
        return self._node_literals[key]

    def _add_once(self, *clause: int) -> None:
        if clause not in self._added:
            self._added.add(clause)
            self.solver.add(clause)
