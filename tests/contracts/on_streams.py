"""The kernels that take words in and give them out: builder, sorter, scanner and cursor."""

from array import array
from itertools import accumulate, groupby, product

from spec_ref.suites import maximal_tests
from spec_ref.words import prefixes
from tests.contracts.cases import concretely, pick, trees, words
from tests.contracts.contract import Edit, contract
from tests.contracts.graphs import subtree_of, terminated, words_of
from verified.kernels.batch_sorter import BatchSorter, group_by_prefix
from verified.kernels.dag_builder import DagBuilder
from verified.kernels.scanner import Scanner
from verified.kernels.subtree_store import SubtreeStore
from verified.kernels.word_cursor import WordCursor

GROWER, COLLECTOR, SCANNER, LISTER = (
    f"verified.kernels.{name}" for name in ("dag_builder", "batch_sorter", "scanner", "word_cursor")
)

SHORT = words(range(2), 2)
WORDS = words(range(3), 2) + list(product(range(2), repeat=3))
STARTS = trees(range(2), 3)
LISTED = trees(range(2), 6) + trees(range(3), 5)
LINES = [bytes(line) for line in words(b"a*\t\r", 4)]
NAMES = [b"a", b"*", b"a*"]  # the first two want one slot
CELLS = [b"x, ", b", ", b"yz, "]


def closure(tests):
    return sorted(prefixes([(), *tests]))


@contract(
    "3 words in any order, of up to 2 inputs out of 3 or 3 out of 2, "
    "added to a tree of up to 3 nodes",
    Edit("a subtree is forgotten", GROWER, "subtree = self._child[e]", "subtree = 0"),
    Edit("edges out of order", GROWER, "self._label[e - 1] > symbol", "False"),
)
def grower_builds_the_prefix_closure(start: int, first: int) -> bool:
    """post: _"""
    tree, word = pick(start, STARTS), pick(first, WORDS)
    with concretely():
        for tests in product([word], WORDS, WORDS):
            store = SubtreeStore()
            builder = DagBuilder(store, subtree_of(store, tree))
            for test in tests:
                builder.insert(terminated((0, *test)), 1)
            if words_of(store, builder.root()) != closure([*tree, *tests]):
                return False
        return True


def are_grouped(tests):
    return all(
        len(list(groupby(test[:n] for test in tests))) == len({test[:n] for test in tests})
        for n in (1, 2)
    )


@contract(
    "up to 5 words of up to 2 inputs out of 2",
    Edit("triples are not sorted", COLLECTOR, "members > 1", "members > 3"),
    Edit(
        "words are overwritten",
        COLLECTOR,
        "]] = spare[j], spare_keys",
        "]] = starts[j], spare_keys",
    ),
)
def collector_groups_by_prefix(count: int) -> bool:
    """post: _"""
    length = pick(count, range(6))
    with concretely():
        for tests in product(SHORT, repeat=length):
            symbols = array("i", [symbol for test in tests for symbol in (*test, -1)])
            before = list(accumulate([len(test) + 1 for test in tests], initial=0))
            starts = array("i", before)
            group_by_prefix(symbols, starts, length, 2)
            if sorted(starts[:length]) != before[:length] or starts[length] != before[length]:
                return False
            if not are_grouped([tests[before.index(start)] for start in starts[:length]]):
                return False
        return True


@contract(
    "4 words in any order, of up to 2 inputs out of 2; patience -1, 0 or 9; batches of 3 or 99",
    Edit("a held word is lost", COLLECTOR, "in range(self._held):", "in range(1, self._held):"),
    Edit("a flush forgets", COLLECTOR, "DagBuilder(store, root)", "DagBuilder(store, 0)"),
)
def collector_loses_nothing(first: int, patience: int, batch: int) -> bool:
    """post: _"""
    word, limits = pick(first, SHORT), (pick(patience, [-1, 0, 9]), pick(batch, [3, 99]))
    with concretely():
        for tests in product([word], SHORT, SHORT, SHORT):
            sorter = BatchSorter(2, *limits)
            for test in tests:
                sorter.add(terminated(test), len(test))
            store, root = sorter.flush()
            if words_of(store, root) != closure(tests) or root != store.size - 1:
                return False
        return True


