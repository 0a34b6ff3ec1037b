"""The choice of identifiers."""

from array import array

from tests.support.paper import machine
from verified.effort import Effort
from verified.generators.small.selection import Cost, IdentifierSelection, WordPrices
from verified.generators.small.words import SeparatingWords
from verified.machines.table import Table

U, V = (0,), (1, 1)
PRICES = WordPrices(
    frontier={U: 5, V: 7},
    lower={U: 4, V: 3},
    by_site={U: array("i", [-1, 4, -1]), V: array("i", [-1, 1, 2])},
    lower_sites=array("i", [1, 0, 1] * 3),
)


def selection_from(ring, cover, identifier):
    candidates = [SeparatingWords(ring, state, Effort()) for state in range(3)]
    return IdentifierSelection(ring, cover, 0, candidates, [identifier, [(0, 0)], [(0,)]], Effort())


def test_the_lower_weight_decides_the_ranking():
    assert Cost(frontier=5, lower=4).weighted(0.5) == 7
    assert (PRICES.ranked(0), PRICES.ranked(3)) == ([U, V], [V, U])


def test_an_estimate_takes_the_cheapest_word_that_separates_at_each_site():
    assert PRICES.estimate([U]) == Cost(frontier=5, lower=4)
    assert PRICES.estimate([U, V]) == Cost(frontier=12, lower=1 + 2)


def test_a_witness_prefix_ends_where_it_separates(ring, cover):
    selection = selection_from(ring, cover, [(0, 0, 1)])
    assert selection.family == [[(0, 0)], [(0, 0)], [(0,)]]
    assert [selection.witness_prefix(0, other) for other in range(3)] == [(), (0, 0), (0,)]


def test_the_old_identifier_stays_if_no_other_is_cheaper(ring, cover):
    selection = selection_from(ring, cover, [(0,), (0, 0)])  # the prefix costs nothing
    selection.improve(0, lower_weight=1)
    assert selection.family[0] == [(0,), (0, 0)]


def test_improving_drops_a_word_that_only_costs():
    table = Table(machine("ab", "p a/x q, p b/x p, q a/y p, q b/y q"))
    candidates = [SeparatingWords(table, state, Effort()) for state in range(2)]
    selection = IdentifierSelection(
        table, ((), (0,)), 0, candidates, [[(0,), (1,)], [(0,)]], Effort()
    )
    selection.improve(0, lower_weight=1)
    assert selection.family == [[(0,)], [(0,)]]
