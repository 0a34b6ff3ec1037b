"""From a DOT graph to a machine: the initial state, and Mealy, Moore or DFA."""

import re
from functools import lru_cache

from mealy_oracle._core.text import shortened
from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.model.conventions import Arrow, add_arrows, refuse_probabilities
from mealy_oracle.formats.model.dot import labels as dot_labels
from mealy_oracle.formats.model.dot.labels import (
    BITS_ATTRIBUTE,
    EXACT_ATTRIBUTE,
    INPUTS_ATTRIBUTE,
    NAME_ATTRIBUTE,
    READING_ATTRIBUTE,
    Parts,
)
from mealy_oracle.formats.model.dot.strict import strict_edges
from mealy_oracle.formats.model.dot.syntax import Attributes, Edge, Graph, Node, parse_graph
from mealy_oracle.formats.readings import readings_of
from mealy_oracle.formats.spelling import decode, with_references
from spec_ref.extensions.alternatives import either
from spec_ref.machine import Mealy, Output
from verified.errors import InputError

_LABEL_REMEDY = 'add [label="input/output"], or if it marks the start, let it come from __start0'
# How `write_model` begins and ends a file, in every release.
_AS_WRITTEN = re.compile(
    r'(?s)digraph g \{\n  __start0 \[label="" shape="none"\];\n.*\n  __start0 -> \w+;\n\}\n\Z'
)
_STACK = re.compile(r"(?i)/\s*(push|pop)\s*\(|,[^,]*(->|→)")


def parse(text: str, builder: MachineBuilder) -> Mealy:
    graph = parse_graph(text, builder)
    try:
        builder.read_as |= readings_of(graph.attributes.get(READING_ATTRIBUTE, "").split())
    except InputError as error:
        raise builder.error(f"in {READING_ATTRIBUTE}, {shortened(error.cause, 400)}") from None
    if graph.is_strict:
        graph = graph._replace(edges=strict_edges(graph.edges, builder))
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
    arrows = [
        Arrow(
            names[e.source], parts.symbol, parts.output, names[e.target], e.offset, parts.at_slash
        )
        for e, parts in _transitions(nodes, edges, bool(starts), builder)
    ]
    patterns = {edge.offset for edge in edges if edge.attributes.get(BITS_ATTRIBUTE)}

    def output_in(arrow: Arrow) -> Output:
        output = decode(arrow.output)
        is_pattern = arrow.place in patterns and re.fullmatch("[-01]+", output)
        return either(patterns=[output]) if is_pattern else output

    add_arrows(arrows, builder, decode, output_in, is_ours=bool(_AS_WRITTEN.match(text)))
    return builder.machine(names[_initial(starts, nodes, builder)])


def _start_markers(graph: Graph) -> set[str]:
    """`__start0`, and any undrawn node that has only unlabelled edges, all outgoing."""
    markers = {name for name, node in graph.nodes.items() if _may_mark(name, node.attributes)}
    if markers:
        markers &= {edge.source for edge in graph.edges}
        markers -= {edge.target for edge in graph.edges}
        markers -= {edge.source for edge in graph.edges if edge.attributes.get("label")}
    return markers | {name for name in graph.nodes if re.fullmatch(r"__start\d*", name)}


