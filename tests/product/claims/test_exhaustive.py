import pytest

from mealy_oracle.claims import CLAIMS, Conjecture, try_claim
from mealy_oracle.claims.exhaustive import Shape, machines
from verified.errors import LimitError


def test_exhaustive_search_visits_each_machine_once():
    seen = []
    report = try_claim(
        Conjecture(name="any", conclusion=lambda M: not seen.append(M)),
        exhaustive=True,
        max_states=2,
        max_inputs=2,
    )
    # One input: 3 + 2 * 5 machines. Two inputs: 3^2 + (5^2 - 3^2) * 5^2.
    assert report.tried == len(seen) == len(set(seen)) == 13 + 409
    assert len(machines(Shape(2, 2))) == 409


@pytest.mark.parametrize("number", CLAIMS)
def test_no_claim_fails_on_any_tiny_machine(number):
    report = try_claim(number, exhaustive=True, max_states=2, max_inputs=1)
    assert report.premises_held > 0 == report.violations


def test_a_premise_may_rely_on_an_earlier_one():
    premises = {
        "moves": lambda M, q: M.step(q, "a") is not None,
        "starts-with-0": lambda M: M.transitions[0][2] == "0",
    }
    conjecture = Conjecture(name="ordered", premises=premises, conclusion=lambda M: True)
    assert try_claim(conjecture, exhaustive=True).premises_held > 0


def test_co_transitivity_needs_three_states_to_fail():
    strong = CLAIMS["4.3"].without("defined")
    assert try_claim(strong, exhaustive=True, max_states=2).violations == 0
    assert len(try_claim(strong, exhaustive=True).counterexample["M"].states) == 3


@pytest.mark.parametrize("bound", [{"max_states": 3}, {"max_states": 10**6}, {"max_inputs": 10**6}])
def test_an_exhaustive_search_that_would_explode_is_refused(bound):
    with pytest.raises(LimitError, match="lower the bound"):
        try_claim("4.9", exhaustive=True, **bound)
