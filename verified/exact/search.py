"""Fills in a frame so that it passes the suite, telling the solver only of tests that failed."""

from itertools import count

from verified.exact.default_targets import DefaultTargets
from verified.exact.frame import FREE, Frame
from verified.exact.implementation import Implementation, other_output
from verified.exact.state_sets import members
from verified.machines.table import CodedWord
from verified.solver import Solver

_FAILURES_A_ROUND = 50


class OutOfRounds(Exception):
    pass


class Search:
    """Every clause holds of every passing machine, so "none" is a proof.

    A cell gets variables only when a goal or a failed test touches it. Until then it has the right
    output, and a right target that keeps away from the faults that the solver has chosen.
    """

    def __init__(self, frame: Frame, solver: Solver, defaults: DefaultTargets) -> None:
        self._frame, self._solver, self._defaults = frame, solver, defaults
        self._right = defaults.faithful
        self._targets: dict[int, dict[int, int]] = {}
        self._outputs: dict[int, dict[int, int]] = {}
        self._places: dict[tuple[int, int, int], int] = {}
        self._told: set[tuple[int, ...]] = set()
        self._narrowed: set[tuple[int, int]] = set()
        # Wrong targets that the solver has chosen, and must keep until they are refuted. Left free,
        # it would rather move a fault to the next of a hundred like slots than add a second one.
        self._held: list[int] = []
        self.true = solver.variable(True)
        solver.add([self.true])

    def targets(self, cell: int) -> dict[int, int]:
        """For each slot that the cell might lead to, the literal that lets it.

        Several can be true. That leaves the choice among right targets to the defaults.
        """
        if self._frame.fixed[cell] != FREE:
            return {self._frame.fixed[cell]: self.true}
        if cell not in self._targets:
            right, slots = self._frame.right_targets(cell), members(self._frame.domain(cell))
            self._targets[cell] = {s: self._solver.variable(bool(right >> s & 1)) for s in slots}
            self._solver.add(list(self._targets[cell].values()))
        return self._targets[cell]

    def output(self, cell: int, output: int) -> int:
        """The literal that says that the cell has this output."""
        if self._frame.output_is_right(cell):
            return self.true if output == self._frame.right_output(cell) else -self.true
        literals = self._outputs.setdefault(cell, {})
        if output not in literals:
            literal = self._solver.variable(output == self._right.outputs[cell])
            for other in literals.values():
                self._solver.add([-literal, -other])
            literals[output] = literal
        return literals[output]

    def survivor(self, rounds: int | None = None) -> Implementation | None:
        """A machine that meets the solver's goal and passes, or None if there is none."""
        for _ in count() if rounds is None else range(rounds):
            while not self._solver.solve(self._held):
                if not self._held:
                    return None
                self._held.pop()
            implementation = self._implementation()
            failures = implementation.failures(self._frame.suite, _FAILURES_A_ROUND)
            if not failures:
                return implementation
            for path in failures:
                self._rule_out(implementation, path)
        raise OutOfRounds

    def _implementation(self) -> Implementation:
        frame, is_true = self._frame, self._solver.is_true
        outputs = {cell: self._chosen_output(cell) for cell in self._outputs}
        faults = [cell for cell, output in outputs.items() if output != self._right.outputs[cell]]
        allowed = {}
        for cell, literals in self._targets.items():
            slots = [slot for slot, literal in literals.items() if is_true(literal)]
            right = frame.right_targets(cell)
            allowed[cell] = [slot for slot in slots if right >> slot & 1] or slots
            if not right >> allowed[cell][0] & 1:
                faults.append(cell)
                if right and literals[slots[-1]] not in self._held:
                    self._held.append(literals[slots[-1]])
        routed = self._defaults.avoiding(
            c // frame.n_inputs for c in faults if c < frame.anchored_cells
        )
        implementation = Implementation(frame.spec, routed.targets[:], routed.outputs[:])
        for cell, slots in allowed.items():
            if implementation.targets[cell] not in slots:
                implementation.targets[cell] = slots[-1]
        for cell, output in outputs.items():
            implementation.outputs[cell] = output
        return implementation

    def _chosen_output(self, cell: int) -> int:
        """The output whose literal is true; or else one that has no literal."""
        literals, right, spec = self._outputs[cell], self._right.outputs[cell], self._frame.spec
        options = (*literals, right, other_output(spec, right), len(spec.output_names))
        return next(o for o in options if o not in literals or self._solver.is_true(literals[o]))

    def _tell(self, *clause: int) -> None:
        if clause not in self._told:
            self._told.add(clause)
            self._solver.add(clause)

    def _place(self, state: int, subtree: int, slot: int) -> int:
        """The literal that says: some node with this state and subtree is in this slot."""
        if (state, subtree, slot) not in self._places:
            self._places[state, subtree, slot] = self._solver.variable()
        return self._places[state, subtree, slot]

    def _rule_out(self, implementation: Implementation, path: CodedWord) -> None:
        """Follows a failed test through the implementation, to its first wrong step."""
        frame, spec = self._frame, self._frame.spec
        state, subtree, slot, here = 0, frame.suite.root, 0, self.true
        for symbol in path:
            cell = slot * frame.n_inputs + symbol
            if implementation.outputs[cell] != spec.output(state, symbol):
                self._tell(-here, self.output(cell, spec.output(state, symbol)))
                return
            state, subtree = spec.target(state, symbol), frame.suite.store.follow(subtree, symbol)
            slot, literals, fits = (
                implementation.targets[cell],
                self.targets(cell),
                frame.fits(state, subtree),
            )
            if (here, cell) not in self._narrowed:
                self._narrowed.add((here, cell))
                for target, literal in literals.items():
                    if not fits >> target & 1:
                        self._solver.add([-here, -literal])
            if slot not in literals or not fits >> slot & 1:
                return
            there = self._place(state, subtree, slot)
            self._tell(-here, -literals[slot], there)
            here = there
