"""spec_ref.words, machine and semantics."""

import pickle
from dataclasses import FrozenInstanceError

import pytest

from spec_ref.machine import (
    UNDEFINED,
    Mealy,
    are_complete,
    delta,
    is_complete,
    is_defined,
    is_initially_connected,
    is_minimal_state_cover,
    is_state_cover,
    lam,
    reached_by,
    shortest_words_from,
    successors,
)
from spec_ref.semantics import are_equivalent, are_equivalent_states, is_minimal, telling_words
from spec_ref.words import concatenate, is_prefix, is_prefix_closed, prefixes, words_up_to
from tests.support.paper import CONFORMANCE_SPEC, TURNSTILE, machine, states, word, words

PARTIAL = machine("ab", "p b/1 r, p a/0 q, q b/2 s, s a/3 p")
LOOP = machine("a", "p a/0 p")


def test_words_up_to():
    assert words_up_to("ab", 0) == words("ε")
    assert words_up_to(iter("ab"), 2) == words("ε a b aa ab ba bb")
    assert words_up_to(["ab"], 1) == {(), ("ab",)}


def test_concatenate():
    assert concatenate(iter(words("ε a")), iter(words("b bc"))) == words("b bc ab abc")
    assert concatenate(words("a"), ()) == concatenate((), words("a")) == set()


def test_is_prefix():
    assert all(is_prefix(rho, word("abc")) for rho in words("ε a ab abc"))
    assert not any(is_prefix(rho, word("abc")) for rho in words("b bc ac abcd"))


def test_prefixes():
    assert prefixes(words("abc b")) == words("ε a ab abc b")
    assert prefixes(words("ε")) == words("ε")
    assert prefixes(()) == set()


def test_is_prefix_closed():
    assert all(is_prefix_closed(iter(words(W))) for W in ["", "ε", "ε a ab"])
    assert not any(is_prefix_closed(iter(words(W))) for W in ["a", "ε ab", "ε b ab"])


def test_a_machine_keeps_its_order_and_drops_repetitions():
    rows = [["y", "a", None, "z"], ("x", "b", 1, "y"), ("y", "a", None, "z")]
    M = Mealy("x", iter("bab"), iter(rows), states=iter("wx"))
    assert (M.initial, M.inputs, M.states) == ("x", ("b", "a"), ("x", "w", "y", "z"))
    assert M.transitions == (("y", "a", None, "z"), ("x", "b", 1, "y"))
    assert (M.step("y", "a"), M.step("y", "b")) == ((None, "z"), None)
    assert Mealy(0, "a", []).states == (0,)
    assert Mealy(0, "a", [(1, "a", "o", 2)]).states == (0, 1, 2)


def test_a_machine_is_an_immutable_value():
    rows = [(0, "a", "x", 1), (1, "a", "y", 0)]
    M = Mealy(0, "a", rows)
    assert len({M, Mealy(0, "a", rows[::-1]), pickle.loads(pickle.dumps(M))}) == 1
    assert M not in [Mealy(1, "a", rows), Mealy(0, "ab", rows), Mealy(0, "a", rows[:1])]
    assert M != Mealy(0, "a", rows, states=[2])
    with pytest.raises(FrozenInstanceError):
        M.initial = 1


@pytest.mark.parametrize(
    ("inputs", "rows", "message"),
    [
        ("", [], "a machine needs at least one input"),
        (["a", 1], [], "inputs must be strings, not ('a', 1)"),
        ("a", [(0, "b", 0, 0)], "state 0 has a transition for 'b', which is not an input"),
        ("a", [(0, [], 0, 0)], "state 0 has a transition for [], which is not an input"),
        (
            "a",
            [(0, "a", 0, 0), (0, "a", 1, 0)],
            "state 0 has two different transitions for input 'a'",
        ),
        (
            "a",
            [(0, "a", 0, 0), (0, "a", 0, 1)],
            "state 0 has two different transitions for input 'a'",
        ),
    ],
)
def test_what_is_not_a_machine(inputs, rows, message):
    with pytest.raises(ValueError) as error:
        Mealy(0, inputs, rows)
    assert str(error.value) == message


@pytest.mark.parametrize(
    ("q", "sigma", "target", "outputs"),
    [("r", "ε", "r", ""), ("p", "b", "r", "1"), ("p", "ab", "s", "02"), ("q", "baa", "q", "230")],
)
def test_lifted_functions(q, sigma, target, outputs):
    assert delta(PARTIAL, q, word(sigma)) == target
    assert lam(PARTIAL, q, word(sigma)) == tuple(outputs)
    assert is_defined(PARTIAL, q, word(sigma))


