"""Where identifiers are priced."""

from verified.generators.small.sites import frontier_census, place_sites
from verified.kernels.counting_trie import CountingTrie


def depths_and_weights(sites):
    return [(site.depth, site.weight) for site in sites]


def test_the_census_counts_nodes_and_sums_depths(ring, cover):
    assert frontier_census(ring, cover, 0) == ({0: 4}, {0: 1 + 2 + 3 + 3})
    assert frontier_census(ring, cover, 1) == ({0: 4, 1: 4}, {0: 13, 1: 13})
    assert frontier_census(ring, cover, 2) == ({0: 8, 1: 4, 2: 4}, {0: 34, 1: 17, 2: 17})


def test_for_k_0_the_sites_are_the_basis_and_the_frontier(ring, cover):
    lower, frontier = place_sites(CountingTrie(), ring, cover, 0)
    assert depths_and_weights(lower) == [(0, 1), (1, 1), (2, 1)]
    assert list(map(depths_and_weights, frontier)) == [[(1, 1), (2, 1), (3, 1), (3, 1)], [], []]


def test_a_state_without_lower_nodes_gives_no_frontier_sites(ring, cover):
    lower, frontier = place_sites(CountingTrie(), ring, cover, 1)
    assert depths_and_weights(lower) == [(9 // 4, 1000), (0, 0), (0, 0)]
    assert list(map(depths_and_weights, frontier)) == [[(3, 1000)], [(3, 1000)], []]


def test_weights_are_relative_and_rounded_up(ring, cover):
    assert frontier_census(ring, cover, 4).nodes == {0: 36, 1: 20, 2: 8}
    lower = place_sites(CountingTrie(), ring, cover, 5).lower
    assert [site.weight for site in lower] == [1000, 556, 223]
