"""spec_ref.apartness, algorithm1 and basis."""

import random
from itertools import product

import pytest

from spec_ref.algorithm1 import fill_apartness_array
from spec_ref.apartness import is_apart, is_witness, witness
from spec_ref.basis import (
    are_pairwise_apart,
    candidates,
    frontier,
    frontiers_below,
    frontiers_up_to,
    is_ancestor_closed,
    is_basis,
    is_identified,
)
from spec_ref.machine import Mealy
from spec_ref.trees import access_set
from tests.support import paper
from tests.support.paper import STRATIFIED_BASIS as B
from tests.support.paper import STRATIFIED_TREE as TREE
from tests.support.paper import machine, states, word


@pytest.mark.parametrize(
    ("sigma", "q", "r", "expected"),
    [
        ("a", "0", "1", True),
        ("aa", "0", "8", True),
        ("ab", "0", "1", False),
        ("a", "0", "8", False),
        ("ε", "0", "1", False),
        ("a", "0", "4", False),
        ("a", "4", "7", False),
    ],
)
def test_is_witness(sigma, q, r, expected):
    assert is_witness(TREE, word(sigma), q, r) == is_witness(TREE, word(sigma), r, q) == expected


@pytest.mark.parametrize(
    ("q", "r", "sigma"), [("0", "1", "a"), ("0", "8", "aa"), ("0", "0", None), ("0", "6", None)]
)
def test_witness_and_is_apart(q, r, sigma):
    assert witness(TREE, q, r) == (sigma and word(sigma))
    assert is_apart(TREE, q, r) == (sigma is not None)


def test_apartness_in_a_machine_with_cycles():
    M = machine("ab", "0 a/0 1, 1 a/0 2, 2 a/0 3, 3 a/0 3, 2 b/0 0, 3 b/1 0, 4 a/0 4")
    assert witness(M, "0", "1") == word("aab") and not is_apart(M, "0", "4")


@pytest.mark.parametrize(
    ("nodes", "closed", "apart", "basis"),
    [
        ("0 1 8", True, True, True),
        ("0", True, True, True),
        ("", True, True, False),
        ("1 8", False, True, False),
        ("0 1 9", False, False, False),
        ("0 8 12", True, True, True),
        ("0 1 2", True, False, False),
    ],
)
def test_basis(nodes, closed, apart, basis):
    assert is_ancestor_closed(TREE, states(nodes)) == closed
    assert are_pairwise_apart(TREE, states(nodes)) == apart
    assert is_basis(TREE, states(nodes)) == basis


def test_a_basis_is_a_set_of_states_and_may_be_all_of_them():
    assert not is_basis(TREE, states("0 elsewhere"))
    assert is_basis(Mealy(0, "a", []), {0})


def test_candidates():
    assert [candidates(TREE, B, q) for q in "564"] == [{"8"}, {"0", "8"}, B]
    assert [is_identified(TREE, B, q) for q in "564"] == [True, False, False]
    assert candidates(TREE, {"0"}, "1") == set() and not is_identified(TREE, {"0"}, "1")


def test_strata():
    tree, basis = machine("ab", "0 a/0 1, 0 b/0 2, 1 a/1 3, 3 a/0 4, 4 a/0 5"), states("0 1")
    assert [frontier(tree, basis, k) for k in range(4)] == [{"2", "3"}, {"4"}, {"5"}, set()]
    below = [set(), set("23"), set("234"), set("2345")]
    assert [frontiers_below(tree, basis, k) for k in range(4)] == below
    assert [frontiers_up_to(tree, basis, k) for k in range(3)] == below[1:]


def random_tree(seed):
    """Inputs, transitions and states come in any order."""
    rng = random.Random(seed)
    rows, free = [], [(0, i) for i in "abc"]
    for r in range(1, 1 + seed % 20):
        q, i = free.pop(rng.randrange(len(free)))
        rows.append((q, i, int(rng.random() < 0.25), r))
        free += [(r, i) for i in rng.choice(["a", "a", "ab", "ac", "abc"])]
    return Mealy(0, rng.sample("abc", 3), rng.sample(rows, len(rows)))


def apart_by_the_letter(tree):
    """Definition 4.1. What is defined from a node is a suffix of an access sequence."""
    every = {tau[n:] for tau in access_set(tree, tree.states) for n in range(len(tau))}
    return {
        (q, r): any(is_witness(tree, sigma, q, r) for sigma in every)
        for q, r in product(tree.states, repeat=2)
    }


@pytest.mark.parametrize("tree", [TREE, paper.TURNSTILE_TREE, paper.CHERRY_TREE, paper.H_TREE])
def test_algorithm_1_on_the_papers_trees(tree):
    assert fill_apartness_array(tree) == apart_by_the_letter(tree)


def test_algorithm_1_on_random_trees():
    only_by_recursion = 0
    for tree in map(random_tree, range(80)):
        Apart = fill_apartness_array(tree)
        assert Apart == apart_by_the_letter(tree)
        only_by_recursion += any(len(witness(tree, *pair)) > 1 for pair in Apart if Apart[pair])
    assert only_by_recursion >= 20
