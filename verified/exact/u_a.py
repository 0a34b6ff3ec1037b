"""U^A: is there a passing machine in which two words of the cover reach one state?"""

from array import array
from dataclasses import dataclass, field

from verified.exact.implementation import Implementation
from verified.kernels.subtree_store import LEAF
from verified.machines.table import CodedWord, Table
from verified.solver import Deadline
from verified.suite import Suite


@dataclass(eq=False, repr=False)
class _Class:
    """Nodes merged into one. Until opened, it is a whole subtree that nothing else touches."""

    spec_state: int
    subtree: int
    edges: "dict[int, tuple[int, _Class]] | None" = None  # input to output and target
    merged_into: "_Class | None" = field(default=None)

    def leader(self) -> "_Class":
        leader = self
        while leader.merged_into is not None:
            leader = leader.merged_into
        if leader is not self:
            self.merged_into = leader
        return leader


class _Fold:
    """The testing tree, of which nodes can be merged. Only those that a merge touches are built."""

    def __init__(self, spec: Table, suite: Suite) -> None:
        self._spec, self._store = spec, suite.store
        self._root = _Class(0, suite.root)

    def _opened(self, node: _Class) -> dict[int, tuple[int, _Class]]:
        if node.edges is None:
            spec, spec_state = self._spec, node.spec_state
            node.edges = {
                symbol: (
                    spec.output(spec_state, symbol),
                    _Class(spec.target(spec_state, symbol), child),
                )
                for symbol, child in self._store.edges(node.subtree)
            }
        return node.edges

    def node(self, path: CodedWord) -> _Class:
        """The node of a path, which is added to the tree if it is missing."""
        node = self._root
        for symbol in path:
            fresh = _Class(self._spec.target(node.spec_state, symbol), LEAF)
            edge = (self._spec.output(node.spec_state, symbol), fresh)
            node = self._opened(node).setdefault(symbol, edge)[1]
        return node

    def merge(self, first: _Class, second: _Class, deadline: Deadline) -> bool:
        """Congruence closure. False if it meets two outputs for one input."""
        pending = [(first, second)]
        while pending:
            deadline.check()
            kept, gone = (node.leader() for node in pending.pop())
            if kept is gone:
                continue
            gone.merged_into = kept
            if kept.edges is None and gone.edges is None and kept.spec_state == gone.spec_state:
                # Tests from one spec_state cannot conflict, so neither needs opening.
                kept.subtree = self._store.union(kept.subtree, gone.subtree)
                continue
            edges = self._opened(kept)
            for symbol, (output, target) in self._opened(gone).items():
                kept_output, kept_target = edges.setdefault(symbol, (output, target))
                if kept_output != output:
                    return False
                pending.append((kept_target, target))
        return True

    def machine(self, deadline: Deadline) -> Implementation:
        """The opened classes; wherever they end, the specification takes over."""
        spec = self._spec
        queue: list[_Class | int] = [self._root.leader()]  # a number is a spec_state
        numbers = {queue[0]: 0}
        targets, outputs = array("i"), array("i")
        for node in deadline.during(queue):
            if isinstance(node, int):
                spec_state, edges = node, {}
            else:
                spec_state, edges = node.spec_state, self._opened(node)
            for symbol in range(spec.n_inputs):
                output = spec.output(spec_state, symbol)
                target: _Class | int = spec.target(spec_state, symbol)
                if symbol in edges:
                    output, child = edges[symbol]
                    leader = child.leader()
                    target = leader.spec_state if leader.edges is None else leader
                if target not in numbers:
                    numbers[target] = len(queue)
                    queue.append(target)
                targets.append(numbers[target])
                outputs.append(output)
        return Implementation(spec, targets, outputs)


def survivor_merging(
    spec: Table, suite: Suite, first: CodedWord, second: CodedWord, deadline: Deadline
) -> Implementation | None:
    """A passing machine that merges two paths to different spec_states, or None if none does."""
    fold = _Fold(spec, suite)
    merged = fold.merge(fold.node(first), fold.node(second), deadline)
    return fold.machine(deadline) if merged else None