def _may_mark(name: str, attributes: Attributes) -> bool:
    return (
        attributes.get("shape") in ("none", "point", "plaintext", "plain")
        or attributes.get("style") in ("invis", "invisible")
        or attributes.get("color", "").lower() in ("white", "#ffffff", "transparent", "none")
        or "0" in (attributes.get("penwidth"), attributes.get("peripheries"))
        or not attributes.get("label", name).strip()
        or name.lower().strip("_") in ("start", "init", "initial")
    )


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
) -> list[tuple[Edge, Parts]]:
    """Each edge with an input and an output, wherever the file keeps the outputs."""
    # Labels repeat. The type tells an HTML label from a quoted one with the same text.
    transitions_in = lru_cache(maxsize=None, typed=True)(dot_labels.transitions_in)
    carried = [(edge, transitions_in(_label_of(edge))) for edge in edges]
    bare = [edge for edge, pairs in carried if pairs is None]
    if not bare:
        builder.limit("transitions", sum(len(pairs or ()) for _, pairs in carried))
        if any(_accepts(node.attributes, has_start) for node in nodes.values()) and has_start:
            _refuse_other_automata(edges, builder)
        _note_doubts(nodes, [edge for edge, pairs in carried if len(pairs or ()) > 1], builder)
        return [(edge, pair) for edge, pairs in carried for pair in pairs or ()]
    _refuse_other_automata(edges, builder)
    # Where most edges have an output, a missing slash is a slip and not a Moore machine.
    mostly_bare = 2 * len(bare) >= len(edges)
    outputs = _state_outputs(nodes, has_start, builder) if mostly_bare else None
    if outputs is None:
        label = excerpt(bare[0].attributes["label"])
        other_kinds = ", or give every state an output, or mark accepting states by doublecircle"
        cause = f"the label {label} has no output; write input/output"
        if mostly_bare and all(node.attributes.get("label") for node in nodes.values()):
            other_kinds += "; if each node's label is its output, give --read-as moore-labels"
        raise builder.error(cause + other_kinds * mostly_bare, bare[0].offset)
    if slashed := next((edge for edge, pairs in carried if pairs is not None), None):
        label, line = excerpt(slashed.attributes["label"]), builder.line_of(slashed.offset)
        builder.note(f"the label {label} on line {line} was read as one input, slash and all")
    inputs_in = lru_cache(maxsize=None, typed=True)(dot_labels.inputs_in)
    # These outputs are names already, and no convention applies to them.
    spelled = {name: with_references(output, r"\|") for name, output in outputs.items()}
    return [(e, Parts(i, spelled[e.target])) for e in edges for i in inputs_in(_label_of(e))]


def _label_of(edge: Edge) -> str:
    return edge.attributes.get(EXACT_ATTRIBUTE) or edge.attributes["label"]


def _refuse_other_automata(edges: list[Edge], builder: MachineBuilder) -> None:
    """Some labels have no output, and yet this may be no Moore machine or DFA."""
    whole = [Arrow(e.source, e.attributes["label"], "", e.target, e.offset, False) for e in edges]
    refuse_probabilities(whole, builder)
    stacking = next((edge for edge in edges if _STACK.search(edge.attributes["label"])), None)
    if stacking and "literal" not in builder.read_as:
        cause = f"the label {excerpt(stacking.attributes['label'])} uses a stack"
        remedy = "give --read-as literal if it is an input"
        raise builder.error(
            f"{cause}, and a pushdown automaton is no Mealy machine; {remedy}", stacking.offset
        )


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
    if "moore-labels" in builder.read_as:
        return _whole_labels(nodes, builder)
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
        # Names would not repeat.
        texts = [label for label in labels.values() if label and label != "\\N"]
        is_settled = len(set(texts)) < len(texts) == len(nodes) and "literal" not in builder.read_as
        return _whole_labels(nodes, builder) if is_settled else None
    builder.has_state_outputs("dfa", {name: str(int(name in accepting)) for name in nodes})
    return builder.state_outputs


def _whole_labels(nodes: dict[str, Node], builder: MachineBuilder) -> dict[str, str]:
    labels = {name: node.attributes.get("label", name) for name, node in nodes.items()}
    outputs = {name: decode(dot_labels.shown_text(label)) for name, label in labels.items()}
    builder.has_state_outputs("moore", outputs)
    return outputs


def _accepts(attributes: Attributes, has_start: bool) -> bool:
    double_border = has_start and attributes.get("peripheries") == "2"
    return double_border or attributes.get("shape", "").lower() == "doublecircle"


def _initial(starts: list[Edge], nodes: dict[str, Node], builder: MachineBuilder) -> str:
    marked = {edge.target: edge.offset for edge in starts}
    if not marked:
        marked = {name: node.offset for name, node in nodes.items() if _stands_out(node.attributes)}
        if len(marked) == len(nodes) > 1:  # A style that all nodes share marks none of them.
            marked = {}
    if not marked and "literal" not in builder.read_as and (shaped := _shaped(nodes, builder)):
        return shaped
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


def _shaped(nodes: dict[str, Node], builder: MachineBuilder) -> str | None:
    """The one double octagon, as pylstar draws it, or a Mealy machine's one double circle."""
    for shape in ("doubleoctagon", "doublecircle")[: 1 + (builder.kind == "mealy")]:
        found = [
            q for q, node in nodes.items() if node.attributes.get("shape", "").lower() == shape
        ]
        if len(found) == 1:
            if found[0] != next(iter(nodes)):
                taken = f"{excerpt(found[0])} is the initial state, by its shape {shape}"
                builder.doubt(taken, "literal", "the first node")
            return found[0]
    return None


def _stands_out(attributes: Attributes) -> bool:
    return attributes.get("color", "").lower() == "red" or attributes.get("peripheries") == "2"
