"""spec_ref.domains and enumeration."""

from math import inf

import pytest

from spec_ref.domains import (
    distances,
    eccentricity,
    in_U_A,
    in_U_k_A,
    in_U_m,
    is_complete_for,
    most_states,
)
from spec_ref.enumeration import (
    all_machines,
    is_k_A_complete,
    is_m_complete,
    is_U_A_complete_up_to,
    is_U_k_A_complete,
    outputs_of,
)
from spec_ref.machine import Mealy
from tests.support.paper import ONE_STATE, TURNSTILE, machine, words

LINE = machine("ab", "0 a/0 1, 1 a/0 2, 2 b/0 3")
LOOP = machine("a", "p a/0 p")
TOGGLE = machine("a", "p a/0 q, q a/1 p")
LATE = machine("a", "p a/0 q, q a/0 r, r a/1 r")


def test_is_complete_for():
    assert is_complete_for(LOOP, (), []) and is_complete_for(LOOP, (), [LOOP])
    assert is_complete_for(LOOP, iter(words("aaa")), [LOOP, TOGGLE, LATE])
    assert not is_complete_for(LOOP, words("aa"), [LOOP, TOGGLE, LATE])


def test_in_U_m():
    assert [in_U_m(LINE, m) for m in (3, 4, 5)] == [False, True, True]


@pytest.mark.parametrize(("A", "least"), [("ε", 3), ("ε a b", 2), ("ε aa", 1), ("ε a aa aab", 0)])
def test_in_U_k_A(A, least):
    assert [in_U_k_A(LINE, k, words(A)) for k in range(4)] == [k >= least for k in range(4)]


def test_in_U_k_A_starts_with_a_word_of_A():
    assert not in_U_k_A(LINE, 3, words("a")) and not in_U_k_A(LOOP, 3, ())


def test_distances():
    assert distances(LINE, ["1"]) == {"1": 0, "2": 1, "3": 2}
    assert distances(LINE, iter("02")) == {"0": 0, "1": 1, "2": 0, "3": 1}
    assert distances(TOGGLE, ["p"]) == {"p": 0, "q": 1} and distances(LINE, ()) == {}


def test_eccentricity():
    assert [eccentricity(LINE, W) for W in ("0", "02", "0123", "1", "")] == [3, 1, 0, inf, inf]


@pytest.mark.parametrize(
    ("n", "l", "k", "most"),
    [(3, 2, 0, 3), (2, 2, 1, 5), (3, 1, 4, 7), (1, 2, 3, 15), (2, 3, 3, 67)],
)
def test_most_states(n, l, k, most):
    assert most_states(n, l, k) == most


def test_in_U_A():
    assert in_U_A(TOGGLE, iter(words("ε a aa"))) and not in_U_A(TOGGLE, words("ε a"))
    assert in_U_A(machine("a", "p a/0 q, q a/0 p"), words("ε a"))
    assert not in_U_A(LOOP, [(), ()]) and not in_U_A(LOOP, ())


def test_an_undefined_word_reaches_no_state_to_compare():
    assert not in_U_A(LINE, words("b bb aab"))


def test_all_machines_of_one_input():
    rows = [M.transitions for M in all_machines("a", "x", 2)]
    first = (0, "a", "x", 1)
    assert rows == [
        (),
        ((0, "a", "x", 0),),
        (first,),
        (first, (1, "a", "x", 0)),
        (first, (1, "a", "x", 1)),
    ]


@pytest.mark.parametrize(
    ("O", "m", "partial", "count"),
    [("x", 0, True, 0), ("xy", 1, True, 9), ("xy", 1, False, 4), ("x", 3, False, 1 + 12 + 216)],
)
def test_all_machines_counts(O, m, partial, count):
    machines = list(all_machines("ab", O, m, partial=partial))
    assert len(machines) == len(set(machines)) == count
    assert all((M.initial, M.inputs) == (0, ("a", "b")) for M in machines)


def test_outputs_of():
    assert outputs_of(TURNSTILE) == ("N", "L", "F") and outputs_of(Mealy(0, "a", [])) == ()


def test_is_m_complete():
    assert [is_m_complete(LOOP, words("aa"), m) for m in (1, 2, 3)] == [True, True, False]
    assert is_m_complete(ONE_STATE, words("ab"), 1) and not is_m_complete(ONE_STATE, words("a"), 1)


def test_a_partial_specification_can_be_exceeded():
    assert not is_m_complete(Mealy(0, "a", []), (), 1)


def test_is_U_k_A_complete():
    answers = [is_U_k_A_complete(LOOP, words("aa"), iter(words("ε")), k) for k in range(3)]
    assert answers == [True, True, False]
    assert not is_U_k_A_complete(LOOP, words("aa"), words("ε a"), 1)
    assert is_U_k_A_complete(TOGGLE, words("a"), (), 1)


def test_U_k_A_is_less_than_all_machines_of_its_size():
    assert is_U_k_A_complete(LOOP, words("a"), words("aa aaaa"), 0)
    assert not is_m_complete(LOOP, words("a"), 2)


def test_a_fault_may_need_an_output_that_the_specification_lacks():
    S = machine("ab", "s a/0 s, s b/0 s")
    assert not is_U_k_A_complete(S, words("aaa aab aba abb"), words("ε b"), 0)


def test_is_U_A_complete_up_to():
    A = words("ε a")
    assert is_U_A_complete_up_to(TOGGLE, words("aa"), A, 3)
    assert not is_U_A_complete_up_to(TOGGLE, words("a"), iter(A), 1)
    answers = [is_U_A_complete_up_to(LOOP, words("a"), words("a aa"), m) for m in (1, 2)]
    assert answers == [True, False]


def test_is_k_A_complete():
    A = words("ε a")
    assert is_k_A_complete(TOGGLE, iter(words("aaa")), iter(A), 0)
    assert not is_k_A_complete(TOGGLE, words("aaa"), A, 1)
    assert not is_k_A_complete(TOGGLE, words("aa"), A, 0)
    assert not is_k_A_complete(LOOP, (), words("ε"), 0)


@pytest.mark.parametrize(("S", "A"), [(TOGGLE, "ε"), (machine("a", "p a/0 q, q a/0 p"), "ε a")])
def test_is_k_A_complete_refuses_what_it_cannot_decide(S, A):
    message = "^the specification must be minimal, and A a minimal state cover for it$"
    with pytest.raises(ValueError, match=message):
        is_k_A_complete(S, (), words(A), 0)
