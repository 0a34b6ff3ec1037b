"""Files of known failures. A line names a role, and then conditions that a failure must meet."""

import operator
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from mealy_oracle._core.text import printable, shortened
from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.source import FilePath, display_name, read_text
from mealy_oracle.validation.case import FAILURES, PROBES
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.sizes import DIMENSIONS
from verified.errors import InputError

Facts = Mapping[str, Any]  # about a case: its sizes, `case` (its digest) and `probe`

_SIGNS = {"=": operator.eq, ">": operator.gt, "<": operator.lt}
_CONDITION = re.compile(r"([a-z]+)([=<>])(.+)")
_TEXTS = {"case": "[0-9a-f]{12}", "kind": "|".join(FAILURES), "probe": "|".join(PROBES)}


class Condition(NamedTuple):
    key: str
    sign: str
    value: str | int


@dataclass(frozen=True)
class Known:
    """One line. `text` is the line without its comment."""

    text: str
    role: str
    conditions: tuple[Condition, ...]

    def is_about(self, facts: Facts) -> bool:
        tests = (c for c in self.conditions if c.key != "kind")
        return all(_SIGNS[sign](facts[key], value) for key, sign, value in tests)

    def excuses(self, kind: str) -> bool:
        return all(value == kind for key, _, value in self.conditions if key == "kind")


class KnownFailures:
    """The lines for one role. Those that name a case are looked up, as there may be thousands."""

    def __init__(self, lines: Iterable[Known] = ()) -> None:
        self.lines = list(dict.fromkeys(lines))
        self._by_case: dict[object, list[Known]] = {}
        for line in self.lines:
            case = next((value for key, _, value in line.conditions if key == "case"), None)
            self._by_case.setdefault(case, []).append(line)

    def about(self, facts: Facts) -> list[Known]:
        lines = self._by_case.get(facts["case"], []) + self._by_case.get(None, [])
        return [line for line in lines if line.is_about(facts)]


def read_known(path: FilePath, role: str) -> KnownFailures:
    lines = []
    for number, line in enumerate(read_text(path).splitlines(), 1):
        try:
            lines += [_parsed(text)] if (text := _bare(line)) else []
        except ValueError as error:
            raise InputError(str(error), file=display_name(path), line=number) from None
    return KnownFailures(line for line in lines if line.role == role)


def _bare(line: str) -> str:
    return " ".join(line.partition("#")[0].split())


def _parsed(text: str) -> Known:
    role, *words = text.split()
    if role not in ROLES or not words:
        raise ValueError("expected a role and conditions, such as: generator states>64 kind=wrong")
    return Known(text, role, tuple(map(_condition, words)))


def _condition(word: str) -> Condition:
    if match := _CONDITION.fullmatch(word):
        key, sign, value = match.groups()
        if key in DIMENSIONS and re.fullmatch("[0-9]{1,18}", value):
            return Condition(key, sign, int(value))
        if key in _TEXTS and sign == "=" and re.fullmatch(_TEXTS[key], value):
            return Condition(key, sign, value)
    raise ValueError(
        f"{word[:40]!r} is no condition; use case=ID, kind=KIND, probe=PROBE, "
        f"or =, < or > and a number after one of {', '.join(DIMENSIONS)}"
    )


def update_known(path: FilePath, gone: Collection[str], new: Mapping[str, str]) -> None:
    """Drops the lines that are gone, and adds new ones with their causes. The rest stays."""
    try:
        old = read_text(path).splitlines()
    except FileNotFoundError:
        old = []
    lines = [line for line in old if _bare(line) not in gone]
    lines += (f"{line}  # {printable(shortened(cause, 100))}" for line, cause in new.items())
    with atomic_output(path) as stream:
        stream.write("".join(f"{line}\n" for line in lines).encode())
