from itertools import groupby

import pytest

from tests.support.subtrees import ints, random_words
from verified.kernels.batch_sorter import group_by_prefix


def test_grouping_has_room_for_as_many_pairs_as_there_can_be():
    starts = ints(range(0, 48, 2))
    group_by_prefix(ints([n for i in [*range(12)] * 2 for n in (i, -1)]), starts, 24, 12)
    assert list(starts) == [start + half for start in range(0, 24, 2) for half in (0, 24)]


@pytest.mark.parametrize("n_inputs", [3, 1000, 70_000])  # 15, 3 and 1 of them fit in a key
def test_grouping_makes_neighbours_of_words_with_a_common_prefix(n_inputs):
    for seed in range(20):
        words, symbols, word_at = random_words(seed, width=2, longest=6, most=40), [], {}
        for word in words:
            word_at[len(symbols)] = word
            symbols += [*word, -1]
        starts = ints(word_at)
        group_by_prefix(ints(symbols), starts, len(words), n_inputs)
        assert sorted(starts) == list(word_at)
        for length in range(1, 7):
            runs = [prefix for prefix, _ in groupby(word_at[start][:length] for start in starts)]
            assert len(runs) == len(set(runs))
