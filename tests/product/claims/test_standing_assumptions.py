from mealy_oracle import Mealy
from spec_ref.claims import CLAIMS, Claim

LOOP = [(0, "a", 0, 0)]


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
