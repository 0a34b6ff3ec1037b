"""Every way to read one line of a suite, given the inputs."""

import csv
import json
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import dropwhile
from operator import not_

from mealy_oracle.formats.suite.literals import as_test, opens_literal, pairs_in, parse_literal
from mealy_oracle.formats.suite.splitting import Splitter
from spec_ref.words import EPSILON, Word

Reading = Word | None  # None is a comment.
Readings = dict[str, list[Reading]]  # By dialect. Two readings stand for two or more.

TABS, BLANKS, COMMAS, SEMICOLONS = "tabs", "blanks", "commas", "semicolons"
DOTS = "dots"
SEPARATORS = {TABS: "\t", BLANKS: " ", COMMAS: ",", SEMICOLONS: ";", DOTS: "."}
UNSEPARATED = "no separator"
_BRACKETS = "brackets"
_PAIRS = "pairs"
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
        self._has_slashes = any(name.lstrip().startswith("/") for name in inputs)
        self._has_hash = any(re.search(r"(\A|\s)#", name) for name in inputs)
        self.splitters = {
            name: Splitter(SEPARATORS[name], self.inputs) for name in (BLANKS, COMMAS, SEMICOLONS)
        }
        if not self.tangled and not any(map(self._is_dotted, inputs)):
            self.splitters[DOTS] = Splitter(SEPARATORS[DOTS], self.inputs)
        self._readers: dict[str, Callable[[str], list[Word]]] = {TABS: self._tabbed}
        self._readers |= {name: partial(self._joined, name) for name in self.splitters}
        self._readers[_QUOTED + BLANKS] = self._quoted
        for name in (COMMAS, SEMICOLONS):
            self._readers[_QUOTED + name] = partial(self._cells, SEPARATORS[name])
        self._readers[_BRACKETS] = self._listed
        if not self.tangled:
            self._readers[_PAIRS] = self._paired
        widths = set(map(len, inputs))
        is_fixed = widths == {1} or (len(widths) == 1 and "".join(inputs).isalnum())
        self._width = min(widths) if is_fixed else None
        if is_fixed:
            self._readers[UNSEPARATED] = lambda line: self._known(self.pieces(line.strip()))
        self.names = tuple(self._readers)
        self._latest = TABS

    def _is_tangled(self, name: str) -> bool:
        if not name or re.search(r"""\A[\s,;#"'[({]|[\s,;]\Z""", name):
            return True
        return any(name[: gap.start()] in self.inputs for gap in re.finditer(r"[\s,;]", name))

    def _is_dotted(self, name: str) -> bool:
        """Whether the name's dots could be taken for separators."""
        heads = (name[: dot.start()].strip() for dot in re.finditer(r"\.", name))
        return name.endswith(".") or any(not head or head in self.inputs for head in heads)

    def pieces(self, text: str) -> list[str]:
        """The text cut to the one width that all inputs have."""
        width = self._width or 1
        return [text[start : start + width] for start in range(0, len(text), width)]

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
        otherwise: list[Reading] = [*self._read(_BRACKETS, line)] or self._without_inputs(line)
        found: Readings = {name: [*self._read(name, line)] for name in self.names}
        return {name: words or otherwise for name, words in found.items() if words or otherwise}

    def scannable(self, possible: Iterable[str]) -> int | None:
        """A separator such that a line of exact names between them has no other reading."""
        families = {name.removeprefix(_QUOTED) for name in possible}
        if len(families) != 1 or not (separator := SEPARATORS.get(*families)):
            return None
        splits_names = self.tangled and separator != "\t"
        for name in self.inputs:
            if needs_escape(name) or (splits_names and re.search(rf'[\s{separator}]|\A"', name)):
                return None
        return ord(separator)

    def without_comment(self, line: str) -> str:
        return line if self._has_hash else re.split(r"\s#", line, maxsplit=1)[0]

    def _read(self, name: str, line: str) -> list[Word]:
        if "" in self.inputs and "\t" in line and name not in (TABS, _BRACKETS):
            return []  # The tab might border that input.
        words = self._readers[name](line)
        if not words and "#" in line and (test := self.without_comment(line)).strip():
            return self._readers[name](test)
        return words

    def _without_inputs(self, line: str) -> list[Reading]:
        if not line.strip() or (line.strip() == "ε" and "ε" not in self.inputs):
            return [EPSILON]
        if line.lstrip().startswith("//") and not self._has_slashes:
            return [None]
        is_comment = line.lstrip(' \t"').startswith("#")
        return [None] if is_comment and line.partition("\t")[0] not in self.inputs else []

    def _known(self, names: Iterable[str]) -> list[Word]:
        word = tuple(names)
        return [word] if word and self.inputs.issuperset(word) else []

    def _tabbed(self, line: str) -> list[Word]:
        cells = line.split("\t")
        if all(cells) and self.inputs.issuperset(cells):
            return [tuple(cells)]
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
        if "" in self.inputs and len(names) > 1 and not all(names):
            return []
        if not any(names):
            return [EPSILON]
        while not names[-1]:
            names.pop()
        return self._known(filter(None, names) if gaps else dropwhile(not_, names))

    def _quoted(self, line: str) -> list[Word]:
        """As our messages show a test."""
        try:
            tokens = re.findall(_QUOTED_OR_BARE, line)
            return self._known(json.loads(token) if token[0] == '"' else token for token in tokens)
        except ValueError:
            return []

    def _listed(self, line: str) -> list[Word]:
        if not opens_literal(line):
            return []
        word, text = as_test(parse_literal(line)), line.strip()
        words = [] if word is None else self._known(word) if word else [EPSILON]
        if text[0] + text[-1] in ("[]", "()") and (word is None or not {*"'\""} & {*text}):
            words += self._joined(COMMAS, text[1:-1])  # As Java prints a list.
        return list(dict.fromkeys(words))

    def _paired(self, line: str) -> list[Word]:
        return self._known(symbol for symbol, _ in pairs_in(line, self.inputs))

    def _joined(self, name: str, line: str) -> list[Word]:
        if "" in self.inputs and re.search(r"(\A|[,;]) *([,;]|\Z)", line):
            return []  # An empty cell might be that input, or padding.
        return self.splitters[name].words(line)
