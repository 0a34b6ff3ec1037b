"""What the paper says of each example and figure, checked with spec_ref."""

from itertools import combinations
from math import inf

import pytest

from spec_ref.apartness import is_apart, is_witness
from spec_ref.basis import candidates, frontier, frontiers_up_to, is_basis, is_identified
from spec_ref.bisimulation import proof_goes_through
from spec_ref.condition import (
    condition_1,
    condition_2,
    condition_3,
    frontier_identified,
    is_certified,
    lower_strata_complete,
    meets_h_condition,
    premises,
)
from spec_ref.domains import distances, eccentricity, in_U_A, in_U_k_A, in_U_m, is_complete_for
from spec_ref.enumeration import all_machines, is_k_A_complete, is_m_complete
from spec_ref.identifiers import wp_suite
from spec_ref.machine import (
    Mealy,
    are_complete,
    delta,
    is_complete,
    is_defined,
    is_minimal_state_cover,
    lam,
    reached_by,
    successors,
)
from spec_ref.premise import Premise
from spec_ref.semantics import are_equivalent, are_equivalent_states, is_minimal
from spec_ref.suites import is_suite, maximal_tests, passes, tree_of
from spec_ref.trees import access, access_set, is_observation_tree, is_simulation, simulation
from tests.support import paper
from tests.support.paper import states, word, words


def outputs(M, text):
    return "".join(lam(M, M.initial, word(text)))


def failing(S, T, A, k):
    return {premise for premise, holds in premises(S, T, A, k).items() if not holds}


def with_forced_outputs(shape, S, T):
    """The machine with the edges of `shape` that T uses, and the outputs that passing T forces."""
    forced = {}
    for sigma in T:
        q, s = shape.initial, S.initial
        for i in sigma:
            (o, s), (_, r) = S.step(s, i), shape.step(q, i)
            if forced.setdefault((q, i), (o, r)) != (o, r):
                return None
            q = r
    return Mealy(shape.initial, S.inputs, [(q, i, o, r) for (q, i), (o, r) in forced.items()])


def is_m_complete_by_shape(S, T, m):
    """For a complete S. A faulty machine stays faulty when it loses the edges that T never uses."""
    shapes = all_machines(S.inputs, ["any"], m, partial=False)
    return is_complete_for(S, T, filter(None, (with_forced_outputs(M, S, T) for M in shapes)))


@pytest.mark.parametrize(
    ("T", "complete"), [("", False), ("aa ba", False), ("aaa aba ba", True), ("aaaa baba", True)]
)
def test_trying_shapes_is_trying_machines(T, complete):
    assert is_m_complete(paper.SPY_SPEC, words(T), 2) == complete
    assert is_m_complete_by_shape(paper.SPY_SPEC, words(T), 2) == complete


@pytest.mark.parametrize(
    ("figure", "S", "T"),
    [
        (paper.TURNSTILE_TREE, paper.TURNSTILE, paper.SPYH_SUITE),
        (paper.STRATIFIED_TREE, paper.CONFORMANCE_SPEC, paper.STRATIFIED_SUITE),
        (paper.CHERRY_TREE, paper.CHERRY_SPEC, paper.CHERRY_SUITE),
        (paper.H_TREE, paper.H_SPEC, paper.H_SUITE),
    ],
    ids=["figure 2", "figure 5", "figure 8", "figure 11"],
)
def test_each_drawn_tree_is_the_testing_tree_of_its_suite(figure, S, T):
    renamed = [(access(figure, q), i, o, access(figure, r)) for q, i, o, r in figure.transitions]
    assert is_observation_tree(figure, S)
    assert Mealy((), figure.inputs, renamed) == tree_of(S, T)


@pytest.mark.parametrize("name", paper.COUNTEREXAMPLES)
def test_the_faulty_machine_refutes_k_A_completeness(name):
    case = paper.COUNTEREXAMPLES[name]
    S, T, A, M = case.spec, case.suite, case.cover, case.faulty
    assert is_complete(S) and is_minimal(S) and is_minimal_state_cover(S, A) and is_suite(S, T)
    assert is_complete(M) and passes(M, S, T) and not are_equivalent(M, S)
    assert (in_U_k_A(M, case.k, A), in_U_A(M, A)) == (name != "3.12", name == "3.12")
    assert not is_certified(S, T, A, case.k)


@pytest.mark.parametrize("name", paper.THREE_COMPLETE)
def test_the_refuted_suite_is_3_complete(name):
    case = paper.COUNTEREXAMPLES[name]
    assert is_m_complete_by_shape(case.spec, case.suite, 3)


