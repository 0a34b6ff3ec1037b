"""Each departure of proofs_notes/departures.md against the paper's letter, by brute force."""

import random
from collections import Counter
from functools import cache
from itertools import combinations, permutations, product
from math import inf

import pytest

from spec_ref.apartness import is_witness, witness
from spec_ref.basis import is_basis
from spec_ref.bisimulation import are_bisimilar, is_bisimulation
from spec_ref.condition import condition_1, frontier_identified, is_certified, lower_strata_complete
from spec_ref.domains import distances, in_U_A, in_U_k_A, is_complete_for
from spec_ref.enumeration import (
    all_machines,
    is_k_A_complete,
    is_m_complete,
    is_U_A_complete_up_to,
    is_U_k_A_complete,
)
from spec_ref.machine import Mealy, delta, is_initially_connected, is_state_cover, lam, reached_by
from spec_ref.semantics import are_equivalent_states
from spec_ref.suites import is_suite, passes, tree_of
from spec_ref.trees import access_set, is_simulation, is_tree, simulation
from spec_ref.words import concatenate, prefixes, words_up_to
from tests.support.paper import ONE_STATE, SPY_SPEC, machine, words


@cache
def tables(I, O, n):
    """Every partial machine on the states 0 to n - 1, initially connected or not."""
    slots = list(product(range(n), I))
    return [
        Mealy(0, I, [(*slot, *s) for slot, s in zip(slots, steps, strict=True) if s], range(n))
        for steps in product([None, *product(O, range(n))], repeat=len(slots))
    ]


def sampled_tables(count):
    """With three states, two inputs and two outputs, there are too many to try all."""
    rng = random.Random(0)
    for _ in range(count):
        slots = [slot for slot in product(range(3), "ab") if rng.random() < 0.8]
        yield Mealy(0, "ab", [(*s, rng.choice("0001"), rng.randrange(3)) for s in slots], range(3))


def subsets(items):
    return [frozenset(c) for n in range(len(items) + 1) for c in combinations(items, n)]


def agree(pairs):
    """Both ways answer alike, and each answer is given."""
    assert set(pairs) == {(True, True), (False, False)}


SMALL = tables("ab", "01", 2) + tables("a", "01", 3) + tables("ab", "0", 3)[::7]
# Every two of these are tried, and all their maps and relations.
PAIRED = [
    *product(tables("a", "01", 1) + tables("a", "01", 2), repeat=2),
    *product(tables("ab", "01", 1), tables("ab", "0", 2)),
]


def semantics(M, q, length):
    return [lam(M, q, sigma) for sigma in sorted(words_up_to(M.inputs, length))]


def test_equivalence_within_a_machine():
    for M in SMALL:
        meaning = {q: semantics(M, q, len(M.states) + 1) for q in M.states}
        for q, r in product(M.states, repeat=2):
            assert are_equivalent_states(M, q, M, r) == (meaning[q] == meaning[r])


def test_equivalence_between_machines():
    agree(
        (are_equivalent_states(M, 0, N, r), semantics(M, 0, 4) == semantics(N, r, 4))
        for M, N in PAIRED
        for r in N.states
    )


