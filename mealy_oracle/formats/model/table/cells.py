"""What the text of one cell says, and how any name is put into one."""

import re
from collections.abc import Callable, Container
from typing import NamedTuple

from mealy_oracle.formats.spelling import decode

ANY = "*"
INITIAL_MARK = re.compile(r"\A(?:-+>|=>|→|▶)\s*|\s*[(\[](?i:initial|start)[)\]]\Z")
_OPEN = re.compile(r"(?i)n/a|[-–—?*](\s*/\s*[-–—?*])?|--+")
# A spreadsheet takes these for a formula, a number or a date, unless an apostrophe leads.
_NOT_TEXT = re.compile(r"'*(?:[-=+@]|0\d+\Z|\d+/\d+\Z)")
NUMBER = re.compile(r"\d+\.0|\d([.,]\d+)?E[-+]\d\d")  # as 200 or a long code may be saved
DATE = re.compile(r"\d{1,2}/\d{1,2}/(19|20)\d\d|\d{4}-\d\d-\d\d.*|\d{1,2}[-. ]+[A-Z][a-z]{2}")


class Step(NamedTuple):
    """Both parts are as the cell spells them."""

    target: str
    output: str


Syntax = Callable[[str], Step | None]


def target_first(text: str) -> Step | None:
    target, slash, output = text.partition("/")
    return Step(target.strip(), output.strip()) if slash else None


def output_first(text: str) -> Step | None:
    output, slash, target = text.rpartition("/")
    return Step(target.strip(), output.strip()) if slash else None


def with_arrow(text: str) -> Step | None:
    output, arrow, target = text.replace("→", "->").rpartition("->")
    return Step(target.strip(), output.strip()) if arrow else None


def with_comma(text: str) -> Step | None:
    bare = text[1:-1] if text[0] + text[-1] == "()" else text
    target, comma, output = bare.partition(",")
    return Step(target.strip(), output.strip()) if comma else None


def steps_in(text: str, syntax: Syntax, states: Container[str]) -> list[Step]:
    """The alternatives in `q/a | b` or `q/a | q/b`. None at all if the cell has another syntax."""
    whole = syntax(text)
    if whole is None:
        return []
    parts = [part.strip() for part in text.split("|")]
    steps = [syntax(part) if part else None for part in parts]
    if len(parts) > 1 and all(step and name_in(step.target) in states for step in steps):
        return list(filter(None, steps))
    return [Step(whole.target, output.strip()) for output in whole.output.split("|")]


def is_open(text: str) -> bool:
    return bool(_OPEN.fullmatch(text))


def name_in(text: str) -> str:
    if len(text) > 1 and text[0] + text[-1] in ('""', "“”") and '"' not in text[1:-1]:
        text = text[1:-1]
    return decode(text)


def guarded(cell: str) -> str:
    return f"'{cell}" if _NOT_TEXT.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _NOT_TEXT.match(cell) else cell
