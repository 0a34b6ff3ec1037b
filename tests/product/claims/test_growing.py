from itertools import combinations

import pytest

from mealy_oracle.claims import Conjecture, try_claim
from spec_ref.apartness import witness
from spec_ref.machine import is_complete
from spec_ref.semantics import is_minimal


def separated_within(length):
    """False from length + 2 states on."""
    return Conjecture(
        name="short-separators",
        premises={"complete": lambda S: is_complete(S), "minimal": lambda S: is_minimal(S)},
        conclusion=lambda S: all(
            len(witness(S, q, r)) <= length for q, r in combinations(S.states, 2)
        ),
    )


@pytest.mark.parametrize("length", [3, 8])
def test_a_conjecture_that_fails_only_on_larger_machines_is_refuted(length):
    assert len(try_claim(separated_within(length)).counterexample["S"].states) == length + 2


def test_bounds_apply_to_sampling_and_sizes_are_reported():
    report = try_claim(separated_within(3), max_states=4, max_inputs=2, examples=100)
    assert (report.violations, report.reached) == (0, {"states": 4, "inputs": 2})
    assert try_claim("C.1", max_states=60, examples=100).reached["states"] > 40
