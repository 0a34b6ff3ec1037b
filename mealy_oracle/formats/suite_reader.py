"""Reads a suite line by line, and lets the whole file settle what a line alone cannot."""

import re
import unicodedata
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache

from mealy_oracle.formats import limits, suite_errors
from mealy_oracle.formats.source import FilePath, display_name, read_blocks
from mealy_oracle.formats.suite_dialects import TABS, Dialects, Reading, Readings
from mealy_oracle.formats.suite_literals import as_tests, opens_literal, parse_literal
from mealy_oracle.notes import notify
from spec_ref.words import Word
from verified.errors import InputError, LimitError
from verified.progress import Progress

Scan = Callable[[bytes, int, int], tuple[int, int]]

_CODE_PAGES = (
    *("cp1252", "latin-1", "iso8859-15", "cp1250", "iso8859-2", "cp1251", "koi8-r", "cp1253"),
    *("cp1254", "cp850", "cp437", "cp866", "mac-roman", "cp932", "gbk", "cp949", "big5"),
)
# An empty row, Excel's hint, and the DOS end-of-file mark.
_FILLER = r"[\s\x1a]*|sep=[,;\t][,;\t]*"


class SuiteReader:
    """One pass over one file.

    Over a tangled alphabet, all lines must fit one dialect. A line on which the dialects that
    still fit disagree waits, with those after it, until other lines have settled the matter.
    """

    def __init__(self, path: FilePath, inputs: Sequence[str], progress: Progress) -> None:
        self._name = display_name(path)
        self._inputs = tuple(inputs)
        self._dialects = Dialects(self._inputs)
        self._possible = frozenset(self._dialects.names)
        self._waiting: deque[tuple[int, Readings]] = deque()
        self._line = 0
        self._noted: set[str] = set()
        self._scannable = cache(self._dialects.scannable)
        self._separator = None if self._dialects.tangled else self._scannable((TABS,))
        self._blocks = read_blocks(path, progress, lambda: self._line)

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
            return self._settled(readings)
        text = raw.decode(errors="backslashreplace").lstrip("\ufeff")
        if opens_literal(text):
            value = parse_literal(text)
            if (tests := as_tests(value)) is not None:
                return self._checked(tests, text)
            if value is None and sum(map(text.count, "[({")) > sum(map(text.count, "])}")):
                return None
        raise self._error(suite_errors.unreadable(text, self._inputs, self._dialects), self._line)

    def _readings(self, raw: bytes) -> Readings:
        try:
            text = raw.decode()
        except UnicodeDecodeError:
            return self._legacy_readings(raw)
        if readings := self._dialects.readings(text):
            if text.startswith("#") and re.split(r"[\s,;]", text)[0] in self._dialects.inputs:
                self._note_comment(readings)
            return readings
        text = text.lstrip("\ufeff")  # Files that were joined keep their marks.
        if re.fullmatch(_FILLER, text):
            return {name: [None] for name in self._dialects.names}
        forms = {text, unicodedata.normalize("NFC", text), unicodedata.normalize("NFD", text)}
        return _merged(map(self._dialects.readings, sorted(forms)))

    def _legacy_readings(self, raw: bytes) -> Readings:
        """The alphabet tells the code page: any that turns the line into inputs counts."""
        pages: dict[str, str] = {}
        for page in _CODE_PAGES:
            with suppress(UnicodeDecodeError):
                pages.setdefault(raw.decode(page), page)
        fitting = {page: r for text, page in pages.items() if (r := self._dialects.readings(text))}
        readings = _merged(fitting.values())
        if any(not "".join(word or ()).isascii() for word in _distinct(readings, readings)):
            self._note("code page", f"this is not UTF-8; {next(iter(fitting))} fits the inputs")
        return readings

    def _note_comment(self, readings: Readings) -> None:
        if _distinct(readings, self._possible) == [None]:
            self._note("comment", "skipped as a comment, though it begins with an input")

    def _note(self, kind: str, remark: str) -> None:
        if kind not in self._noted:
            self._noted.add(kind)
            notify(f"{self._name}, line {self._line}: {remark}")

    def _settled(self, readings: Readings) -> Iterator[Word]:
        if self._dialects.tangled:
            self._narrow(readings)
        elif len(readings) == 1:
            self._separator = self._scannable(tuple(readings)) or self._separator
        self._waiting.append((self._line, readings))
        while self._waiting and len(found := _distinct(self._waiting[0][1], self._possible)) == 1:
            self._waiting.popleft()
            if found[0] is not None:
                yield found[0]
        if self._waiting and not self._may_settle():
            raise self._ambiguity()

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
        return self._error(suite_errors.ambiguous(*_distinct(readings, self._possible)[:2]), line)

    def _document(self, lines: list[bytes]) -> list[Word]:
        """The rest of the file as one JSON or Python value."""
        data = bytearray(b"\n".join(lines))
        for block in self._blocks:
            data += block
            if len(data) > limits.LINE_BYTES:
                cause = f"a bracket opens here and spans more than {limits.LINE_BYTES >> 20} MiB"
                remedy = "close it, and write one test a line"
                raise LimitError(f"{cause}; {remedy}", file=self._name, line=self._line)
        text = data.decode(errors="backslashreplace")
        tests = as_tests(parse_literal(text))
        if tests is None:
            cause = "a bracket opens here, but what follows is not a whole list of tests"
            raise self._error(f"{cause}; close it, and put names in quotes", self._line)
        return self._checked(tests, text)

    def _checked(self, tests: list[Word], text: str) -> list[Word]:
        if self._waiting:
            raise self._ambiguity()
        for name in (name for test in tests for name in test):
            if name not in self._dialects.inputs:
                found = re.search(rf"""["'\s[(,]{re.escape(name)}["'\s\]),]""", text)
                line = self._line + text.count("\n", 0, found.start() + 1 if found else 0)
                raise self._error(suite_errors.unknown_input(name, self._inputs), line)
        return tests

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
