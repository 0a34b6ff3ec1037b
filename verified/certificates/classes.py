"""Nodes of the testing tree, and the classes of those that reach equivalent states."""

from collections import deque
from dataclasses import dataclass, field

from verified.certificates.certificate import NodeRow
from verified.certificates.types import Types
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table
from verified.solver import GaveUp

MAX_NODES = 1_000_000
MAX_NODE_INPUTS = 100_000_000  # in all nodes' words: the verifier follows each from the root


class Nodes:
    """The places, then the frontier, then other nodes as they are asked for.

    Places and frontier are there whether or not the suite has their words.
    """

    def __init__(self, spec: Table, types: Types, cover: Cover, k: int) -> None:
        self.spec, self._types = spec, types
        self.rows = [NodeRow(-1, -1, types.root)]
        self._children: list[dict[int, int]] = [{}]
        self._depths, self._total_depth = [0], 0
        self.basis: dict[CodedWord, int] = {(): 0}
        for path in sorted(cover, key=len)[1:]:
            self.basis[path] = self._add(self.basis[path[:-1]], path[-1])
        self.frontier = range(len(self.basis))
        for _ in range(k + 1):
            for node in self.frontier:
                for symbol in range(spec.n_inputs):
                    if symbol not in self._children[node]:
                        self._add(node, symbol)
            self.frontier = range(self.frontier.stop, len(self.rows))
        self.places = range(self.frontier.start)

    def type(self, node: int) -> int:
        return self.rows[node].type

    def state(self, node: int) -> int:
        return self._types.rows[self.type(node)].state

    def tested(self, node: int) -> dict[int, int]:
        """For each input that the suite has after the node, the next type."""
        return self._types.rows[self.type(node)].children

    def children(self, node: int) -> dict[int, int]:
        for symbol in self.tested(node):
            if symbol not in self._children[node]:
                self._add(node, symbol)
        return self._children[node]

    def _add(self, parent: int, symbol: int) -> int:
        node, depth = len(self.rows), self._depths[parent] + 1
        self._total_depth += depth
        if node > MAX_NODES or self._total_depth > MAX_NODE_INPUTS:
            limit = f"{MAX_NODES:,} nodes, or {MAX_NODE_INPUTS:,} inputs in their words"
            raise GaveUp(f"the derivation passed the limit of {limit}")
        leaf = self.spec.target(self.state(parent), symbol)
        self.rows.append(NodeRow(parent, symbol, self.tested(parent).get(symbol, leaf)))
        self._depths.append(depth)
        self._children.append({})
        self._children[parent][symbol] = node
        return node


@dataclass(frozen=True, slots=True)
class Class:
    """What is known of a class: outputs and successors by input, and nodes that it differs from."""

    outputs: dict[int, int]
    targets: dict[int, int]
    rivals: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Denial:
    """The assumption that a node does not give this output."""

    node: int
    symbol: int
    output: int


@dataclass(slots=True)
class Change:
    """How to undo a change of the class that `leader` leads."""

    leader: int
    before: Class
    absorbed: int | None = None


@dataclass
class Classes:
    """A congruence on the nodes. A class is led by its least node: a place, if it has one."""

    nodes: Nodes
    denial: Denial | None = None
    changes: list[Change] = field(default_factory=list)
    _parents: dict[int, int] = field(default_factory=dict)
    _classes: dict[int, Class] = field(default_factory=dict)

    def leader(self, node: int) -> int:
        while node in self._parents:
            node = self._parents[node]
        return node

    def knows_output(self, node: int, symbol: int) -> bool:
        return symbol in self._known(self.leader(node)).outputs

    def assume(self, node: int, other: int) -> bool:
        """Merges the two, and all that follows. False on a conflict, which `undo` must mend."""
        pending = deque([(node, other)])
        while pending:
            first, second = pending.popleft()
            first, second = self.leader(first), self.leader(second)
            if first == second:
                continue
            if second < first:
                first, second = second, first
            kept, gone = self._known(first), self._known(second)
            for symbol, output in gone.outputs.items():
                if kept.outputs.get(symbol, output) != output:
                    return False
            if gone.rivals and first in map(self.leader, gone.rivals):
                return False
            pending += [
                (kept.targets[i], to) for i, to in gone.targets.items() if i in kept.targets
            ]
            self.changes.append(Change(first, kept, second))
            self._parents[second] = first
            self._classes[first] = Class(
                gone.outputs | kept.outputs, gone.targets | kept.targets, kept.rivals + gone.rivals
            )
        denial = self.denial
        if denial is None:
            return True
        return self._known(self.leader(denial.node)).outputs.get(denial.symbol) != denial.output

    def can_be(self, node: int, other: int) -> bool:
        mark = len(self.changes)
        try:
            return self.assume(node, other)
        finally:
            self.undo(mark)

    def separate(self, node: int, other: int) -> None:
        """Records that the two differ."""
        for one, rival in ((node, other), (other, node)):
            old = self._known(leader := self.leader(one))
            self.changes.append(Change(leader, old))
            self._classes[leader] = Class(old.outputs, old.targets, (*old.rivals, rival))

    def confirm(self, denial: Denial) -> None:
        """Records that the denied output is given after all."""
        old = self._known(leader := self.leader(denial.node))
        self.changes.append(Change(leader, old))
        outputs = old.outputs | {denial.symbol: denial.output}
        self._classes[leader] = Class(outputs, old.targets, old.rivals)

    def undo(self, mark: int) -> None:
        """Back to when there were `mark` changes."""
        while len(self.changes) > mark:
            change = self.changes.pop()
            self._classes[change.leader] = change.before
            if change.absorbed is not None:
                del self._parents[change.absorbed]

    def _known(self, leader: int) -> Class:
        if leader not in self._classes:
            nodes, state = self.nodes, self.nodes.state(leader)
            outputs = {symbol: nodes.spec.output(state, symbol) for symbol in nodes.tested(leader)}
            self._classes[leader] = Class(outputs, nodes.children(leader))
        return self._classes[leader]
