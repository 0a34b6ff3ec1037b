"""The paper's examples through the Python API. Every witness is judged by spec_ref."""

import pytest

from mealy_oracle import Premise, check, check_max_states, counterexample
from spec_ref.condition import is_certified, premises
from spec_ref.domains import in_U_A, in_U_k_A, in_U_m
from spec_ref.machine import is_initially_connected, is_minimal_state_cover, lam
from spec_ref.suites import passes
from tests.support import paper
from tests.support.paper import words


def assert_is_faulty_and_passes(witness, S, T):
    M = witness.machine
    assert is_initially_connected(M) and passes(M, S, T)
    assert lam(S, S.initial, witness.word) == witness.expected
    assert lam(M, M.initial, witness.word) == witness.observed != witness.expected


def assert_refutes(verdict, S, T):
    assert verdict.verdict == "incomplete" and not verdict
    assert_is_faulty_and_passes(verdict.witness, S, T)
    M, A = verdict.witness.machine, verdict.cover
    assert {"U_k^A": in_U_k_A(M, verdict.k, A), "U^A": in_U_A(M, A)}[verdict.witness.domain]


def test_example_2_3_has_a_shortest_counterexample():
    assert counterexample(paper.CONFORMANCE_SPEC, paper.CONFORMANCE_FAULTY) == tuple("aba")


@pytest.mark.parametrize("name", paper.COUNTEREXAMPLES)
def test_the_counterexamples_get_a_witness(name):
    case = paper.COUNTEREXAMPLES[name]
    verdict = check(case.spec, case.suite, case.k, cover=case.cover)
    assert (verdict.k, set(verdict.cover)) == (case.k, case.cover)
    assert_refutes(verdict, case.spec, case.suite)


@pytest.mark.parametrize("name", paper.COUNTEREXAMPLES)
def test_the_condition_alone_names_the_first_failing_premise(name):
    case = paper.COUNTEREXAMPLES[name]
    verdict = check(case.spec, case.suite, case.k, cover=case.cover, condition_only=True)
    held = premises(case.spec, case.suite, case.cover, case.k)
    assert verdict.verdict == "unknown"
    assert verdict.failure.premise == next(premise for premise in Premise if not held[premise])


@pytest.mark.parametrize("name", ["3.13", "A", "B.1", "B.2"])
def test_the_cover_that_the_tool_chooses_gets_a_witness_too(name):
    case = paper.COUNTEREXAMPLES[name]
    verdict = check(case.spec, case.suite, 1)
    assert is_minimal_state_cover(case.spec, verdict.cover)
    assert_refutes(verdict, case.spec, case.suite)


@pytest.mark.parametrize("name", paper.THREE_COMPLETE)
def test_the_refuted_suites_are_3_complete(name):
    case = paper.COUNTEREXAMPLES[name]
    assert check_max_states(case.spec, case.suite, 3).verdict == "complete"


@pytest.mark.parametrize("name", ["3.12", "3.13", "A", "B.1", "B.2"])
def test_they_are_not_complete_for_the_size_of_the_papers_faulty_machine(name):
    case = paper.COUNTEREXAMPLES[name]
    m = len(case.faulty.states)
    decision = check_max_states(case.spec, case.suite, m)
    assert decision.verdict == "incomplete" and in_U_m(decision.witness.machine, m)
    assert_is_faulty_and_passes(decision.witness, case.spec, case.suite)


def test_example_3_12_is_certified_for_the_other_cover():
    verdict = check(paper.CHAIN_SPEC, paper.CHAIN_SUITE)
    assert (verdict.argument, verdict.k, set(verdict.cover)) == ("corollary-4.10", 0, paper.CHAIN_B)


@pytest.mark.parametrize(
    ("T", "nodes"), [(paper.STRATIFIED_SUITE, 15), (paper.SHORTENED_SUITE, 14)]
)
def test_example_4_11_is_certified(T, nodes):
    verdict = check(paper.CONFORMANCE_SPEC, T)
    assert (verdict.verdict, verdict.argument, verdict.k) == ("complete", "corollary-4.10", 0)
    assert (set(verdict.cover), verdict.tests, verdict.nodes) == (words("ε a b"), 4, nodes)


def test_example_4_12_is_complete_without_the_condition():
    S, T = paper.ONE_STATE, words("ab")
    verdict = check(S, T, 0)
    assert (verdict.verdict, verdict.argument, verdict.cover) == ("complete", "exact", ((),))
    assert verdict.failure.premise == Premise.COMPLETE
    assert check(S, T, 0, condition_only=True).verdict == "unknown"
    assert_refutes(check(S, T, 1), S, T)


@pytest.mark.parametrize("name", ["A", "B.2"])
def test_the_suggested_tests_mend_condition_1(name):
    case = paper.COUNTEREXAMPLES[name]
    T = case.suite
    while failure := check(case.spec, T, 1, cover=case.cover, condition_only=True).failure:
        assert failure.premise == Premise.CONDITION_1 and not T.issuperset(failure.mend)
        T = T.union(failure.mend)
    assert is_certified(case.spec, T, case.cover, 1)
    assert not passes(case.faulty, case.spec, T)
