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


_ANY_LINE = r"(?:[^\n]*+\n)*?[ \t]*+"
_XML_ROOT = r"(?s:<\?.*?\?>\s*+|<!--.*?-->\s*+|<!DOCTYPE(?:[^\[>]++|\[.*?\])*+>\s*+)*+<"
_ARROW = r"(?=[^\n]*->)[^\n{]*--"
_WHOLE_ARROW = r"(?>[^\n{]+?--)(?!>)[^\n/]*+/[^\n]*->"
_PLAIN_ARROW = r"\w++ -- [\w ]++/[\w ]++-> \w++ *+(\n|\Z)"  # in no other format, whatever line 1 is
_FOUR_NUMBERS = r"(\d++[ \t]++){3}\d++[ \t]*+(\n\s*+|\Z)"
# In the order in which they are tried.
FORMATS = {
    "bremen-json": Format("bremen_json", (), r'(?s)\{.*"(states|transitions)"\s*+:\s*+\[\s*+\{'),
    "json": Format("json_model", (".json",), r'\{\s*["}]'),
    "arrows-after-header": Format("arrows", (), rf"[^\n{{]*+\n\s*+{_PLAIN_ARROW}"),
    "dot": Format("dot", (".dot", ".gv"), r"(?i)(strict\s+)?(di)?graph\b(?!\s*(--|[,;|]))"),
    "kiss2": Format("kiss2", (".kiss2",), r"\.(i|o|p|s|r|model|start_kiss)\s"),
    "tomsk": Format("tomsk", (), r"F[ \t]+\d+\s+[sio][ \t]+\d"),
    "bremen-raw": Format("bremen_raw", (), rf"({_FOUR_NUMBERS}){{2}}|{_FOUR_NUMBERS}\Z"),
    "fsm": Format("fsm", (".fsm",), r"[1-4]\s+[01]\s+\d+\s"),
    "csv": Format("csv_table", (".csv",), r"(?i)state[,;\t](?!\s*--\s)"),
    "jflap": Format("jflap", (".jff",), _XML_ROOT + r"structure\b"),
    "mermaid": Format("mermaid", (".mmd", ".mermaid"), _ANY_LINE + r"stateDiagram(-v2)?\b(?! -)"),
    "plantuml": Format(
        "plantuml", (".puml", ".plantuml", ".pu"), _ANY_LINE + r"(@startuml\b|\[\*\]\s*-+\w*-*>)"
    ),
    "markdown": Format(
        "markdown", (".md", ".markdown"), _ANY_LINE + r"(?=[^\n]*\|)(?=[^\n]*--)[-:|+ \t]++\n"
    ),
    "taf": Format("taf", (".taf",), r"(?i)(mealy|dfa|moore|nfa)\s*+[{\[]"),
    "arrows": Format("arrows", (".kiss",), rf"{_ARROW}|[^\n]*+\n\s*+{_WHOLE_ARROW}"),
    "pylstar": Format("pylstar", (".automaton",), r"[^,\n]*+\n\s*+\d++, \d++, [^,\n]++,"),
    "dot-after-log": Format("dot", (), _ANY_LINE + r"(strict\s+)?digraph\b[^\n{]*+\{"),
    "tsv": Format("tsv_table", (".tsv",), "(?!)"),
}
_NO_OUTPUTS = "has no outputs, so it is no Mealy machine"
_USE = "use DOT, a state table, a state diagram, JSON, KISS2 or an arrow list"
# What is known and not read, by how it begins. These are tried first.
_REFUSED = {
    r'(?s)\{(?!.*"transitions"\s*:)(?=.*"(vertices|models|sourceVertexId)"\s*:)': (
        f"GraphWalker's JSON, which {_NO_OUTPUTS}"
    ),
    _XML_ROOT + r"graphml\b": f"GraphML, as GraphWalker uses it, which {_NO_OUTPUTS}",
    _XML_ROOT + r"(\w+:)?scxml\b": "an SCXML statechart, which is no Mealy machine",
    _XML_ROOT + r"FSM\b": "XML with an <FSM> element, which is not read",
    rf"(?=<\?xml)(?!{_XML_ROOT}structure\b)": ("XML other than JFLAP's, which is not read"),
    r"des\s*\(\s*\d+\s*,": f"the Aldebaran format (AUT), which {_NO_OUTPUTS}",
    r"begin[ \t]+(state|edge|init|sort|trans)\b": "LTSmin's ETF, which is not read",
    r"([^\n(]*+\(\d+\)[^\n]*+\n)*+---[ \t]*+\n[\d \t\n]*+(---\s++\d|\Z)": (
        "the FSM format of mCRL2 and LTSmin, which is not read"
    ),
    r"(```mermaid\s+)?(graph|flowchart)[ \t]+(TB|TD|BT|RL|LR)\b(?!\s*\{)": (
        "a Mermaid flowchart, which is not read"
    ),
}
# A table has no mark of its own, so it is the last resort, after the extension.
_TABLE = (
    r"(?is)[,;\t|]|[^\n]*+\n.*\w ?/ ?\w"
    r"|(?=[^,;\t|]*+.[^\n]*+\n.*[,;\t|])(?=.*(/|->|→|state|input|\n[,;\t]))"
)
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
    for pattern, what in _REFUSED.items():
        if re.match(pattern, opening):
            raise builder.error(f"this is {what}; {_USE}")
    for known in FORMATS.values():
        if re.match(known.opening, opening):
            return known
    if named := format_named_by(extension):
        return FORMATS[named]
    if re.match(_TABLE, opening):
        return FORMATS["csv"]
    first_line = excerpt(opening.partition("\n")[0])
    raise builder.error(
        f"{first_line} is not how a model begins; {_USE}",
        text.count("\n", 0, start) + 1,
    )
