"""The convergence condition against its literal form and the exact decision; what rests on it."""

from collections import Counter
from functools import cache
from random import Random

import pytest

from mealy_oracle import counterexample, generate, prune, sampling
from mealy_oracle.claims.convergence_cases import shortened, tight_suite
from spec_ref.condition import is_certified
from spec_ref.extensions import convergence as literal
from spec_ref.suites import passes
from spec_ref.words import prefixes
from tests.properties import plain_encoding
from tests.support.cover_cases import shared
from verified.check import check as engine_check
from verified.convergence.condition import converges
from verified.machines.covers import cover_of


def problem(random, k):
    """With few outputs, so that identifiers are long and differ from state to state."""
    spec = sampling.minimal_machine(
        random,
        min_states=2,
        max_states=5 - k,
        min_inputs=2,
        max_inputs=3 if k == 0 else 2,
        max_outputs=2,
    )
    return spec, sampling.cover(random, spec)


@cache
def edge_cases(k):
    """Suites that just converge, and each with two neighbours that are one input shorter."""
    cases = []
    for seed in range(24):
        random = Random(seed)
        spec, cover = problem(random, k)
        tests = tight_suite(random, spec, cover, k, chained=seed % 2 == 1)
        cases += [
            (spec, T, cover) for T in (tests, shortened(random, tests), shortened(random, tests))
        ]
    return cases


def engine_converges(spec, tests, cover, k):
    table, suite = shared(spec, tests)
    return converges(table, suite, cover_of(table, cover), k)


def exactly(spec, tests, cover, k):
    table, suite = shared(spec, tests)
    return engine_check(table, suite, k, cover_of(table, cover), convergence=False)


@pytest.mark.parametrize("k", range(3))
def test_the_engine_has_the_literal_condition(k):
    answers = Counter()
    for spec, tests, cover in edge_cases(k):
        answer = engine_converges(spec, tests, cover, k)
        assert answer == literal.converges(spec, tests, cover, k)
        answers[answer, answer and is_certified(spec, tests, cover, k)] += 1
    assert answers[True, False] >= 12 and answers[False, False] >= 36, answers


@pytest.mark.parametrize("k", range(3))
def test_a_suite_that_converges_is_complete(k):
    answers = Counter()
    for spec, tests, cover in edge_cases(k):
        verdict = exactly(spec, tests, cover, k)
        answer = engine_converges(spec, tests, cover, k)
        assert verdict or not answer
        answers[answer, verdict.argument] += 1
    assert answers[True, "exact"] >= 12 and answers[False, None] >= 24, answers


def test_at_the_edge_of_the_corollary_and_without_words_of_the_cover():
    answers = Counter()
    for seed in range(150):
        case = sampling.boundary_case(Random(seed), max_frontier=16)
        values = case.spec, case.suite, case.cover, case.k
        answer, certified = engine_converges(*values), is_certified(*values)
        assert answer == literal.converges(*values) >= certified
        answers[answer, certified] += 1
    assert min(answers.values()) >= 10 and len(answers) == 3, answers


def test_a_suite_that_a_faulty_machine_passes_never_converges():
    tried = 0
    for seed in range(300):
        random, k = Random(seed), seed % 3
        spec, cover = problem(random, k)
        faulty = sampling.near_miss(random, spec, cover, k, min_faults=1, max_faults=1)
        if counterexample(spec, faulty) is not None:
            walks = (tuple(random.choices(spec.inputs, k=20)) for _ in range(20))
            tests = [*sampling.suite_passed_by(random, faulty, spec, cover, k)]
            tests += [word for word in prefixes(walks) if passes(faulty, spec, [word])]
            assert not engine_converges(spec, tests, cover, k)
            tried += 1
    assert tried >= 200


@pytest.mark.parametrize("k", range(3))
def test_convergent_suites_are_complete_and_recognised(k):
    smaller = 0
    for seed in range(20):
        spec, cover = problem(Random(seed), k)
        given = cover if seed % 2 else None
        suite, small = (generate(spec, k, method=m, cover=given) for m in ("convergent", "small"))
        tests = list(suite)
        assert given is None or set(suite.cover) == set(given)
        assert suite.lower_bound <= suite.size <= small.size
        assert literal.converges(spec, tests, suite.cover, k)
        assert exactly(spec, tests, suite.cover, k)
        table, read = shared(spec, tests)
        verdict = engine_check(table, read, None, given and cover_of(table, given), exact=False)
        assert verdict and verdict.k >= k
        smaller += suite.size < small.size
    assert smaller >= 3


@pytest.mark.parametrize("k", range(2))
def test_pruning_beyond_leaves_a_complete_part_with_nothing_to_spare(k):
    arguments = Counter()
    for seed in range(12):
        random = Random(seed)
        spec, cover = problem(random, k)
        given = [*generate(spec, k, method="w", cover=cover)]
        given += [tuple(random.choices(spec.inputs, k=12)) for _ in range(seed % 3)]
        pruned = prune(spec, given, k, cover=cover, beyond=True, timeout=None)
        tests = tuple(pruned)
        assert set(tests) <= prefixes(given)
        assert plain_encoding.is_k_A_complete(spec, tests, cover, k)
        assert pruned.argument == "exact" or literal.converges(spec, tests, cover, k)
        for cut in tests:
            assert not exactly(spec, [t[:-1] if t == cut else t for t in tests], cover, k)
        arguments[pruned.argument] += 1
    assert arguments["convergence"] >= 2 and (k > 0 or arguments["exact"] >= 1), arguments
