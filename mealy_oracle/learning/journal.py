"""The file of a system's answers, from which an interrupted run resumes.

It is the one file that is not written atomically: each answer is a line of JSON, appended as it
comes, so that even a killed run loses at most the last line.
"""

import json
import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Self

from mealy_oracle._core.text import show_symbol
from mealy_oracle.formats.source import FilePath
from spec_ref.machine import Output
from spec_ref.words import Word
from verified.errors import InputError

_FORMAT = "mealy-oracle observations 1"
_OPENING = json.dumps({"format": _FORMAT}).removesuffix("}").encode()
_PLAIN = (str, int, float, bool, type(None))


class Entry(NamedTuple):
    line: int
    word: Word
    outputs: tuple[Output, ...]


def begin(path: FilePath, system: str) -> bool:
    """Makes the file one for this system. True if it held another's answers, which are dropped."""
    with Journal(path, system) as journal:
        if journal.is_for_the_system:
            return False
        had_answers = next(journal.entries(), None) is not None
    with open(path, "wb") as file:
        file.write(heading(system))
    return had_answers


def heading(system: str | None) -> bytes:
    return json.dumps({"format": _FORMAT, "system": system}).encode() + b"\n"


class Journal:
    """A context manager. It creates the file, and refuses one that holds anything else."""

    def __init__(self, path: FilePath, system: str | None) -> None:
        """`system` is a command or a factory's name. Objects and models have none."""
        self.name, self._system = os.fspath(path), system

    def __enter__(self) -> Self:
        if self.name == "-" or (os.path.exists(self.name) and not os.path.isfile(self.name)):
            raise InputError("observations are kept in a regular file", file=self.name)
        self._file = open(self.name, "a+b")
        self._file.seek(0)
        self.heading = self._file.readline(1 << 20)
        if not self.heading:
            self.heading = heading(self._system)
            self._append(self.heading)
        elif not (self.heading.startswith(_OPENING) and self.heading.endswith(b"\n")):
            self._file.close()
            raise InputError("this is no file of observations; name another", file=self.name)
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    @property
    def is_for_the_system(self) -> bool:
        return self.heading == heading(self._system)

    def entries(self) -> Iterator[Entry]:
        """A last line that was cut short is removed."""
        end = self._file.seek(len(self.heading))
        for number, line in enumerate(self._file, 2):
            if not line.endswith(b"\n"):
                self._file.truncate(end)
                return
            end += len(line)
            yield self._entry(number, line)

    def add(self, word: Word, outputs: Sequence[Output]) -> None:
        for output in outputs:
            if type(output) not in _PLAIN:
                raise InputError(
                    f"the output {show_symbol(output)} is a {type(output).__name__}, which a file "
                    "of observations cannot keep; let the system return text or numbers"
                )
        self._append(json.dumps([word, outputs]).encode() + b"\n")

    def _append(self, line: bytes) -> None:
        try:
            self._file.write(line)
            self._file.flush()
        except OSError as error:
            error.filename = self.name
            raise

    def _entry(self, number: int, line: bytes) -> Entry:
        try:
            entry = json.loads(line)
        except (ValueError, RecursionError):
            entry = None
        match entry:
            case [list(word), list(outputs)] if (
                len(word) == len(outputs)
                and all(type(symbol) is str for symbol in word)
                and all(type(output) in _PLAIN for output in outputs)
            ):
                return Entry(number, tuple(word), tuple(outputs))
        cause = "expected a list of inputs and a list of as many outputs; delete the line"
        raise InputError(cause, file=self.name, line=number)
