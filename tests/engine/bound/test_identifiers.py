import random
from itertools import product

import pytest

from tests.support.smallest import random_spec
from verified.bound.identifiers import IdentifierSearch
from verified.bound.likeness import Likeness
from verified.bound.set_cover import cheapest_cover
from verified.effort import Effort

PLENTY = 10**9


def least_cost(sets_and_costs):
    """By every union that the sets can form."""
    best = {0: 0}
    for members, cost in sets_and_costs:
        for union, paid in list(best.items()):
            best[union | members] = min(best.get(union | members, PLENTY), paid + cost)
    return best[max(best)]


@pytest.mark.parametrize("seed", range(30))
def test_the_price_is_the_least_over_all_sets_of_words(seed):
    rng = random.Random(seed)
    spec = random_spec(rng, rng.randrange(4, 8))
    state, spared = rng.sample(range(spec.n_states), 2)
    rivals, depth = [t for t in spec.others(state) if t != spared], rng.randrange(6)

    def separated(word):
        return sum(1 << t for t in rivals if spec.response(t, word) != spec.response(state, word))

    def search(steps):
        fresh = IdentifierSearch(spec, Likeness(spec), state, 1 << spared)
        return fresh.cheapest(depth, Effort(steps))

    price, words = search(PLENTY)
    assert price == sum(depth + len(word) + 1 for word in words)
    short = [word for length in range(1, 9) for word in product((0, 1), repeat=length)]
    assert price == least_cost({(separated(w), depth + len(w) + 1) for w in short + words})
    assert all(search(steps).price <= price for steps in (0, 30, 100, 300))


def test_a_set_cover_is_exact_or_too_low():
    cut_off = 0
    for seed in range(30):
        rng = random.Random(seed)
        sets = [rng.getrandbits(9) & rng.getrandbits(9) for _ in range(14)]
        costs = [rng.randrange(3, 7) for _ in sets]
        least = least_cost(zip(sets, costs, strict=True))
        cost, chosen = cheapest_cover(sets, costs, Effort(PLENTY))
        assert cost == least == sum(costs[j] for j in chosen)
        hurried = cheapest_cover(sets, costs, Effort(700))
        assert hurried.cost <= least
        cut_off += hurried.chosen is None
    assert cut_off >= 5
