"""The steps of deduction. In a set of states, 0b01 is state 0 and 0b10 is state 1."""

from tests.support.exact import NO_DEADLINE, ONE_STATE, TOGGLE, TOGGLE_COVER, suite, toggle_frame
from verified.exact.frame import FREE, Frame, union_of, word_tree
from verified.kernels.subtree_store import LEAF
from verified.suite import Suite


def test_the_word_tree_has_a_state_for_each_word():
    tree = word_tree(TOGGLE, TOGGLE_COVER, 1, NO_DEADLINE)  # ε, a, b, aa, ab
    assert tree.spec_states == [0, 1, 0, 0, 1]
    assert list(tree.targets) == [1, 2, 3, 4] + [FREE] * 6


def test_the_union_leaves_out_none_of_an_odd_number_of_subtrees():
    tests = suite("aaa abab bb")
    subtrees = [tests.store.walk(tests.root, path) for path in [(0, 0), (0, 1), (1,)]]
    union = union_of(tests.store, subtrees, NO_DEADLINE)
    assert list(Suite("ab", tests.store, union)) == [("a", "b"), ("b",)]


def test_the_union_leaves_out_none_of_an_even_number_of_subtrees():
    tests = suite("aaaa abab baba bbbb")
    subtrees = [
        tests.store.walk(tests.root, (first, second)) for first in (0, 1) for second in (0, 1)
    ]
    assert Suite("ab", tests.store, union_of(tests.store, subtrees, NO_DEADLINE)).tests == 4


def test_an_output_is_right_once_it_is_tested_or_cleared():
    frame = toggle_frame("ab")
    assert [cell for cell in range(4) if frame.output_is_right(cell)] == [0, 3]
    frame.clear_output(1)
    assert [cell for cell in range(4) if frame.output_is_right(cell)] == [0, 1, 3]


def test_a_target_is_impossible_once_it_is_apart_or_cleared():
    frame = toggle_frame("ab bb")  # b is apart from a, but nothing follows ab
    assert (frame.possible_targets(1), frame.wrong_targets(1)) == (0b01, 0)
    assert (frame.possible_targets(3), frame.wrong_targets(3)) == (0b11, 0b01)
    frame.clear_target(3)
    assert (frame.possible_targets(3), frame.wrong_targets(3)) == (0b10, 0)


def test_fixing_one_cell_moves_tests_that_fix_the_next():
    frame = toggle_frame("bb ab babb")  # once b is known to stay, babb also tests abb
    frame.deduce()
    assert list(frame.fixed_targets) == [1, 0, FREE, 1]


def test_a_cell_with_two_right_targets_stays_free():
    frame = toggle_frame("", k=1)
    frame.clear_target(4)  # ba should reach a copy of state 1: a or ab
    frame.deduce()
    assert (frame.fixed_targets[4], frame.possible_targets(4)) == (FREE, 0b10010)


def test_any_node_fits_a_spare_state_of_which_nothing_is_known():
    frame = toggle_frame("ab bb", spare=1)
    assert frame.possible_targets(1) == 0b101
    assert (frame.right_targets(4), frame.output_is_right(4)) == (0, False)


def test_fixing_a_cell_that_no_test_uses_brings_no_tests_along(monkeypatch):
    frame, learned = Frame(ONE_STATE, suite("a"), [()], 0, NO_DEADLINE), []
    monkeypatch.setattr(frame, "_learn", learned.extend)
    frame.deduce()
    assert learned == [(0, LEAF), (0, LEAF)]
