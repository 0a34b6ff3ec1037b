"""What the paper states in passing, without a number, on all tiny machines or on its own trees."""

import sys
from collections import Counter
from itertools import product

import pytest

from spec_ref.algorithm1 import fill_apartness_array
from spec_ref.apartness import is_apart
from spec_ref.basis import frontier, is_basis, is_identified
from spec_ref.condition import condition_1, condition_2, is_certified, meets_h_condition, premises
from spec_ref.domains import eccentricity, in_U_A, in_U_k_A, in_U_m, most_states
from spec_ref.enumeration import all_machines
from spec_ref.identifiers import are_state_identifiers, hsi_suite, is_separating_family, wp_suite
from spec_ref.machine import Mealy, is_complete, is_defined, is_minimal_state_cover, reached_by
from spec_ref.premise import Premise
from spec_ref.semantics import are_equivalent_states, is_minimal
from spec_ref.suites import is_suite, maximal_tests, passes, tree_of
from spec_ref.trees import access_set
from spec_ref.words import concatenate, prefixes, words_up_to
from tests.support import paper
from tests.support.paper import machine, states, words

MACHINES = list(all_machines("ab", "01", 2))
BASES = [
    (paper.TURNSTILE_TREE, states("0 1")),
    (paper.STRATIFIED_TREE, paper.STRATIFIED_BASIS),
    (paper.CHERRY_TREE, paper.CHERRY_BASIS),
    (paper.H_TREE, paper.H_BASIS),
]


def test_only_maximal_tests_need_running():
    S, T = paper.SPY_SPEC, words("a aa ab b")
    passing = [M for M in MACHINES if passes(M, S, maximal_tests(T))]
    assert 1 < len(passing) < len(MACHINES)
    assert passing == [M for M in MACHINES if passes(M, S, prefixes(T))]
    assert all(is_defined(M, M.initial, sigma) for M in passing for sigma in T)


@pytest.mark.parametrize("A", ["", "ε", "a", "ε a", "b ab"])
def test_U_k_A_is_eccentricity_at_most_k(A):
    for M, k in product(all_machines("ab", "0", 3), range(3)):
        assert in_U_k_A(M, k, words(A)) == (eccentricity(M, reached_by(M, words(A))) <= k)


def test_the_size_of_U_2_A_for_the_tcp_server():
    inputs = [f"i{n}" for n in range(13)]
    A = sorted(words_up_to(inputs, 2), key=lambda sigma: (len(sigma), sigma))[:55]
    assert most_states(55, 13, 2) == 9309 == len(concatenate(A, words_up_to(inputs, 2)))


def test_proposition_3_9_needs_a_word_in_A():
    assert most_states(0, 2, 1) == 1
    assert not any(in_U_k_A(M, 1, ()) for M in MACHINES)


@pytest.mark.parametrize("size", [2, 10, 50])
def test_U_A_has_machines_of_any_size(size):
    M = Mealy(0, "ab", [(0, "a", 0, 0), *((q, "b", 0, q + 1) for q in range(size - 1))])
    assert in_U_A(M, words("ε a")) and not in_U_m(M, size - 1)


def test_theorem_3_11_fails_for_a_partial_machine():
    M, A = machine("ab", "q0 b/0 q1"), words("ε a")
    assert in_U_m(M, len(A)) and not in_U_k_A(M, 0, A) and not in_U_A(M, A)


def test_apartness_is_irreflexive_symmetric_and_inequivalence_if_complete():
    for M in MACHINES:
        for q, r in product(M.states, repeat=2):
            apart, equivalent = is_apart(M, q, r), are_equivalent_states(M, q, M, r)
            assert apart == is_apart(M, r, q)
            assert not (apart and (q == r or equivalent))
            assert apart or equivalent or not is_complete(M)


def test_a_tree_can_have_two_bases_of_one_size():
    assert is_basis(paper.CHERRY_TREE, states("t0 t1 t2"))
    assert is_basis(paper.CHERRY_TREE, states("t0 t1 t3"))


@pytest.mark.parametrize(("tree", "B"), BASES)
def test_a_basis_holds_the_root_is_identified_and_partitions_the_rest(tree, B):
    assert is_basis(tree, B) and tree.initial in B
    assert all(is_identified(tree, B, q) for q in B)
    strata = [B, *(frontier(tree, B, k) for k in range(6))]
    assert Counter(q for stratum in strata for q in stratum) == Counter(tree.states)


@pytest.mark.parametrize(("tree", "B"), BASES)
def test_condition_1_is_vacuous_at_k_0(tree, B):
    assert frontier(tree, B, 0) and condition_1(tree, B, 0)


def test_only_complete_minimal_specifications_are_certified():
    A, every = words("ε a"), words_up_to("ab", 3)
    certified = [
        S for S in MACHINES if is_certified(S, [t for t in every if is_suite(S, [t])], A, 0)
    ]
    assert len(certified) > 50
    assert certified == [
        S for S in MACHINES if is_complete(S) and is_minimal(S) and is_minimal_state_cover(S, A)
    ]


def test_condition_1_is_condition_2_and_implies_condition_3():
    S, A = paper.CHERRY_SPEC, paper.CHERRY_COVER_AS_DRAWN
    repairs = sorted(concatenate(words("l rl rrl rrr"), words("lr llr rr")))
    extras = [repairs, *([sigma for sigma in repairs if sigma != left] for left in repairs)]
    seen = Counter()
    for T in (paper.CHERRY_SUITE.union(extra) for extra in extras):
        held = premises(S, T, A, 1)
        first = held.pop(Premise.CONDITION_1)
        assert all(held.values()) and condition_2(tree_of(S, T), A, 1) == first
        assert not first or meets_h_condition(S, T, A, 1)
        seen[first] += 1
    assert seen[True] and seen[False]


@pytest.mark.parametrize("tree", [tree for tree, _ in BASES])
def test_algorithm_1_checks_each_pair_exactly_once(tree):
    calls = Counter()

    def count(frame, event, _):
        if event == "call" and "apartness_check" in frame.f_code.co_name:
            calls[frame.f_locals["q"], frame.f_locals["q2"]] += 1

    previous = sys.getprofile()
    sys.setprofile(count)
    try:
        fill_apartness_array(tree)
    finally:
        sys.setprofile(previous)
    assert calls == Counter(product(tree.states, repeat=2))


@pytest.mark.parametrize("k", [0, 1])
def test_the_W_method_is_an_instance_of_Wp_and_of_HSI(k):
    S, W = paper.CONFORMANCE_SPEC, words("a ba")
    A = access_set(paper.STRATIFIED_TREE, paper.STRATIFIED_BASIS)
    family = dict.fromkeys(S.states, W)
    assert are_state_identifiers(S, family) and is_separating_family(S, family)
    T = concatenate(concatenate(A, words_up_to("ab", k + 1)), W | words("ε"))
    assert wp_suite(S, A, family, k) == T == hsi_suite(S, A, family, k)
    assert is_certified(S, T, A, k)
