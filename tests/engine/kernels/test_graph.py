import pytest

from spec_ref.words import words_up_to
from tests.support.subtrees import closure, ints, random_words, subtree_of, words_of
from verified.errors import LimitError
from verified.kernels.graph import MAX_EDGES, grown, zeros
from verified.kernels.subtree_store import SubtreeStore


def test_an_array_doubles_up_to_the_limit():
    assert list(zeros(2)) == [0, 0]
    assert list(grown(ints([5, 6]), 3)) == [5, 6, 0, 0]
    assert list(grown(ints([5]), 3)) == [5, 0, 0]
    with pytest.raises(LimitError, match="edges in memory"):
        grown(ints([5]), MAX_EDGES + 1)


def test_following_finds_exactly_the_edges_of_the_node():
    store = SubtreeStore()
    rows = [[(i, n % 2) for i in range(6) if n >> i & 1] for n in range(64)]
    for row, subtree in [(row, store.subtree(row)) for row in rows]:
        assert [store.follow(subtree, i) for i in range(7)] == [
            dict(row).get(i, -1) for i in range(7)
        ]


def test_walking_and_the_cost_of_a_word():
    def size(words):
        return sum(len(w) + 1 for w in words if w and not any((*w, i) in words for i in range(2)))

    for seed in range(10):
        store, nodes = SubtreeStore(), closure(random_words(seed, 2, 3, 4))
        root = subtree_of(store, nodes)
        for word in words_up_to(range(2), 4):
            node = store.walk(root, word)
            rest = {w[len(word) :] for w in nodes if w[: len(word)] == word}
            assert words_of(store, node) == rest if rest else node == -1
            gain = size(nodes | closure([word])) - size(nodes)
            for cut in range(len(word)):
                if (start := store.walk(root, word[:cut])) >= 0:
                    assert store.cost_of(start, cut, word[cut:]) == gain
        assert store.cost_of(-1, 2, (0, 1)) == 5
