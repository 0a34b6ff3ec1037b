"""The DOT grammar: from text to nodes and edges with their attributes."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from mealy_oracle.formats import limits
from mealy_oracle.formats.model.builder import MachineBuilder, excerpt
from verified.errors import InputError, LimitError

KEYWORDS = frozenset({"strict", "graph", "digraph", "subgraph", "node", "edge"})
_TOKEN = re.compile(
    r"""[\s\ufeff]*(?:
      (?P<mark>->|--|[][{}=;,:+])
    | "(?P<quoted>[^"\\]*(?:\\.[^"\\]*)*)"
    | (?P<bare>-?[^\0-\-/:-@[-^`{-\x7f\s]+)  # letters, digits, _ and ., and all beyond ASCII
    | <(?P<html>[^<>]*(?:<[^<>]*>[^<>]*)*)>
    | (?P<comment>(?://|\#)[^\n]*|/\*.*?\*/)
    | (?P<end>\Z)
    | (?P<stray>/\*|.)
    )""",
    re.VERBOSE | re.DOTALL,
)
_GRAPH = re.compile(r"(?im)^[ \t]*+(strict\s+)?digraph\b[^\n{]*+\{")
# What follows a brace that closed the graph too early.
_STATEMENT = re.compile(r"(?im)\bdigraph\b[^\n{]*+\{|\[\s*+label\s*+=|^[ \t]*+\}[ \t;]*+$")
_IDS = frozenset({"quoted", "bare", "html"})
_UNCLOSED = {'"': "quoted string", "<": "HTML label", "/*": "comment"}


class Html(str):
    """A value that stood in angle brackets."""


Attributes = dict[str, str]


class Node(NamedTuple):
    attributes: Attributes
    offset: int


class Edge(NamedTuple):
    source: str
    target: str
    attributes: Attributes
    offset: int


class Graph(NamedTuple):
    """Nodes are in order of first mention. Values keep their backslashes, but for \\"."""

    attributes: Attributes
    nodes: dict[str, Node]
    edges: list[Edge]
    is_strict: bool


class _Scope(NamedTuple):
    """A graph or subgraph. One that is opened again goes on where it left off."""

    own: dict[str, Attributes]  # the defaults that it sets, for "graph", "node" and "edge"
    members: dict[str, None]
    subgraphs: dict[str, "_Scope"]


def _new_scope() -> _Scope:
    return _Scope({"graph": {}, "node": {}, "edge": {}}, {}, {})


def parse_graph(text: str, builder: MachineBuilder) -> Graph:
    """From here on, the builder's places are offsets into the text."""
    builder.line_of = lambda offset: text.count("\n", 0, offset) + 1
    return _Parser(text, builder).whole_file()


def _tokens(text: str, start: int) -> Iterator[tuple[str, str, int]]:
    """Kind, value and offset. Marks and keywords are their own kind."""
    for match in _TOKEN.finditer(text, start):
        group = kind = str(match.lastgroup)
        value = match[group]
        if kind == "mark":
            kind = value
        elif kind == "quoted" and "\\" in value:
            value = re.sub(r'(\\\\)|\\(")|\\\n', r"\1\2", value)
        elif kind == "bare" and value.lower() in KEYWORDS:
            kind = value.lower()
        elif kind == "html":
            value = Html(value)
        elif kind == "comment":
            continue
        yield kind, value, match.start(group)


class _Parser:
    """Recursive descent, with one token of look-ahead."""

    def __init__(self, text: str, builder: MachineBuilder) -> None:
        self._builder = builder
        self._text = text
        self._scope = _new_scope()
        self._tokens = _tokens(text, 0)
        self._kind, self._value, self._offset = next(self._tokens)
        if self._kind not in ("strict", "digraph", "graph") and (start := _GRAPH.search(text)):
            builder.note(
                f"the text before the graph on line {builder.line_of(start.end())} is ignored"
            )
            self._tokens = _tokens(text, start.start())
            self._kind, self._value, self._offset = next(self._tokens)
        self._graph = Graph({}, {}, [], self._accept("strict"))

    def whole_file(self) -> Graph:
        if self._kind == "graph":
            raise self._builder.error("the graph is undirected; use digraph and ->", self._offset)
        self._expect("digraph")
        if self._kind in _IDS:
            self._id()
        self._block({"graph": self._graph.attributes, "node": {}, "edge": {}}, 0)
        self._accept(";")
        if self._kind != "end":
            if _STATEMENT.search(self._text, self._offset):
                raise self._unexpected("the end of the file, which holds one graph")
            line = self._builder.line_of(self._offset)
            self._builder.note(f"the text after the graph, from line {line} on, is ignored")
        return self._graph

    def _block(self, defaults: dict[str, Attributes], depth: int) -> dict[str, None]:
        """Reads statements in braces, and returns the nodes that they mention."""
        if depth > limits.NESTING:
            cause = f"subgraphs are nested more than {limits.NESTING} deep, which is the limit"
            raise self._builder.error(cause, self._offset, LimitError)
        self._expect("{")
        members: dict[str, None] = {}
        while not self._accept("}"):
            if self._kind in defaults:
                kind = self._kind
                self._accept(kind)
                self._scope.own[kind].update(attributes := self._attributes())
                defaults[kind].update(attributes)
            elif not self._accept(";"):
                members.update(self._statement(defaults, depth))
        return members

    def _statement(self, defaults: dict[str, Attributes], depth: int) -> dict[str, None]:
        offset, is_subgraph = self._offset, self._kind not in _IDS
        name = None if is_subgraph else self._id()
        if name is not None and self._accept("="):
            defaults["graph"][name] = self._id()
            return {}
        ends = [self._end(name, offset, defaults, depth)]
        while self._accept("->"):
            name = self._id() if self._kind in _IDS else None
            ends.append(self._end(name, offset, defaults, depth))
        attributes = self._attributes()
        if len(ends) > 1:
            self._connect(ends, defaults["edge"] | attributes, offset)
        elif not is_subgraph:
            for node in ends[0]:
                self._graph.nodes[node].attributes.update(attributes)
        return {node: None for end in ends for node in end}

    def _connect(self, ends: list[list[str]], attributes: Attributes, offset: int) -> None:
        edges = self._graph.edges
        for sources, targets in pairwise(ends):
            self._builder.limit("transitions", len(edges) + len(sources) * len(targets), offset)
            edges += [Edge(q, r, attributes, offset) for q in sources for r in targets]

    def _end(
        self, name: str | None, offset: int, defaults: dict[str, Attributes], depth: int
    ) -> list[str]:
        """One end of an edge: the nodes that begin with `name`, or else a subgraph."""
        if name is None:
            return self._subgraph(defaults, depth)
        names = [self._node(name, offset, defaults)]
        while self._accept(","):
            names.append(self._node(self._id(), offset, defaults))
        return names

    def _node(self, name: str, offset: int, defaults: dict[str, Attributes]) -> str:
        while self._accept(":"):  # A port only says where an arrow is drawn.
            self._id()
        name = str(name)
        if name not in self._graph.nodes:
            self._builder.limit("states", len(self._graph.nodes), offset)
            self._graph.nodes[name] = Node(dict(defaults["node"]), offset)
        return name

    def _subgraph(self, defaults: dict[str, Attributes], depth: int) -> list[str]:
        outer, scope = self._scope, _new_scope()
        if self._accept("subgraph"):
            if self._kind in _IDS:
                scope = outer.subgraphs.setdefault(self._id(), scope)
        elif self._kind != "{":
            raise self._unexpected("a node, an edge or }")
        inherited = {kind: given | scope.own[kind] for kind, given in defaults.items()}
        self._scope = scope
        scope.members.update(self._block(inherited, depth + 1))
        self._scope = outer
        return list(scope.members)

    def _attributes(self) -> Attributes:
        attributes: Attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                name = self._id("an attribute or ]")
                self._expect("=")
                attributes[name] = self._id("a value")
                if self._kind in (",", ";"):
                    self._accept(self._kind)
        return attributes

    def _id(self, wanted: str = "a name") -> str:
        kind, value = self._kind, self._value
        if kind not in _IDS:
            raise self._unexpected(wanted)
        self._kind, self._value, self._offset = next(self._tokens)
        while kind == "quoted" and self._kind == "+":
            self._accept("+")
            value += self._value
            self._expect("quoted")
        return value

    def _accept(self, kind: str) -> bool:
        if self._kind != kind:
            return False
        self._kind, self._value, self._offset = next(self._tokens)
        return True

    def _expect(self, kind: str) -> None:
        if not self._accept(kind):
            raise self._unexpected("a quoted string" if kind == "quoted" else kind)

    def _unexpected(self, wanted: str) -> InputError:
        if self._kind == "end":
            cause = f"the file ends where DOT needs {wanted}; is it cut short?"
        elif self._kind == "stray" and self._value in _UNCLOSED:
            cause = f"this {_UNCLOSED[self._value]} is never closed"
        elif self._kind == "--":
            cause = "this edge has no direction; write ->"
        else:
            cause = (
                f"found {excerpt(self._value)} where DOT needs {wanted}; "
                "names and labels with blanks or punctuation go in double quotes"
            )
        return self._builder.error(cause, self._offset)
