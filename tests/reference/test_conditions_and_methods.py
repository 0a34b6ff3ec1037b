"""spec_ref.condition, premise and identifiers."""

import pytest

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
from spec_ref.identifiers import (
    are_state_identifiers,
    concatenate_identifiers,
    flatten,
    hsi_suite,
    is_separating_family,
    is_state_identifier,
    wp_suite,
)
from spec_ref.premise import Premise
from spec_ref.suites import tree_of
from spec_ref.words import words_up_to
from tests.support import paper
from tests.support.paper import CONFORMANCE_SPEC, ONE_STATE, TURNSTILE, machine, words

TOGGLE = machine("a", "p a/0 q, q a/1 p")
A = words("ε a")


def toggle_tree(length):
    return tree_of(TOGGLE, [("a",) * length])


def test_lower_strata_complete():
    assert [lower_strata_complete(toggle_tree(3), A, k) for k in range(3)] == [True, True, False]
    assert not lower_strata_complete(toggle_tree(1), A, 0)
    assert not lower_strata_complete(tree_of(ONE_STATE, words("aa ab")), words("ε"), 1)


def test_frontier_identified():
    answers = [frontier_identified(toggle_tree(4), A, k) for k in range(4)]
    assert answers == [True, True, False, True]
    assert not frontier_identified(paper.STRATIFIED_TREE, paper.STRATIFIED_BASIS, 1)


@pytest.mark.parametrize(
    ("tree", "B", "k", "expected"),
    [
        (toggle_tree(3), A, 0, (True, True, True)),
        (toggle_tree(5), A, 2, (True, True, True)),
        # F^1 is not identified, and only then can (1) and (2) differ.
        (toggle_tree(3), A, 1, (False, True, False)),
        (paper.H_TREE, paper.H_BASIS, 1, (False, False, True)),
        (paper.CHERRY_TREE, paper.CHERRY_BASIS, 0, (True, True, True)),
        (paper.CHERRY_TREE, paper.CHERRY_BASIS, 1, (False, False, False)),
        # F^2 is empty, and only (3) looks between lower strata.
        (toggle_tree(3), A, 2, (True, True, False)),
    ],
)
def test_conditions(tree, B, k, expected):
    assert (condition_1(tree, B, k), condition_2(tree, B, k), condition_3(tree, B, k)) == expected


def test_conditions_reach_past_the_parent():
    """Nodes 2 and 3 have the candidate 0. Nodes 4 and 5 have 1, and are apart from 3 only."""
    edges = "0 a/0 1, 0 b/0 x, 1 a/1 y, 1 b/1 2, 2 b/0 3, 3 a/0 4, 3 b/0 5, 4 a/1 u, 5 a/1 v"
    tree, B = machine("ab", edges), {"0", "1"}
    assert not condition_1(tree, B, 2) and not condition_2(tree, B, 2)
    assert not condition_3(tree, B, 2)
    assert condition_3(machine("ab", edges + ", 4 b/1 w, 5 b/1 z"), B, 2)


def test_premises_come_in_the_order_and_with_the_names_of_reports():
    names = ["cover-in-tree", "basis", "basis-size", "complete", "identified", "condition-1"]
    assert list(premises(TOGGLE, (), A, 0)) == list(Premise) == names


@pytest.mark.parametrize(
    ("S", "T", "cover", "k", "failing"),
    [
        (TOGGLE, words("aaa"), "ε a", 0, ""),
        (TOGGLE, words("aaaa"), "ε a", 1, ""),
        (ONE_STATE, words("a b"), "ε", 0, ""),
        (TURNSTILE, words("c p"), "ε cc", 0, "cover-in-tree"),
        (TURNSTILE, words_up_to("cp", 4), "c pp", 0, "basis"),
        (TOGGLE, words("aaa"), "ε", 0, "basis-size identified"),
        (TOGGLE, words("a"), "ε", 0, "basis-size"),
        (ONE_STATE, words("ab"), "ε", 0, "complete"),
        (ONE_STATE, words(""), "ε", 0, "complete"),
        (ONE_STATE, words("a b"), "ε", 1, "complete"),
        (TOGGLE, words("aa"), "ε a", 0, "identified"),
        (TOGGLE, words("aaa"), "ε a", 1, "identified condition-1"),
        (paper.H_SPEC, paper.H_SUITE, "ε a", 1, "condition-1"),
        (TOGGLE, words("aaa"), "", 0, "basis basis-size"),
        (ONE_STATE, words_up_to("ab", 2), "ε a", 0, "basis basis-size identified"),
    ],
)
def test_premises(S, T, cover, k, failing):
    held = premises(S, iter(T), iter(words(cover)), k)
    assert [premise for premise in held if not held[premise]] == failing.split()
    assert is_certified(S, iter(T), iter(words(cover)), k) == (not failing)


