"""Mermaid's state diagrams, alone or fenced in a Markdown document."""

import json
import re
from collections.abc import Iterator

from mealy_oracle.formats.model import diagram
from mealy_oracle.formats.model.builder import MachineBuilder
from mealy_oracle.formats.model.conventions import Arrow, has_another_reading
from mealy_oracle.formats.spelling import (
    SpelledMachine,
    is_unicode,
    json_text,
    node_ids,
    output_text,
    with_references,
)
from spec_ref.machine import Mealy

_BLOCKS = {r"note\s+(left|right)\s+of\s[^:]*": r"end\s+note", r"accDescr\s*\{[^}]*": r".*\}"}
_DECORATION = re.compile(
    r"(?i)(direction|classDef|class|style|click|note|hide|scale|title)\s+(?![-:\s]).*"
    r"|acc(Title|Descr)\s*[:{].*"
)
_KEYWORDS = r"state|note|end|as|class|classdef|style|default|direction|click|hide|scale|title|href"
# Comments of our own, written only where the diagram would lose something.
_INPUTS, _NAMES, _LITERAL = "%% mealy_inputs ", "%% mealy_states ", "%% mealy_read_as literal"
_SYNTAX = r"[^\w (),.+=!?'-]|(?<=-)-|(?<![^\W_])_|_(?![^\W_])|(?i:d(?=irection\s))"


def parse(text: str, builder: MachineBuilder) -> Mealy:
    lines = _diagram_lines(text, builder)
    names: dict[str, str] = {}
    for number, line in lines:
        if line == _LITERAL:
            builder.read_as |= {"literal"}
        elif line.startswith(_INPUTS):
            builder.inputs.update(dict.fromkeys(_texts(line, _INPUTS, number, builder)))
        elif line.startswith(_NAMES):
            texts = _texts(line, _NAMES, number, builder)
            names = dict(zip(texts[::2], texts[1::2], strict=False))
    return diagram.machine_of(_statements(lines, builder), builder, names)


def _diagram_lines(text: str, builder: MachineBuilder) -> list[tuple[int, str]]:
    lines = list(builder.lines(text, comments=()))
    starts = [n for n, (_, line) in enumerate(lines) if re.match(r"stateDiagram(-v2)?\b", line)]
    if not starts:
        raise builder.error("the line stateDiagram-v2 is missing; only state diagrams are read")
    if len(starts) > 1:
        raise builder.error("a second diagram begins here; keep one", lines[starts[1]][0])
    if re.search(r"(?m)^[ \t]*+\|[ \t:]*+---", text):
        builder.note("the document has a diagram and a table, and the diagram was read")
    body = lines[starts[0] + 1 :]
    fences = (n for n, (_, line) in enumerate(body) if line.startswith(("```", "~~~", ":::", "</")))
    return body[: next(fences, len(body))]


def _texts(line: str, prefix: str, number: int, builder: MachineBuilder) -> list[str]:
    try:
        texts = json.loads(line.removeprefix(prefix))
    except (ValueError, RecursionError):
        texts = None
    if not isinstance(texts, list) or not all(isinstance(t, str) and is_unicode(t) for t in texts):
        raise builder.error(f"{prefix}needs a JSON list of strings", number)
    return texts


def _statements(lines: list[tuple[int, str]], builder: MachineBuilder) -> Iterator[tuple[int, str]]:
    ending, opened = None, 0
    for number, line in lines:
        line = re.sub(r"(\A|\s)%%.*|:::[\w-]*\w", "", line).strip()
        line = re.sub(r"(?<!&)#(\d+);", r"&#\1;", line).replace("#quot;", "&#34;")
        line = line.removesuffix(";") if not re.search(r"#\w+;\Z", line) else line
        if ending:
            ending = None if re.fullmatch(ending, line) else ending
        elif ending := next((e for start, e in _BLOCKS.items() if re.fullmatch(start, line)), None):
            opened = number
        elif line and not _DECORATION.fullmatch(line):
            yield number, line
    if ending:
        raise builder.error("this block is never ended", opened)


def render(machine: Mealy) -> str:
    text = SpelledMachine(machine)
    ids = node_ids(text.states, _is_id)
    arrows = [
        Arrow(ids[q], f"{_spell(i)} ", f" {output_text(o, _spell)}", ids[r], 0)
        for q, i, o, r in text.rows
    ]
    lines = []
    if list(dict.fromkeys(row[1] for row in text.transitions)) != text.inputs:
        lines.append(_INPUTS + _comment_text(text.inputs))
    if renamed := [part for q, node in ids.items() if node != q for part in (node, q)]:
        lines.append(_NAMES + _comment_text(renamed))
    if "" in text.inputs or has_another_reading(arrows):
        lines.append(_LITERAL)
    drawn = {q for arrow in arrows for q in (arrow.source, arrow.target)}
    for state, node in ids.items():
        if node != state or node not in drawn:
            lines.append(f'state "{_spell(state) or node}" as {node}')
    lines.append(f"[*] --> {ids[text.states[0]]}")
    lines += [f"{arrow.source} --> {arrow.target} : {arrow.label}" for arrow in arrows]
    return "stateDiagram-v2\n" + "".join(f"    {line}\n" for line in lines)


def _is_id(name: str) -> bool:
    is_keyword = re.fullmatch(f"(?i){_KEYWORDS}|statediagram|acc(title|descr)", name)
    return not is_keyword and bool(re.fullmatch(r"[A-Za-z0-9_]+", name))


def _spell(name: str) -> str:
    """Mermaid writes the reference &#47; as #47;."""
    return with_references(name, _SYNTAX).replace("&#", "#")


def _comment_text(texts: list[str]) -> str:
    """Mermaid looks for directives even in comments."""
    return json_text(texts).replace("%", "\\u0025")
