import pytest

from mealy_oracle.testing import (
    assert_apartness,
)
from mealy_oracle.validation.roles.apartness import tiny_trees
from spec_ref.apartness import is_witness, witness
from spec_ref.enumeration import all_machines
from spec_ref.trees import is_tree

pytestmark = pytest.mark.slow


def test_right_apartness_passes(example):
    assert_apartness(example("textbook.py:apartness"), examples=50, strict=True)


def test_any_witness_will_do():
    def longer(tree, q, r):
        word = witness(tree, q, r)
        longer = [(*word, i) for i in tree.inputs] if word else []
        return next((w for w in longer if is_witness(tree, w, q, r)), word)

    assert_apartness(longer, examples=0)


@pytest.mark.parametrize(
    ("name", "sign"),
    [
        ("apartness_of_first_outputs", r"(?s)it found none.*tree: 4 states"),
        ("witness_without_its_end", r"(?s)is no witness.*tree: 5 states"),
    ],
)
def test_wrong_apartness_is_caught_on_the_smallest_tree(name, sign, example):
    with pytest.raises(AssertionError, match=sign):
        assert_apartness(example(f"faults.py:{name}"))


def test_a_witness_for_nodes_that_are_not_apart_is_caught():
    with pytest.raises(AssertionError, match="are not apart"):
        assert_apartness(lambda tree, q, r: witness(tree, q, r) or [])


def test_the_tiny_trees_are_all_trees():
    every = [M for M in all_machines("ab", "01", 3) if is_tree(M)]
    assert len(set(tiny_trees(2))) == len(tiny_trees(2)) == (len(every) + 1) // 2
