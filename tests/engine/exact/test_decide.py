"""Finding no survivor at a smaller depth than k never gives "complete"."""

import pytest

from mealy_oracle import Mealy
from tests.support.exact import NO_DEADLINE, ONE_STATE, suite
from verified.exact import decide
from verified.machines.table import Table
from verified.progress import silent
from verified.solver import Deadline, GaveUp
from verified.suite_builder import suite_of
from verified.verdict import Decision


def test_a_frame_too_large_for_k_gives_unknown_though_a_smaller_one_has_no_survivor():
    inputs = [f"i{number}" for number in range(1500)]  # 1,501 · 1,500 cells for k = 1
    spec = Table(Mealy("s", inputs, [("s", name, 0, "s") for name in inputs]))
    tests = suite_of(inputs, [[name] for name in inputs])
    assert decide.decide_k_A(spec, tests, [()], 0, NO_DEADLINE, silent).verdict == "complete"
    decision = decide.decide_k_A(spec, tests, [()], 1, NO_DEADLINE, silent)
    assert decision.verdict == "unknown"
    assert "transitions" in decision.reason


def test_the_search_goes_on_from_a_smaller_depth_to_k(monkeypatch):
    depths = []
    monkeypatch.setattr(decide, "survivor_in_U_k_A", lambda _, __, ___, j, *rest: depths.append(j))
    decide.decide_k_A(ONE_STATE, suite("a"), [()], 9, NO_DEADLINE, silent)
    assert depths == [1, 3, 7, 9]


def test_the_depth_goes_up_by_one_where_doubling_would_pass_the_limit(monkeypatch):
    depths = []
    monkeypatch.setattr(decide, "survivor_in_U_k_A", lambda _, __, ___, j, *rest: depths.append(j))
    monkeypatch.setattr(decide, "MAX_CELLS", 62)  # exactly those of the 31 words for k = 4
    decision = decide.decide_k_A(ONE_STATE, suite("a"), [()], 9, NO_DEADLINE, silent)
    assert (depths, decision.verdict) == ([1, 3, 4], "unknown")


def both_decisions(tests, deadline):
    return [
        decide.decide_k_A(ONE_STATE, suite(tests), [()], 0, deadline, silent),
        decide.decide_m(ONE_STATE, suite(tests), [()], 1, deadline),
    ]


def test_complete_names_its_argument():
    assert both_decisions("a b", NO_DEADLINE) == [Decision("complete", "exact")] * 2


@pytest.mark.parametrize("tests", ["a b", "a"])
def test_a_timeout_gives_unknown(tests):
    unknown = Decision("unknown", reason="the timeout of 0 s was reached")
    assert both_decisions(tests, Deadline(0)) == [unknown] * 2


def test_a_survivor_that_was_not_audited_gives_unknown(monkeypatch):
    def give_up(*_):
        raise GaveUp("time ran out")

    monkeypatch.setattr(decide, "k_A_witness", give_up)
    monkeypatch.setattr(decide, "U_m_witness", give_up)
    unknown = Decision("unknown", reason="time ran out before a likely witness was audited")
    assert both_decisions("a", NO_DEADLINE) == [unknown] * 2
