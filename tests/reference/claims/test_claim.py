import pytest

from mealy_oracle import Mealy
from spec_ref.claims import CLAIMS, Claim
from spec_ref.claims.claim import holds, variables_of
from tests.support import paper
from tests.support.paper import machine
from tests.support.tiny_machines import FLIP, ZERO

LOOP = [(0, "a", 0, 0)]


def test_the_variables_are_the_parameters_without_a_default():
    assert variables_of(lambda S, *more, k, m=1, **others: True) == ("S", "k")


def test_a_statement_that_returns_nothing_is_an_error():
    with pytest.raises(
        TypeError, match=r"^a premise or conclusion returned None, and not True or False$"
    ):
        holds(lambda: None, {})


def test_a_claim_is_violated_by_its_conclusion_or_its_proof():
    claim = Claim(
        id="x",
        name="x",
        premises={"even": lambda n: n % 2 == 0, 7: lambda n: n > 0},
        conclusion=lambda n: n != 4 and n != 5,
        proof=lambda n, m: n != m,
    )

    def violations(claim):
        return [n for n in range(8) if claim.is_violated_by({"n": n, "m": 6})]

    assert (claim.variables, list(claim.premises)) == (("n", "m"), ["even", "7"])
    assert violations(claim) == violations(claim.without()) == [4, 6]
    assert violations(claim.without("even")) == [4, 5]
    assert (claim.without("even").variables, list(claim.without("7").premises)) == (
        ("n",),
        ["even"],
    )
    with pytest.raises(KeyError, match="x has no premise 'odd'"):
        claim.without("odd")


def test_only_connected_machines_over_one_alphabet_can_violate_a_claim():
    false = Claim(id="x", name="x", conclusion=lambda: False)
    assert false.is_violated_by({"S": ZERO, "M": FLIP})
    assert not false.is_violated_by({"S": ZERO, "M": paper.ONE_STATE})
    assert not false.is_violated_by({"S": ZERO, "M": machine("a", "0 a/0 0, 1 a/0 0")})


def test_a_machine_that_the_paper_does_not_consider_violates_nothing():
    island = Mealy(0, "a", [*LOOP, (1, "a", 0, 1)])
    case = {"M": island, "A": frozenset([()]), "k": 1, "m": 2}
    assert CLAIMS["3.11"].premises_hold(case)
    assert not CLAIMS["3.11"].conclusion_holds(case)
    assert not CLAIMS["3.11"].is_violated_by(case)


def test_machines_share_their_inputs():
    false = Claim(id="x", name="false", conclusion=lambda M, N: False)
    assert false.is_violated_by({"M": Mealy(0, "ab", LOOP), "N": Mealy(0, "ba", LOOP)})
    assert not false.is_violated_by({"M": Mealy(0, "ab", LOOP), "N": Mealy(0, "a", LOOP)})
