from spec_ref.words import words_up_to
from tests.support.subtrees import closure, random_words, subtree_of, words_of
from verified.kernels.subtree_store import SubtreeStore


def test_rows_that_share_a_slot_stay_distinct():
    store = SubtreeStore()
    rows = [[(i, 0), (j, 0)] for j in range(20) for i in range(j)]
    rows += [[(i, child)] for i in range(10) for child in range(10)]
    rows += [[(0, 0), (1, child), (2, 0)] for child in range(100)]
    subtrees = [store.subtree(row) for row in rows]
    assert [store.edges(subtree) for subtree in subtrees] == rows
    assert [store.subtree(row) for row in rows] == subtrees


def test_union_and_intersection():
    store = SubtreeStore()
    for seed in range(25):
        left, right = closure(random_words(seed)), closure(random_words(seed + 1))
        a, b = subtree_of(store, left), subtree_of(store, right)
        assert words_of(store, store.union(a, b)) == left | right
        assert words_of(store, store.intersection(a, b)) == left & right


def test_depths_and_measures():
    for seed in range(24):
        store, nodes = (
            SubtreeStore(),
            closure(random_words(seed, 2)) | words_up_to(range(2), seed % 3),
        )
        root = subtree_of(store, nodes)
        depth = store.complete_depths(2)[root]
        assert words_up_to(range(2), depth) <= nodes
        assert not words_up_to(range(2), depth + 1) <= nodes
        leaves = nodes - {word[:-1] for word in nodes if word}
        expected = [len(leaves), len(nodes), sum(map(len, leaves))]
        assert [measure[root] for measure in store.measures()] == expected
