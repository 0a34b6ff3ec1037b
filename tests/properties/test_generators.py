"""Every method, `prune` and `extend`, judged by `spec_ref`."""

from collections import Counter
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mealy_oracle import (
    InputError,
    Mealy,
    check,
    check_max_states,
    extend,
    generate,
    prune,
    sampling,
)
from mealy_oracle.strategies import boundary_cases, covers, minimal_machines
from spec_ref import condition, identifiers
from spec_ref.machine import UNDEFINED, delta, lam
from spec_ref.semantics import are_equivalent
from spec_ref.suites import maximal_tests, passes
from spec_ref.words import prefixes, words_up_to
from tests.support import paper
from verified.checker.strata import stratum_size
from verified.effort import Effort
from verified.generators import ads, uio
from verified.generators import identifiers as families
from verified.generators.methods import M_COMPLETE_ONLY
from verified.generators.methods import METHODS as ALL_METHODS
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Table

METHODS = [name for name in ALL_METHODS if name != "convergent"]  # test_convergence.py has that
COMPLETE = [method for method in METHODS if method not in M_COMPLETE_ONLY]
FEW = settings(max_examples=settings.default.max_examples * 2 // 5)


@st.composite
def problems(draw):
    spec = draw(minimal_machines(max_states=5))
    deepest = max(k for k in range(3) if stratum_size(len(spec.states), len(spec.inputs), k) <= 40)
    return spec, draw(st.integers(0, deepest)), draw(st.none() | covers(spec))


def made(spec, k, method, cover=None):
    """None where the method rightly refuses."""
    try:
        return generate(spec, k, method=method, cover=cover)
    except InputError:
        if method not in ("uiov", "ads"):
            raise
        return None


@pytest.mark.parametrize("method", METHODS)
@FEW
@given(problems())
def test_the_reference_certifies_the_suite(method, problem):
    spec, k, cover = problem
    if suite := made(spec, k, method, cover):
        tests = list(suite)
        judge = condition.meets_h_condition if method == "h" else condition.is_certified
        assert method in ("spy", "spyh") or judge(spec, tests, suite.cover, k)
        assert sorted(tests) == sorted(maximal_tests(tests))
        assert cover is None or set(suite.cover) == set(cover)


@pytest.mark.parametrize("method", COMPLETE)
def test_no_faulty_machine_of_the_domain_passes(method):
    faulty = Counter()
    for seed in range(60):
        random, k = Random(seed), seed % 2
        spec = sampling.minimal_machine(random)
        if suite := made(spec, k, method, sampling.cover(random, spec)):
            tests, cover = list(suite), suite.cover
            machines = [
                ("near", sampling.near_miss(random, spec, cover, k, suite=tests)) for _ in range(6)
            ]
            machines.append(
                ("random", sampling.machine_in_U_k_A(random, spec, cover, k, partial=True))
            )
            if len(cover) > 1:
                machines.append(("merging", sampling.machine_in_U_A(random, spec, cover)))
            for kind, machine in machines:
                equivalent = are_equivalent(machine, spec)
                assert passes(machine, spec, tests) == equivalent
                faulty[kind] += not equivalent
    assert faulty["near"] >= 100
    assert min(faulty["random"], faulty["merging"]) >= 25


@FEW
@given(problems())
def test_the_classical_suites_are_the_papers(problem):
    spec, k, cover = problem
    table = Table(spec)
    tree = SplittingTree(table)
    for method, family, formula in [
        ("w", [families.characterising(tree)] * table.n_states, identifiers.wp_suite),
        ("wp", families.trimmed(tree), identifiers.wp_suite),
        ("hsi", families.harmonized(tree), identifiers.hsi_suite),
        ("hybrid-ads", ads.hybrid(tree), identifiers.hsi_suite),
    ]:
        W = {q: prefixes(map(table.decode, ws)) for q, ws in zip(table.states, family, strict=True)}
        assert identifiers.are_state_identifiers(spec, W)
        assert formula is identifiers.wp_suite or identifiers.is_separating_family(spec, W)
        suite = generate(spec, k, method=method, cover=cover)
        assert set(suite) == maximal_tests(formula(spec, set(suite.cover), W, k))


def has_ads(spec):
    """The least set of winning blocks: one state, or an input that loses none and leads to wins."""

    def wins(block, path):
        if len(block) == 1:
            return True
        for i in spec.inputs if block not in path else ():
            steps = {spec.step(q, i) for q in block}
            parts = [
                frozenset(r for o, r in steps if o == output) for output in {o for o, _ in steps}
            ]
            if len(steps) == len(block) and all(wins(part, path | {block}) for part in parts):
                return True
        return False

    return wins(frozenset(spec.states), frozenset())


def has_uio(spec, q):
    others = [r for r in spec.states if r != q]
    words = words_up_to(spec.inputs, 8)
    return any(all(lam(spec, q, w) != lam(spec, r, w) for r in others) for w in words)


def test_ads_and_uiov_refuse_exactly_the_machines_without_such_sequences():
    seen = Counter()
    for seed in range(150):
        spec = sampling.minimal_machine(Random(seed), max_states=4, max_inputs=2, max_outputs=2)
        exists = {"ads": has_ads(spec), "uiov": all(has_uio(spec, q) for q in spec.states)}
        for method, expected in exists.items():
            assert (made(spec, 0, method) is not None) == expected
            seen[method, expected] += 1
    assert len(seen) == 4
    assert min(seen.values()) >= 5


def test_the_search_for_uios_is_bounded():
    with pytest.raises(InputError, match=r"reached its limit.*wp"):
        uio.unique_sequences(Table(paper.CONFORMANCE_SPEC), Effort(30))


@FEW
@given(problems())
def test_small_is_never_larger(problem):
    spec, k, cover = problem
    sizes = {method: suite.size for method in COMPLETE if (suite := made(spec, k, method, cover))}
    assert sizes["small"] == min(sizes.values())


ONE = Mealy("s", "ab", [("s", "a", 0, "s"), ("s", "b", 0, "s")])


@pytest.mark.parametrize("method", METHODS)
def test_the_degenerate_cases_of_public_generators(method):
    if method in ("spy", "spyh"):  # they chain tests, so their suites have no fixed shape
        assert check_max_states(ONE, generate(ONE, 0, method=method), 1)
        assert check_max_states(ONE, generate(ONE, 4, method=method), 5)
        return
    assert set(generate(ONE, 0, method=method)) == {("a",), ("b",)}
    assert set(generate(ONE, 4, method=method)) == {w for w in words_up_to("ab", 5) if len(w) == 5}
    rows = [(0, "ab", None, 1), (0, "cd", 0, 0), (1, "ab", 0, 0), (1, "cd", 0, 1)]
    spec = Mealy(0, ["ab", "cd"], rows)
    suite = generate(spec, 1, method=method)
    assert condition.meets_h_condition(spec, list(suite), suite.cover, 1)
    assert all(delta(spec, 0, test) is not UNDEFINED for test in suite)
    doubled = Mealy(0, "ab", [(q, i, 0, 1 - q) for q in (0, 1) for i in "ab"])
    with pytest.warns(UserWarning, match="reduced from 2 to 1 state"):
        assert generate(doubled, 0, method=method).tests == 2


def assert_nothing_can_go(spec, suite, k, protected=frozenset()):
    tests = list(suite)
    assert condition.is_certified(spec, tests, suite.cover, k)
    for test in set(tests) - protected:
        shorter = [other[:-1] if other == test else other for other in tests]
        assert not check(spec, shorter, k, cover=suite.cover, condition_only=True)


@FEW
@given(problems(), st.sampled_from(["w", "wp", "hsi"]), st.randoms())
def test_prune_leaves_nothing_to_drop_or_shorten(problem, method, random):
    spec, k, cover = problem
    original = generate(spec, k, method=method, cover=cover)
    tests = [*original, *sampling.suite(random, spec, max_length=9)]
    pruned = prune(spec, tests, k, cover=original.cover)
    assert set(pruned) <= prefixes(tests)
    assert_nothing_can_go(spec, pruned, k)


def test_prune_finds_the_saving_of_example_4_11():
    pruned = prune(paper.CONFORMANCE_SPEC, paper.STRATIFIED_SUITE, 0)
    assert pruned.size <= sum(len(test) + 1 for test in paper.SHORTENED_SUITE)


def test_prune_refuses_a_suite_that_is_not_certified():
    with pytest.raises(InputError, match="not certified for k = 1"):
        prune(paper.TURNSTILE, paper.SPYH_SUITE, 1)


@given(boundary_cases(), st.booleans())
def test_extend_keeps_every_test_and_adds_nothing_spare(case, cover_given):
    extended = extend(case.spec, case.suite, case.k, cover=case.cover if cover_given else None)
    given_nodes = prefixes(case.suite)
    assert given_nodes <= prefixes(extended)
    assert not cover_given or set(extended.cover) == set(case.cover)
    assert_nothing_can_go(case.spec, extended, case.k, protected=given_nodes)
    if condition.is_certified(case.spec, case.suite, case.cover, case.k):
        assert prefixes(extended) == given_nodes
