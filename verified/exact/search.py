"""Fills in a frame so that it passes the suite, telling the solver only of tests that failed."""

from array import array
from itertools import count

from verified.exact.candidate import Candidate, other_output
from verified.exact.frame import FREE, Frame, members
from verified.solver import Solver
from verified.table import Path

_FAILURES_A_ROUND = 50


class OutOfRounds(Exception):
    pass


class Search:
    """Every clause holds of every passing machine, so "none" is a proof.

    A cell gets variables only when a goal or a failed test touches it. Until then it has the right
    output and its target in `defaults`.
    """

    def __init__(self, frame: Frame, solver: Solver, defaults: Candidate) -> None:
        self._frame, self._solver, self._defaults = frame, solver, defaults
        self._targets: dict[int, dict[int, int]] = {}
        self._outputs: dict[int, dict[int, int]] = {}
        self._places: dict[tuple[int, int, int], int] = {}
        self._told: set[tuple[int, ...]] = set()
        self.true = solver.variable(True)
        solver.add([self.true])

    def targets(self, cell: int) -> dict[int, int]:
        """For each slot that the cell might lead to, the literal that says so."""
        if self._frame.fixed[cell] != FREE:
            return {self._frame.fixed[cell]: self.true}
        if cell not in self._targets:
            default = self._defaults.targets[cell]
            slots = sorted(members(self._frame.domain(cell)), key=lambda slot: slot == default)
            self._targets[cell] = {slot: self._solver.variable(slot == default) for slot in slots}
            self._solver.add(list(self._targets[cell].values()))
            self._solver.at_most_one(list(self._targets[cell].values()))
        return self._targets[cell]

    def output(self, cell: int, output: int) -> int:
        """The literal that says that the cell has this output."""
        if self._frame.output_is_right(cell):
            return self.true if output == self._frame.right_output(cell) else -self.true
        literals = self._outputs.setdefault(cell, {})
        if output not in literals:
            literal = self._solver.variable(output == self._defaults.outputs[cell])
            for other in literals.values():
                self._solver.add([-literal, -other])
            literals[output] = literal
        return literals[output]

    def survivor(self, rounds: int | None = None) -> Candidate | None:
        """A machine that meets the solver's goal and passes, or None if there is none."""
        for _ in count() if rounds is None else range(rounds):
            if not self._solver.solve():
                return None
            candidate = self._candidate()
            failures = candidate.failures(self._frame.suite, _FAILURES_A_ROUND)
            if not failures:
                return candidate
            for path in failures:
                self._rule_out(candidate, path)
        raise OutOfRounds

    def _candidate(self) -> Candidate:
        spec, is_true = self._frame.spec, self._solver.is_true
        targets, outputs = array("i", self._defaults.targets), array("i", self._defaults.outputs)
        for cell, literals in self._targets.items():
            targets[cell] = next(slot for slot in reversed(literals) if is_true(literals[slot]))
        for cell, literals in self._outputs.items():
            chosen = [output for output, literal in literals.items() if is_true(literal)]
            if chosen:
                outputs[cell] = chosen[0]
            elif outputs[cell] in literals:
                other = other_output(spec, outputs[cell])
                outputs[cell] = len(spec.output_names) if other in literals else other
        return Candidate(spec, targets, outputs)

    def _tell(self, *clause: int) -> None:
        if clause not in self._told:
            self._told.add(clause)
            self._solver.add(clause)

    def _place(self, state: int, subtree: int, slot: int) -> int:
        """The literal that says: some node with this state and subtree is in this slot."""
        if (state, subtree, slot) not in self._places:
            self._places[state, subtree, slot] = self._solver.variable()
        return self._places[state, subtree, slot]

    def _rule_out(self, candidate: Candidate, path: Path) -> None:
        """Follows a failed test through the candidate, to the first step that cannot be right."""
        frame, spec = self._frame, self._frame.spec
        state, subtree, slot, here = 0, frame.suite.root, 0, self.true
        for symbol in path:
            cell = slot * frame.width + symbol
            if candidate.outputs[cell] != spec.output(state, symbol):
                self._tell(-here, self.output(cell, spec.output(state, symbol)))
                return
            state, subtree = spec.target(state, symbol), frame.suite.forest.follow(subtree, symbol)
            slot, literals, fits = (
                candidate.targets[cell],
                self.targets(cell),
                frame.fits(state, subtree),
            )
            fitting = [literal for target, literal in literals.items() if fits >> target & 1]
            if len(fitting) < len(literals):
                self._tell(-here, *fitting)
            if slot not in literals or not fits >> slot & 1:
                return
            there = self._place(state, subtree, slot)
            self._tell(-here, -literals[slot], there)
            here = there
