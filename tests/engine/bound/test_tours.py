import random
from functools import cache
from itertools import product

import pytest

from tests.support.smallest import random_cover, random_spec
from verified.bound.frontier import Frontier
from verified.bound.tours import tour_bound
from verified.effort import Effort


def stretches(spec, cover, k):
    """As first state and word."""
    for state, path in enumerate(cover):
        for symbol in range(spec.n_inputs):
            rests = [()] if (*path, symbol) in cover else product(range(spec.n_inputs), repeat=k)
            yield from ((state, (symbol, *rest)) for rest in rests)


def distances(spec, source):
    found = {source: 0}
    for state in (queue := [source]):
        for target in spec.successors(state):
            if target not in found:
                found[target] = found[state] + 1
                queue.append(target)
    return found


@pytest.mark.parametrize("seed", range(40))
def test_the_flow_is_the_cheapest_way_to_give_each_stretch_a_successor(seed):
    rng = random.Random(seed)
    n, k = rng.choice([(2, 1), (3, 1), (3, 0), (4, 0), (5, 0)])
    spec = random_spec(rng, n, handshake=rng.randrange(n - 1))
    cover = random_cover(rng, spec)
    listed = list(stretches(spec, cover, k))
    apart = [distances(spec, state) for state in range(n)]

    def link(end, start):
        by_reset = 2 + apart[0][start]  # one more input, and the reset
        return min(by_reset, apart[end].get(start, by_reset))

    @cache
    def least(unused):
        if not unused:
            return 0
        end = spec.after(*listed[len(unused) - 1])
        return min(link(end, listed[j][0]) + least(unused - {j}) for j in unused)

    expected = sum(len(word) for _, word in listed) + least(frozenset(range(len(listed))))
    assert tour_bound(spec, cover, k, Frontier(spec, cover, k), Effort()) == expected
