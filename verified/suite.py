"""A suite in its shared form."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from spec_ref.words import Word
from verified.kernels.subtree_store import LEAF, SubtreeStore
from verified.kernels.word_cursor import WordCursor
from verified.verdict import Argument

CHUNK_BYTES = 1 << 20  # so that the cost of a write vanishes, and memory stays small


class Measures(NamedTuple):
    """The sizes of all subtrees of a store, each list indexed by subtree."""

    leaves: list[int]
    nodes: list[int]
    leaf_depths: list[int]  # summed over the subtree's leaves


class Suite:
    """A set of tests, stored as a tree whose equal subtrees are shared.

    Iterating streams the maximal tests, in the order of `inputs`. `cover` is the state cover that
    the suite was made for, if it was made here. `argument` then says why it is complete, as in a
    verdict.
    """

    def __init__(
        self,
        inputs: Sequence[str],
        store: SubtreeStore,
        root: int,
        cover: Sequence[Word] | None = None,
        argument: Argument | None = None,
    ) -> None:
        self.inputs = tuple(inputs)
        self.cover = None if cover is None else tuple(cover)
        self.argument = argument
        self.store = store
        self.root = root
        self.find_lower_bound: Callable[[], int] | None = None

    @cached_property
    def measures(self) -> Measures:
        return Measures(*self.store.measures())

    @property
    def tests(self) -> int:
        """The number of maximal tests."""
        return 0 if self.root == LEAF else self.measures.leaves[self.root]

    @property
    def nodes(self) -> int:
        """The number of nodes in the testing tree."""
        return self.measures.nodes[self.root]

    @property
    def size(self) -> int:
        """Inputs plus resets: what it costs to run the maximal tests."""
        return self.measures.leaf_depths[self.root] + self.tests

    @cached_property
    def lower_bound(self) -> int | None:
        """If it was made k-A-complete here: a size that no suite for its cover and k is below."""
        return None if self.find_lower_bound is None else self.find_lower_bound()

    def __repr__(self) -> str:
        return f"<Suite of {self.tests} tests, {self.size} inputs plus resets>"

    def __iter__(self) -> Iterator[Word]:
        return self.part(0, self.tests)

    def part(self, first: int, count: int) -> Iterator[Word]:
        """`count` maximal tests from position `first` on, without passing the earlier ones."""
        cursor = self._cursor(first)
        for _ in range(min(count, self.tests - first)):
            yield tuple([self.inputs[symbol] for symbol in cursor.word()])
            cursor.advance()

    def paths(self) -> Iterator[tuple[int, ...]]:
        """The maximal tests, as numbers of inputs."""
        cursor = self._cursor(0)
        while path := cursor.word():
            yield tuple(path)
            cursor.advance()

    def compacted(self) -> "Suite":
        """The same tests, in a store that holds nothing else."""
        store = SubtreeStore()
        root = store.adopt(self.store, self.root)
        return Suite(self.inputs, store, root, self.cover, self.argument)

    def lines(
        self,
        cells: Sequence[bytes],
        separator: bytes,
        ending: bytes,
        opening: bytes = b"",
        first: int = 0,
        count: int | None = None,
    ) -> Iterator[tuple[bytes, int]]:
        """Maximal tests as chunks of lines, each with its number of tests. A cell is an input."""
        cursor = self._cursor(first)
        joined = [cell + separator for cell in cells]
        left = self.tests - first if count is None else min(count, self.tests - first)
        while left > 0:
            most = min(left, CHUNK_BYTES)
            chunk, done = cursor.lines(joined, len(separator), opening, ending, most, CHUNK_BYTES)
            left -= done
            yield chunk, done

    def _cursor(self, position: int) -> WordCursor:
        leaves = self.measures.leaves
        prefix, subtree = [], self.root
        while 0 < position < leaves[subtree]:
            for symbol, subtree in self.store.edges(subtree):  # noqa: B020
                if position < leaves[subtree]:
                    prefix.append(symbol)
                    break
                position -= leaves[subtree]
        return WordCursor(self.store, self.root, prefix)
