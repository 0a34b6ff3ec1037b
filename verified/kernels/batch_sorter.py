"""Collects words in any order, in bounded memory beyond that of their subtrees."""

from array import array

from verified.kernels.dag_builder import DagBuilder
from verified.kernels.graph import grown, zeros
from verified.kernels.subtree_store import SubtreeStore

_KEY_BITS = 31
_FETCHED = 64  # words at a time


def group_by_prefix(symbols: "array[int]", starts: "array[int]", count: int, n_inputs: int) -> None:
    """Reorders the first `count` starts so that words with a common prefix are neighbours.

    A radix sort from the first symbol on; a word ends before the next -1. Words lie far
    apart in memory, so several symbols of each are fetched at once, and packed into its key.
    """
    bits = max(n_inputs.bit_length(), 1)
    packed, mask = max(_KEY_BITS // bits, 1), (1 << bits) - 1
    keys, spare_keys, spare = zeros(count), zeros(count), zeros(count)
    tally, met = zeros(n_inputs + 1), zeros(n_inputs + 1)
    stack = zeros(3 * (count // 2 + 1))  # disjoint ranges of two or more words, and their depth
    stack[1] = count
    top = 3
    while top > 0:
        top -= 3
        low, high, depth = stack[top], stack[top + 1], stack[top + 2]
        shift = depth % packed * bits
        if shift == 0:
            for j in range(low, high):
                key = 0  # what follows the word's end gets in too, but is never looked at
                for place in range(min(packed, len(symbols) - starts[j] - depth)):
                    key |= (symbols[starts[j] + depth + place] + 1) << place * bits
                keys[j] = key
        kinds = 0
        for j in range(low, high):
            spare[j], spare_keys[j], kind = starts[j], keys[j], keys[j] >> shift & mask
            if tally[kind] == 0:
                met[kinds] = kind
                kinds += 1
            tally[kind] += 1
        position = low
        for j in range(kinds):
            members = tally[met[j]]
            if met[j] > 0 and members > 1:
                stack[top], stack[top + 1], stack[top + 2] = position, position + members, depth + 1
                top += 3
            tally[met[j]] = position
            position += members
        for j in range(low, high if kinds > 1 else low):
            kind = spare_keys[j] >> shift & mask
            starts[tally[kind]], keys[tally[kind]] = spare[j], spare_keys[j]
            tally[kind] += 1
        for j in range(kinds):
            tally[met[j]] = 0


class BatchSorter:
    """Words go straight to a DagBuilder until they prove unordered; then in sorted batches.

    `patience` is the copying that proves it, and `batch` the symbols that are held at once.
    """

    def __init__(self, n_inputs: int, patience: int = 1 << 18, batch: int = 1 << 25) -> None:
        self._n_inputs = n_inputs
        self._patience = patience
        self._batch = batch
        self._unordered = False
        self._builder = DagBuilder(SubtreeStore(), 0)
        self._symbols = zeros(8)
        self._starts = zeros(8)
        self._used = 0
        self._held = 0
        self._fetched = 0

    def add(self, word: "array[int]", length: int) -> None:
        """Adds word[:length]; word[length] is -1."""
        if not self._unordered:
            self._builder.insert(word, 0)
            self._unordered = self._builder.reopened > self._patience
            return
        if self._used + length + 1 > self._batch:
            self.flush()
        if self._used + length + 1 > len(self._symbols):
            self._symbols = grown(self._symbols, self._used + length + 1)
        if self._held == len(self._starts):
            self._starts = grown(self._starts, self._held + 1)
        self._starts[self._held] = self._used
        self._held += 1
        for j in range(length + 1):
            self._symbols[self._used + j] = word[j]
        self._used += length + 1

    def _fetch(self, low: int, high: int) -> None:
        """Reads a little of these words, so that the processor waits for all of them at once."""
        for j in range(low, high):
            start = self._starts[j]
            self._fetched ^= self._symbols[start] ^ self._symbols[min(start + 15, self._used - 1)]

    def flush(self) -> tuple[SubtreeStore, int]:
        """All words so far, as a subtree in a store that holds nothing else."""
        group_by_prefix(self._symbols, self._starts, self._held, self._n_inputs)
        for j in range(self._held):
            if j % _FETCHED == 0:
                self._fetch(j, min(j + _FETCHED, self._held))
            self._builder.insert(self._symbols, self._starts[j])
        self._held = self._used = 0
        store = SubtreeStore()
        root = store.adopt(self._builder.store, self._builder.root())
        self._builder = DagBuilder(store, root)
        return store, root
