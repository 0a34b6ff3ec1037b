"""What only the kernels' Python source can show. These run in the copy that has no others."""

from array import array
from functools import partial

import pytest

from verified.kernels import apartness, batch_sorter, dag_builder, graph, scanner, subtree_store
from verified.suite_builder import SuiteBuilder


class FromTheFront:
    """Python reads index -1 from the end, where a compiled kernel would leave the array."""

    def __getitem__(self, index):
        assert index >= 0
        return super().__getitem__(index)


class StrictArray(FromTheFront, array):
    pass


class StrictBytes(FromTheFront, bytes):
    pass


@pytest.fixture
def strict(monkeypatch):
    for module in (apartness, batch_sorter, subtree_store, graph, dag_builder, scanner):
        monkeypatch.setattr(module, "zeros", lambda count: StrictArray("i", [0] * count))


def test_no_index_is_negative(strict):
    builder, data = SuiteBuilder("ab"), StrictBytes(b"\nb a b\nb a a\na\nb b\n")
    assert builder.scan(data, 0, ord(" ")) == (len(data), 5)
    suite = builder.finish()
    assert list(map("".join, suite)) == ["a", "baa", "bab", "bb"]
    assert suite.store.cost_of(-1, 1, (0,)) == 3


def test_no_index_is_negative_in_a_batch(strict, monkeypatch):
    monkeypatch.setattr(
        "verified.suite_builder.BatchSorter", partial(batch_sorter.BatchSorter, patience=0)
    )
    builder = SuiteBuilder("ab")
    for test in ["a", "b", "aa", "ba", "b"]:
        builder.add(test)
    builder.scan(b"b\nb b\n", 0, ord(" "))
    assert list(map("".join, builder.finish())) == ["aa", "ba", "bb"]


def test_words_are_held_only_once_they_prove_unordered_and_only_a_batch_of_them():
    words, held = batch_sorter.BatchSorter(2, patience=1, batch=6), []
    for word in [(0,), (1,), (0, 0), (1, 0), (0, 1), (1, 1), (0,), (1, 1, 1, 1)]:
        words.add(array("i", [*word, -1]), len(word))
        held.append(words._used)
    assert held == [0, 0, 0, 0, 3, 6, 2, 5]
