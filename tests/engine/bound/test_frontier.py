import random
from collections import Counter
from itertools import product

import pytest

from tests.support.smallest import random_cover, random_spec
from verified.bound.frontier import Frontier


@pytest.mark.parametrize("seed", range(60))
def test_the_counts_are_those_of_a_listing(seed):
    rng = random.Random(seed)
    spec = random_spec(rng, rng.randrange(4, 8), "ab", handshake=rng.randrange(3))
    cover, k = random_cover(rng, spec), rng.randrange(4)

    def within(steps):
        return {a + w for a in cover for j in range(steps + 1) for w in product((0, 1), repeat=j)}

    lower = within(k)
    listed, ever_pinned = Counter(), set()
    for q in within(k + 1) - lower:
        elsewhere = {spec.after(0, p) for p in lower if q[: len(p)] != p}
        pinned = set(range(spec.n_states)) - elsewhere
        ever_pinned |= pinned
        way_back = len(q) - max((len(cover[state]) for state in pinned), default=0)
        listed[spec.after(0, q), len(q), sum(1 << state for state in pinned), way_back] += 1

    frontier = Frontier(spec, cover, k)
    counted = Counter()
    for place, counts, excess in frontier.groups:
        assert excess == 0
        counted.update({(s, place.depth, place.pinned, place.way_back): counts[s] for s in counts})
    assert counted == listed
    assert frontier.reentered == sum(1 << s for s in ever_pinned & {key[0] for key in listed})
