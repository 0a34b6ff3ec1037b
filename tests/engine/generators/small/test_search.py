"""The steps of the search for the smallest suite."""

from tests.support.paper import machine
from verified.generators.small import search
from verified.machines.table import Table


def test_larger_machines_get_narrower_beams():
    assert [search.beam_width(n) for n in (2, 100, 700)] == [24, 15, 3]


def test_pruning_is_limited_by_nodes_and_by_nodes_times_states():
    assert search.can_afford_pruning(300_000, 100)
    assert not search.can_afford_pruning(300_001, 2)
    assert not search.can_afford_pruning(300_000, 101)


def test_each_way_to_break_a_tie_gives_one_cover():
    table = Table(machine("ab", "p a/x q, p b/x q, q a/y p, q b/y p"))
    assert [cover[1] for cover in search.shortest_covers(table)] == [(0,), (1,)]


def test_the_most_used_word_comes_first():
    assert search.popular_words([[(0,), (1,)], [(1,)]]) == [(1,), (0,)]


def test_words_through_successors_skip_loops(ring):
    family = [[(0, 0), (1,)], [(0, 1)], [(0,)]]
    assert search.words_through_successors(ring, 0, family) == [(0, 0, 1)]
    assert search.words_through_successors(ring, 1, family) == [(0, 0), (1, 0, 0)]
