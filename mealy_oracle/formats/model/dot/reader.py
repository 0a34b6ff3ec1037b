"""From a DOT graph to a machine: the initial state, and Mealy, Moore or DFA."""

import re
from functools import lru_cache

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.model.dot import labels as dot_labels
from mealy_oracle.formats.model.dot.labels import BITS_ATTRIBUTE, INPUTS_ATTRIBUTE, NAME_ATTRIBUTE
from mealy_oracle.formats.model.dot.syntax import Attributes, Edge, Graph, Node, parse_graph
from mealy_oracle.formats.spelling import decode
from spec_ref.extensions.alternatives import either
from spec_ref.machine import Mealy

_LABEL_REMEDY = 'add [label="input/output"], or if it marks the start, let it come from __start0'


def parse(text: str, builder: MachineBuilder) -> Mealy:
    graph = parse_graph(text, builder)
    markers = _start_markers(graph)
    nodes = {name: node for name, node in graph.nodes.items() if name not in markers}
    edges = _transition_edges(graph, markers, builder)
    names = _state_names(nodes, builder)
    builder.states.update(dict.fromkeys(names.values()))
    if listed := graph.attributes.get(INPUTS_ATTRIBUTE):
        symbols = dot_labels.unescape(listed).split("/")[:-1]
        builder.inputs.update(dict.fromkeys(map(decode, symbols)))
    if not nodes or not (edges or builder.inputs):
        raise builder.error('the graph has no transitions; write them as a -> b [label="in/out"]')
    starts = [edge for edge in graph.edges if edge.source in markers]
    for edge, symbol, output in _transitions(nodes, edges, bool(starts), builder):
        is_pattern = edge.attributes.get(BITS_ATTRIBUTE) and re.fullmatch("[-01]+", output)
        allowed = either(patterns=[output]) if is_pattern else output
        builder.add(names[edge.source], symbol, allowed, names[edge.target], edge.offset)
    return builder.machine(names[_initial(starts, nodes, builder)])


def _start_markers(graph: Graph) -> set[str]:
    """`__start0`, and any undrawn node that has only unlabelled edges, all outgoing."""
    markers = {
        name
        for name, node in graph.nodes.items()
        if node.attributes.get("shape") in ("none", "point", "plaintext", "plain")
        or node.attributes.get("style") in ("invis", "invisible")
    }
    if markers:
        markers &= {edge.source for edge in graph.edges}
        markers -= {edge.target for edge in graph.edges}
        markers -= {edge.source for edge in graph.edges if edge.attributes.get("label")}
    return markers | {name for name in graph.nodes if re.fullmatch(r"__start\d*", name)}


def _transition_edges(graph: Graph, markers: set[str], builder: MachineBuilder) -> list[Edge]:
    edges = []
    for edge in graph.edges:
        if edge.target in markers:
            cause = f"an edge leads to {edge.target}, which marks the start and is no state"
            raise builder.error(cause, edge.offset)
        if edge.source in markers:
            continue
        if edge.attributes.get("dir") in ("back", "both") and edge.source != edge.target:
            cause = f"dir={edge.attributes['dir']} leaves the transition's direction in doubt"
            raise builder.error(f"{cause}; write each edge from source to target", edge.offset)
        if edge.attributes.get("label", "").strip():
            edges.append(edge)
        elif edge.attributes.get("style") not in ("invis", "invisible"):
            cause = f"the edge from {excerpt(edge.source)} to {excerpt(edge.target)} has no label"
            raise builder.error(f"{cause}; {_LABEL_REMEDY}", edge.offset)
    return edges


def _state_names(nodes: dict[str, Node], builder: MachineBuilder) -> dict[str, str]:
    owners: dict[str, str] = {}
    for node_id, node in nodes.items():
        given = node.attributes.get(NAME_ATTRIBUTE)
        name = decode(dot_labels.unescape(given)) if given else node_id
        if owners.setdefault(name, node_id) != node_id:
            cause = f"two nodes have the name {excerpt(name)}; change {NAME_ATTRIBUTE} on one"
            raise builder.error(cause, node.offset)
    return {node_id: name for name, node_id in owners.items()}


