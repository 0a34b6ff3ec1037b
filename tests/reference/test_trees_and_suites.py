"""spec_ref.trees, suites and bisimulation."""

import pytest

from spec_ref.bisimulation import are_bisimilar, is_bisimulation, proof_goes_through, proof_relation
from spec_ref.machine import Mealy
from spec_ref.suites import is_suite, maximal_tests, passes, tree_of
from spec_ref.trees import (
    access,
    access_set,
    is_observation_tree,
    is_simulation,
    is_tree,
    parent,
    simulation,
)
from tests.support.paper import ONE_STATE, TURNSTILE, machine, word, words

TREE = machine("cp", "0 c/N 1, 0 p/L 2, 1 p/F 3")
F = {"0": "L", "1": "U", "2": "L", "3": "L"}
LOOP, CYCLE = machine("a", "p a/0 p"), machine("a", "x a/0 y, y a/0 x")


def test_is_simulation():
    assert is_simulation(F, TREE, TURNSTILE)
    assert not is_simulation(F | {"3": "U"}, TREE, TURNSTILE)
    assert not is_simulation({q: F[q] for q in "012"}, TREE, TURNSTILE)
    assert not is_simulation(F, TREE, machine("cp", "L c/N U, L p/L L, U p/L L"))
    assert not is_simulation(F, TREE, machine("cp", "L c/N U, L p/L L"))
    assert not is_simulation(F, TREE, Mealy("U", "cp", TURNSTILE.transitions))


def test_a_simulation_maps_even_an_unreachable_state_to_a_state():
    M = Mealy(0, "a", [], states=[1])
    assert is_simulation({0: "p", 1: "p"}, M, LOOP)
    assert not is_simulation({0: "p", 1: "elsewhere"}, M, LOOP)


def test_simulation():
    assert simulation(TREE, TURNSTILE) == F
    assert simulation(CYCLE, LOOP) == {"x": "p", "y": "p"}
    assert simulation(LOOP, CYCLE) is None
    assert simulation(LOOP, machine("a", "p a/1 p")) is None
    assert simulation(TREE, machine("cp", "L c/N U, L p/L L")) is None


def test_is_tree():
    assert is_tree(TREE) and is_tree(Mealy(0, "a", []))
    assert not is_tree(LOOP)
    assert not is_tree(machine("ab", "0 a/0 1, 0 b/0 1"))
    assert not is_tree(machine("ab", "0 a/0 1, 2 a/0 2"))


def test_access_and_parent():
    assert [access(TREE, q) for q in "0123"] == [(), word("c"), word("p"), word("cp")]
    assert access_set(TREE, "03") == words("ε cp") and access_set(TREE, ()) == set()
    assert [parent(TREE, q) for q in "123"] == ["0", "0", "1"]
    with pytest.raises(ValueError):
        parent(TREE, "0")


def test_is_observation_tree():
    assert is_observation_tree(TREE, TURNSTILE)
    assert not is_observation_tree(TURNSTILE, TURNSTILE)
    assert not is_observation_tree(machine("cp", "0 p/F 1"), TURNSTILE)


def test_is_suite():
    assert is_suite(TREE, ()) and is_suite(TREE, words("ε cp p"))
    assert not is_suite(TREE, words("cp pp")) and not is_suite(TURNSTILE, words("z"))


def test_passes():
    M = machine("cp", "x c/N y, x p/L x, y p/L x")
    assert passes(M, TURNSTILE, ()) and passes(M, TURNSTILE, words("ε ppc"))
    assert not passes(M, TURNSTILE, words("p cpp"))
    assert not passes(M, TURNSTILE, words("p cc"))


@pytest.mark.parametrize(
    ("T", "maximal"), [("", ""), ("ε", "ε"), ("ε a", "a"), ("a abc b ba ac", "abc ba ac")]
)
def test_maximal_tests(T, maximal):
    assert maximal_tests(iter(words(T))) == words(maximal)


def test_tree_of():
    c, p, cp = word("c"), word("p"), word("cp")
    tree = tree_of(TURNSTILE, iter(words("p cp")))
    assert (tree.initial, tree.inputs, tree.states) == ((), ("c", "p"), ((), c, cp, p))
    assert tree.transitions == (((), "c", "N", c), (c, "p", "F", cp), ((), "p", "L", p))
    assert tree_of(TURNSTILE, ()) == tree_of(TURNSTILE, words("ε")) == Mealy((), "cp", [])
    assert tree_of(TURNSTILE, words("pcp")).step(word("pc"), "p") == ("F", word("pcp"))


def test_tree_of_refuses_what_is_no_suite():
    with pytest.raises(ValueError, match=r"^\('p', 'p'\) is not a test for the specification$"):
        tree_of(TREE, words("cp ppc"))


def test_is_bisimulation():
    R = {("p", "x"), ("p", "y")}
    assert is_bisimulation(R, LOOP, CYCLE)
    assert not is_bisimulation(set(), LOOP, CYCLE)
    assert not is_bisimulation({("p", "x")}, LOOP, CYCLE)
    assert not is_bisimulation(R, LOOP, machine("a", "x a/0 y, y a/1 x"))
    assert not is_bisimulation(R, LOOP, machine("a", "x a/0 y"))
    assert not is_bisimulation(R, LOOP, machine("ab", "x a/0 y, y a/0 x, y b/0 x"))
    assert not is_bisimulation({("p", "y")}, LOOP, machine("a", "x a/0 y, y a/0 y"))


def test_a_bisimulation_relates_states_only():
    M = Mealy(0, "a", [])
    assert is_bisimulation({(0, 0)}, M, M)
    assert not is_bisimulation({(0, 0), (0, 1)}, M, M)
    assert not is_bisimulation({(0, 0), (1, 0)}, M, M)


def test_are_bisimilar():
    assert are_bisimilar(LOOP, CYCLE) and are_bisimilar(TREE, TREE)
    assert are_bisimilar(TURNSTILE, TURNSTILE)
    assert not are_bisimilar(LOOP, machine("a", "x a/0 y, y a/0 z, z a/1 x"))
    assert not are_bisimilar(TREE, TURNSTILE) and not are_bisimilar(TURNSTILE, TREE)


def test_the_proof_of_theorem_4_9():
    M = machine("ab", "x a/0 y, x b/1 x, y a/0 z, y b/1 x, z a/0 x, z b/1 x")
    tree, B = tree_of(ONE_STATE, words("aaa b")), words("ε")
    for k, reached in enumerate(["x", "xy", "xyz"]):
        assert proof_relation(ONE_STATE, M, tree, B, k) == {("s", q) for q in reached}
        assert proof_goes_through(ONE_STATE, M, tree, B, k) == (k == 2)


@pytest.mark.parametrize(("S", "M"), [(TURNSTILE, LOOP), (LOOP, TURNSTILE)])
def test_the_proof_needs_both_simulations(S, M):
    with pytest.raises(
        ValueError, match=r"^the tree is not an observation tree for both machines$"
    ):
        proof_relation(S, M, TREE, {"0"}, 0)
