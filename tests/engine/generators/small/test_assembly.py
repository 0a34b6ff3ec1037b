"""From identifiers to a suite."""

import pytest

from verified.checker.condition import Condition
from verified.generators.small.assembly import frontier_states, tree_from_identifiers
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.splitting_tree import SplittingTree
from verified.suite import Suite


def assembled(ring, cover, k):
    store, family = SubtreeStore(), [[(0, 0)], [(0, 0)], [(0,)]]
    root = tree_from_identifiers(SplittingTree(ring), store, cover, k, family)
    return Suite(ring.inputs, store, root)


def test_the_frontier_reaches_more_states_as_k_grows(ring, cover):
    assert [frontier_states(ring, cover, k) for k in range(3)] == [[0], [0, 1], [0, 1, 2]]


def test_lower_nodes_get_nothing_that_they_have_through_their_children(ring, cover):
    assert sorted(map("".join, assembled(ring, cover, 0))) == ["aaaaa", "aabaa", "abaa", "baa"]


@pytest.mark.parametrize("k", range(3))
def test_the_suite_meets_the_premises(ring, cover, k):
    assert Condition(ring, assembled(ring, cover, k), cover, k).first_failed_premise() is None
