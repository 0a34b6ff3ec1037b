"""The checker's kernels against plain sets of words, on cases small enough for every mutant."""

from array import array
from functools import cache, partial
from itertools import groupby, product
from random import Random

import pytest

from spec_ref.words import prefixes, words_up_to
from verified.errors import InputError, LimitError
from verified.kernels.apartness import Apartness
from verified.kernels.batch_sorter import BatchSorter, group_by_prefix
from verified.kernels.dag_builder import DagBuilder
from verified.kernels.graph import MAX_EDGES, grown, zeros
from verified.kernels.subtree_store import SubtreeStore
from verified.suite_builder import SuiteBuilder, suite_of

NAMES = ("a", "ab", "b", "ba", "é", "\udc80", "a\rb")


def ints(values):
    return array("i", values)


@cache
def random_words(seed, width=3, longest=4, most=12):
    random = Random(seed)
    lengths = [random.randint(0, longest) for _ in range(random.randint(0, most))]
    return [tuple(random.choices(range(width), k=length)) for length in lengths]


def closure(words):
    return prefixes(words) | {()}


def words_of(graph, node):
    edges = graph.edges(node)
    assert [i for i, _ in edges] == sorted({i for i, _ in edges})
    return {(), *((i, *word) for i, child in edges for word in words_of(graph, child))}


def subtree_of(store, words):
    builder = DagBuilder(store, 0)
    for word in words:
        builder.insert(ints([*word, -1]), 0)
    return builder.root()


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


def test_rows_that_share_a_slot_stay_distinct():
    store = SubtreeStore()
    rows = [[(i, 0), (j, 0)] for j in range(20) for i in range(j)]
    rows += [[(i, child)] for i in range(10) for child in range(10)]
    rows += [[(0, 0), (1, child), (2, 0)] for child in range(100)]
    subtrees = [store.subtree(row) for row in rows]
    assert [store.edges(subtree) for subtree in subtrees] == rows
    assert [store.subtree(row) for row in rows] == subtrees


def test_union_and_meet():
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


@pytest.mark.parametrize("sizes", [(3, 4, 12), (12, 2, 40), (2, 20, 5)])
def test_any_order_and_batch_gives_one_shape_for_each_distinct_subtree(sizes):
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


def test_grouping_has_room_for_as_many_pairs_as_there_can_be():
    starts = ints(range(0, 48, 2))
    group_by_prefix(ints([n for i in [*range(12)] * 2 for n in (i, -1)]), starts, 24, 12)
    assert list(starts) == [start + half for start in range(0, 24, 2) for half in (0, 24)]


def test_only_a_return_to_a_finished_subtree_is_a_copy():
    builder, copies = DagBuilder(SubtreeStore(), 0), []
    for word in [(0, 0), (0, 1), (0,), (0, 1, 1), (1,), (0, 2), (1, 0)]:
        builder.insert(ints([*word, -1]), 0)
        copies.append(builder.reopened)
    assert copies == [0, 0, 0, 0, 0, 3, 4]


def test_grouping_makes_neighbours_of_words_with_a_common_prefix():
    for seed in range(20):
        words, symbols, word_at = random_words(seed, most=20), [], {}
        for word in words:
            word_at[len(symbols)] = word
            symbols += [*word, -1]
        starts = ints(word_at)
        group_by_prefix(ints(symbols), starts, len(words), 3)
        assert sorted(starts) == list(word_at)
        for length in range(1, 5):
            runs = [prefix for prefix, _ in groupby(word_at[start][:length] for start in starts)]
            assert len(runs) == len(set(runs))


def lines(words, ending="\n"):
    return "".join("\t".join(NAMES[i] for i in word) + ending for word in words)


def scanned(names, data, start=0):
    builder = SuiteBuilder(names)
    stop = builder.scan(data.encode(errors="surrogatepass"), start, ord("\t"))
    suite = builder.finish()
    return *stop, words_of(suite.store, suite.root)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\t\n", "\t\t\r\n"])
def test_scanning(ending):
    for seed in range(8):
        words = random_words(seed, *((len(NAMES), 20, 4) if seed < 2 else (4, 3, 20)))
        words = sorted(words) if seed % 2 else words
        data = lines(words, ending)
        size = len(data.encode(errors="surrogatepass"))
        assert scanned(NAMES, data) == (size, len(words), closure(words))


