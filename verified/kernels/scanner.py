"""Reads lines of input names from bytes."""

from array import array
from itertools import accumulate

from verified.kernels.batch_sorter import BatchSorter
from verified.kernels.graph import grown, zeros


class Scanner:
    """Reads only what is plain: exact names, one separator between them, and a line end."""

    def __init__(self, names: list[bytes], sorter: BatchSorter) -> None:
        self._sorter = sorter
        self._names = b"".join(names)
        self._offsets = array("i", accumulate([len(name) for name in names], initial=0))
        self._slots = zeros(8 << len(names).bit_length())  # one more than an input; 0 is free
        self._word = zeros(8)
        self._after = zeros(8)  # where in the last line each of its inputs was over
        for symbol in range(len(names)):
            slot = self._slot(self._names, self._offsets[symbol], self._offsets[symbol + 1])
            self._slots[slot] = symbol + 1

    def _slot(self, data: bytes, low: int, high: int) -> int:
        """The slot of the name data[low:high], or the free one where it belongs."""
        names = self._names
        code = 0
        for j in range(low, high):
            code = (code * 33 + data[j]) & 0x3FFFFFFF
        mask = len(self._slots) - 1
        slot = (code ^ code >> 11) & mask
        while self._slots[slot] != 0:
            theirs = self._offsets[self._slots[slot] - 1]
            if self._offsets[self._slots[slot]] - theirs == high - low:
                differences = 0
                for j in range(high - low):
                    differences |= names[theirs + j] ^ data[low + j]
                if differences == 0:
                    break
            slot = (slot + 1) & mask
        return slot

    def _read_rest(self, data: bytes, line: int, end: int, length: int, separator: int) -> int:
        """Reads data[line:end] after its first `length` inputs. Returns the length, or -1."""
        position = line + self._after[length - 1] if length > 0 else line
        while position < end:
            stop = position
            while stop < end and data[stop] != separator:
                stop += 1
            symbol = self._slots[self._slot(data, position, stop)] - 1
            if symbol < 0 or stop == position:
                return -1
            if length + 1 == len(self._word):
                self._word = grown(self._word, length + 2)
                self._after = grown(self._after, length + 2)
            position = stop + 1
            self._word[length] = symbol
            self._after[length] = position - line
            length += 1
        self._word[length] = -1
        return length

    def _shared(self, data: bytes, first: int, second: int, limit: int) -> int:
        """How many bytes, up to the limit, are the same from two offsets on."""
        count = 0
        while count < limit and data[first + count] == data[second + count]:
            count += 1
        return count

    def scan(self, data: bytes, line: int, separator: int) -> tuple[int, int]:
        """Reads from offset `line` up to the first line that is not plain or has no end.

        Returns that line's offset, and the number of lines before it.
        """
        count = previous = previous_size = length = 0
        newline = data.find(b"\n", line)
        while newline >= 0:
            end = newline - 1 if newline > line and data[newline - 1] == 13 else newline
            while end > line and data[end - 1] == separator:
                end -= 1
            # Inputs within the bytes shared with the last line need not be read again.
            shared = self._shared(data, previous, line, min(previous_size, end - line))
            while length > 0 and self._after[length - 1] > shared:
                length -= 1
            length = self._read_rest(data, line, end, length, separator)
            if length < 0:
                break
            self._sorter.add(self._word, length)
            count += 1
            previous, previous_size = line, end - line
            line = newline + 1
            newline = data.find(b"\n", line)
        return line, count
