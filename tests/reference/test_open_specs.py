"""Each definition for open specifications is true here, and false there."""

import pytest

from spec_ref.extensions import open_specs
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy
from tests.support.paper import machine, word, words

# After a, the input a is left open. The states differ on b.
GATE = Mealy(
    "p", "ab", [("p", "a", AnyOf("0", "1"), "q"), ("p", "b", "0", "p"), ("q", "b", "1", "p")]
)
COVER = words("ε a")


@pytest.mark.parametrize(
    ("edges", "conforms"),
    [
        ("p a/0 q, p b/0 p, q b/1 p", True),
        ("p a/1 q, p b/0 p, q b/1 p, q a/9 r, r a/9 r, r b/9 r", True),
        ("p a/2 q, p b/0 p, q b/1 p", False),
        ("p a/0 q, p b/0 p, q b/1 q", False),
        ("p a/0 q, p b/0 p", False),
    ],
)
def test_conformance(edges, conforms):
    assert open_specs.conforms(machine("ab", edges), GATE) == conforms


def test_tests_are_defined_words():
    assert open_specs.near(GATE, COVER, 1) == words("ε a b ab")
    with pytest.raises(ValueError, match="not a test"):
        open_specs.passes(GATE, GATE, words("aa"))


@pytest.mark.parametrize(
    ("first", "second", "common"),
    [
        (AnyOf("x", "y"), AnyOf("y", "z"), True),
        (AnyOf("x", "y"), "z", False),
        (AnyOf(patterns=["1-0"]), AnyOf(patterns=["-1-"]), True),
        (AnyOf(patterns=["1-0"]), AnyOf(patterns=["-11"]), False),
        (AnyOf(patterns=["1-"]), AnyOf(patterns=["1--"]), False),
        (AnyOf(patterns=["1-"]), "1-", False),
    ],
)
def test_common_outputs(first, second, common):
    assert open_specs.have_common_output(first, second) == common


def test_a_word_that_one_state_leaves_open_shows_nothing():
    assert open_specs.is_witness(GATE, word("b"), "p", "q")
    assert not open_specs.is_witness(GATE, word("a"), "p", "q")
    assert list(open_specs.compatible_pairs(machine("ab", "p a/0 q, q b/1 p"))) == [("p", "q")]


def test_a_fault_that_confuses_compatible_states_is_outside_the_domain():
    S = machine("ab", "p a/0 q, q b/1 p")
    M = machine("ab", "0 a/0 1, 0 b/1 0, 1 b/1 1, 1 a/0 2, 2 b/0 2, 2 a/0 2")
    T = words("ab")
    assert open_specs.is_certified(S, T, COVER, 0) and open_specs.passes(M, S, T)
    assert not open_specs.conforms(M, S) and not open_specs.in_domain(M, S, 0, COVER)


def test_only_words_of_states_that_are_apart_count_for_U_A():
    M = machine("ab", "0 a/0 0, 0 b/1 0")
    assert open_specs.in_U_A(M, GATE, COVER)
    assert not open_specs.in_U_A(M, machine("ab", "p a/0 q, q b/1 p"), COVER)


def test_the_domains_do_not_grow_with_k():
    """Where b lands, a is open. So b a leads to a state that no word of P reaches."""
    M = machine("ab", "p a/0 q, p b/0 q, q b/1 p, q a/0 r, r b/1 t, r a/0 r, t a/0 t, t b/0 t")
    assert [open_specs.in_U_k_A(M, GATE, k, COVER) for k in range(2)] == [True, False]


@pytest.mark.parametrize(
    ("tests", "failed"),
    [
        ("abb bb", []),
        ("ab bb", ["identified"]),
        ("abb", ["basis", "complete"]),
        ("bb", ["cover-in-tree", "complete"]),
    ],
)
def test_the_premises(tests, failed):
    premises = open_specs.premises(GATE, words(tests), COVER, 0)
    assert [name for name, holds in premises.items() if not holds] == failed