def test_example_2_3():
    S, M = paper.CONFORMANCE_SPEC, paper.CONFORMANCE_FAULTY
    assert is_minimal(S) and is_complete(S) and is_minimal(M) and is_complete(M)
    assert (outputs(S, "aba"), outputs(M, "aba")) == ("010", "011")
    assert not are_equivalent(S, M)


def test_example_2_6():
    S = paper.TURNSTILE
    assert S.initial == "L"
    assert (S.step("L", "c"), S.step("L", "p")) == (("N", "U"), ("L", "L"))
    assert S.step("U", "p") == ("F", "L")
    colour = {q: s for s, nodes in paper.TURNSTILE_COLOURS.items() for q in nodes}
    assert is_simulation(colour, paper.TURNSTILE_TREE, S)
    assert simulation(paper.TURNSTILE_TREE, S) == colour


def test_example_3_7():
    M, A = paper.TURNSTILE_FAULTY, words("ε c")
    assert reached_by(M, A) == states("L' U'")
    assert in_U_k_A(M, 1, A) and not in_U_k_A(M, 0, A)


def test_remark_3_8():
    M = paper.TURNSTILE_FAULTY
    assert eccentricity(M, {"L'"}) == 2
    assert eccentricity(M, {"U'"}) == inf and "L'" not in distances(M, {"U'"})
    assert eccentricity(M, states("L' U'")) == 1
    assert "L" in successors(M, "L'") and set(successors(M, "U'")) == states("L'' U")
    assert distances(M, states("L' U'")) == {"L'": 0, "U'": 0, "L": 1, "L''": 1, "U": 1}


def test_the_turnstile_is_in_U_2_but_needs_U_A():
    S, A = paper.TURNSTILE, words("ε p")
    assert in_U_m(S, 2) and not in_U_k_A(S, 0, A) and in_U_A(S, A)


def test_example_3_12():
    S, M, T = paper.CHAIN_SPEC, paper.CHAIN_FAULTY, paper.CHAIN_SUITE
    A, B = paper.CHAIN_A, paper.CHAIN_B
    assert is_minimal_state_cover(S, A) and is_minimal_state_cover(S, B)
    for sigma in words("aaa bbb"):
        assert len({lam(S, s, sigma) for s in S.states}) == 3
    assert in_U_m(S, 3) and in_U_k_A(S, 0, A)
    assert not in_U_m(M, 3) and not in_U_k_A(M, 0, A)
    assert delta(M, "q0", word("a")) == delta(M, "q0", word("aa")) and in_U_A(M, A)
    W = dict.fromkeys(S.states, words("bbb"))
    assert maximal_tests(wp_suite(S, B, W, 0)) == maximal_tests(T)
    assert is_certified(S, T, B, 0)


def test_example_3_13():
    assert outputs(paper.TURNSTILE, "cpcp") == "NFNF"
    assert outputs(paper.TURNSTILE_FAULTY, "cpcp") == "NFNL"


def test_apartness_in_figure_2():
    tree = paper.TURNSTILE_TREE
    assert is_witness(tree, word("p"), "0", "1") and is_witness(tree, word("p"), "0", "11")
    assert not is_apart(tree, "0", "12") and not are_equivalent_states(tree, "0", tree, "12")


def test_example_4_8_strata():
    tree, B = paper.STRATIFIED_TREE, paper.STRATIFIED_BASIS
    assert is_basis(tree, B)
    assert all(is_witness(tree, word("aa"), q, r) for q, r in combinations(B, 2))
    F = [frontier(tree, B, k) for k in range(4)]
    assert F == [states("2 5 9 12"), states("3 6 10 13"), states("4 7 11 14"), set()]
    assert are_complete(tree, B) and not any(are_complete(tree, F[k]) for k in range(3))
    assert not any(is_defined(tree, q, word("b")) for q in F[0] | F[1])
    assert not any(successors(tree, q) for q in F[2])


def test_example_4_8_candidates():
    tree, B = paper.STRATIFIED_TREE, paper.STRATIFIED_BASIS
    nodes_with = {"0": "0 2 9", "8": "8 5", "1": "1 12 3 10", "0 8": "6 13", "0 1 8": "4 7 11 14"}
    expected = {q: states(C) for C, nodes in nodes_with.items() for q in states(nodes)}
    assert {q: candidates(tree, B, q) for q in tree.states} == expected
    assert {q for q in tree.states if not is_identified(tree, B, q)} == states("6 13 4 7 11 14")
    assert not any(is_apart(tree, q, r) for q in states("4 7 11 14") for r in tree.states)


