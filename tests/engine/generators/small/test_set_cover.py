"""Proposals for an identifier."""

from verified.effort import Effort
from verified.generators.small.set_cover import set_covers

ALL, MOST, REST, USELESS = (0,), (1,), (2,), (3,)
SEPARATES = {ALL: 0b111, REST: 0b100, MOST: 0b011, USELESS: 0b1000}
COSTS = {ALL: 9, REST: 2, MOST: 3, USELESS: 1}


def covers(bound):
    return list(set_covers(list(SEPARATES), SEPARATES, COSTS, 0b111, bound, Effort()))


def test_fewest_words_come_first_and_then_the_first_word_that_leaves_least():
    assert covers(10) == [[ALL], [MOST, REST], [REST, MOST]]


def test_the_bound_is_strict():
    assert covers(9) == covers(6) == [[MOST, REST], [REST, MOST]]
    assert covers(5) == []


def test_a_cover_may_need_many_words():
    separates = {(rival,): 1 << rival for rival in range(4)}
    found = set_covers(list(separates), separates, dict.fromkeys(separates, 1), 0b1111, 5, Effort())
    assert next(found) == [(0,), (1,), (2,), (3,)]