def _transitions(
    nodes: dict[str, Node], edges: list[Edge], has_start: bool, builder: MachineBuilder
) -> list[tuple[Edge, str, str]]:
    """Each edge with an input and an output, wherever the file keeps the outputs."""
    # Labels repeat. The type tells an HTML label from a quoted one with the same text.
    transitions_in = lru_cache(maxsize=None, typed=True)(dot_labels.transitions_in)
    carried = [(edge, transitions_in(edge.attributes["label"])) for edge in edges]
    bare = [edge for edge, pairs in carried if pairs is None]
    if not bare:
        builder.limit("transitions", sum(len(pairs or ()) for _, pairs in carried))
        _note_doubts(nodes, [edge for edge, pairs in carried if len(pairs or ()) > 1], builder)
        return [(edge, *pair) for edge, pairs in carried for pair in pairs or ()]
    # Where most edges have an output, a missing slash is a slip and not a Moore machine.
    mostly_bare = 2 * len(bare) >= len(edges)
    outputs = _state_outputs(nodes, has_start, builder) if mostly_bare else None
    if outputs is None:
        label = excerpt(bare[0].attributes["label"])
        other_kinds = ", or give every state an output, or mark accepting states by doublecircle"
        cause = f"the label {label} has no output; write input/output"
        raise builder.error(cause + other_kinds * mostly_bare, bare[0].offset)
    inputs_in = lru_cache(maxsize=None, typed=True)(dot_labels.inputs_in)
    return [(e, i, outputs[e.target]) for e in edges for i in inputs_in(e.attributes["label"])]


def _note_doubts(nodes: dict[str, Node], multiple: list[Edge], builder: MachineBuilder) -> None:
    """Says so where a Mealy machine's file could have been meant otherwise."""
    stacked = (edge for edge in multiple if dot_labels.is_stacked(edge.attributes["label"]))
    if edge := next(stacked, None):
        line = builder.line_of(edge.offset)
        builder.note(
            f"each line of a label such as the one on line {line} was read as a transition"
        )
    styles = [node.attributes for node in nodes.values()]
    if all("|" in style.get("label", "") and NAME_ATTRIBUTE not in style for style in styles):
        builder.note("every edge has an output, so those in the nodes' labels are ignored")


def _state_outputs(
    nodes: dict[str, Node], has_start: bool, builder: MachineBuilder
) -> dict[str, str] | None:
    labels = {name: node.attributes.get("label", "") for name, node in nodes.items()}
    shown = {name: dot_labels.state_output_in(label) for name, label in labels.items()}
    outputs = {name: output for name, output in shown.items() if output is not None}
    if len(outputs) == len(nodes):
        builder.has_state_outputs("moore", outputs)
        return outputs
    if outputs:
        name = next(name for name in nodes if name not in outputs)
        cause = f"state {excerpt(name)} has no output, though other states have one"
        raise builder.error(f'{cause}; give it label="name|output"', nodes[name].offset)
    accepting = {name for name, node in nodes.items() if _accepts(node.attributes, has_start)}
    if not accepting:
        return None
    builder.has_state_outputs("dfa", {name: str(int(name in accepting)) for name in nodes})
    return builder.state_outputs


def _accepts(attributes: Attributes, has_start: bool) -> bool:
    double_border = has_start and attributes.get("peripheries") == "2"
    return double_border or attributes.get("shape", "").lower() == "doublecircle"


def _initial(starts: list[Edge], nodes: dict[str, Node], builder: MachineBuilder) -> str:
    marked = {edge.target: edge.offset for edge in starts}
    if not marked:
        marked = {name: node.offset for name, node in nodes.items() if _stands_out(node.attributes)}
        if len(marked) == len(nodes) > 1:  # A style that all nodes share marks none of them.
            marked = {}
    if len(marked) > 1:
        (first, _), (second, offset), *_ = marked.items()
        cause = f"both {excerpt(first)} and {excerpt(second)} are marked as the initial state"
        raise builder.error(f"{cause}; have just one edge from __start0", offset)
    initial = next(iter(marked or nodes))
    if not marked:
        builder.note(
            f"no initial state is marked, so the first node, {excerpt(initial)}, is a guess; "
            f"add the line __start0 -> {excerpt(initial)} to confirm it"
        )
    return initial


def _stands_out(attributes: Attributes) -> bool:
    return attributes.get("color", "").lower() == "red" or attributes.get("peripheries") == "2"
