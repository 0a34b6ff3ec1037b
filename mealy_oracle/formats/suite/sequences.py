"""Suites in which a test runs over several lines, as ProtocolState-Fuzzer has them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from mealy_oracle._core.notes import notify
from mealy_oracle.formats import limits
from mealy_oracle.formats.source import spellings_of
from mealy_oracle.formats.suite import errors
from mealy_oracle.formats.suite.dialects import Dialects
from spec_ref.words import Word
from verified.errors import InputError, LimitError

RESET = "reset"
_LAYOUTS = frozenset({"input-per-line", "reset-separated", "blank-separated"})
# Lines that are looked at to tell the layout: more than any test written this way has.
SAMPLE_BYTES = 2**18


def layout_of(
    start: bytes, inputs: Sequence[str], read_as: frozenset[str], file: str
) -> str | None:
    """How tests are separated in a file that begins so. None means one test a line."""
    if read_as & _LAYOUTS:
        return min(read_as & _LAYOUTS)
    if read_as & {"test-per-line", "literal"}:
        return None
    sample = start[: start.rfind(b"\n", 0, SAMPLE_BYTES) + 1 or None]
    if _has_resets(sample, inputs):
        return "reset-separated"
    names = frozenset(inputs)
    groups: list[list[str]] = [[]]  # of lines between blank ones
    for raw in re.finditer(rb"[^\n]*\n", sample):
        line = raw[0].decode(errors="replace").rstrip("\r\n")
        if "\t" in line and names.issuperset(line.split("\t")):
            return None
        line = line if line in names else line.strip()
        if line in names:
            groups[-1].append(line)
        elif not line:
            groups += [[]] if groups[-1] else []
        elif line.startswith("@") and groups[0] and not _has_test(line, inputs):
            return "input-per-line"  # whose reader refuses it by name
        elif not _is_comment(line):
            if len(groups) == 1 or _has_test(line, inputs):
                return None
            break
    return _layout_of_single_inputs([group for group in groups if group], inputs, file)


def _has_resets(sample: bytes, inputs: Sequence[str]) -> bool:
    """A `reset` amid one of many lines is more likely an unknown input."""
    word = rf"(?i)\b{RESET}\b"
    if RESET.encode() not in sample or any(re.search(word, name) for name in inputs):
        return False
    text = sample.decode(errors="replace")
    lines = [line.split() for line in text.split("\n") if line.strip() and not _is_comment(line)]
    if not any(RESET in line for line in lines):
        return False
    at_the_ends = all(RESET in (line[0], line[-1]) for line in lines)
    return [RESET] in lines or len(lines) == 1 or at_the_ends


def _has_test(line: str, inputs: Sequence[str]) -> bool:
    return bool(Dialects(inputs).readings(line))


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "!", "//"))


def _layout_of_single_inputs(
    groups: list[list[str]], inputs: Sequence[str], file: str
) -> str | None:
    """Nobody repeats a test of one input, and no suite that we write does."""
    lines = [line for group in groups for line in group]
    if len(lines) < 2:
        return None
    others = ["blank-separated"] * (len(groups) > 1) + ["reset-separated"] * (RESET in lines)
    if len(set(groups[0])) < len(groups[0]):
        layout, taken = "input-per-line", "all were read as one test"
        others.append("test-per-line")
    else:
        layout, taken = None, "each was read as a test"
        others.append("input-per-line")
    options = " or ".join(f"--read-as {other}" for other in others)
    notify(f"{file}: every line has one input, and {taken}; for another reading, give {options}")
    return layout


class SequenceReader:
    """One pass over one file. Unless blank lines separate the tests, the first one ends it."""

    def __init__(self, file: str, inputs: Sequence[str], layout: str) -> None:
        self._file, self._layout = file, layout
        self._resets = layout == "reset-separated" or RESET not in inputs
        self._inputs = tuple(inputs)
        self._dialects = Dialects(list(dict.fromkeys([*inputs, RESET])))
        self._line = 0
        self._names_on = lru_cache(maxsize=4096)(self._read_line)

    def words(self, blocks: Iterable[bytes]) -> Iterator[Word]:
        test: list[str] = []
        has_begun = False
        lines = (raw for block in blocks for raw in block.splitlines())
        for raw in lines:
            self._line += 1
            if raw.strip(b" \t\x1a"):
                for name in self._names_on(raw):
                    has_begun = True
                    if name == RESET and self._resets:
                        yield tuple(test)
                        test.clear()
                    else:
                        test.append(name)
                if len(test) > limits.TEST_INPUTS:
                    cause = (
                        f"a test has more than {limits.TEST_INPUTS:,} inputs, which is the limit"
                    )
                    raise LimitError(cause, file=self._file, line=self._line)
            elif self._layout == "blank-separated":
                yield tuple(test)
                test.clear()
            elif has_begun:
                self._note_the_rest(lines)
                break
        yield tuple(test)

    def _note_the_rest(self, lines: Iterator[bytes]) -> None:
        if any(raw.strip() and not _is_comment(raw.decode(errors="replace")) for raw in lines):
            notify(
                f"{self._file}, line {self._line}: reading stopped at this blank line, as in "
                "ProtocolState-Fuzzer; if blank lines end tests, give --read-as blank-separated"
            )

    def _read_line(self, raw: bytes) -> Word:
        texts = list(spellings_of(raw))
        for text in texts:
            if text.strip() in self._dialects.inputs:
                return (text.strip(),)
            if text.lstrip().startswith("!"):
                return ()
            found = self._dialects.readings(text).values()
            readings = list(dict.fromkeys(reading for some in found for reading in some))
            if len(readings) > 1:
                raise self._error(errors.ambiguous(*readings[:2]))
            if readings:
                return readings[0] or ()
        if texts[0].lstrip().startswith("@"):
            cause = "this is a mutated input of ProtocolState-Fuzzer, which no specification has"
            raise self._error(f"{cause}; remove the test")
        raise self._error(errors.unreadable(texts[0], self._inputs, self._dialects))

    def _error(self, cause: str) -> InputError:
        return InputError(cause, file=self._file, line=self._line)
