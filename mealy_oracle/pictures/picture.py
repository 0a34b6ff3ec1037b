"""A picture as DOT. All text passes through here, and none of it is taken for markup."""

import html
from collections.abc import Iterable, Sequence

from mealy_oracle._core.text import printable
from mealy_oracle.formats.model.dot.labels import escape, in_quotes, quote

MAX_SYMBOL = 120  # characters

RED, BLUE, GREEN, GREY = "#c62828", "#1558b0", "#1b7a3d", "#666666"
BASIS, BEYOND = "#bcdcf5", "#ffffff"
_FRONTIERS = ("#ffe9a3", "#c9e9c0", "#e3d1f2", "#ffd2b3")
_FONT = 'fontname="Helvetica"'


def stratum_colour(distance: int) -> str:
    """The colour of what lies this many inputs past the cover."""
    return _FRONTIERS[(distance - 1) % len(_FRONTIERS)] if distance else BASIS


def shown(symbol: object) -> str:
    """A user's symbol on one line of bounded length."""
    text = printable(str(symbol))
    if not text.strip():
        text = f'"{text}"'
    return text if len(text) <= MAX_SYMBOL else text[: MAX_SYMBOL - 1] + "…"


class Picture:
    """Nodes and arrows, under a heading with a legend. Labels are lists of lines."""

    def __init__(self, title: str, direction: str, **layout: str) -> None:
        self.nodes = self.arrows = self.labelled_arrows = 0
        self._layout = {"rankdir": direction, "labelloc": "t", "pad": "0.2"} | layout
        self._heading = [[f'<td align="left"><b>{_markup(title)}</b></td>']]
        self._statements: list[str] = []

    def node(self, name: str, lines: Sequence[str], **style: str) -> None:
        self.nodes += 1
        self._statements.append(f"{name} [{_attributes(lines, style)}];")

    def arrow(self, source: str, target: str, lines: Sequence[str], **style: str) -> None:
        self.arrows += 1
        self.labelled_arrows += bool(lines)
        self._statements.append(f"{source} -> {target} [{_attributes(lines, style, ' ')}];")

    def start(self, target: str, label: str = "") -> None:
        self._statements.append('__start0 [label="" shape="none" style="" width=0 height=0];')
        style = {"style": "dotted"} if label else {}
        self._statements.append(f"__start0 -> {target} [{_attributes([label], style)}];")

    def remark(self, text: str, colour: str = "black") -> None:
        self._heading.append([_cell(text, colour)])

    def swatches(self, fills: Iterable[tuple[str, str]]) -> None:
        """A line of the legend: each meaning on its colour."""
        cells = [f'<td border="1" bgcolor="{fill}">{_markup(text)}</td>' for text, fill in fills]
        self._table([cells], spacing=3)

    def key(self, entries: Sequence[str], columns: int) -> None:
        rows = -(-len(entries) // columns)
        self._table([list(map(_cell, entries[row::rows])) for row in range(rows)], spacing=0)

    def _table(self, rows: list[list[str]], spacing: int) -> None:
        if any(rows):
            self._heading.append([f'<td align="left">{_table(rows, spacing)}</td>'])

    def to_dot(self) -> str:
        layout = " ".join(f"{name}={quote(value)}" for name, value in self._layout.items())
        lines = [
            f"graph [{layout} {_FONT} fontsize=13 label=<{_table(self._heading, 0)}>];",
            f'node [{_FONT} fontsize=13 style="filled" fillcolor="white"];',
            f"edge [{_FONT} fontsize=12 arrowsize=0.8];",
            *self._statements,
        ]
        return "digraph picture {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def _attributes(lines: Sequence[str], style: dict[str, str], margin: str = "") -> str:
    label = in_quotes("\\n".join(margin + escape(printable(line)) + margin for line in lines))
    return " ".join([f"label={label}", *(f"{name}={quote(v)}" for name, v in style.items())])


def _markup(text: str) -> str:
    """Graphviz expands \\G and its like in HTML labels too."""
    return html.escape(printable(text)).replace("\\", "\\\\")


def _cell(text: str, colour: str = "black") -> str:
    return f'<td align="left"><font color="{colour}">{_markup(text)}   </font></td>'


def _table(rows: list[list[str]], spacing: int) -> str:
    body = "".join(f"\n    <tr>{''.join(row)}</tr>" for row in rows)
    return f'<table border="0" cellspacing="{spacing}" cellpadding="2">{body}</table>'
