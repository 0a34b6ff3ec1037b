"""Reads lines of input names from bytes, eight at a time."""

import sys
from array import array
from itertools import accumulate

from verified.kernels.batch_sorter import BatchSorter
from verified.kernels.graph import grown, zeros

_ALL = 2**64 - 1
_ONES = _ALL // 255  # the lowest bit of each byte
_GOLDEN = 0x9E3779B97F4A7C15  # spreads any bits into the highest ones


def _copy(data: bytes, chunks: "array[int]") -> None:
    """Eight bytes a number, the first in the lowest bits."""
    memoryview(chunks).cast("B")[: len(data)] = data
    if sys.byteorder == "big":
        chunks.byteswap()


def _room_for(size: int) -> "array[int]":
    """Chunks for so many bytes, and enough more to read eight from the last offset."""
    return array("Q", [0]) * (size // 8 + 2)


def _first_of(byte: int, chunk: int) -> int:
    """Where in the chunk this byte first is, or 8."""
    others = chunk ^ _ONES * byte
    return _zero_bytes_before((others - _ONES) & ~others & _ONES << 7)


def _zero_bytes_before(bits: int) -> int:
    """How many of a chunk's first bytes are zero."""
    below = (bits - 1) & ~bits
    return (below >> 7 & _ONES) * _ONES >> 56 & 15


class Scanner:
    """Reads only what is plain: exact names, one separator between them, and a line end."""

    def __init__(self, names: list[bytes], sorter: BatchSorter) -> None:
        self._sorter = sorter
        self._data, self._buffer = b"", _room_for(0)
        self._text = self._buffer  # the chunks of `_data`, and after them any others
        padded = [name + bytes(8 - len(name) % 8) for name in names]
        self._starts = array("i", accumulate([len(name) // 8 for name in padded], initial=0))
        self._lengths = array("i", [len(name) for name in names])
        self._names = chunks = _room_for(8 * self._starts[len(names)])
        _copy(b"".join(padded), chunks)
        self._name = _room_for(max(self._lengths, default=0))  # the one being looked up
        bits = 3 + len(names).bit_length()
        self._slots, self._shift = zeros(1 << bits), 64 - bits  # one more than an input; 0 is free
        self._word = zeros(8)
        self._after = zeros(8)  # where in the last line each of its inputs was over
        for symbol in range(len(names)):
            for j in range(self._starts[symbol + 1] - self._starts[symbol]):
                self._name[j] = self._names[self._starts[symbol] + j]
            self._slots[self._slot(self._lengths[symbol])] = symbol + 1

    def _chunk(self, at: int) -> int:
        """The eight bytes of the text from this offset on."""
        shift = (at & 7) << 3
        return (self._text[at >> 3] >> shift | self._text[(at >> 3) + 1] << 1 << 63 - shift) & _ALL

    def _line_end(self, at: int, high: int) -> int:
        """The offset of the next line end, or `high` if there is none below it."""
        while at < high:
            place = _first_of(10, self._chunk(at))
            if place < 8:
                return min(at + place, high)
            at += 8
        return high

    def _read_name(self, low: int, high: int, separator: int) -> int:
        """Takes the bytes up to the separator or to `high`. Returns how many, or 0 if too many."""
        for j in range(len(self._name)):
            chunk = self._chunk(low + 8 * j)
            size = min(_first_of(separator, chunk), high - low - 8 * j)
            if size < 8:
                self._name[j] = chunk & ~(_ALL << 8 * size)
                return 8 * j + size
            self._name[j] = chunk
        return 0

    def _shared(self, first: int, second: int, limit: int) -> int:
        """How many bytes, up to the limit, are the same from two offsets on."""
        count = 0
        while count < limit:
            differences = self._chunk(first + count) ^ self._chunk(second + count)
            if differences != 0:
                return min(count + _zero_bytes_before(differences), limit)
            count += 8
        return limit

    def _slot(self, size: int) -> int:
        """The slot of the name that was read, or the free one where it belongs."""
        code = 0
        for j in range((size >> 3) + 1):
            code = ((code >> 32) + code + self._name[j]) * _GOLDEN & _ALL
        slot = code >> self._shift
        while self._slots[slot] != 0:
            symbol = self._slots[slot] - 1
            if self._lengths[symbol] == size:
                theirs, differences = self._starts[symbol], 0
                for j in range((size >> 3) + 1):
                    differences |= self._names[theirs + j] ^ self._name[j]
                if differences == 0:
                    break
            slot = (slot + 1) & (len(self._slots) - 1)
        return slot

    def _read_rest(self, line: int, end: int, length: int, separator: int) -> int:
        """Reads a line after its first `length` inputs. Returns the length, or -1."""
        position = line + self._after[length - 1] if length > 0 else line
        while position < end:
            size = self._read_name(position, end, separator)
            symbol = self._slots[self._slot(size)] - 1
            if symbol < 0 or size == 0:
                return -1
            if length + 1 == len(self._word):
                self._word = grown(self._word, length + 2)
                self._after = grown(self._after, length + 2)
            position += size + 1
            self._word[length] = symbol
            self._after[length] = position - line
            length += 1
        self._word[length] = -1
        return length

    def scan(self, data: bytes, line: int, separator: int) -> tuple[int, int]:
        """Reads from offset `line` up to the first line that is not plain or has no end.

        Returns that line's offset, and the number of lines before it.
        """
        if data is not self._data:
            if len(data) // 8 + 2 > len(self._buffer):
                self._text = self._buffer = _room_for(len(data) + len(data) // 8)
            _copy(data, self._buffer)
            self._data = data
        count = previous = previous_size = length = 0
        while line < len(data):
            # Bytes shared with the last line have no line end, and their inputs are known.
            shared = self._shared(previous, line, min(previous_size, len(data) - line))
            newline = self._line_end(line + shared, len(data))
            if newline == len(data):
                break
            end = newline - 1 if newline > line and data[newline - 1] == 13 else newline
            while end > line and data[end - 1] == separator:
                end -= 1
            while length > 0 and self._after[length - 1] > min(shared, end - line):
                length -= 1
            length = self._read_rest(line, end, length, separator)
            if length < 0:
                break
            self._sorter.add(self._word, length)
            count += 1
            previous, previous_size = line, end - line
            line = newline + 1
        return line, count