@pytest.mark.parametrize("T", [paper.STRATIFIED_SUITE, paper.SHORTENED_SUITE])
def test_example_4_11(T):
    S, A = paper.CONFORMANCE_SPEC, words("ε a b")
    assert access_set(paper.STRATIFIED_TREE, paper.STRATIFIED_BASIS) == A
    assert is_certified(S, T, A, 0) and not is_certified(S, T, A, 1)
    assert is_m_complete_by_shape(S, T, 3)
    assert not passes(paper.CONFORMANCE_FAULTY, S, T)


def test_example_4_12():
    S, T, A = paper.ONE_STATE, words("ab"), words("ε")
    assert is_minimal_state_cover(S, A)
    assert failing(S, T, A, 0) == {Premise.COMPLETE}
    machines = list(all_machines("ab", "01", 2))
    assert not any(in_U_A(M, A) for M in machines)
    assert all(in_U_k_A(M, 0, A) == (len(M.states) == 1) for M in machines)
    assert is_k_A_complete(S, T, A, 0)


def test_appendix_A_machines():
    S, M = paper.CHERRY_SPEC, paper.CHERRY_FAULTY
    assert (outputs(S, "rrrlll"), outputs(M, "rrrlll")) == ("001001", "001000")
    assert all(lam(M, "q3", sigma) == lam(S, "q0", sigma) for sigma in words("ll rl rr"))
    assert not are_equivalent_states(M, "q3", S, "q0")
    assert is_observation_tree(paper.CHERRY_TREE, S) and is_observation_tree(paper.CHERRY_TREE, M)


def test_appendix_A_tree_lacks_only_condition_1():
    S, M, tree, B = paper.CHERRY_SPEC, paper.CHERRY_FAULTY, paper.CHERRY_TREE, paper.CHERRY_BASIS
    assert is_basis(tree, B) and len(B) == len(S.states)
    assert frontier(tree, B, 0) == states("t3 t4 t5 t6")
    assert frontier(tree, B, 1) == {f"t{n}" for n in range(7, 15)}
    assert lower_strata_complete(tree, B, 1) and frontier_identified(tree, B, 1)
    assert all(is_identified(tree, B, q) for q in B | frontiers_up_to(tree, B, 1))
    assert (candidates(tree, B, "t6"), candidates(tree, B, "t13")) == ({"t0"}, {"t2"})
    assert not is_apart(tree, "t13", "t6")
    assert not condition_1(tree, B, 1) and not condition_2(tree, B, 1)
    assert not proof_goes_through(S, M, tree, B, 1)


def test_appendix_A_prints_another_cover_than_it_draws():
    S, T, drawn = paper.CHERRY_SPEC, paper.CHERRY_SUITE, paper.CHERRY_COVER_AS_DRAWN
    assert access_set(paper.CHERRY_TREE, paper.CHERRY_BASIS) == drawn
    assert failing(S, T, drawn, 1) == {Premise.CONDITION_1}
    assert Premise.COMPLETE in failing(S, T, paper.CHERRY_COVER_AS_PRINTED, 1)


def test_example_B_1():
    assert reached_by(paper.SPY_FAULTY, words("ε a")) == states("0' 1'")
    assert (outputs(paper.SPY_SPEC, "aab"), outputs(paper.SPY_FAULTY, "aab")) == ("100", "101")


def test_example_B_2_meets_condition_3():
    tree, B = paper.H_TREE, paper.H_BASIS
    F0 = frontier(tree, B, 0)
    assert F0 == states("b c aa ab ac") and len(frontier(tree, B, 1)) == 15
    changes = {
        (q, i, r)
        for q, i, _, r in tree.transitions
        if q in F0 and candidates(tree, B, q) != candidates(tree, B, r)
    }
    assert changes == {(q, "a", q + "a") for q in F0}
    assert all(is_apart(tree, q, r) for q, _, r in changes)
    assert condition_3(tree, B, 1)
    assert meets_h_condition(paper.H_SPEC, paper.H_SUITE, words("ε a"), 1)


def test_example_B_2_lacks_condition_1():
    tree, B = paper.H_TREE, paper.H_BASIS
    assert (outputs(paper.H_SPEC, "cbc"), outputs(paper.H_FAULTY, "cbc")) == ("000", "001")
    assert candidates(tree, B, "cb") != candidates(tree, B, "ac")
    assert not is_apart(tree, "cb", "ac")
    assert failing(paper.H_SPEC, paper.H_SUITE, words("ε a"), 1) == {Premise.CONDITION_1}
