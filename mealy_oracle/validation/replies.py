"""Reads a reply as it arrives. A long suite goes test by test into its shared form."""

import codecs
import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain

from mealy_oracle._processes.line_process import SubjectError
from mealy_oracle.validation.case import Json, Nonsense, excerpt, word_of
from verified.suite import Suite
from verified.suite_builder import SuiteBuilder

SHORT = 1 << 18  # bytes; a reply up to this size is kept as it came

_DECODER = json.JSONDecoder(parse_constant=int)  # NaN is not JSON, and int refuses it
_BLANKS = re.compile(r"[ \t\r]*")


def read_reply(pieces: Iterator[bytes], inputs: Sequence[str], most: int, most_held: int) -> Json:
    """The object on one line. Raises `Nonsense` if it is none, and `SubjectError` at a limit.

    The line may have `most` bytes. Any one value but the suite may have `most_held`.
    """
    start = bytearray()
    for piece in pieces:
        start += piece
        if len(start) > SHORT:
            return _LongReply(chain([bytes(start)], pieces), inputs, most, most_held).read()
    line = start.removesuffix(b"\r").decode(errors="backslashreplace")
    try:
        reply = _DECODER.decode(line)
    except (ValueError, RecursionError):
        reply = None
    if not isinstance(reply, dict):
        raise NotAnObject(line)
    return reply


class NotAnObject(Nonsense):
    def __init__(self, line: str) -> None:
        super().__init__(f"its answer is not a JSON object: {excerpt(line)}")
        self.line = line


class _LongReply:
    def __init__(
        self, pieces: Iterator[bytes], inputs: Sequence[str], most: int, most_held: int
    ) -> None:
        self._pieces, self._inputs, self._most, self._most_held = pieces, inputs, most, most_held
        self._utf8 = codecs.getincrementaldecoder("utf-8")("backslashreplace")
        self._text, self._at, self._size = "", 0, 0
        self._is_fresh = False  # the text has grown since `_tests` last tried it

    def read(self) -> Json:
        reply: Json = {}
        if self._peek() != "{":
            self._value()  # Whether it ends at all decides between nonsense and a flood.
            raise self._malformed()
        for _ in self._items("{", "}"):
            if not isinstance(key := self._value(), str):
                raise self._malformed()
            self._take(":")
            reply[key] = self._suite() if key == "suite" and self._peek() == "[" else self._value()
        if self._peek():
            raise self._malformed()
        return reply

    def _suite(self) -> Suite:
        builder = SuiteBuilder(self._inputs)
        for test in chain.from_iterable(self._tests() for _ in self._items("[", "]")):
            try:
                builder.add(test if isinstance(test, list) else [None])  # type: ignore[list-item]
            except (ValueError, TypeError):
                word_of(test, self._inputs, "the suite")  # It raises, and says what is wrong.
                raise
        return builder.finish()

    def _tests(self) -> list[object]:
        """All whole tests in the text at hand, in one go if that is plain. Else the next one."""
        if self._is_fresh:
            self._is_fresh, end = False, self._text.rfind("],", self._at) + 1
            # This fails if the cut lies inside a name, or past the end of the suite.
            with suppress(ValueError, RecursionError):
                if tests := _DECODER.decode(f"[{self._text[self._at : end]}]"):
                    self._at = end
                    return list(tests)
        return [self._value()]

    def _items(self, opening: str, closing: str) -> Iterator[None]:
        """Stops before each item of a list or an object, for the caller to read it."""
        self._take(opening)
        if self._peek() == closing:
            self._take(closing)
            return
        yield
        while self._take("," + closing) == ",":
            yield

    def _value(self) -> object:
        self._peek()
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._at)
            except (ValueError, RecursionError):
                if not self._more():
                    raise self._malformed() from None
                continue
            # A number may go on in the next piece.
            near_the_end = isinstance(value, int | float) and end + 2 >= len(self._text)
            if not (near_the_end and self._more()):
                self._at = end
                return value

    def _peek(self) -> str:
        """The next character that is no blank; "" at the end of the line."""
        while True:
            found = self._text[self._at : self._at + 1]
            if found not in " \t\r":
                return found
            self._at = _BLANKS.match(self._text, self._at).end()  # type: ignore[union-attr]
            if self._at == len(self._text) and not self._more():
                return ""

    def _take(self, allowed: str) -> str:
        if not (found := self._peek()) or found not in allowed:
            raise self._malformed()
        self._at += 1
        return found

    def _more(self) -> bool:
        """Quadruples the unread text, so that a long value is tried only a few times."""
        unread, parts, added = len(self._text) - self._at, [], 0
        for piece in self._pieces:
            parts.append(self._utf8.decode(piece))
            added += len(piece)
            self._size += len(piece)
            for size, limit in (self._size, self._most), (unread + added, self._most_held):
                if size > limit:
                    raise SubjectError("flooded", f"its answer passed {limit:,} bytes")
            if added > 3 * unread:
                break
        if added:
            self._text, self._at = "".join([self._text[self._at :], *parts]), 0
            self._is_fresh = True
        return added > 0

    def _malformed(self) -> NotAnObject:
        return NotAnObject("..." + self._text[self._at : self._at + 1000])
