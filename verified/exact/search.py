"""Fills in a frame so that it passes the suite, telling the solver only of tests that failed."""

from itertools import count
from typing import NamedTuple

from verified.exact.default_targets import DefaultTargets
from verified.exact.encoding import Encoding
from verified.exact.implementation import Implementation

# One failure would do. More save rounds, but one fault can fail most of the suite, all alike.
_FAILURES_A_ROUND = 50


class OutOfRounds(Exception):
    """The search has neither found a survivor nor shown that there is none."""


class _Choice(NamedTuple):
    """What the solver's answer says of the cells that have variables."""

    outputs: dict[int, int]
    targets: dict[int, list[int]]  # the right ones that it allows, or else the wrong ones
    wrong_output_cells: list[int]
    wrong_target_cells: list[int]  # with those of spare states, which have no right target


class Search:
    """Looks for a passing machine that meets a goal: the clauses that the caller has added.

    All other clauses hold of every passing machine, so finding none is a proof. A cell without
    variables has the right output, and a right target that keeps away from the chosen faults.
    """

    def __init__(self, encoding: Encoding, defaults: DefaultTargets) -> None:
        self._encoding, self._defaults = encoding, defaults
        self._frame, self._solver = encoding.frame, encoding.solver
        # Wrong targets that the solver has chosen, and must keep until they are refuted. Left free,
        # it keeps moving one fault among similar states, where a survivor needs two faults.
        self._held: list[int] = []

    def survivor(self, rounds: int | None = None) -> Implementation | None:
        """A machine that meets the goal and passes, or None if there is none.

        Raises `OutOfRounds` if that many machines have failed the suite.
        """
        frame = self._frame
        for _ in count() if rounds is None else range(rounds):
            if not self._solve():
                return None
            choice = self._read_choice()
            self._hold_wrong_targets(choice)
            implementation = self._fill_in(choice)
            failures = implementation.failures(frame.suite, _FAILURES_A_ROUND, frame.deadline)
            if not failures:
                return implementation
            for test in failures:
                self._encoding.rule_out(implementation, test)
        raise OutOfRounds

    def _solve(self) -> bool:
        """Lets go of held targets, the latest first. False only if it fails with none held."""
        while not self._solver.solve(self._held):
            if not self._held:
                return False
            self._held.pop()
        return True

    def _read_choice(self) -> _Choice:
        encoding, is_true = self._encoding, self._solver.is_true
        choice = _Choice(outputs={}, targets={}, wrong_output_cells=[], wrong_target_cells=[])
        for cell in encoding.output_literals:
            choice.outputs[cell] = encoding.chosen_output(cell)
            if choice.outputs[cell] != self._defaults.faultless.outputs[cell]:
                choice.wrong_output_cells.append(cell)
        for cell, literals in encoding.target_literals.items():
            allowed = [target for target, literal in literals.items() if is_true(literal)]
            right = self._frame.right_targets(cell)
            allowed_and_right = [target for target in allowed if right >> target & 1]
            choice.targets[cell] = allowed_and_right or allowed
            if not allowed_and_right:
                choice.wrong_target_cells.append(cell)
        return choice

    def _hold_wrong_targets(self, choice: _Choice) -> None:
        for cell in choice.wrong_target_cells:
            literal = self._encoding.target_literals[cell][choice.targets[cell][-1]]
            if self._frame.right_targets(cell) and literal not in self._held:
                self._held.append(literal)

    def _fill_in(self, choice: _Choice) -> Implementation:
        """The machine that follows the choice, and the defaults wherever the choice lets it."""
        frame = self._frame
        faults = choice.wrong_output_cells + choice.wrong_target_cells
        implementation = self._defaults.avoiding(
            cell // frame.n_inputs for cell in faults if cell < frame.n_anchored_cells
        ).copy()
        for cell, allowed in choice.targets.items():
            if implementation.targets[cell] not in allowed:
                implementation.targets[cell] = allowed[-1]
        for cell, output in choice.outputs.items():
            implementation.outputs[cell] = output
        return implementation
