"""Every way to read one line of a suite, given the inputs."""

import csv
import json
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from mealy_oracle.formats.suite_literals import as_test, opens_literal, parse_literal
from spec_ref.words import EPSILON, Word

Reading = Word | None  # None is a comment.
Readings = dict[str, list[Reading]]  # By dialect. Two readings stand for two or more.

TABS, BLANKS, COMMAS, SEMICOLONS = "tabs", "blanks", "commas", "semicolons"
SEPARATORS = {TABS: "\t", BLANKS: " ", COMMAS: ",", SEMICOLONS: ";"}
GAPS = {BLANKS: r"\s+", COMMAS: ",", SEMICOLONS: ";"}
_QUOTED = "quoted names and "
_QUOTED_OR_BARE = r'"[^"\\]*(?:\\.[^"\\]*)*"(?!\S)|\S+'


def needs_escape(name: str) -> bool:
    """Whether the name cannot stand between tabs, or at the start of a file, as it is."""
    return not name or bool(re.search(r"[\0\t\n\r]|\A(\ufeff|PK\x03)", name))


class Dialects:
    """Reads lines over one alphabet.

    The alphabet is `tangled` if a line might have two readings. For that, one input must begin
    with another and a separator, or begin or end like syntax.
    """

    def __init__(self, inputs: Sequence[str]) -> None:
        self.inputs = frozenset(inputs)
        self.tangled = any(map(self._is_tangled, inputs))
        self._has_hash = any(re.search(r"(\A|\s)#", name) for name in inputs)
        self._longest = max(map(len, inputs), default=0)
        self._readers: dict[str, Callable[[str], list[Word]]] = {TABS: self._tabbed}
        self._readers |= {name: partial(self._joined, gap) for name, gap in GAPS.items()}
        self._readers[_QUOTED + BLANKS] = self._quoted
        for name in (COMMAS, SEMICOLONS):
            self._readers[_QUOTED + name] = partial(self._cells, SEPARATORS[name])
        self._readers["brackets"] = self._listed
        if self._longest == 1:
            self._readers["no separator"] = lambda line: self._known(line.strip())
        self.names = tuple(self._readers)
        self._latest = TABS

    def _is_tangled(self, name: str) -> bool:
        if not name or re.search(r"""\A[\s,;#"'[({]|[\s,;]\Z""", name):
            return True
        return any(name[: gap.start()] in self.inputs for gap in re.finditer(r"[\s,;]", name))

    def readings(self, line: str) -> Readings:
        """The dialects that can read the line. Without a tangle, one that can is enough."""
        if "\t" in line and (words := self._tabbed(line)):
            return {TABS: [*words]}
        if not self.tangled:
            for name in (self._latest, *self.names):
                if words := self._read(name, line):
                    self._latest = name
                    return {name: [*words]}
        return self.all_readings(line)

    def all_readings(self, line: str) -> Readings:
        # Brackets are the escape form, so any dialect may use them.
        otherwise: list[Reading] = [*self._read("brackets", line)] or self._without_inputs(line)
        found: Readings = {name: [*self._read(name, line)] for name in self.names}
        return {name: words or otherwise for name, words in found.items() if words or otherwise}

    def scannable(self, possible: Iterable[str]) -> int | None:
        """A separator such that a line of exact names between them has no other reading."""
        families = {name.removeprefix(_QUOTED) for name in possible}
        if len(families) != 1 or not (separator := SEPARATORS.get(*families)):
            return None
        hazard = rf'[\s{separator}]|\A"' if self.tangled and separator != "\t" else separator
        if any(needs_escape(name) or re.search(hazard, name) for name in self.inputs):
            return None
        return ord(separator)

    def without_comment(self, line: str) -> str:
        return line if self._has_hash else re.split(r"\s#", line, maxsplit=1)[0]

    def _read(self, name: str, line: str) -> list[Word]:
        words = self._readers[name](line)
        if not words and "#" in line and (test := self.without_comment(line)).strip():
            return self._readers[name](test)
        return words

    def _without_inputs(self, line: str) -> list[Reading]:
        if line.strip() in ("", "ε"):
            return [EPSILON]
        is_comment = line.lstrip(' \t"').startswith("#")
        return [None] if is_comment and line.partition("\t")[0] not in self.inputs else []

    def _known(self, names: Iterable[str]) -> list[Word]:
        word = tuple(names)
        return [word] if word and self.inputs.issuperset(word) else []

    def _tabbed(self, line: str) -> list[Word]:
        cells = line.split("\t")
        return self._trimmed(cells, gaps=True) or self._cells("\t", line)

    def _cells(self, separator: str, line: str) -> list[Word]:
        """A spreadsheet's row."""
        if '"' not in line:
            return self._trimmed(line.split(separator))
        try:
            rows = csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True)
            return self._trimmed(next(rows))
        except csv.Error:
            return []

    def _trimmed(self, cells: list[str], *, gaps: bool = False) -> list[Word]:
        """Empty cells may pad a row at its ends, and with `gaps` also in between."""
        names = [cell if cell in self.inputs else cell.strip() for cell in cells]
        filled = [index for index, name in enumerate(names) if name]
        if len(filled) < len(names) > 1 and "" in self.inputs:
            return []
        if not filled:
            return [EPSILON]
        return self._known(filter(None, names) if gaps else names[filled[0] : filled[-1] + 1])

    def _quoted(self, line: str) -> list[Word]:
        """As our messages show a test."""
        if "" in self.inputs and "\t" in line:
            return []
        try:
            tokens = re.findall(_QUOTED_OR_BARE, line)
            return self._known(json.loads(token) if token[0] == '"' else token for token in tokens)
        except ValueError:
            return []

    def _listed(self, line: str) -> list[Word]:
        if not opens_literal(line):
            return []
        if (word := as_test(parse_literal(line))) is not None:
            return self._known(word) if word else [EPSILON]
        text = line.strip()
        return self._joined(",", text[1:-1]) if text[0] + text[-1] in ("[]", "()") else []

    def _joined(self, gap: str, line: str) -> list[Word]:
        """Names between separators, where a name may hold the separator too."""
        if "" in self.inputs and re.search(r"\t|(\A|[,;])\s*([,;]|\Z)", line):
            return []
        paths = self.paths(gap, line)
        padding = len(line.rstrip(_padding(gap)).rstrip())
        ends = [path for offset, some in paths.items() if offset >= padding for path in some]
        return list(dict.fromkeys(_spelt(path) for path in ends if path))[:2]

    def paths(self, gap: str, line: str) -> "dict[int, list[_Path]]":
        """For each offset at which a name may begin, up to two ways to read what precedes it."""
        gaps = [match.span() for match in re.finditer(gap, line)] + [(len(line), len(line) + 1)]
        margin = len(line) - len(line.lstrip(_padding(gap)).lstrip())
        paths: dict[int, list[_Path]] = {}
        start = 0
        for index, (_, after) in enumerate(gaps):
            if start <= margin and None not in paths.setdefault(start, []):
                paths[start].append(None)
            for last in range(index, len(gaps) if start in paths else 0):
                name = line[start : gaps[last][0]].strip()
                if len(name) > self._longest:
                    break
                if name and name in self.inputs:
                    longer = paths.setdefault(gaps[last][1], [])
                    longer += [(path, name) for path in paths[start]][: max(0, 2 - len(longer))]
            start = after
        return paths


# A word as a chain from its end, so that long lines take linear time.
_Path = tuple["_Path", str] | None


def _padding(gap: str) -> str:
    return " \t" + (gap if len(gap) == 1 else "")


def _spelt(path: _Path) -> Word:
    names = []
    while path:
        path, name = path
        names.append(name)
    return tuple(reversed(names))
