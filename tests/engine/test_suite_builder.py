from functools import partial

import pytest

from tests.support.subtrees import NAMES, closure, ints, lines, random_words, scanned, words_of
from verified.errors import InputError
from verified.kernels.batch_sorter import BatchSorter
from verified.suite_builder import SuiteBuilder, suite_of


@pytest.mark.parametrize("sizes", [(3, 4, 12), (12, 2, 40), (2, 20, 5)])
def test_any_order_and_batch_gives_one_number_for_each_distinct_subtree(sizes):
    for seed in range(12):
        words = random_words(seed, *sizes)
        sorter = BatchSorter(sizes[0], seed % 3, (1, 20, 1000, 1000)[seed % 4])
        for word in words:
            sorter.add(ints([*word, -1]), len(word))
        store, root = sorter.flush()
        nodes = closure(words)
        assert words_of(store, root) == nodes
        assert store.size == len({frozenset(words_of(store, n)) for n in range(store.size)})
        assert store.size == len({store.walk(root, node) for node in nodes})


@pytest.mark.parametrize("batch", [25, 1000])
def test_unordered_tests_are_added_and_scanned_in_batches(monkeypatch, batch):
    monkeypatch.setattr(
        "verified.suite_builder.BatchSorter", partial(BatchSorter, patience=0, batch=batch)
    )
    words = [word for seed in range(10) for word in random_words(seed, 4, 5)]
    suite = suite_of(NAMES, ([NAMES[i] for i in word] for word in words))
    assert words_of(suite.store, suite.root) == closure(words)
    assert scanned(NAMES, lines(words))[2] == closure(words)


def test_a_suite_is_rebuilt_only_for_other_inputs():
    suite = suite_of("ab", ["ab", "a", "b"])
    assert list(suite) == [("a", "b"), ("b",)]
    assert suite_of("ab", suite) is suite
    assert list(suite_of("ba", suite)) == [("b",), ("a", "b")]
    with pytest.raises(InputError, match="'c' is not an input"):
        suite_of("ab", ["ac"])


@pytest.mark.parametrize("sizes", [(3, 4, 12), (40, 2, 90), (2, 20, 5), (2, 1, 1)])
def test_the_rows_of_other_builders_add_just_their_tests(sizes):
    inputs = [f"i{symbol}" for symbol in range(sizes[0])]
    for seed in range(8):
        tests = [[inputs[symbol] for symbol in word] for word in random_words(seed, *sizes)]
        first, *others = builders = [SuiteBuilder(inputs) for _ in range(3)]
        for number, test in enumerate(tests):
            builders[number % 3].add(test)
        for other in others:
            first.add_rows(other.rows())
        united, whole = first.finish(), suite_of(inputs, tests)
        assert list(united) == list(whole)
        assert united.store.size == whole.store.size