@pytest.mark.parametrize(
    ("S", "T", "cover", "k", "expected"),
    [
        (TOGGLE, words("aaaa"), "ε a", 1, True),
        (paper.H_SPEC, paper.H_SUITE, "ε a", 1, True),
        (TURNSTILE, words_up_to("cp", 4), "c pp", 0, False),
        (TURNSTILE, words("c p"), "ε cc", 0, False),
        (TOGGLE, words("a"), "ε", 0, False),
        (ONE_STATE, words("a b"), "ε", 1, False),
        (TOGGLE, words("aa"), "ε a", 0, False),
        (paper.CHERRY_SPEC, paper.CHERRY_SUITE, "ε r rr", 1, False),
    ],
)
def test_meets_h_condition(S, T, cover, k, expected):
    assert meets_h_condition(S, iter(T), iter(words(cover)), k) == expected


def family(**identifiers):
    return {q: words(W_q) for q, W_q in identifiers.items()}


def test_is_state_identifier():
    S = CONFORMANCE_SPEC
    assert is_state_identifier(S, "s1", words("a b")) and is_state_identifier(S, "s0", words("aa"))
    assert not is_state_identifier(S, "s0", words("a b"))
    assert not is_state_identifier(S, "s1", words(""))


def test_equivalent_states_need_no_separating():
    S = machine("a", "p a/0 q, q a/0 p")
    assert is_state_identifier(S, "p", words("")) and is_separating_family(S, family(p="", q=""))


def test_inequivalent_states_that_are_not_apart_have_no_identifier():
    assert not is_state_identifier(machine("a", "p a/0 q"), "p", words("ε a aa"))


@pytest.mark.parametrize(
    ("W", "identifiers", "harmonized"),
    [
        (family(s0="a ba", s1="a", s2="a ba"), True, True),
        (family(s0="aa", s1="a", s2="aa"), True, False),
        (family(s0="aa", s1="aa", s2="a"), False, False),
        (family(s0="aa", s1="aa"), False, False),
    ],
)
def test_families(W, identifiers, harmonized):
    assert are_state_identifiers(CONFORMANCE_SPEC, W) == identifiers
    assert is_separating_family(CONFORMANCE_SPEC, W) == harmonized


def test_flatten():
    assert flatten(family(p="a ab", q="a b", r="")) == words("a ab b")


def test_concatenate_identifiers():
    W = family(L="p cc", U="cp")
    assert concatenate_identifiers(TURNSTILE, words("ε pc"), W) == words("p cc pccp")
    assert concatenate_identifiers(TURNSTILE, words("ε c"), family(L="", U="p")) == words("cp")


def test_an_undefined_word_has_no_identifier_to_follow_it():
    S = machine("a", "p a/0 q")
    assert concatenate_identifiers(S, words("ε aa"), family(p="a", q="a")) == words("a")


def test_wp_and_hsi_suites():
    """The letters x and y show which identifier went where."""
    W = family(p="x", q="y")
    assert hsi_suite(TOGGLE, A, W, 0) == words("ε a aa x ay aax")
    assert wp_suite(TOGGLE, A, W, 0) == words("ε a aa x ay aax y ax")
    assert hsi_suite(TOGGLE, A, W, 1) == words("ε a aa aaa x ay aax aaay")
    assert wp_suite(TOGGLE, A, W, 1) == words("ε a aa aaa x ay aax aaay y ax aay")


@pytest.mark.parametrize("method", [wp_suite, hsi_suite])
def test_suites_for_one_state_and_an_empty_identifier(method):
    assert method(ONE_STATE, words("ε"), family(s=""), 0) == words("ε a b")
