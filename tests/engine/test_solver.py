from itertools import combinations

import pytest

from tests.support.exact import NO_DEADLINE
from verified import solver as module
from verified.solver import Deadline, GaveUp, Solver


@pytest.mark.parametrize("count", [2, 16, 17, 26])
def test_at_most_one_allows_each_literal_alone_and_no_two(count):
    with Solver(NO_DEADLINE) as solver:
        literals = [solver.variable() for _ in range(count)]
        solver.at_most_one(literals)
        assert solver.solve([-literal for literal in literals])
        for literal in literals:
            assert solver.solve([literal])
            assert [other for other in literals if solver.is_true(other)] == [literal]
        assert not any(solver.solve(pair) for pair in combinations(literals, 2))


def test_a_slice_that_ends_without_an_answer_is_not_taken_for_one(monkeypatch):
    """Six pigeons fit six holes, but only after conflicts: all prefer the first."""
    monkeypatch.setattr(module, "_CONFLICTS_A_SLICE", 1)
    with Solver(NO_DEADLINE) as solver:
        seats = [[solver.variable(True) for _ in range(6)] for _ in range(6)]
        for pigeon, holes in enumerate(seats):
            solver.add(holes[: 6 - pigeon] + holes[:1])
        for hole in zip(*seats, strict=True):
            solver.at_most_one(hole)
        assert solver.solve()


def test_limits_end_in_giving_up(monkeypatch):
    with Solver(Deadline(0)) as solver, pytest.raises(GaveUp, match="timeout of 0 s"):
        solver.solve()
    monkeypatch.setattr(module, "MAX_LITERALS", 3)
    with Solver(NO_DEADLINE) as solver:
        solver.add([1, 2])
        solver.add([1])
        with pytest.raises(GaveUp, match="limit of 3 literals"):
            solver.add([2])
