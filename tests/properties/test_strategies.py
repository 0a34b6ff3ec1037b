"""Each strategy keeps its promise, reaches the cases that matter, and shrinks."""

import os
import subprocess
import sys
from collections import Counter
from random import Random

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from mealy_oracle import sampling, strategies
from spec_ref.apartness import witness
from spec_ref.basis import is_basis
from spec_ref.condition import is_certified, premises
from spec_ref.domains import in_U_A, in_U_k_A, in_U_m, most_states
from spec_ref.identifiers import are_state_identifiers, is_separating_family
from spec_ref.machine import (
    Mealy,
    is_complete,
    is_initially_connected,
    is_minimal_state_cover,
    shortest_words_from,
)
from spec_ref.semantics import are_equivalent, is_minimal
from spec_ref.suites import is_suite, passes, tree_of
from spec_ref.trees import is_observation_tree
from verified.errors import InputError, LimitError


@st.composite
def settings_of_a_suite(draw, machines=None):
    if machines is None:
        machines = strategies.minimal_machines(max_inputs=2)
    S = draw(machines)
    return S, draw(strategies.covers(S)), draw(st.integers(0, 2))


def drawn(strategy, count=200):
    values = []
    settings(max_examples=count)(given(strategy)(lambda value: values.append(value)))()
    return values


def share(values, predicate):
    return sum(map(bool, map(predicate, values))) / len(values)


def failed(case):
    verdicts = premises(case.spec, case.suite, case.cover, case.k)
    return " ".join(premise for premise, holds in verdicts.items() if not holds)


@given(st.data(), st.integers(1, 9), st.integers(1, 3))
def test_machines_have_their_kind_and_size(data, n, l):
    bounds = {"min_states": n, "max_states": n, "min_inputs": l, "max_inputs": l, "max_outputs": 2}
    kinds = strategies.partial_machines, strategies.complete_machines, strategies.minimal_machines
    partial, complete, minimal = (data.draw(kind(**bounds)) for kind in kinds)
    for M in (partial, complete, minimal):
        assert is_initially_connected(M)
        assert (len(M.states), len(M.inputs)) == (n, l)
        assert len({o for _, _, o, _ in M.transitions}) <= 2
    assert is_complete(complete) and is_complete(minimal) and is_minimal(minimal)


def test_machines_reach_the_hard_and_the_degenerate():
    def needs_long_words(S):
        return any(len(witness(S, q, r) or ()) > 1 for q in S.states for r in S.states)

    minimal = drawn(strategies.minimal_machines())
    assert share(minimal, needs_long_words) > 0.2
    assert {len(S.states) for S in minimal} == {1, 2, 3, 4}
    assert {len(S.inputs) for S in minimal} == {1, 2, 3}
    assert 0.05 < share(drawn(strategies.complete_machines()), lambda S: not is_minimal(S)) < 0.7
    assert share(drawn(strategies.partial_machines()), is_complete) < 0.5


def test_covers_are_minimal_and_not_always_the_shortest():
    def is_longer(setting):
        S, A, _ = setting
        return sum(map(len, A)) > sum(map(len, shortest_words_from(S, S.initial).values()))

    values = drawn(
        settings_of_a_suite(strategies.partial_machines() | strategies.minimal_machines())
    )
    assert all(is_minimal_state_cover(S, A) for S, A, _ in values)
    assert share(values, is_longer) > 0.03


def test_trees_have_a_basis_that_is_often_full():
    values = drawn(strategies.trees_with_basis())
    for value in values:
        assert value.tree == tree_of(value.spec, value.suite)
        assert is_observation_tree(value.tree, value.spec) and is_basis(value.tree, value.basis)
    assert 0.3 < share(values, lambda v: len(v.basis) == len(v.spec.states) > 1) < 0.9
    assert share(values, lambda v: len(v.basis) < len(v.spec.states)) > 0.1


def test_boundary_cases_fail_each_premise_alone():
    cases = drawn(strategies.boundary_cases(), 300)
    for case in cases:
        assert is_complete(case.spec) and is_minimal(case.spec) and is_suite(case.spec, case.suite)
        assert is_minimal_state_cover(case.spec, case.cover)
    outcomes = Counter(map(failed, cases))
    least = {"": 45, "condition-1": 30, "complete": 12, "identified": 15, "basis": 3}
    assert {name: min(outcomes[name], count) for name, count in least.items()} == least
    assert any("cover-in-tree" in outcome for outcome in outcomes)
    assert {case.k for case in cases} == {0, 1, 2}
    assert any(len(case.cover) == 1 for case in cases)
    assert any(len(case.spec.inputs) == 1 for case in cases)
    assert any(not case.suite for case in cases)


@given(st.data(), st.integers(1, 3), st.integers(1, 2), st.integers(1, 2), st.integers(0, 1))
def test_boundary_cases_keep_tight_bounds(data, n, l, outputs, k):
    bounds = {"max_states": n, "max_inputs": l, "max_outputs": outputs, "max_k": k}
    case = data.draw(strategies.boundary_cases(**bounds))
    assert len(case.spec.states) <= n and len(case.spec.inputs) <= l and case.k <= k
    assert is_minimal(case.spec)


