"""Finding no survivor at a smaller depth than k never gives "complete"."""

from mealy_oracle import Mealy
from tests.support.exact import NO_DEADLINE, ONE_STATE, suite
from verified.exact import decide
from verified.machines.table import Table
from verified.progress import silent
from verified.suite_builder import suite_of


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
