from array import array

from mealy_oracle import Mealy
from tests.support.exact import NO_DEADLINE, TOGGLE, TOGGLE_COVER, suite
from verified.exact.implementation import Implementation
from verified.exact.witness import _fresh_output, k_A_witness, state_names
from verified.machines.table import Table
from verified.verdict import Fault


def test_a_witness_has_its_word_both_answers_and_its_fault():
    survivor = Implementation(TOGGLE, array("i", [1, 0, 1, 1]), array("i", [0, 0, 0, 1]))
    witness = k_A_witness(survivor, suite("ab bb aa"), TOGGLE_COVER, 0, NO_DEADLINE)
    assert (witness.domain, witness.word) == ("U_k^A", ("a", "a", "b"))
    assert (witness.expected, witness.observed) == ((0, 0, 0), (0, 0, 1))
    assert witness.faults == (Fault((1, "a", 0, 1), (1, "a", 0, 0)),)


def test_new_names_differ_from_those_of_the_specification():
    spec = Table(Mealy("s", "a", [("s", "a", "wrong", "s'"), ("s'", "a", "right", "s")]))
    names = state_names(spec, {0: 0, 1: 1, 2: 0, 3: 0, 4: 0, 5: 1})
    assert list(names.values()) == ["s", "s'", "s''", "s'2", "s'3", "s'''"]
    assert _fresh_output(spec) == "wrong'"
