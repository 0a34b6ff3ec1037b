"""A strict graph has one edge from a node to another: a second statement changes the first."""

from collections import Counter

from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from mealy_oracle.formats.model.dot import labels
from mealy_oracle.formats.model.dot.syntax import Edge


def strict_edges(edges: list[Edge], builder: MachineBuilder) -> list[Edge]:
    """Merges as Graphviz does, but keeps an edge whose input would otherwise be lost."""
    if "literal" in builder.read_as and "strict" not in builder.read_as:
        return edges
    cells = {(edge.source, _input_of(edge), edge.target) for edge in edges}
    targets = Counter((source, symbol) for source, symbol, _ in cells)
    merged: list[Edge] = []
    latest: dict[tuple[str, str], int] = {}
    for edge in edges:
        at = latest.setdefault((edge.source, edge.target), len(merged))
        if at == len(merged):
            merged.append(edge)
            continue
        earlier = merged[at]
        old, new = _input_of(earlier), _input_of(edge)
        is_lost = old and new and old != new and targets[edge.source, old] == 1
        if is_lost and "strict" not in builder.read_as:
            _note(edge, builder, "both were read as transitions", "strict", "only the later one")
            latest[edge.source, edge.target] = len(merged)
            merged.append(edge)
            continue
        if old and new and earlier.attributes["label"] != edge.attributes["label"]:
            _note(edge, builder, "only the later one counts", "literal", "both")
        place = edge.offset if new else earlier.offset
        merged[at] = Edge(edge.source, edge.target, earlier.attributes | edge.attributes, place)
    return merged


def _input_of(edge: Edge) -> str:
    label = edge.attributes.get("label", "")
    parts = labels.transitions_in(label)
    return (parts[0].symbol if parts else label).strip()


def _note(edge: Edge, builder: MachineBuilder, taken: str, other: str, meaning: str) -> None:
    if other not in builder.noted and "strict" not in builder.read_as:
        builder.noted.add(other)
        ends = f"from {excerpt(edge.source)} to {excerpt(edge.target)}"
        subject = f"the graph is strict, and line {builder.line_of(edge.offset)} has a second edge"
        builder.doubt(f"{subject} {ends}: {taken}", other, meaning)