@given(settings_of_a_suite(strategies.partial_machines(max_inputs=2)), st.booleans(), st.data())
def test_machines_lie_in_their_domains(setting, partial, data):
    S, A, k = setting
    small = data.draw(strategies.machines_in_U_m(S, k + 1, partial=partial))
    near = data.draw(strategies.machines_in_U_k_A(S, A, k, partial=partial))
    assert in_U_m(small, k + 1) and is_initially_connected(small) and in_U_k_A(near, k, A)
    assert partial or (is_complete(small) and is_complete(near))
    assert in_U_k_A(data.draw(strategies.near_misses(S, A, k)), k, A)
    assert len(A) == 1 or in_U_A(data.draw(strategies.machines_in_U_A(S, A)), A)
    assert is_suite(S, data.draw(strategies.suites(S)))


def test_unfoldings_are_equivalent_and_reach_the_bound():
    def with_unfolding(setting):
        return st.tuples(st.just(setting), strategies.unfoldings(*setting))

    values = drawn(settings_of_a_suite().flatmap(with_unfolding), 100)
    assert all(are_equivalent(S, M) and in_U_k_A(M, k, A) for (S, A, k), M in values)
    room = [most_states(len(A), len(S.inputs), k) - len(M.states) for (S, A, k), M in values if k]
    assert min(room) == 0 < max(room)


def test_near_misses_are_equivalent_or_fail_one_test_or_survive():
    @st.composite
    def outcomes(draw):
        case = draw(strategies.boundary_cases())
        M = draw(strategies.near_misses(case.spec, case.cover, case.k, suite=case.suite))
        wrong = [test for test in case.suite if not passes(M, case.spec, [test])]
        if are_equivalent(M, case.spec):
            return "equivalent"
        if wrong and wrong == [case.suite[-1]]:
            return "fails only the last test"
        return {0: "survives", 1: "fails one test"}.get(len(wrong), "fails more")

    counts = Counter(drawn(outcomes(), 300))
    assert len(counts) == 5 and min(counts.values()) >= 3, counts


@given(settings_of_a_suite(), st.data())
def test_a_suite_that_a_machine_passes_is_certified_iff_that_machine_is_right(setting, data):
    S, A, k = setting
    M = data.draw(strategies.near_misses(S, A, k))
    T = data.draw(strategies.suites_passed_by(M, S, A, k))
    assert passes(M, S, T)
    assert is_certified(S, T, A, k) == are_equivalent(M, S)


def test_identifiers_are_harmonized_when_asked_and_not_always_otherwise():
    def with_words(S):
        return st.tuples(
            st.just(S), strategies.state_identifiers(S), strategies.separating_families(S)
        )

    values = drawn(strategies.complete_machines().flatmap(with_words), 100)
    assert all(are_state_identifiers(S, W) and is_separating_family(S, H) for S, W, H in values)
    assert share(values, lambda value: not is_separating_family(*value[:2])) > 0.2


def test_failures_shrink_to_the_smallest_shape():
    S = find(strategies.minimal_machines(), lambda S: len(S.states) > 1, settings=settings())
    assert (len(S.states), len(S.inputs)) == (2, 1)
    case = find(strategies.boundary_cases(), lambda c: failed(c) == "complete", settings=settings())
    assert (len(case.cover), len(case.spec.inputs), case.k) == (1, 1, 0)


def test_sampling_needs_no_hypothesis_and_ignores_the_hash_seed():
    program = (
        "import sys; from random import Random; from mealy_oracle import sampling as s\n"
        "for rng in map(Random, range(40)):\n"
        "    c = s.boundary_case(rng)\n"
        "    print(c, s.near_miss(rng, c.spec, set(c.cover), c.k, suite=set(c.suite)))\n"
        "assert 'hypothesis' not in sys.modules"
    )
    one, other = (
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    )
    assert one == other


LOOP = Mealy("s", "ab", [("s", "a", "0", "s"), ("s", "b", "0", "s")])


@pytest.mark.parametrize(
    ("build", "error", "message"),
    [
        (lambda rng: sampling.complete_machine(rng, max_states=0), InputError, "max_states"),
        (lambda rng: sampling.boundary_case(rng, max_states=0), InputError, "max_states"),
        (lambda rng: sampling.boundary_case(rng, max_inputs=0), InputError, "max_inputs"),
        (
            lambda rng: sampling.minimal_machine(rng, min_states=2, max_outputs=1),
            InputError,
            "max_outputs",
        ),
        (lambda rng: sampling.machine_in_U_A(rng, LOOP, [()]), InputError, "empty"),
        (lambda rng: sampling.near_miss(rng, LOOP, [("a",)], 1), InputError, "prefix-closed"),
        (lambda rng: sampling.near_miss(rng, LOOP, [()], -1), InputError, "k must"),
        (lambda rng: sampling.unfolding(rng, LOOP, [()], 40), LimitError, "lower k"),
        (lambda rng: sampling.suite_passed_by(rng, LOOP, LOOP, [()], 10**9), LimitError, "lower k"),
    ],
)
def test_impossible_requests_are_refused(build, error, message):
    with pytest.raises(error, match=message):
        build(Random(0))
