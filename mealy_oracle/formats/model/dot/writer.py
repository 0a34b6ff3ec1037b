"""DOT that Graphviz draws, AALpy loads, and we read back as the same machine."""

import re
from collections.abc import Mapping
from functools import cache

from mealy_oracle.formats.model.conventions import Arrow, has_another_reading
from mealy_oracle.formats.model.dot.labels import (
    BITS_ATTRIBUTE,
    EXACT_ATTRIBUTE,
    INPUTS_ATTRIBUTE,
    NAME_ATTRIBUTE,
    READING_ATTRIBUTE,
    drawable,
    escape,
    in_quotes,
    quote,
)
from mealy_oracle.formats.model.dot.syntax import KEYWORDS
from mealy_oracle.formats.spelling import SpelledMachine, alternatives_of, node_ids
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy, State

__all__ = ["quote", "to_dot"]

EdgeAttributes = Mapping[tuple[State, str], Mapping[str, str]]


def to_dot(machine: Mealy, edge_attributes: EdgeAttributes | None = None) -> str:
    """`edge_attributes` adds to the edge of a state and an input, such as {"color": "red"}."""
    text = SpelledMachine(machine)
    ids = node_ids(text.states, _is_bare_id)  # AALpy reads no quoted ids.
    inputs = {symbol: escape(symbol, also="/") for symbol in text.inputs}
    outputs = {output: escape(output) for output in text.outputs}
    lines = ['__start0 [label="" shape="none"];']
    if list(dict.fromkeys(row[1] for row in text.transitions)) != text.inputs:
        listed = "".join(f"{symbol}/" for symbol in inputs.values())
        # AALpy takes any line with the word "label" for a node.
        lines.append(f"{INPUTS_ATTRIBUTE}={in_quotes(listed.replace('label', '&#108;abel'))};")
    arrows = [Arrow(q, inputs[i], outputs.get(str(o), str(o)), r, 0) for q, i, o, r in text.rows]
    if has_another_reading(arrows):
        lines.append(f"{READING_ATTRIBUTE}=literal;")
    lines += [_node(node_id, state) for state, node_id in ids.items()]
    labels = cache(_labels)
    for (q, i, o, r), row in zip(text.transitions, machine.transitions, strict=True):
        extra = _attributes(edge_attributes.get(row[:2], {})) if edge_attributes else ""
        for one in alternatives_of(o):
            label = labels(i, str(one))
            bits = f" {BITS_ATTRIBUTE}=true" * isinstance(one, AnyOf)
            lines.append(f"{ids[q]} -> {ids[r]} [{label}{bits}{extra}];")
    lines.append(f"__start0 -> {ids[text.states[0]]};")
    return "digraph g {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def _is_bare_id(name: str) -> bool:
    reserved = name.lower() in KEYWORDS or "__start" in name
    return not reserved and bool(re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]{0,999}|[0-9]{1,999}", name))


def _node(node_id: str, state: str) -> str:
    # To Graphviz an empty attribute is none. A bare blank is trimmed when it is read.
    name = "" if node_id == state else f" {NAME_ATTRIBUTE}={in_quotes(escape(state) or ' ')}"
    return f"{node_id} [label={quote(state or node_id)}{name}];"


def _labels(symbol: str, output: str) -> str:
    """The label to draw, and the exact one too if they differ."""
    drawn = _label(drawable(symbol), drawable(output))
    if drawable(symbol + output) == symbol + output:
        return f"label={drawn}"
    return f"label={drawn} {EXACT_ATTRIBUTE}={_label(symbol, output)}"


def _label(symbol: str, output: str) -> str:
    symbol, output = escape(symbol, also="/"), escape(output)
    if symbol.startswith("{") and output.endswith("}"):  # AALpy would drop both braces.
        output = output[:-1] + "&#125;"
    return in_quotes(f"{symbol}/{output}")


def _attributes(attributes: Mapping[str, str]) -> str:
    for name in attributes:
        if name == "label" or not _is_bare_id(name):
            raise ValueError(f"{name!r} cannot be an extra attribute of an edge")
    return "".join(f" {name}={quote(value)}" for name, value in attributes.items())
