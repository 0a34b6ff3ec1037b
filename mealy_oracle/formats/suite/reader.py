"""Reads a suite line by line, and lets the whole file settle what a line alone cannot."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import chain
from typing import BinaryIO

from mealy_oracle._core.notes import notify
from mealy_oracle.formats import limits
from mealy_oracle.formats.source import FilePath, display_name, read_blocks, spellings_of
from mealy_oracle.formats.suite import errors
from mealy_oracle.formats.suite.dialects import UNSEPARATED, Dialects, Reading, Readings
from mealy_oracle.formats.suite.literals import as_tests, opens_literal, parse_literal
from mealy_oracle.formats.suite.sequences import SAMPLE_BYTES, SequenceReader, layout_of
from mealy_oracle.formats.suite.shares import Shares
from mealy_oracle.formats.suite.stored_outputs import first_difference
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.errors import InputError, LimitError
from verified.progress import Progress

Scan = Callable[[bytes, int, int], tuple[int, int]]

# An empty row, Excel's hint, the DOS end-of-file mark, and a fence of Markdown.
_FILLER = rb"[\s\x1a]*|sep=[,;\t][,;\t]*|```\w*\s*"
_LEADING = " \t\xa0\ufeff".encode()


class SuiteReader:
    """One pass over one file.

    Over a tangled alphabet, all lines must fit one dialect. A line on which the dialects that
    still fit disagree waits, with those after it, until other lines have settled the matter.
    """

    def __init__(
        self,
        path: FilePath,
        inputs: Sequence[str],
        progress: Progress,
        outputs_of: Mealy | None = None,
        shares: Shares | None = None,
    ) -> None:
        self._name = display_name(path)
        self._outputs_of = outputs_of
        self._inputs = tuple(inputs)
        self._dialects = Dialects(self._inputs)
        self._possible = frozenset(self._dialects.names)
        self._waiting: deque[tuple[int, Readings]] = deque()
        self._line = 0
        self._noted: set[str] = set()
        self._scannable = cache(self._dialects.scannable)
        self._separator: int | None = None
        self._first_lines: dict[bool, int] = {}  # of the tests with separators, and without
        ahead = None if shares is None else partial(self._ahead, shares)
        self._blocks = read_blocks(path, progress, lambda: self._line, ahead)

    def _ahead(self, shares: Shares, stream: BinaryIO) -> int:
        """Leaves to workers the lines that `scan` would take."""
        if self._separator is not None:
            shares.start(stream, self._separator)
        self._line += shares.skip(stream, self._separator)
        return shares.room(stream)

    def tests(self, read_as: frozenset[str], scan: Scan | None = None) -> Iterator[Word]:
        """As `words`, but a test may also run over several lines."""
        if layout := layout_of(self._start(), self._inputs, read_as, self._name):
            return SequenceReader(self._name, self._inputs, layout).words(self._blocks)
        return self.words(scan)

    def _start(self) -> bytes:
        """Enough of the file to tell its layout. A last line without an end is a block apart."""
        start = b""
        while len(start) < SAMPLE_BYTES and (block := next(self._blocks, b"")):
            start += block
            self._line = start.count(b"\n")  # for an error in the next block
        self._line, self._blocks = 0, chain([start], self._blocks)
        return start

    def words(self, scan: Scan | None = None) -> Iterator[Word]:
        """The file's words in order, except for the plain lines that `scan` takes."""
        for block in self._blocks:
            start = 0
            while start < len(block):
                if scan and self._separator is not None:
                    start, count = scan(block, start, self._separator)
                    self._line += count
                end = block.find(b"\n", start) + 1 or start
                lines = iter(block[start:end].splitlines())
                for raw in lines:
                    self._line += 1
                    words = self._words_on(raw)
                    if words is None:
                        words, end = self._document([raw, *lines, block[end:]]), len(block)
                    yield from words
                start = end
        if self._waiting:
            raise self._ambiguity()

    def _words_on(self, raw: bytes) -> Iterable[Word] | None:
        """The words that this line settles, or None if it opens a bracket and leaves it open."""
        if readings := self._readings(raw):
            self._check_outputs(raw)
            return self._settled(readings)
        text = next(iter(spellings_of(raw)))
        if opens_literal(text):
            if (tests := self._listed_tests(raw)) is not None:
                return tests
            if sum(map(text.count, "[({")) > sum(map(text.count, "])}")):
                return None
        cause = errors.unreadable(text, self._inputs, self._dialects)
        if self._line == 1 and "did you mean" not in cause:
            cause += errors.first_line_hint(text, self._dialects)
        raise self._error(cause, self._line)

    def _check_outputs(self, data: bytes) -> None:
        if self._outputs_of is None or (
            b"{" not in data and not data.lstrip(_LEADING).startswith(b"(")
        ):
            return
        if cause := first_difference(self._outputs_of, self._dialects.inputs, data):
            raise self._error(cause, self._line)

    def _readings(self, raw: bytes) -> Readings:
        with suppress(UnicodeDecodeError):
            if readings := self._dialects.readings(text := raw.decode()):
                if self._dialects.tangled and "#" in text:
                    self._note_comment(text, readings)
                return readings
        if re.fullmatch(_FILLER, raw):
            return {name: [None] for name in self._dialects.names}
        spellings = spellings_of(raw)
        fitting = {text: found for text in spellings if (found := self._dialects.readings(text))}
        readings = _merged(fitting.values())
        if fitting:
            self._note_code_page(spellings[next(iter(fitting))], _distinct(readings, readings))
        return readings

    def _note_code_page(self, page: str, words: Iterable[Reading]) -> None:
        if page != "utf-8" and any(not "".join(word or ()).isascii() for word in words):
            self._note("code page", f"this is not UTF-8, and was read as {page} to fit the inputs")

    def _note_comment(self, text: str, readings: Readings) -> None:
        first = re.split(r'[\s,;"]', text.lstrip(' \t"'), maxsplit=1)[0]
        if first in self._dialects.inputs and _distinct(readings, self._possible) == [None]:
            self._note("comment", "skipped as a comment, though it begins with an input")

    def _note(self, kind: str, remark: str) -> None:
        if kind not in self._noted:
            self._noted.add(kind)
            notify(f"{self._name}, line {self._line}: {remark}")

    def _settled(self, readings: Readings) -> Iterator[Word]:
        if self._dialects.tangled:
            self._narrow(readings)
        elif len(readings) == 1:
            self._follow(*next(iter(readings.items())))
        self._waiting.append((self._line, readings))
        while self._waiting and len(found := _distinct(self._waiting[0][1], self._possible)) == 1:
            self._waiting.popleft()
            if found[0] is not None:
                yield found[0]
        if self._waiting and not self._may_settle():
            raise self._ambiguity()

    def _follow(self, dialect: str, words: list[Reading]) -> None:
        """Lets the scanner take over with this line's separator."""
        if len(word := words[0] or ()) < 2:
            return
        self._separator = self._scannable((dialect,)) or self._separator
        self._first_lines.setdefault(dialect == UNSEPARATED, self._line)
        if len(self._first_lines) == 2:
            without, with_ = self._first_lines[True], self._first_lines[False]
            mixed = f"line {with_} separates its inputs and line {without} does not"
            if word[0].isdigit():  # Then 10 is more likely an unknown input than 1 and 0.
                cause = f"{mixed}, so its number may be no input at all"
                raise self._error(f"{cause}; separate the inputs on every line", without)
            self._note("mixed", f"{mixed}; each letter there was read as an input")

    def _narrow(self, readings: Readings) -> None:
        if self._possible.isdisjoint(readings):
            earlier = next(name for name in self._dialects.names if name in self._possible)
            cause = f"this line is written with {next(iter(readings))}, earlier ones with {earlier}"
            remedy = "with these inputs that is ambiguous, so use one form for the whole file"
            raise self._error(f"{cause}; {remedy}", self._line)
        self._possible = self._possible.intersection(readings)
        self._separator = self._scannable(self._possible)

    def _may_settle(self) -> bool:
        many = self._dialects.tangled and len(self._possible) > 1
        return many and len(self._waiting) < limits.UNSETTLED_LINES

    def _ambiguity(self) -> InputError:
        line, readings = self._waiting[0]
        return self._error(errors.ambiguous(*_distinct(readings, self._possible)[:2]), line)

    def _document(self, lines: list[bytes]) -> list[Word]:
        """The rest of the file as one JSON or Python value."""
        data, self._separator = bytearray(b"\n".join(lines)), None  # no line is scanned any more
        for block in self._blocks:
            data += block
            if len(data) > limits.LINE_BYTES:
                cause = f"a bracket opens here and spans more than {limits.LINE_BYTES >> 20} MiB"
                remedy = "close it, and write one test a line"
                raise LimitError(f"{cause}; {remedy}", file=self._name, line=self._line)
        tests = self._listed_tests(bytes(data))
        if tests is None:
            cause = "a bracket opens here, but what follows is not a whole list of tests"
            raise self._error(f"{cause}; close it, and put names in quotes", self._line)
        return tests

    def _listed_tests(self, data: bytes) -> list[Word] | None:
        """The tests in a JSON or Python value, or None if it is no list of tests."""
        fitting: dict[tuple[Word, ...], str] = {}
        failures: list[tuple[str, str]] = []
        for text, page in spellings_of(data).items():
            if (tests := as_tests(parse_literal(text))) is None:
                continue
            unknown = (name for test in tests for name in test if name not in self._dialects.inputs)
            if (name := next(unknown, None)) is not None:
                failures.append((name, text))
            elif fitting.setdefault(tuple(tests), page) == "utf-8":
                break
        if not fitting:
            if failures:
                raise self._unknown_in(*failures[0])
            return None
        if self._waiting:
            raise self._ambiguity()
        (found, page), *others = fitting.items()
        if others:
            raise self._error(
                "this is not UTF-8, and several code pages fit; use UTF-8", self._line
            )
        self._note_code_page(page, found)
        self._check_outputs(data)
        return list(found)

    def _unknown_in(self, name: str, text: str) -> InputError:
        found = re.search(rf"""["'\s[(,]{re.escape(name[:200])}["'\s\]),]""", text)
        line = self._line + text.count("\n", 0, found.start() + 1 if found else 0)
        return self._error(errors.unknown_input(name, self._inputs), line)

    def _error(self, cause: str, line: int) -> InputError:
        return InputError(cause, file=self._name, line=line)


def _distinct(readings: Readings, dialects: Iterable[str]) -> list[Reading]:
    return list({word: None for name in readings if name in dialects for word in readings[name]})


def _merged(alternatives: Iterable[Readings]) -> Readings:
    merged: Readings = {}
    for readings in alternatives:
        for name, words in readings.items():
            merged[name] = [*merged.get(name, ()), *words]
    return merged