def test_no_line_is_read_as_the_one_before():
    words = sorted(words_up_to(range(3), 2))
    for pair in product(words, repeat=2):
        data = lines(pair)
        assert scanned(NAMES[:3], data) == (len(data), 2, closure(pair))


@pytest.mark.parametrize(
    "line", ["a\tc\n", "a\t\tb\n", "\ta\n", "abb\n", "a b\n", "a\tb", "\r\r\n"]
)
def test_scanning_stops_at_a_line_that_is_not_plain(line):
    assert scanned((*NAMES, ""), f"?\na\tb\n{line}", 2) == (6, 1, closure([(0, 2)]))


@pytest.mark.parametrize(
    ("data", "start", "words"),
    [
        ("\na\tb\tab\tb\ta\na\tb\tab\tb\tb\n", 0, [(0, 2, 1, 2, 0), (0, 2, 1, 2, 2)]),
        ("\na\r\na\rb\n", 0, [(0,), (6,)]),
        ("b\tab\ta\na\tb\n", 2, [(1, 0), (0, 2)]),
    ],
)
def test_only_inputs_that_both_lines_have_are_reused(data, start, words):
    assert scanned(NAMES, data, start)[2] == closure(words)


def test_an_empty_line_does_not_look_behind_itself():
    assert scanned(NAMES, "\na\n\r") == (3, 2, closure([(0,)]))
    assert scanned(NAMES, "a\t\nb\n", 2) == (5, 2, closure([(2,)]))


@pytest.mark.parametrize("pattern", ["{:o}", "{:03}x", "x{:03}"])
def test_names_that_share_a_slot_stay_distinct(pattern):
    names = [pattern.format(n * 37 % 997) for n in range(600)]
    builder = SuiteBuilder(names[::2])
    assert [builder.scan(f"{name}\n".encode(), 0, 9)[1] for name in names] == [1, 0] * 300
    assert list(builder.finish()) == [(name,) for name in names[::2]]


def test_a_suite_is_rebuilt_only_for_other_inputs():
    suite = suite_of("ab", ["ab", "a", "b"])
    assert list(suite) == [("a", "b"), ("b",)]
    assert suite_of("ab", suite) is suite
    assert list(suite_of("ba", suite)) == [("b",), ("a", "b")]
    with pytest.raises(InputError, match="'c' is not an input"):
        suite_of("ab", ["ac"])


def test_apartness_and_shortest_witnesses():
    for seed in range(20):
        random, store = Random(seed), SubtreeStore()
        targets, outputs = random.choices(range(4), k=8), random.choices((0, 0, 0, 1), k=8)
        engine = Apartness(store, 2, ints(targets), ints(outputs))

        def response(state, word, targets=targets, outputs=outputs):
            for i in word:
                yield outputs[2 * state + i]
                state = targets[2 * state + i]

        left, right = (closure(random_words(seed + n, 2, 6)) for n in (0, 1))
        a, b = subtree_of(store, left), subtree_of(store, right)
        for s in range(4):
            confusable = []
            for t in range(4):
                telling = [w for w in left & right if [*response(s, w)] != [*response(t, w)]]
                assert engine.are_apart(s, a, t, b) == bool(telling)
                found = engine.witness(s, a, t, b)
                assert found in [w for w in telling if len(w) == min(map(len, telling))] or (
                    found is None and not telling
                )
                confusable += [t] * (t != s and not telling)
            assert engine.confusable(s, a, ints(range(4)), ints([b] * 4)) == confusable


def test_a_witness_behind_exponentially_many_words():
    """Every input moves along a ring. Only the third input, in the last state, shows anything."""
    n, store = 41, SubtreeStore()
    targets = [(q + 1) % n for q in range(n) for _ in range(3)]
    outputs = [int((q, i) == (n - 1, 2)) for q in range(n) for i in range(3)]
    engine, full = Apartness(store, 3, ints(targets), ints(outputs)), [0]
    for _ in range(n):
        full.append(store.subtree([(i, full[-1]) for i in range(3)]))
    assert engine.witness(0, full[n - 1], 1, full[n])[n - 2 :] == (2,)
    assert not engine.are_apart(0, full[n - 2], 1, full[n])
