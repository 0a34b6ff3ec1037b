"""The engine for open specifications, against the reference and against brute force."""

from collections import Counter
from itertools import combinations, product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mealy_oracle import check, check_max_states, extend, generate, prune, sampling, strategies
from mealy_oracle._core.specification import prepare
from spec_ref.enumeration import all_machines
from spec_ref.extensions import open_specs
from spec_ref.extensions.alternatives import allowed_by
from spec_ref.machine import is_complete
from spec_ref.suites import is_suite, maximal_tests
from spec_ref.words import prefixes
from tests.properties.open_plain_encoding import has_survivor
from tests.support import open_brute_force
from tests.support.open_cases import open_case, open_spec, tight_case
from verified.machines.covers import cover_of
from verified.open_specs.check import check as open_check
from verified.open_specs.condition import OpenCondition
from verified.open_specs.generate import METHODS
from verified.open_specs.table import OpenTable
from verified.suite_builder import suite_of

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")
TWO_INPUTS = {"min_inputs": 2, "max_inputs": 2}


def seeds(count):
    """A campaign takes fifty times as many."""
    return range(count * settings().max_examples // 100)


def outcome(S, T, A, k):
    """The verdict, and its kind. A witness is judged by the literal definitions."""
    verdict = check(S, T, k, cover=A, timeout=None)
    if witness := verdict.witness:
        M = witness.machine
        assert open_specs.passes(M, S, T) and not open_specs.passes(M, S, [witness.word])
        is_merged = witness.domain == "U^A"
        assert open_specs.in_U_A(M, S, A) if is_merged else open_specs.in_U_k_A(M, S, k, A)
    return verdict, verdict.argument or witness.domain


@given(strategies.open_machines(max_states=6))
def test_states_are_apart_by_a_shortest_word(S):
    table = prepare(S, allow_open=True)
    if not isinstance(table, OpenTable):
        return
    assert set(map(frozenset, table.openness.compatible)) == set(
        map(frozenset, open_specs.compatible_pairs(S))
    )
    for s, t in combinations(range(table.n_states), 2):
        if table.pairs.are_apart(s, t):
            word, q, r = table.decode(table.separator(s, t)), table.states[s], table.states[t]
            assert open_specs.is_witness(S, word, q, r)
            shorter = prefixes(product(S.inputs, repeat=len(word) - 1))
            assert not any(open_specs.is_witness(S, other, q, r) for other in shorter)


def test_every_premise_of_the_open_condition():
    seen = Counter()
    for seed in seeds(150):
        S, T, A, k = open_case(seed, ks=(0, 1, 1), max_states=4, max_inputs=2 + seed % 2)
        table = prepare(S, allow_open=True)
        condition = OpenCondition(table, suite_of(S.inputs, T), cover_of(table, A), k)
        failed = {failure.premise for failure in condition.failed_premises()}
        expected = {name for name, holds in open_specs.premises(S, T, A, k).items() if not holds}
        # The engine does not look for what follows a missing word of the cover.
        assert failed == expected or "cover-in-tree" in failed & expected, seed
        seen.update(expected or ["none"])
    assert len(seen) == 6 and min(seen.values()) >= 3, seen


def test_the_verdict_equals_brute_force():
    seen = Counter()
    for seed in seeds(50):
        case = (open_case if seed % 2 else tight_case)(seed, ks=[0], max_states=3, **TWO_INPUTS)
        verdict, kind = outcome(*case)
        if verdict or len(verdict.witness.machine.states) <= 3:
            assert (open_brute_force.survivor(*case, states=3) is None) == bool(verdict), seed
            seen[kind] += 1
    assert len(seen) == 4 and min(seen.values()) >= 2, seen


def test_the_verdict_equals_the_plain_encoding():
    seen = Counter()
    for seed in seeds(48):
        build = open_case if seed % 2 else tight_case
        S, T, A, k = build(seed, ks=(0, 1), min_states=3, max_states=3, **TWO_INPUTS)
        verdict, kind = outcome(S, T, A, k)
        if kind != "open-condition":
            size = 5 if verdict else len(verdict.witness.machine.states)
            assert has_survivor(S, T, A, k, size) != bool(verdict), seed
            seen[kind, k] += 1
    assert min(seen["exact", 0], seen["exact", 1], seen["U_k^A", 1], seen["U^A", 0]) >= 3, seen


def test_where_nothing_is_open_both_engines_agree():
    seen = Counter()
    for seed in seeds(100):
        case = sampling.boundary_case(Random(seed), max_states=5)
        table = OpenTable(case.spec)
        suite, cover = suite_of(table.inputs, case.suite), cover_of(table, case.cover)
        verdict = open_check(table, suite, case.k, cover)
        assert verdict.verdict == check(case.spec, suite, case.k, cover=case.cover).verdict, seed
        seen[verdict.argument] += 1
    assert len(seen) == 3 and min(seen.values()) >= 10, seen


def test_max_states_against_all_machines():
    seen = Counter()
    for seed in seeds(60):
        S, T, A, _ = open_case(seed, max_states=2, max_outputs=2, **TWO_INPUTS)
        outputs = sorted({o for row in S.transitions for o in allowed_by(row[2])})
        decision = check_max_states(S, T, 2, cover=A)
        machines = all_machines(S.inputs, outputs, 2, partial=False) if decision else ()
        assert all(open_specs.conforms(M, S) for M in machines if open_specs.passes(M, S, T))
        assert not decision.witness or len(decision.witness.machine.states) <= 2
        seen[decision.verdict] += 1
    assert len(seen) == 3 and min(seen.values()) >= 3, seen


def test_the_largest_k_and_a_cover_are_found():
    for seed in seeds(40):
        S, T, A, k = open_case(seed, ks=(0, 1, 2), **TWO_INPUTS)
        if open_specs.is_certified(S, T, A, k):
            verdict = check(S, T, condition_only=True)
            assert verdict and verdict.k >= k, seed
            assert open_specs.is_certified(S, T, verdict.cover, verdict.k), seed


@pytest.mark.parametrize("method", METHODS)
def test_generated_suites_stay_within_what_is_specified_and_meet_the_condition(method):
    for seed in seeds(25):
        rng = Random(seed)
        S = open_spec(rng, min_states=3, max_states=5, max_inputs=2 + seed % 2)
        A, k = sampling.cover(rng, S), rng.randrange(2)
        T = list(generate(S, k, method=method, cover=A))
        assert is_suite(S, T) and open_specs.is_certified(S, T, A, k), seed


def test_extending_keeps_every_test_and_pruning_leaves_nothing_to_spare():
    saved = 0
    for seed in seeds(25):
        rng = Random(seed)
        S = open_spec(rng, min_states=3, **TWO_INPUTS)
        A, k, given_tests = sampling.cover(rng, S), rng.randrange(2), sampling.suite(rng, S)
        extended = extend(S, given_tests, k, cover=A)
        pruned = prune(S, extended, k, cover=A)
        T = set(pruned)
        assert prefixes(given_tests) | prefixes(T) <= prefixes(extended)
        assert is_suite(S, extended) and open_specs.is_certified(S, T, A, k)
        for test in maximal_tests(T):
            assert not open_specs.is_certified(S, T - {test} | {test[:-1]}, A, k), seed
        saved += pruned.size < extended.size
    assert saved >= 10


@settings(max_examples=settings().max_examples // 2)
@given(strategies.open_machines(max_inputs=2), st.integers(0, 2), st.integers(0, 2), st.data())
def test_the_strategies_keep_their_promises(S, k, faults, data):
    A = data.draw(strategies.covers(S))
    M = data.draw(strategies.open_implementations(S, A, k, faults=faults))
    assert is_complete(M) and open_specs.in_U_k_A(M, S, k, A)
    assert open_specs.conforms(M, S) == (faults == 0 or not S.transitions)
    assert open_specs.is_certified(
        S, data.draw(strategies.open_suites(S, A, min(k, 1))), A, min(k, 1)
    )
    assert open_specs.passes(M, S, data.draw(strategies.open_suites(S, A, k, passed_by=M)))


def test_the_domain_by_pairs_is_the_literal_one():
    seen = Counter()
    for seed in seeds(200):
        rng = Random(seed)
        S, k = open_spec(rng, **TWO_INPUTS), rng.randrange(3)
        A, M = sampling.cover(rng, S), sampling.complete_machine(rng, max_states=6, **TWO_INPUTS)
        inside = open_specs.in_U_k_A(M, S, k, A)
        assert open_specs.in_U_k_A_by_pairs(M, S, k, A) == inside, seed
        seen[inside] += 1
    assert min(seen[True], seen[False]) >= 40, seen
