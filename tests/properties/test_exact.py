"""The exact decisions against the literal enumeration, and against a plain encoding."""

from collections import Counter
from itertools import combinations
from random import Random

import pytest

from mealy_oracle import Mealy, check, check_max_states, counterexample, sampling
from mealy_oracle._core.specification import prepare, prepare_cover, prepare_suite
from spec_ref import enumeration
from spec_ref.domains import in_U_A, in_U_k_A, in_U_m
from spec_ref.machine import is_complete, lam, shortest_words_from
from spec_ref.semantics import are_equivalent, is_minimal
from spec_ref.suites import passes
from spec_ref.words import words_up_to
from tests.properties import plain_encoding
from verified.check import check as engine_check


def assert_is_witness(witness, spec, suite, cover=None, k=None, m=None):
    machine = witness.machine
    assert passes(machine, spec, suite)
    assert is_minimal(machine)
    assert {
        "U_k^A": lambda: in_U_k_A(machine, k, cover),
        "U^A": lambda: in_U_A(machine, cover),
        "U_m": lambda: in_U_m(machine, m),
    }[witness.domain]()
    assert witness.expected == lam(spec, spec.initial, witness.word)
    assert witness.observed == lam(machine, machine.initial, witness.word) != witness.expected
    assert len(witness.word) == len(counterexample(spec, machine))
    assert witness.faults
    for fault in witness.faults:
        assert fault.actual in machine.transitions
        assert fault.expected in spec.transitions


def decided(spec, suite, cover, k):
    """The convergence condition is left out, as it would settle most of the complete cases."""
    table = prepare(spec)
    tests, paths = prepare_suite(table, suite), prepare_cover(table, cover)
    verdict = engine_check(table, tests, k, paths, convergence=False)
    assert verdict.verdict in ("complete", "incomplete")
    if not verdict:
        assert_is_witness(verdict.witness, spec, suite, cover, k)
    return verdict


def decided_m(spec, suite, m):
    decision = check_max_states(spec, suite, m, timeout=None)
    assert decision.verdict in ("complete", "incomplete")
    if not decision:
        assert_is_witness(decision.witness, spec, suite, m=m)
    return decision


def tiny_specs(inputs, states):
    machines = enumeration.all_machines(inputs, "01", states, partial=False)
    return [m for m in machines if is_complete(m) and is_minimal(m)]


@pytest.mark.parametrize("k", [0, 1, 2])
def test_one_input_against_the_enumeration(k):
    answers = Counter()
    for spec in tiny_specs("a", 3 - k // 2):
        cover = list(shortest_words_from(spec, spec.initial).values())
        for length in range(7):
            suite = [("a",) * length]
            literal = enumeration.is_k_A_complete(spec, suite, cover, k)
            assert bool(decided(spec, suite, cover, k)) == literal
            assert bool(decided_m(spec, suite, k + 2)) == enumeration.is_m_complete(
                spec, suite, k + 2
            )
            answers[literal] += 1
    assert min(answers[True], answers[False]) >= 10


def test_two_inputs_against_the_enumeration():
    random, answers = Random(0), Counter()
    specs, words = tiny_specs("ab", 2), sorted(words_up_to("ab", 4))
    for _ in range(150):
        spec, suite = random.choice(specs), random.sample(words, random.randint(1, 7))
        cover = sampling.cover(random, spec)
        near = enumeration.is_U_k_A_complete(spec, suite, cover, 0)
        # U^A is too large to enumerate here, so folding, done plainly, stands in for it.
        merged = any(
            plain_encoding.can_merge(spec, suite, *pair) for pair in combinations(cover, 2)
        )
        assert merged or enumeration.is_U_A_complete_up_to(spec, suite, cover, 2)
        assert bool(decided(spec, suite, cover, 0)) == (near and not merged)
        assert bool(decided_m(spec, suite, 2)) == enumeration.is_m_complete(spec, suite, 2)
        answers[near and not merged] += 1
    assert min(answers[True], answers[False]) >= 25


def hard_case(seed):
    """At the edge of the condition, or with long tests, which converge or fail to."""
    random = Random(seed)
    case = sampling.boundary_case(random, max_inputs=2, max_k=1, max_frontier=10)
    suite = list(case.suite)
    if seed % 2:
        suite = random.sample(suite, len(suite) * 2 // 3)
        suite += [tuple(random.choices(case.spec.inputs, k=12)) for _ in range(3)]
    return case.spec, suite, case.cover, case.k


def test_k_A_against_the_plain_encoding():
    answers = Counter()
    for spec, suite, cover, k in map(hard_case, range(600)):
        verdict = decided(spec, suite, cover, k)
        assert bool(verdict) == plain_encoding.is_k_A_complete(spec, suite, cover, k)
        answers[verdict.argument or verdict.witness.domain, k] += 1
    assert min(answers[kind, k] for kind in ("exact", "U_k^A") for k in (0, 1)) >= 15, answers
    assert answers["U^A", 0] + answers["U^A", 1] >= 10, answers


def test_max_states_against_the_plain_encoding():
    answers = Counter()
    for seed in range(400):
        spec, suite, _, k = hard_case(seed)
        m = max(1, len(spec.states) + k + seed % 3 - 1)
        decision = decided_m(spec, suite, m)
        if decision and m <= 4:  # a witness is its own proof
            assert plain_encoding.is_m_complete(spec, suite, m)
        answers[decision.argument] += 1
    kinds = ("spy-condition", "exact", "theorem-3.11", None)
    assert min(answers[argument] for argument in kinds) >= 10, answers


def test_a_suite_that_a_faulty_machine_passes_is_never_complete():
    tried = 0
    for seed in range(300):
        random = Random(seed)
        spec, k = sampling.minimal_machine(random, max_states=5), seed % 3
        cover = sampling.cover(random, spec)
        faulty = sampling.near_miss(random, spec, cover, k, min_faults=1)
        if not are_equivalent(faulty, spec) and len(spec.inputs) ** k <= 4:
            suite = sampling.suite_passed_by(random, faulty, spec, cover, k)
            assert not decided(spec, suite, cover, k)
            tried += 1
    assert tried >= 150


def test_a_fresh_output_is_used_only_if_the_specification_has_no_other():
    silent = Mealy("s", "ab", [("s", "a", "wrong", "s"), ("s", "b", "wrong", "s")])
    assert check(silent, ["a"], 0).witness.observed == ("wrong'",)
    two = Mealy("s", "ab", [("s", "a", None, "s"), ("s", "b", 1, "s")])
    assert check(two, ["a"], 0).witness.observed == (None,)
