import pytest

from mealy_oracle import Mealy
from tests.support.exact import NO_DEADLINE, ONE_STATE, TOGGLE, TOGGLE_COVER, suite
from verified.exact.u_m import survivor_in_U_m, told_apart
from verified.machines.table import Table
from verified.solver import GaveUp

# a counts to 2, and b outputs the count.
COUNTER = Table(
    Mealy(0, "ab", [row for q in range(3) for row in [(q, "a", 0, min(q + 1, 2)), (q, "b", q, q)]])
)
COUNTER_COVER = [(), (0,), (0, 0)]


def test_only_words_that_are_apart_are_anchored():
    assert told_apart(TOGGLE, suite("ab b"), TOGGLE_COVER) == [(), (0,)]
    assert told_apart(TOGGLE, suite("ab"), TOGGLE_COVER) == [()]


def test_a_spare_state_hides_a_fault_that_one_state_cannot():
    assert survivor_in_U_m(ONE_STATE, suite("a b"), [()], 1, NO_DEADLINE) is None
    assert survivor_in_U_m(ONE_STATE, suite("a b"), [()], 2, NO_DEADLINE).n_states == 2


def test_a_word_is_anchored_only_if_it_is_tested_and_its_prefixes_are_anchored():
    assert told_apart(COUNTER, suite("b ab aab"), COUNTER_COVER) == COUNTER_COVER
    assert told_apart(COUNTER, suite("b ab"), COUNTER_COVER) == [(), (0,)]
    assert told_apart(COUNTER, suite("b aab"), COUNTER_COVER) == [()]


def test_too_many_states_are_refused_before_any_work():
    with pytest.raises(GaveUp, match="3,000 states are beyond the size limit"):
        survivor_in_U_m(TOGGLE, suite("ab b"), TOGGLE_COVER, 3000, NO_DEADLINE)
