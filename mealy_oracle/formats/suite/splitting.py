"""Splits a line at a separator that may also occur inside the inputs' names."""

import re
from collections.abc import Iterator

from spec_ref.words import Word

# A word as a chain from its end, so that long lines take linear time.
_Chain = tuple["_Chain", str] | None


class Splitter:
    """A blank stands for any white space. Separators may pad a line at both ends."""

    def __init__(self, separator: str, inputs: frozenset[str]) -> None:
        self.gap = re.compile(r"\s+" if separator == " " else re.escape(separator))
        self._separator = separator
        self._inputs = inputs
        self._longest = max(map(len, inputs), default=0)
        self._inside_names = any(map(self.gap.search, inputs))

    def words(self, line: str) -> list[Word]:
        """The line's readings, but no more than two."""
        if self._inside_names:
            return self.search(line)[0]
        text = line.strip().strip(f" \t{self._separator}")
        pieces = text.split() if self._separator == " " else text.split(self._separator)
        word = tuple(map(str.strip, pieces))
        return [word] if word and all(word) and self._inputs.issuperset(word) else []

    def search(self, line: str) -> tuple[list[Word], int]:
        """Up to two readings, and the offset up to which any reading gets."""
        padding = f" \t{self._separator}"
        first = len(line) - len(line.lstrip().lstrip(padding))
        last = len(line.rstrip().rstrip(padding))
        # A name may itself begin with what looks like padding.
        margin = self.gap.finditer(line, max(0, first - self._longest - 1), first)
        open_ends: dict[int, list[_Chain]] = {at: [None] for at in (0, *(g.end() for g in margin))}
        words: dict[Word, None] = {}
        start = 0
        while open_ends and len(words) < 2:
            chains = open_ends.pop(start := min(open_ends))
            if start >= last:
                words.update((_word(chain), None) for chain in chains if chain)
            for name, after in self._names_at(line, start):
                longer = open_ends.setdefault(after, [])
                longer += [(chain, name) for chain in chains][: 2 - len(longer)]
        return list(words)[:2], start

    def _names_at(self, line: str, start: int) -> Iterator[tuple[str, int]]:
        after = start
        while after <= len(line):
            gap = self.gap.search(line, after)
            end, after = gap.span() if gap else (len(line), len(line) + 1)
            name = line[start:end].strip()
            if len(name) > self._longest:
                return
            if name and name in self._inputs:
                yield name, after


def _word(chain: _Chain) -> Word:
    names = []
    while chain:
        chain, name = chain
        names.append(name)
    return tuple(reversed(names))
