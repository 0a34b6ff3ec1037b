"""What DOT labels say, and how any text is put into one.

Graphviz shows `&#47;` as a slash. Labels are split and trimmed before such references are decoded,
so a reference holds a character that would otherwise be syntax. Named references, such as `&lt;`,
count only in HTML labels: the tools that write and read quoted labels take them literally.
"""

import re
from typing import NamedTuple

from mealy_oracle.formats.model.dot.syntax import Html
from mealy_oracle.formats.spelling import decode

# Attributes of our own, written only where plain DOT would lose something.
NAME_ATTRIBUTE = "mealy_state"
INPUTS_ATTRIBUTE = "mealy_inputs"
BITS_ATTRIBUTE = "mealy_bits"
EXACT_ATTRIBUTE = "mealy_transition"
READING_ATTRIBUTE = "mealy_read_as"

_NAMED = r"&([A-Za-z][A-Za-z0-9]{1,7});"
# AALpy's reader works by lines, and takes any with an arrow or the start marker for an edge.
_SYNTAX = re.compile(r'&(?=#|\w+;)|"|(?<=-)>|_(?=_start)|\A | \Z|[^ -~]')
_TAG = r"<[^<>]*>"
# Older versions of Graphviz refuse a string of 16,384 bytes.
_PIECE = r"(?s)(?:\\.|.){1,4000}"
# No XML may hold these, so Graphviz would turn them into malformed SVG.
_NOT_XML = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")


class Parts(NamedTuple):
    """An input and an output, with their blanks and references."""

    symbol: str
    output: str
    at_slash: bool = False  # Only a slash keeps the two apart.


def drawable(text: str) -> str:
    """The text with escapes such as \\x1b for the characters that cannot be drawn."""
    return _NOT_XML.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def escape(text: str, also: str = "") -> str:
    """Text for use between double quotes: Graphviz shows it as it is, and so do we.

    The characters in `also`, which is punctuation other than & # ; and \\, become references too.
    """

    def reference(match: re.Match[str]) -> str:
        character = match[0]
        harmless = character.isprintable() and not character.isascii()
        return character if harmless else f"&#{ord(character)};"

    text = _SYNTAX.sub(reference, text).replace("\\", "\\\\")
    return text.translate({ord(character): f"&#{ord(character)};" for character in also})


def quote(text: str) -> str:
    """Any text as a DOT value, with its quotes. A line break in it is drawn as one."""
    return in_quotes(escape(drawable(text)))


def in_quotes(escaped: str) -> str:
    if len(escaped) <= 4000:
        return f'"{escaped}"'
    return " + ".join(f'"{piece}"' for piece in re.findall(_PIECE, escaped))


def _numbered(named: re.Match[str]) -> str:
    from html.entities import name2codepoint

    code = ord("'") if named[1] == "apos" else name2codepoint.get(named[1])
    return " " if named[1] == "nbsp" else f"&#{code};" if code else named[0]


def unescape(label: str) -> str:
    """Backslashes and line breaks. Any other backslash stays, as in C:\\temp."""
    if "\\" not in label:
        return label
    return re.sub(r"\\([\\nlr])", lambda match: "\\" if match[1] == "\\" else "\n", label)


def shown_text(label: str) -> str:
    """A label without its markup, references not yet decoded."""
    if not isinstance(label, Html):
        return unescape(label)
    label = re.sub(_NAMED, _numbered, " ".join(map(str.strip, label.split("\n"))))
    return re.sub(_TAG, "", re.sub(r"(?i)<br\b[^<>]*>|</tr\s*>", "\n", label))


def transitions_in(label: str) -> list[Parts] | None:
    """The inputs and outputs on a Mealy machine's edge, or None if the label has no output."""
    if isinstance(label, Html) and (rows := _table_rows(label)):
        if all(len(row) == 3 and row[1].strip() == "/" for row in rows):
            return [Parts(row[0], row[2]) for row in rows]
        if any(len(row) > 3 for row in rows):
            return None
    text = shown_text(label).strip()
    if "\n" not in text and "/" in text:
        return [_split(text)]
    if "\n" not in text:
        return (
            [Parts(symbol, "") for symbol in _joined_inputs(text)]
            if _ends_in_break(label)
            else None
        )
    lines = [line for line in text.split("\n") if line.strip()]
    if is_stacked(label):
        return [_split(line) for line in lines]
    if isinstance(label, Html) and not _has_slash_at_break(lines):
        inputs, _, output = text.partition("\n")
        return [Parts(symbol, output) for symbol in _joined_inputs(inputs)]
    return [_split(text)] if "/" in text else None


def is_stacked(label: str) -> bool:
    """Whether the label has several lines, each of the form input/output."""
    lines = [line for line in shown_text(label).split("\n") if line.strip()]
    joins_inputs = isinstance(label, Html) and lines and " | " in lines[0]
    return len(lines) > 1 and all(map(_is_transition, lines)) and not joins_inputs


def _joined_inputs(line: str) -> list[str]:
    return line.split(" | ")


def _ends_in_break(label: str) -> bool:
    """The HTML style's way to show an empty output."""
    return isinstance(label, Html) and bool(re.search(r"(?i)<br\b[^<>]*>\s*\Z", label))


def _is_transition(line: str) -> bool:
    symbol, _, output = line.partition("/")
    return bool(symbol.strip() and output.strip())


def _has_slash_at_break(lines: list[str]) -> bool:
    return lines[0].rstrip().endswith("/") or lines[1].split()[0] == "/"


def _split(text: str) -> Parts:
    symbol, _, output = text.partition("/")
    return Parts(symbol, output, at_slash=True)


def _table_rows(label: str) -> list[list[str]]:
    rows = re.split(r"(?i)<tr\b[^<>]*>", label)[1:]
    cells = [re.split(r"(?i)<td\b[^<>]*>", row)[1:] for row in rows]
    return [[shown_text(Html(cell)) for cell in row] for row in cells]


def inputs_in(label: str) -> list[str]:
    """The inputs on the edge of a Moore machine or a DFA, one a line."""
    return [line for line in shown_text(label).split("\n") if line.strip()] or [""]


def state_output_in(label: str) -> str | None:
    """The output in a Moore machine's node label: `name|out`, `{name|out}` or `name / out`."""
    text = shown_text(label).strip()
    if text.startswith("{") and text.endswith("}") and "|" in text:
        text = text[1:-1]
    parts = re.split(r"[|/]", text, maxsplit=1)
    return decode(parts[1]) if len(parts) == 2 else None
