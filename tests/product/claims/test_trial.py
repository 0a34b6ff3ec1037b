"""The search finds what is false, and only that."""

from dataclasses import replace
from functools import cache

import pytest

from mealy_oracle.claims import CLAIMS, CONVERGENCE_CLAIMS, OPEN_CLAIMS, find_claim, try_claim
from mealy_oracle.claims.trial import EXAMPLES
from spec_ref.apartness import is_apart
from spec_ref.basis import frontiers_up_to, is_identified
from spec_ref.claims import appendix_c, section2, section3, section4, section5
from spec_ref.claims.claim import holds
from spec_ref.domains import most_states
from spec_ref.identifiers import hsi_suite
from spec_ref.machine import Mealy, is_complete
from spec_ref.semantics import are_equivalent

NEEDED = {
    "3.2": "subset complete-for-U",
    "3.3": "subset complete-for-U",
    "3.4": "complete-for-U complete-for-U2",
    "3.9": "prefix-closed in-domain",
    "3.11": "epsilon-in-cover in-domain cover-defined",
    "4.2": "tree-for-machine apart",
    "4.3": "witness defined",
    "4.5": "basis basis-size",
    "4.6": "basis in-domain",
    "4.9": " ".join(CLAIMS["4.9"].premises),
    "4.10": "cover-in-tree basis-size complete identified condition-1 in-domain",
    "4.13": "complete",
    "4.14": "condition-1",
    "4.15": "identified",
    "5.2": "spec-complete minimal-cover identifiers in-domain",
    "5.3": "separating-family",
    "5.4": "identified condition-3 in-domain",
    "C.2": "simulation",
    "C.5": "basis",
    "C.6": "basis-size",
    "O.1": "complete identified in-domain",
    "V.1": "complete distinct in-domain",
    "V.2": "confirmed in-domain",
    "O.2": "spec-complete",
}


@cache
def without(number, premise):
    return try_claim(number, drop=premise).counterexample


@pytest.mark.parametrize("number", CLAIMS)
@pytest.mark.slow
def test_premises_hold_so_often_that_every_seed_gives_fifty_cases(number):
    report = try_claim(number, examples=200, seed=1)
    assert (report.tried, report.violations) == (200, 0)
    assert report.premises_held / report.tried * EXAMPLES >= 2.5 * 50


@pytest.mark.parametrize("number", CONVERGENCE_CLAIMS)
def test_the_claims_about_convergence_hold(number):
    report = try_claim(number, examples=60, seed=1)
    assert report.violations == 0 and report.premises_held >= 15


@pytest.mark.parametrize("number", OPEN_CLAIMS)
def test_the_claims_about_open_specifications_hold(number):
    report = try_claim(number, examples=60, seed=1)
    assert report.violations == 0 and report.premises_held >= 20
    report = try_claim(number, exhaustive=True, max_states=2, max_inputs=1)
    assert report.premises_held > 0 == report.violations


@pytest.mark.parametrize(
    ("number", "premise"), [(number, p) for number, names in NEEDED.items() for p in names.split()]
)
def test_dropping_a_needed_premise_finds_a_case_that_fails_it_alone(number, premise):
    claim, case = find_claim(number), without(number, premise)
    assert [name for name, p in claim.premises.items() if not holds(p, case)] == [premise]
    assert not holds(claim.conclusion, case)


@pytest.mark.parametrize("premise", CLAIMS["4.9"].premises)
def test_counterexamples_to_the_main_theorem_are_small_complete_and_inequivalent(premise):
    case = without("4.9", premise)
    assert not are_equivalent(case["S"], case["M"])
    assert is_complete(case["S"]) and is_complete(case["M"])
    assert len(case["S"].states) <= 3 and len(case["M"].states) <= 4


def test_without_condition_1_everything_is_identified_as_in_appendix_a():
    tree, B, k = (without("4.9", "condition-1")[name] for name in ("tree", "B", "k"))
    assert k == 1
    assert all(is_identified(tree, B, q) for q in frontiers_up_to(tree, B, k))


@pytest.mark.parametrize("exhaustive", [False, True])
def test_theorem_3_11_as_printed_fails_for_a_machine_with_one_transition(exhaustive):
    case = try_claim("3.11", drop="cover-defined", exhaustive=exhaustive).counterexample
    assert (len(case["M"].states), len(case["M"].transitions)) == (2, 1)
    assert (len(case["A"]), case["k"]) == (2, 0)


def never_apart(tree):
    return {(q, r): False for q in tree.states for r in tree.states}


@pytest.mark.parametrize(
    ("number", "module", "name", "wrong"),
    [
        ("2.9", section2, "image", lambda tree, M: dict.fromkeys(tree.states, M.initial)),
        ("2.10", section2, "passes", lambda M, S, T: True),
        ("3.9", section3, "most_states", lambda n, l, k: most_states(n, l, k) + 1),
        ("4.16", section4, "fill_apartness_array", never_apart),
        ("5.2", section5, "wp_suite", hsi_suite),
        ("C.1", appendix_c, "lam", lambda M, q, sigma: tuple(reversed(sigma))),
        ("C.4", appendix_c, "are_bisimilar", lambda M, N: M == N),
    ],
)
def test_a_fault_in_the_reference_violates_its_claim(monkeypatch, number, module, name, wrong):
    monkeypatch.setattr(module, name, wrong)
    assert try_claim(number).violations == 1


def test_a_failing_proof_is_a_violation_unless_a_premise_is_dropped():
    claim = replace(CLAIMS["3.9"], proof=lambda k: k < 2)
    assert try_claim(claim).counterexample["k"] == 2
    assert try_claim(claim, drop="k-positive", examples=200).violations == 0


def test_premises_and_conclusions_are_plain_functions():
    M = Mealy(0, "a", [(0, "a", "x", 1), (1, "a", "y", 2)])
    claim = find_claim("weak co-transitivity")
    assert is_apart(M, 0, 1) and claim.premises["witness"](M, ("a",), 0, 1)
    assert not claim.premises["defined"](M, 2, ("a",)) and not claim.conclusion(M, 2, 0, 1)
    with pytest.raises(KeyError):
        claim.without("nothing")
