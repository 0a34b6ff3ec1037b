"""The steps of the search for the smallest suite."""

from array import array

import pytest

from benchmarks.families import lock, random_machine
from mealy_oracle import generate
from spec_ref.condition import is_certified
from tests.support.paper import machine
from verified.checker.condition import Condition
from verified.generators import ads, identifiers
from verified.generators.small import budget, search
from verified.machines.covers import words_of
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import Table
from verified.progress import silent


def test_larger_machines_get_narrower_beams():
    assert [search.beam_width(n) for n in (2, 100, 700)] == [24, 15, 3]


def test_many_inputs_narrow_the_beam_and_more_effort_widens_it():
    assert [search.beam_width(100, 64), search.beam_width(100, 64, effort=2)] == [7, 15]


def size_with(spec, k, steps, monkeypatch, effort=1):
    monkeypatch.setattr(budget, "_LEAST_STEPS", steps)
    monkeypatch.setattr(budget, "_STEPS_A_CELL", 0)
    table = Table(spec)
    suite, cover = search.small_suite(SplittingTree(table), None, k, silent, effort)
    assert is_certified(spec, suite, words_of(table, cover), k)
    return suite.size


@pytest.mark.parametrize("k", [0, 1])
def test_the_suite_is_certified_wherever_the_budget_runs_out(k, monkeypatch):
    spec = random_machine(7, 2, 2, seed=3)
    sizes = [size_with(spec, k, 3**power, monkeypatch) for power in range(5, 14)]
    assert sizes[0] == min(generate(spec, k, method=name).size for name in ("hsi", "hybrid-ads"))
    assert max(sizes) == sizes[0] > sizes[-1]


def test_more_effort_buys_a_smaller_suite(monkeypatch):
    spec = random_machine(7, 2, 2, seed=3)
    assert size_with(spec, 0, 100, monkeypatch, effort=10_000) < size_with(
        spec, 0, 100, monkeypatch
    )


def test_each_way_to_break_a_tie_gives_one_cover():
    table = Table(machine("ab", "p a/x q, p b/x q, q a/y p, q b/y p"))
    assert [cover[1] for cover in search.shortest_covers(table)] == [(0,), (1,)]


def test_the_most_used_word_comes_first():
    assert search.popular_words([[(0,), (1,)], [(1,)]]) == [(1,), (0,)]


def test_words_through_successors_skip_loops(ring):
    family = [[(0, 0), (1,)], [(0, 1)], [(0,)]]
    assert search.words_through_successors(ring, 0, family) == [(0, 0, 1)]
    assert search.words_through_successors(ring, 1, family) == [(0, 0), (1, 0, 0)]


def test_identifiers_of_many_long_words_do_not_break_the_budget(monkeypatch):
    """On a lock, trimming all identifiers takes work with the fourth power of the states."""
    table, followed = Table(lock(90, 10)), []
    monkeypatch.setattr(budget, "_LEAST_STEPS", 50_000)
    monkeypatch.setattr(identifiers, "array", lambda *a: followed.append(a) or array(*a))
    search.small_suite(SplittingTree(table), None, 0, silent)
    assert 0 < len(followed) < budget.budget(table, ads.hybrid(SplittingTree(table)), 1).left / 4


def test_a_small_budget_goes_to_the_state_that_most_transitions_lead_to(monkeypatch):
    table = Table(lock(40, 10))
    monkeypatch.setattr(budget, "_LEAST_STEPS", 100_000)
    suite, cover = search.small_suite(SplittingTree(table), None, 0, silent)
    assert Condition(table, suite, cover, 0).first_failed_premise() is None
    assert suite.size < generate(table.machine, 0, method="wp").size / 10


def test_the_budget_grows_where_the_classical_suite_is_vast():
    table = Table(lock(220, 3))
    found = search.small_suite(SplittingTree(table), None, 0, silent)
    assert found.suite.size < 1_000_000  # hybrid-ads needs 21 million
