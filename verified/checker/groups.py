"""Shows many nodes apart from many others at once, by splitting both groups with one word.

See "Splitting groups" in proofs_notes/checker.md.
"""

from array import array
from collections.abc import Callable, Iterator
from random import Random
from typing import NamedTuple

from verified.checker.strata import Nodes
from verified.kernels.graph import Graph
from verified.kernels.walkers import ENDED, Walkers
from verified.machines.table import CodedWord, Table

# These decide how soon the answer comes, but never the answer.
_FEW_PAIRS = 100  # are compared one by one in the time that it takes to try a word
_FEW_STEPS = 2000  # pairs times inputs: likewise, in the time that a split takes
_WORDS_TRIED = 6  # on one group; if none splits it well, its subtrees have little in common
_PAIRS_A_WALKER = 2  # that a split must settle, to have been worth walking the word
_BATCH_GROWTH = 16  # a suite that fails early is not split whole, and batches are still few


class _Pairs(NamedTuple):
    """Each of these nodes with each of these others, all given by their positions."""

    nodes: list[int]
    others: list[int]

    @property
    def size(self) -> int:
        return len(self.nodes) * len(self.others)


class Groups:
    """Tells which of the nodes are apart from all of the others that have another state.

    `compared(pairs)` is told of the pairs that are compared one by one, and may raise.
    """

    def __init__(
        self,
        table: Table,
        graph: Graph,
        nodes: Nodes,
        others: Nodes,
        compared: Callable[[int], None] = lambda _: None,
    ) -> None:
        self._nodes, self._others, self._compared = nodes, others, compared
        self._apartness = table.apartness(graph)
        machine = (graph, table.n_inputs, table.targets, table.outputs)
        self._node_walkers = Walkers(*machine, nodes.states, nodes.subtrees)
        self._other_walkers = Walkers(*machine, others.states, others.subtrees)
        self._random = Random(0)
        self._confused: set[int] = set()
        self._settled = 0  # how many of the nodes have their answer

    def is_shown_apart(self, position: int) -> bool:
        """If False, the caller must compare this node itself: few nodes are not worth grouping."""
        count = len(self._nodes.all)
        if count * len(self._others.all) <= _FEW_PAIRS:
            return False
        while position >= self._settled:
            batch = range(self._settled, min(count, _BATCH_GROWTH * (self._settled + 1)))
            self._settle(_Pairs(list(batch), list(range(len(self._others.all)))))
            self._settled = batch.stop
        return position not in self._confused

    def _settle(self, everything: _Pairs) -> None:
        stack = [everything]
        while stack:
            pairs = stack.pop()
            parts = self._good_split(pairs)
            if parts is None:
                self._compare(pairs)
            else:
                stack += parts

    def _good_split(self, pairs: _Pairs) -> list[_Pairs] | None:
        """A split by the word that shows some pair apart, if that word settles many more."""
        enough = _PAIRS_A_WALKER * (len(pairs.nodes) + len(pairs.others))
        if pairs.size <= max(_FEW_PAIRS, enough):
            return None
        for _ in range(_WORDS_TRIED):
            q = self._nodes.all[self._random.choice(pairs.nodes)]
            r = self._others.all[self._random.choice(pairs.others)]
            if word := self._apartness.witness(q.state, q.subtree, r.state, r.subtree):
                if pairs.size * len(word) <= _FEW_STEPS:
                    return None
                parts = [part for part in self._split(pairs, word) if part.size]
                if pairs.size - sum(part.size for part in parts) >= enough:
                    return parts
        return None

    def _split(self, pairs: _Pairs, word: CodedWord) -> Iterator[_Pairs]:
        """All of the pairs, each once, except some that a prefix of the word shows apart."""
        self._node_walkers.restart(pairs.nodes)
        self._other_walkers.restart(pairs.others)
        agreeing = [pairs]  # their nodes have the prefix so far, and give the same outputs on it
        for symbol in word:
            before, agreeing = agreeing, []
            for group in before:
                nodes = self._node_walkers.step(group.nodes, symbol)
                others = self._other_walkers.step(group.others, symbol)
                if ENDED in nodes:
                    yield _Pairs(nodes.pop(ENDED), group.others)
                if ENDED in others:
                    yield _Pairs([q for part in nodes.values() for q in part], others.pop(ENDED))
                for output, part in nodes.items():
                    alike = _Pairs(part, others.get(output, []))
                    if alike.size <= _FEW_PAIRS or alike.size * len(word) <= _FEW_STEPS:
                        yield alike
                    else:
                        agreeing.append(alike)
        yield from agreeing

    def _compare(self, pairs: _Pairs) -> None:
        states = array("i", map(self._others.states.__getitem__, pairs.others))
        subtrees = array("i", map(self._others.subtrees.__getitem__, pairs.others))
        for position in pairs.nodes:
            if position not in self._confused:
                self._compared(len(states))
                node = self._nodes.all[position]
                if self._apartness.confusable(node.state, node.subtree, states, subtrees):
                    self._confused.add(position)
