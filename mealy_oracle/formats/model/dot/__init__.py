"""Graphviz's DOT: `syntax` gives a graph, `labels` its symbols, and `reader` the machine."""

from mealy_oracle.formats.model.dot.reader import parse
from mealy_oracle.formats.model.dot.writer import to_dot as render

__all__ = ["parse", "render"]
