import pytest

from tests.support.exact import NO_DEADLINE, toggle_frame
from verified.exact.default_targets import DefaultTargets
from verified.exact.encoding import Encoding
from verified.exact.search import OutOfRounds, Search
from verified.exact.u_k_a import WrongTarget
from verified.solver import Solver


def survivor(tests, suspect, rounds=None):
    frame = toggle_frame(tests)
    defaults = DefaultTargets(frame)
    with Solver(NO_DEADLINE) as solver:
        encoding = Encoding(frame, solver, defaults.faultless)
        suspect.assume(encoding)
        return Search(encoding, defaults).survivor(rounds)


def test_the_survivor_has_the_fault_that_was_asked_for_and_no_other():
    found = survivor("ab bb", WrongTarget(3))
    assert (list(found.targets), list(found.outputs)) == ([1, 0, 0, 0], [0, 0, 0, 1])


def test_a_fault_that_a_test_shows_has_no_survivor():
    assert survivor("abb bb", WrongTarget(3)) is None


def test_running_out_of_rounds_is_not_taken_for_a_proof():
    # If b leads to state 1, then bab fails until a second fault keeps a in state 1.
    with pytest.raises(OutOfRounds):
        survivor("ab bab", WrongTarget(1), rounds=1)
    assert list(survivor("ab bab", WrongTarget(1)).targets) == [1, 1, 1, 1]