@pytest.mark.parametrize(
    ("q", "sigma"), [("r", "a"), ("p", "aa"), ("p", "aab"), ("p", "z"), (UNDEFINED, "ε")]
)
def test_lifted_functions_outside_their_domain(q, sigma):
    assert delta(PARTIAL, q, word(sigma)) is UNDEFINED
    assert lam(PARTIAL, q, word(sigma)) is UNDEFINED
    assert not is_defined(PARTIAL, q, word(sigma))


def test_none_is_a_state_and_an_output_like_any_other():
    M = Mealy(0, "a", [(0, "a", None, None)])
    assert is_defined(M, 0, word("a")) and lam(M, 0, word("a")) == (None,)
    assert reached_by(M, words("a aa")) == {None} and is_initially_connected(M)


def test_successors():
    assert [successors(PARTIAL, q) for q in "pqr"] == [("q", "r"), ("s",), ()]


def test_completeness():
    assert are_complete(PARTIAL, []) and are_complete(PARTIAL, ["p"])
    assert not any(are_complete(PARTIAL, ["p", q]) for q in "qrs")
    assert is_complete(TURNSTILE) and not is_complete(PARTIAL)
    assert not is_complete(Mealy("p", "a", LOOP.transitions, states=["island"]))


def test_reached_by():
    assert reached_by(PARTIAL, words("ε ab aba bb")) == states("p s")
    assert reached_by(PARTIAL, ()) == set()


def test_shortest_words_from():
    assert shortest_words_from(PARTIAL, "r") == {"r": ()}
    expected = {"q": (), "s": word("b"), "p": word("ba"), "r": word("bab")}
    assert shortest_words_from(PARTIAL, "q") == expected
    assert shortest_words_from(CONFORMANCE_SPEC, "s0")["s2"] == word("b")


@pytest.mark.parametrize(
    ("A", "cover", "minimal"),
    [
        ("ε a b ab", True, True),
        ("ε a b ab aa", True, True),
        ("ε a b ab aba", True, False),
        ("ε a ab", False, False),
        ("a b ab aba", False, False),
        ("", False, False),
    ],
)
def test_state_covers(A, cover, minimal):
    assert is_state_cover(PARTIAL, iter(words(A))) == cover
    assert is_minimal_state_cover(PARTIAL, iter(words(A))) == minimal


def test_is_initially_connected():
    assert is_initially_connected(PARTIAL) and is_initially_connected(Mealy(0, "a", []))
    assert not is_initially_connected(machine("a", "p a/0 p, q a/0 p"))


def test_telling_words_extend_one_word_for_each_pair_of_states():
    assert list(telling_words(LOOP, "p", LOOP, "p")) == [word("a")]
    assert list(telling_words(PARTIAL, "p", PARTIAL, "r")) == [word("a"), word("b")]
    expected = ["c", "p", "cc", "cp", "pc", "pp"]
    assert list(telling_words(TURNSTILE, "L", TURNSTILE, "U")) == [word(w) for w in expected]


@pytest.mark.parametrize(
    ("N", "equivalent"),
    [
        (machine("a", "x a/0 y, y a/0 x"), True),
        (machine("ab", "x a/0 x, island b/1 x"), True),
        (machine("a", "x a/1 x"), False),
        (machine("a", "x a/0 y, y a/0 z, z a/1 x"), False),
        (machine("a", "x a/0 y"), False),
        (machine("ab", "x a/0 x, x b/0 x"), False),
    ],
)
def test_are_equivalent(N, equivalent):
    assert are_equivalent(LOOP, N) == are_equivalent(N, LOOP) == equivalent


def test_are_equivalent_states():
    N = machine("a", "x a/1 y, y a/0 y")
    assert are_equivalent_states(LOOP, "p", N, "y") and are_equivalent_states(N, "y", LOOP, "p")
    assert not are_equivalent_states(LOOP, "p", N, "x")


def test_is_minimal():
    assert is_minimal(LOOP) and is_minimal(PARTIAL) and is_minimal(machine("a", "p a/0 q"))
    assert not is_minimal(machine("a", "p a/1 q, q a/0 r, r a/0 q"))
    assert not is_minimal(machine("ab", "p a/0 q, p b/1 r"))
