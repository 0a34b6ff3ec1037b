from tests.support.exact import NO_DEADLINE, ONE_STATE, TOGGLE, TOGGLE_COVER, suite
from verified.exact.u_m import survivor_in_U_m, told_apart


def test_only_words_that_are_apart_are_anchored():
    assert told_apart(TOGGLE, suite("ab b"), TOGGLE_COVER) == [(), (0,)]
    assert told_apart(TOGGLE, suite("ab"), TOGGLE_COVER) == [()]


def test_a_spare_state_hides_a_fault_that_one_state_cannot():
    assert survivor_in_U_m(ONE_STATE, suite("a b"), [()], 1, NO_DEADLINE) is None
    assert survivor_in_U_m(ONE_STATE, suite("a b"), [()], 2, NO_DEADLINE).n_states == 2
