"""The shared form of a suite against plain sets of words."""

from array import array

from hypothesis import given
from hypothesis import strategies as st

from spec_ref.suites import maximal_tests
from spec_ref.words import prefixes, words_up_to
from verified import suite as suite_module
from verified.generators.layers import subtree_of
from verified.kernels.batch_sorter import BatchSorter
from verified.kernels.subtree_store import SubtreeStore
from verified.suite import Suite
from verified.suite_builder import SuiteBuilder, suite_of

INPUTS = ("a", "ab", "b", "ba", "é")  # prefixes of each other, to try the scanner's shortcuts
tests = st.lists(st.lists(st.sampled_from(INPUTS), max_size=12).map(tuple), max_size=40)
paths = st.lists(st.lists(st.integers(0, 2), max_size=4).map(tuple), max_size=25)


def maximal(words):
    return sorted(maximal_tests(words) - {()})


def words_of(store, subtree):
    return prefixes(Suite(range(3), store, subtree)) | {()}


@given(tests)
def test_tests_and_sizes(words):
    suite = suite_of(INPUTS, words)
    assert list(suite) == maximal(words)
    assert suite.tests == len(maximal(words))
    assert suite.nodes == len(prefixes(words) | {()})
    assert suite.size == sum(len(word) + 1 for word in maximal(words))


@given(paths, st.integers(0, 3), st.integers(1, 60))
def test_any_order_and_batch_gives_one_number_for_each_distinct_subtree(words, patience, batch):
    sorter = BatchSorter(3, patience, batch)
    for word in words:
        sorter.add(array("i", [*word, -1]), len(word))
    store, root = sorter.flush()
    nodes = prefixes(words) | {()}
    assert words_of(store, root) == nodes
    subtrees = {frozenset(w[len(n) :] for w in nodes if w[: len(n)] == n) for n in nodes}
    assert store.size == len(subtrees)


@given(tests, st.booleans(), st.sampled_from(["\n", "\r\n", "{0}\n", "{0}{0}\r\n"]), st.booleans())
def test_scanning(words, tabs, ending, in_order):
    separator = "\t" if tabs else " "
    lines = [
        separator.join(w) + ending.format(separator) for w in (sorted(words) if in_order else words)
    ]
    data, builder = "".join(lines).encode(), SuiteBuilder(INPUTS)
    assert builder.scan(data, 0, ord(separator)) == (len(data), len(words))
    assert list(builder.finish()) == maximal(words)


@given(tests, st.sampled_from(["a\tc\n", "a\t\tb\n", "\ta\n", "abb\n", "a b\n", "bb\n", "a\tb"]))
def test_scanning_stops_at_a_line_that_is_not_plain(words, line):
    data = "".join("\t".join(word) + "\n" for word in [*words, ("a", "b")]).encode()
    builder = SuiteBuilder(INPUTS)
    assert builder.scan(b"?" + data + line.encode(), 1, 9) == (1 + len(data), len(words) + 1)
    assert list(builder.finish()) == maximal([*words, ("a", "b")])


@given(tests, st.integers(0, 20), st.integers(0, 40), st.sampled_from([1, 30, 4096]))
def test_parts_and_lines(words, first, count, chunk_bytes):
    suite, expected = suite_of(INPUTS, words), maximal(words)[first : first + count]
    assert list(suite.part(first, count)) == expected
    usual, suite_module.CHUNK_BYTES = suite_module.CHUNK_BYTES, chunk_bytes
    try:
        chunks = list(suite.lines([i.encode() for i in INPUTS], b", ", b"]\n", b"[", first, count))
    finally:
        suite_module.CHUNK_BYTES = usual
    assert b"".join(c for c, _ in chunks).decode() == "".join(
        f"[{', '.join(w)}]\n" for w in expected
    )
    assert all(chunk.count(b"\n") == done for chunk, done in chunks)


@given(paths, paths)
def test_union_and_intersection(first, second):
    store = SubtreeStore()
    a, b = subtree_of(store, first), subtree_of(store, second)
    left, right = prefixes(first) | {()}, prefixes(second) | {()}
    assert words_of(store, store.union(a, b)) == left | right
    assert words_of(store, store.intersection(a, b)) == left & right


@given(paths, st.integers(0, 2))
def test_complete_depth(words, at_least):
    store, nodes = SubtreeStore(), prefixes(words) | words_up_to(range(3), at_least)
    root = subtree_of(store, sorted(nodes))
    depth = store.complete_depths(3)[root]
    assert words_up_to(range(3), depth) <= nodes
    assert not words_up_to(range(3), depth + 1) <= nodes


def test_rows_and_names_that_share_a_slot_stay_distinct():
    store = SubtreeStore()
    rows = [[(i, 0), (j, 0)] for i in range(60) for j in range(i + 1, 60)]
    rows += [[(i, child)] for i in range(30) for child in range(30)]
    subtrees = [store.subtree(row) for row in rows]
    assert [store.edges(subtree) for subtree in subtrees] == rows
    assert [store.subtree(row) for row in rows] == subtrees
    names = [f"{n:o}" for n in range(600)]
    builder = SuiteBuilder(names[::2])
    read = [builder.scan(f"{name}\n".encode(), 0, 9)[1] for name in names]
    assert read == [1, 0] * 300
    assert list(builder.finish()) == [(name,) for name in names[::2]]
