"""Every claim of the paper, on cases that Hypothesis chooses."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mealy_oracle.claims.variant import ClaimVariant
from spec_ref.claims import CLAIMS
from spec_ref.claims.claim import holds
from spec_ref.condition import meets_h_condition, premises

NUMBERS = (
    "2.9 2.10 3.2 3.3 3.4 3.9 3.11 4.2 4.3 4.5 4.6 4.9 4.10 4.13 4.14 4.15 4.16 5.2 5.3 5.4 "
    "C.1 C.2 C.4 C.5 C.6"
)


def test_every_claim_is_there_under_a_name_of_its_own():
    assert list(CLAIMS) == NUMBERS.split()
    assert len({claim.name for claim in CLAIMS.values()}) == len(CLAIMS)


@pytest.mark.parametrize("number", CLAIMS)
def test_claim(number):
    claim, held = CLAIMS[number], []

    @settings(max_examples=settings().max_examples * 6 // 10)
    @given(st.randoms(use_true_random=False).map(ClaimVariant.of(number).sample))
    def check(case):
        if claim.premises_hold(case):
            held.append(case)
            assert claim.conclusion_holds(case)

    check()
    assert len(held) >= 8


@pytest.mark.parametrize("aim", ["cover-in-tree", "basis", "complete", "condition-1"])
def test_the_premises_about_suites_are_those_that_checkers_report(aim):
    for seed in range(25):
        case = ClaimVariant.of("4.10", [aim]).sample(Random(seed))
        values = [case[name] for name in ("S", "T", "A", "k")]
        expected = premises(*values)
        assert {name: holds(CLAIMS["4.10"].premises[name], case) for name in expected} == expected
        assert CLAIMS["5.4"].without("in-domain").premises_hold(case) == meets_h_condition(*values)
