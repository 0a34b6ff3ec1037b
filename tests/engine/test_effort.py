"""Budgets of steps."""

from verified.effort import Effort


def test_what_cannot_be_afforded_costs_nothing():
    effort = Effort(10)
    assert (effort.buys(11), effort.left) == (False, 10)
    assert (effort.buys(10), effort.is_spent) == (True, True)


def test_a_share_spends_from_the_whole_and_leaves_it_the_rest():
    whole = Effort(100)
    share = whole.share(1 / 4)
    share.spend(5)
    assert (share.left, whole.left) == (20, 95)
