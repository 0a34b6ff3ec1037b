"""Builds a suite's shared form from tests in any order."""

from array import array
from collections.abc import Iterable, Sequence

from verified.errors import InputError
from verified.kernels.batch_sorter import BatchSorter
from verified.kernels.scanner import Scanner
from verified.suite import Suite


class SuiteBuilder:
    def __init__(self, inputs: Sequence[str]) -> None:
        self._inputs = tuple(inputs)
        self._numbers = {name: number for number, name in enumerate(self._inputs)}
        self._sorter = BatchSorter(len(self._inputs))
        names = [name.encode(errors="surrogatepass") for name in self._inputs]
        self._scanner = Scanner(names, self._sorter)
        self._rows: list[array[int]] = []

    def add(self, test: Iterable[str]) -> None:
        try:
            word = array("i", [self._numbers[name] for name in test])
        except KeyError as error:
            raise InputError(f"{error.args[0]!r} is not an input of the specification") from None
        word.append(-1)
        self._sorter.add(word, len(word) - 1)

    def scan(self, data: bytes, start: int, separator: int) -> tuple[int, int]:
        """Adds the plain lines from `start` on: UTF-8 names with one separator between them.

        Stops at the first line that is not plain or has no end yet. Returns its offset, and the
        number of lines before it.
        """
        return self._scanner.scan(data, start, separator)

    def flush(self) -> None:
        """Does now most of the work that `finish` would do."""
        self._sorter.flush()

    def rows(self) -> "array[int]":
        """The tests so far, for `add_rows` of a builder with the same inputs."""
        return self.finish().store.rows()  # its root is the youngest, as it holds nothing else

    def add_rows(self, rows: "array[int]") -> None:
        self._rows.append(rows)

    def finish(self) -> Suite:
        store, root = self._sorter.flush()
        for rows in self._rows:
            root = store.union(root, store.adopt_rows(rows))
        suite = Suite(self._inputs, store, root)
        return suite.compacted() if self._rows else suite


def suite_of(inputs: Sequence[str], tests: Iterable[Iterable[str]]) -> Suite:
    """The shared form of any tests; a Suite over the same inputs is returned as it is."""
    if isinstance(tests, Suite) and tests.inputs == tuple(inputs):
        return tests
    builder = SuiteBuilder(inputs)
    for test in tests:
        builder.add(test)
    return builder.finish()
