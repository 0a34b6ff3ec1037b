import random
from collections import Counter

import pytest

from benchmarks.families import chain, random_machine
from mealy_oracle import Mealy
from tests.support.smallest import random_cover, random_spec, smallest_size
from verified.bound.frontier import Frontier
from verified.bound.total import Bounds, bounds, lower_bound
from verified.generators.methods import generate
from verified.machines.covers import shortest_cover
from verified.machines.table import Table


def tiny_case(seed):
    rng = random.Random(seed)
    n = rng.choice([1, 2, 2, 3, 3])
    handshake = rng.randrange(max(1, n - 1))
    spec = random_spec(rng, n, "ab" if handshake or rng.random() < 0.9 else "a", handshake)
    return spec, random_cover(rng, spec), rng.choice([0, 1, 1]), handshake


@pytest.mark.slow
def test_no_bound_exceeds_the_minimum_that_brute_force_finds():
    seen = Counter()
    for seed in range(28):
        spec, cover, k, handshake = tiny_case(seed)
        found = bounds(spec, cover, k)
        smallest, any_length = smallest_size(spec, cover, k, most_words=100)
        assert max(found) <= smallest, seed
        seen.update(name for name in Bounds._fields if getattr(found, name) == max(found))
        seen.update(tight=max(found) == smallest, any_length=any_length, handshake=handshake > 0)
    assert min(seen[kind] for kind in Bounds._fields) >= 1, seen
    assert min(seen["tight"], seen["any_length"], seen["handshake"]) >= 5, seen


@pytest.mark.slow
def test_a_state_with_one_way_in_makes_the_plain_sum_too_high():
    rows = [(0, "a", 0, 1), (0, "b", 0, 0), (1, "a", 1, 0), (1, "b", 1, 0)]
    spec = Table(Mealy(0, "ab", rows))
    cover = shortest_cover(spec)
    plain_sum = 2 * (2 + 2) + 4 * (3 + 2)  # by depth, with one input and a reset for each node
    assert lower_bound(spec, cover, 1) <= smallest_size(spec, cover, 1)[0] < plain_sum


@pytest.mark.parametrize("seed", range(40))
def test_less_effort_never_overshoots(seed):
    rng = random.Random(seed)
    spec = random_spec(rng, rng.randrange(3, 12), "abc", handshake=rng.randrange(2))
    cover, k = random_cover(rng, spec), rng.randrange(3)
    best = bounds(spec, cover, k)
    assert 0 < max(best) <= generate(spec, k, "small", cover).size
    for effort in (0, 300, 3000):
        assert all(a <= b for a, b in zip(bounds(spec, cover, k, effort), best, strict=True))


@pytest.mark.parametrize("machine", [chain(40), random_machine(60, 3, 2)])
def test_joining_groups_only_lowers_the_bound(machine, monkeypatch):
    spec = Table(machine)
    cover = shortest_cover(spec)
    apart, groups = bounds(spec, cover, 2), len(Frontier(spec, cover, 2).groups)
    monkeypatch.setattr("verified.bound.frontier._MOST_COUNTING", 1)
    joined = bounds(spec, cover, 2)
    assert len(Frontier(spec, cover, 2).groups) < groups
    assert all(a <= b for a, b in zip(joined, apart, strict=True))


@pytest.mark.parametrize("seed", range(12))
def test_with_one_input_it_stays_below_the_one_test_that_is_needed(seed):
    rng = random.Random(seed)
    spec, k = random_spec(rng, rng.randrange(1, 6), "a"), rng.randrange(4)
    cover = shortest_cover(spec)
    smallest, any_length = smallest_size(spec, cover, k)
    assert any_length
    assert spec.n_states + k < lower_bound(spec, cover, k) <= smallest


def test_a_large_k_is_counted_and_not_listed():
    spec = Table(random_machine(8, 4, 3))
    cover = shortest_cover(spec)
    assert 4**200 < lower_bound(spec, cover, 200) <= generate(spec, 200, "wp").size