class Recorder(list):
    """Stands in for a sorter, and keeps each word with its terminator."""

    def add(self, word, length):
        self.append(word[: length + 1])


def plain_lines(data, start):
    found = []
    for line in data[start:].split(b"\n")[:-1]:
        text = line.removesuffix(b"\r").rstrip(b"\t")
        cells = text.split(b"\t") if text else []
        if not all(cell in NAMES for cell in cells):
            break
        found.append(terminated(map(NAMES.index, cells)))
        start += len(line) + 1
    return found, (start, len(found))


@contract(
    "2 lines of up to 4 bytes out of a, *, tab and CR, then one without an end; names a, * and a*",
    Edit("the hash is trusted", SCANNER, "if differences == 0:", "if True:"),
    Edit("a longer name is reused", SCANNER, "1] > min(shared, end - line):", "1] > shared + 1:"),
)
def scanner_splits_lines(first: int) -> bool:
    """post: _"""
    line = pick(first, LINES)
    with concretely():
        recorder = Recorder()
        scanner = Scanner(NAMES, recorder)
        for second in LINES:
            data = b"?\r" + line + b"\n" + second + b"\na"
            recorder.clear()
            if (recorder, scanner.scan(data, 2, ord("\t"))) != plain_lines(data, 2):
                return False
        return True


def chunks_of(cursor, most, size):
    """At most 30, so that a cursor that never ends is refuted too."""
    return [cursor.lines(CELLS, 2, b"[", b"]\n", most, size) for _ in range(30) if cursor.word()]


def lists_as_lines(cursor, tests, most, size):
    chunks = chunks_of(cursor, most, size)
    lines = [b"[" + b", ".join(CELLS[i][:-2] for i in test) + b"]\n" for test in tests]
    return b"".join(text for text, _ in chunks) == b"".join(lines) and all(
        0 < count == text.count(b"\n") <= most for text, count in chunks
    )


@contract(
    "trees of up to 6 nodes over 2 inputs and 5 over 3, from every prefix; "
    "chunks of 1, 2 or 9 lines and 1, 8 or 99 bytes",
    Edit(
        "a branch is skipped", LISTER, "self._edge[self._depth] + 1", "self._edge[self._depth] + 2"
    ),
    Edit(
        "too much is kept",
        LISTER,
        "min(self._kept, self._depth)",
        "min(self._kept, self._depth + 1)",
    ),
)
def lister_lists_maximal_tests(subtree: int) -> bool:
    """post: _"""
    tree = pick(subtree, LISTED)
    with concretely():
        store = SubtreeStore()
        root = subtree_of(store, tree)
        for prefix in tree:
            tests = sorted(test for test in maximal_tests(tree) if test and test >= prefix)
            cursor = WordCursor(store, root, list(prefix))
            for test in [*tests, ()]:
                if cursor.word() != list(test):
                    return False
                cursor.advance()
            if not all(
                lists_as_lines(WordCursor(store, root, list(prefix)), tests, most, size)
                for most, size in product([1, 2, 9], [1, 8, 99])
            ):
                return False
        return True


@contract(
    "the words cⁿa and cⁿb for all n up to a depth of at most 20, "
    "through scanner, sorter and cursor",
    Edit(
        "growth drops the content",
        "verified.kernels.graph",
        "new[:count] = old",
        "new[: count - 1] = old[: count - 1]",
    ),
)
def arrays_grow(depth: int, patience: int) -> bool:
    """post: _"""
    longest, limit = pick(depth, range(21)), pick(patience, [-1, 999])
    with concretely():
        tests = [(2,) * n + (last,) for last in (1, 0) for n in range(longest + 1)]
        data = b"".join(b"\t".join(NAMES[i] for i in test) + b"\n" for test in tests)
        sorter = BatchSorter(3, limit)
        Scanner(NAMES, sorter).scan(data, 0, ord("\t"))
        store, root = sorter.flush()
        return words_of(store, root) == closure(tests) and lists_as_lines(
            WordCursor(store, root, []), sorted(tests), 99, 9999
        )
