"""The table of model formats, and how each is recognised."""

import re
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt


class Format(NamedTuple):
    """The module has `parse(text, builder)`, and `render(machine)` if the format is written."""

    module: str
    extensions: tuple[str, ...]
    opening: str  # It matches how a file begins, after any comments.

    def load(self) -> ModuleType:
        return import_module(f"{__package__}.{self.module}")


_SOME_LINES = r"(?:[^\n]*\n)*?[ \t]*"
# In the order in which they are tried.
FORMATS = {
    "json": Format("json_model", (".json",), r'\{\s*["}]'),
    "dot": Format("dot", (".dot", ".gv"), r"(?i)(strict\s+)?(di)?graph\b(?!\s*(--|[,;|]))"),
    "kiss2": Format("kiss2", (".kiss2",), r"\.(i|o|p|s|r|model|start_kiss)\s"),
    "markdown": Format(
        "markdown", (".md", ".markdown"), _SOME_LINES + r"(?=[^\n]*\|)(?=[^\n]*--)[-:|+ \t]+\n"
    ),
    "arrows": Format("arrows", (".kiss",), r"(?=[^\n]*->)[^\n{]*--"),
    "fsm": Format("fsm", (".fsm",), r"[1-4]\s+[01]\s+\d+\s"),
    "csv": Format("csv_table", (".csv",), "(?!)"),
    "tsv": Format("tsv_table", (".tsv",), "(?!)"),
}
# A table has no mark of its own, so it is the last resort, after the extension.
_TABLE = r"(?is)(?=[^,;\t|]*[,;\t|][^\n]*\n.*[,;\t|])(?=.*(/|->|→|state|input|\n[,;\t]))"
_COMMENT = re.compile(r"\s+|(?:#|//)[^\n]*|/\*.*?\*/", re.DOTALL)
_OPENING_SIZE = 65536


def format_named_by(extension: str) -> str | None:
    return next((name for name, known in FORMATS.items() if extension in known.extensions), None)


def recognised(text: str, extension: str, builder: MachineBuilder) -> Format:
    """The content decides. Failing that, the extension's reader can best say what is wrong."""
    start = 0
    while comment := _COMMENT.match(text, start):
        start = comment.end()
    if start == len(text):
        raise builder.error("the file is empty; it should hold a model")
    opening = text[start : start + _OPENING_SIZE]
    for known in FORMATS.values():
        if re.match(known.opening, opening):
            return known
    if named := format_named_by(extension):
        return FORMATS[named]
    if re.match(_TABLE, opening):
        return FORMATS["csv"]
    first_line = excerpt(opening.partition("\n")[0])
    raise builder.error(
        f"{first_line} is not how a model begins; "
        "use DOT, a state table, a state diagram, JSON, KISS2 or an arrow list",
        text.count("\n", 0, start) + 1,
    )
