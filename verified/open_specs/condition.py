"""The sufficient condition for an open specification: the paper's, less what cannot be asked."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce

from spec_ref.premise import Premise
from verified.checker.condition import MAX_PAIRS, FailedPremise
from verified.checker.cover_search import CoverSearch
from verified.checker.strata import Node, Nodes, Strata
from verified.errors import LimitError
from verified.machines.covers import Cover
from verified.machines.table import CodedWord
from verified.open_specs.table import Kind, OpenTable, kinds_of
from verified.progress import Progress, silent
from verified.solver import NEVER, Deadline
from verified.suite import Suite


class OpenCondition:
    """Only defined words must be tested, and only nodes whose states are apart must be apart."""

    def __init__(
        self,
        spec: OpenTable,
        suite: Suite,
        cover: Sequence[CodedWord],
        k: int,
        progress: Progress = silent,
    ) -> None:
        self.strata = Strata(spec, suite.store, suite.root, cover, k)
        self._spec, self._store, self._progress = spec, suite.store, progress
        self._apartness = spec.apartness(suite.store)

    def failed_premises(self) -> Iterator[FailedPremise]:
        """Empty exactly if the condition holds. The order is that of Corollary 4.10's premises."""
        strata = self.strata
        yield from (FailedPremise(Premise.COVER_IN_TREE, (path,)) for path in strata.missing)
        yield from self.basis_failures()
        for node in strata.basis + strata.frontiers_below:
            for symbol, _ in self._spec.steps[node.state]:
                if self._store.follow(node.subtree, symbol) < 0:
                    yield FailedPremise(Premise.COMPLETE, ((*node.path, symbol),))
        yield from self._confusions(Premise.IDENTIFIED, strata.frontier, strata.basis)
        yield from self._confusions(Premise.CONDITION_1, strata.frontier, strata.frontiers_below)

    def basis_failures(self) -> Iterator[FailedPremise]:
        pairs = self._confusions(Premise.BASIS, self.strata.basis, self.strata.basis)
        return (failed for failed in pairs if failed.paths[0] < failed.paths[1])

    def candidates(self, state: int, subtree: int) -> list[Node]:
        """The basis nodes that a node is not apart from."""
        are_apart = self._apartness.are_apart
        return [b for b in self.strata.basis if not are_apart(state, subtree, b.state, b.subtree)]

    def _confusions(
        self, premise: Premise, nodes: list[Node], others: list[Node]
    ) -> Iterator[FailedPremise]:
        """The pairs of a node and an other that are not apart, though their states are."""
        by_state, everyone, pairs = defaultdict(list), Nodes(others), 0
        for node in nodes:
            by_state[node.state].append(node)
        for done, (state, group) in enumerate(by_state.items()):
            self._progress("checking the condition", done, len(by_state))
            # What is apart from the words that the whole group has, is apart from each member.
            common = reduce(self._store.intersection, (node.subtree for node in group))
            near = self._confusable(state, common, everyone)
            left = Nodes(other for other in near if self._spec.pairs.are_apart(state, other.state))
            if (pairs := pairs + len(group) * len(left.all)) > MAX_PAIRS:
                raise LimitError(
                    f"the suite is too irregular: over {MAX_PAIRS:,} pairs of subtrees"
                )
            for node in group:
                for other in self._confusable(state, node.subtree, left):
                    yield FailedPremise(premise, (node.path, other.path))

    def _confusable(self, state: int, subtree: int, others: Nodes) -> list[Node]:
        positions = self._apartness.confusable(state, subtree, others.states, others.subtrees)
        return [others.all[j] for j in positions]


def tested_depths(spec: OpenTable, suite: Suite) -> dict[Kind, int]:
    """For each kind, the greatest d such that it has all defined words of up to d inputs.

    Where it has every defined word, one more than the longest test stands for infinity.
    """
    kinds, heights = kinds_of(spec, suite), {-1: -1}
    for _, subtree in kinds:
        heights[subtree] = 1 + max((heights[c] for _, c in suite.store.edges(subtree)), default=-1)
    longest = heights[suite.root]
    depths: dict[Kind, int] = {}
    for state, subtree in kinds:
        children = ((t, suite.store.follow(subtree, symbol)) for symbol, t in spec.steps[state])
        depths[state, subtree] = 1 + min([longest, *(depths.get(kind, -1) for kind in children)])
    return depths


class OpenCoverSearch(CoverSearch):
    def __init__(
        self, spec: OpenTable, suite: Suite, progress: Progress = silent, deadline: Deadline = NEVER
    ) -> None:
        self._spec, self._tested = spec, tested_depths(spec, suite)
        super().__init__(spec, suite, progress, deadline)

    def _depth(self, state: int, subtree: int) -> int:
        return self._tested[state, subtree]

    def _condition(self, cover: Cover, k: int, progress: Progress) -> OpenCondition:
        return OpenCondition(self._spec, self._suite, cover, k, progress)