def test_witnesses_exist_and_are_shortest():
    lengths = Counter()
    for M in [*tables("ab", "01", 2), *tables("a", "01", 3), *sampled_tables(500)]:
        every = sorted(words_up_to(M.inputs, len(M.states) * (len(M.states) - 1) // 2 + 1), key=len)
        for q, r in combinations(M.states, 2):
            least = next((len(sigma) for sigma in every if is_witness(M, sigma, q, r)), None)
            found = witness(M, q, r)
            assert (found and len(found)) == least
            assert found is None or is_witness(M, found, q, r)
            lengths[least] += 1
    assert set(lengths) == {None, 1, 2, 3}


def test_initial_connectedness():
    agree(
        (
            is_initially_connected(M),
            any(is_state_cover(M, words_up_to(M.inputs, n)) for n in range(len(M.states) + 1)),
        )
        for M in SMALL
    )


def test_trees():
    def each_state_has_one_word(M):
        reached = Counter(delta(M, 0, sigma) for sigma in words_up_to(M.inputs, len(M.states) + 1))
        return all(reached[q] == 1 for q in M.states)

    agree((is_tree(M), each_state_has_one_word(M)) for M in SMALL + tables("ab", "0", 3))


def test_the_one_candidate_simulation():
    found = Counter()
    for M, N in PAIRED:
        if is_initially_connected(M):
            images = product(N.states, repeat=len(M.states))
            maps = [dict(zip(M.states, image, strict=True)) for image in images]
            every = [f for f in maps if is_simulation(f, M, N)]
            assert (every or [None]) == [simulation(M, N)]
            found[len(every)] += 1
    assert set(found) == {0, 1}


def test_the_greatest_candidate_bisimulation():
    agree(
        (
            are_bisimilar(M, N),
            any(is_bisimulation(R, M, N) for R in subsets(list(product(M.states, N.states)))),
        )
        for M, N in PAIRED
    )


def test_distances():
    for M in tables("ab", "0", 3)[::13]:
        for W in subsets(M.states):
            paths = [(delta(M, w, s), len(s)) for w in W for s in words_up_to(M.inputs, 3)]
            for v in M.states:
                least = min((n for end, n in paths if end == v), default=inf)
                assert distances(M, W).get(v, inf) == least


def test_the_basis_is_given_by_its_words():
    answers = []
    suites = [words("aaa aba ba"), words("aaa aba"), words("aa ba"), words_up_to("ab", 3), ()]
    for S, T, k in product([SPY_SPEC, ONE_STATE], suites, range(2)):
        tree = tree_of(S, T)
        certified_covers = {
            access_set(tree, B)
            for B in map(frozenset, combinations(tree.states, len(S.states)))
            if is_basis(tree, B)
            and lower_strata_complete(tree, B, k)
            and frontier_identified(tree, B, k)
            and condition_1(tree, B, k)
        }
        for A in subsets(sorted(words("ε a b bb"))):
            answers.append((is_certified(S, T, A, k), A in certified_covers))
    agree(answers)


def up_to_renaming(M):
    return frozenset(
        frozenset((name[q], i, o, name[r]) for q, i, o, r in M.transitions)
        for name in ((0, *rest) for rest in permutations(range(1, len(M.states))))
    )


@pytest.mark.parametrize(("I", "O", "m"), [("ab", "01", 2), ("a", "01", 3), ("ab", "0", 3)])
def test_each_machine_is_enumerated_once(I, O, m):
    every = [M for n in range(1, m + 1) for M in tables(I, O, n) if is_initially_connected(M)]
    listed = Counter(map(up_to_renaming, all_machines(I, O, m)))
    assert listed == Counter(set(map(up_to_renaming, every)))


def test_a_machine_in_U_k_A_has_no_more_states_than_words():
    sizes = {
        len(M.states) - len(concatenate(A, words_up_to(M.inputs, k)))
        for M, A, k in product(SMALL[::3], map(words, ["ε", "ε a", "a"]), range(2))
        if in_U_k_A(M, k, A)
    }
    assert max(sizes) == 0


@pytest.mark.parametrize(
    "edges", ["s a/0 s, s b/0 s", "s a/0 s, s b/1 s", "s a/0 t, s b/0 s, t a/1 s, t b/0 t"]
)
def test_more_outputs_change_no_answer(edges):
    S, A = machine("ab", edges), words("ε b")
    U = list(all_machines("ab", "012", 2))
    domains = [U, [M for M in U if in_U_k_A(M, 0, A)], [M for M in U if in_U_A(M, A)]]
    answers = []
    for T in map(words, ["ab", "aaa aab aba abb", "aaa aba baa bba aab abb bab bbb"]):
        ours = is_m_complete(S, T, 2), is_U_k_A_complete(S, T, A, 0)
        ours += (is_U_A_complete_up_to(S, T, A, 2),)
        answers += zip(ours, (is_complete_for(S, T, D) for D in domains), strict=True)
    agree(answers)


def test_more_outputs_change_no_answer_for_partial_specifications():
    U = list(all_machines("a", "012", 3))
    agree(
        (is_m_complete(S, T, 3), is_complete_for(S, T, U))
        for S in all_machines("a", "01", 2)
        for T in ([("a",) * n] for n in range(6))
        if is_suite(S, T)
    )


@pytest.mark.parametrize("edges", ["p a/0 q, q a/1 p", "p a/0 q, q a/0 r, r a/1 q"])
def test_larger_machines_of_U_A_change_no_answer(edges):
    S = machine("a", edges)
    A = words_up_to("a", len(S.states) - 1)
    merging = [M for M in all_machines("a", "01", 7) if in_U_A(M, A)]
    near = [M for M in all_machines("a", "01", len(A)) if reached_by(M, A) == set(M.states)]
    answers = []
    for T in ([("a",) * n] for n in range(6)):
        sizes = [len(M.states) for M in merging if passes(M, S, T)]
        assert not sizes or min(sizes) < len(prefixes(A.union(T)))
        answers.append((is_k_A_complete(S, T, A, 0), is_complete_for(S, T, merging + near)))
    agree(answers)
