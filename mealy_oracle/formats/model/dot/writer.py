"""DOT that Graphviz draws, AALpy loads, and we read back as the same machine."""

import re
from collections.abc import Mapping

from mealy_oracle.formats.model.dot.labels import (
    BITS_ATTRIBUTE,
    INPUTS_ATTRIBUTE,
    NAME_ATTRIBUTE,
    escape,
    in_quotes,
    quote,
)
from mealy_oracle.formats.model.dot.syntax import KEYWORDS
from mealy_oracle.formats.spelling import SpelledMachine, alternatives_of
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy, State

__all__ = ["quote", "to_dot"]

EdgeAttributes = Mapping[tuple[State, str], Mapping[str, str]]


def to_dot(machine: Mealy, edge_attributes: EdgeAttributes | None = None) -> str:
    """`edge_attributes` adds to the edge of a state and an input, such as {"color": "red"}."""
    text = SpelledMachine(machine)
    ids = _node_ids(text.states)
    inputs = {symbol: escape(symbol, also="/") for symbol in text.inputs}
    outputs = {output: escape(output) for output in text.outputs}
    lines = ['__start0 [label="" shape="none"];']
    if list(dict.fromkeys(row[1] for row in text.transitions)) != text.inputs:
        listed = "".join(f"{symbol}/" for symbol in inputs.values())
        # AALpy takes any line with the word "label" for a node.
        lines.append(f"{INPUTS_ATTRIBUTE}={in_quotes(listed.replace('label', '&#108;abel'))};")
    lines += [_node(node_id, state) for state, node_id in ids.items()]
    for (q, i, o, r), row in zip(text.transitions, machine.transitions, strict=True):
        extra = _attributes(edge_attributes.get(row[:2], {})) if edge_attributes else ""
        for one in alternatives_of(o):
            label = _label(inputs[i], outputs.get(str(one), str(one)))
            bits = f" {BITS_ATTRIBUTE}=true" * isinstance(one, AnyOf)
            lines.append(f"{ids[q]} -> {ids[r]} [label={label}{bits}{extra}];")
    lines.append(f"__start0 -> {ids[text.states[0]]};")
    return "digraph g {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def _node_ids(states: list[str]) -> dict[str, str]:
    """AALpy reads no quoted ids, so a state that would need quotes gets another id."""
    taken = set(states)
    ids = {}
    for number, state in enumerate(states):
        node_id = state
        if not _is_bare_id(state):
            node_id = f"s{number}"
            while node_id in taken:
                node_id += "_"
        ids[state] = node_id
    return ids


def _is_bare_id(name: str) -> bool:
    reserved = name.lower() in KEYWORDS or "__start" in name
    return not reserved and bool(re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]{0,999}|[0-9]{1,999}", name))


def _node(node_id: str, state: str) -> str:
    # To Graphviz an empty attribute is none. A bare blank is trimmed when it is read.
    name = "" if node_id == state else f" {NAME_ATTRIBUTE}={in_quotes(escape(state) or ' ')}"
    return f"{node_id} [label={quote(state or node_id)}{name}];"


def _label(symbol: str, output: str) -> str:
    if symbol.startswith("{") and output.endswith("}"):  # AALpy would drop both braces.
        output = output[:-1] + "&#125;"
    return in_quotes(f"{symbol}/{output}")


def _attributes(attributes: Mapping[str, str]) -> str:
    for name in attributes:
        if name == "label" or not _is_bare_id(name):
            raise ValueError(f"{name!r} cannot be an extra attribute of an edge")
    return "".join(f" {name}={quote(value)}" for name, value in attributes.items())
