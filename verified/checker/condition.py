"""The premises of Corollary 4.10, in the simpler form of proofs_notes/checker.md."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import chain

from spec_ref.premise import Premise
from verified.checker.groups import Groups
from verified.checker.strata import Node, Nodes, Strata
from verified.errors import LimitError
from verified.machines.table import CodedWord, Table
from verified.progress import Progress, silent
from verified.solver import NEVER, Deadline
from verified.suite import Suite

MAX_PAIRS = 10**11  # of subtrees to compare: about an hour's work
_PAIRS_A_REPORT = 100_000  # a report of progress is also where a deadline is noticed
_WORTH_INTERSECTING = 4  # a smaller group of nodes is quicker to compare one by one


@dataclass(frozen=True)
class FailedPremise:
    """A premise that fails: at one word that the tree lacks, or two whose nodes are not apart."""

    premise: Premise
    paths: tuple[CodedWord, ...]


class _Meter:
    """Reports the progress of one stage, and holds it to MAX_PAIRS."""

    def __init__(self, progress: Progress, stage: str, total: int) -> None:
        self._progress, self._stage, self._total = progress, stage, total
        self._done = self._pairs = 0

    def reached(self, done: int) -> None:
        self._done = done
        self._progress(self._stage, done, self._total)

    def compared(self, pairs: int) -> None:
        reports = self._pairs // _PAIRS_A_REPORT
        self._pairs += pairs
        if self._pairs > MAX_PAIRS:
            raise LimitError(f"the suite is too irregular: over {MAX_PAIRS:,} pairs of subtrees")
        if self._pairs // _PAIRS_A_REPORT > reports:
            self.reached(self._done)


class Condition:
    """The premises for one tree, cover and k. The table is complete and minimal."""

    def __init__(
        self,
        table: Table,
        suite: Suite,
        cover: Sequence[CodedWord],
        k: int,
        progress: Progress = silent,
    ) -> None:
        self.strata = Strata(table, suite.store, suite.root, cover, k)
        self._table, self._store, self._progress = table, suite.store, progress
        self._apartness = table.apartness(suite.store)
        self._basis = Nodes(self.strata.basis)

    def failed_premises(self) -> Iterator[FailedPremise]:
        """Empty exactly if all premises hold. The first is of the first premise that fails."""
        return chain(
            self.cover_in_tree(),
            self.basis_failures(),
            self.complete(),
            self.identified(),
            self.condition_1(),
        )

    def first_failed_premise(self) -> FailedPremise | None:
        return next(self.failed_premises(), None)

    def cover_in_tree(self) -> Iterator[FailedPremise]:
        return (FailedPremise(Premise.COVER_IN_TREE, (path,)) for path in self.strata.missing)

    def basis_failures(self) -> Iterator[FailedPremise]:
        basis = self._basis
        meter = _Meter(self._progress, "checking the basis", len(basis.all))
        groups = Groups(self._table, self._store, basis, basis, meter.compared)
        for position, b in enumerate(basis.all):
            meter.reached(position)
            if not groups.is_shown_apart(position):
                for j in self._confusable(b.state, b.subtree, basis, position + 1):
                    yield FailedPremise(Premise.BASIS, (b.path, basis.all[j].path))

    def complete(self) -> Iterator[FailedPremise]:
        for node in self.strata.basis + self.strata.frontiers_below:
            if self._store.degree(node.subtree) < self._table.n_inputs:
                for symbol in range(self._table.n_inputs):
                    if self._store.follow(node.subtree, symbol) < 0:
                        yield FailedPremise(Premise.COMPLETE, ((*node.path, symbol),))

    def identified(self) -> Iterator[FailedPremise]:
        """A node is never apart from its own state's basis node, so it must be from all others."""
        for q, b in self.confusions(self.strata.frontier, self._basis, "identifying the frontier"):
            yield FailedPremise(Premise.IDENTIFIED, (q.path, b.path))

    def condition_1(self) -> Iterator[FailedPremise]:
        """Given the other premises, (1) says that nodes of different states are apart."""
        below = Nodes(self.strata.frontiers_below)
        for q, r in self.confusions(self.strata.frontier, below, "checking condition (1)"):
            yield FailedPremise(Premise.CONDITION_1, (q.path, r.path))

    def meets_h_condition(self, deadline: Deadline = NEVER) -> bool:
        """The premises of Proposition 5.4, which give m-completeness only.

        Condition (3) takes time with the square of k, so it raises `GaveUp` at the deadline.
        """
        frontiers = self.strata.frontiers
        everyone = [node for level in frontiers for node in level]
        unidentified = self.confusions(everyone, self._basis, "identifying the frontiers")
        if any(chain(self.cover_in_tree(), self.basis_failures(), self.complete(), unidentified)):
            return False
        for depth, level in enumerate(frontiers):
            for node in level:
                later = [node]
                for _ in deadline.during(range(depth, len(frontiers) - 1)):
                    later = self.strata.children(later)
                    if self._confusable(node.state, node.subtree, Nodes(later)):
                        return False
        return True

    def candidates(self, state: int, subtree: int) -> list[Node]:
        """The candidate set of a node."""
        are_apart = self._apartness.are_apart
        return [b for b in self._basis.all if not are_apart(state, subtree, b.state, b.subtree)]

    def confusions(
        self, nodes: list[Node], others: Nodes, stage: str
    ) -> Iterator[tuple[Node, Node]]:
        """The pairs of a node and an other that have different states, but are not apart."""
        if not others.all:
            return
        by_state = defaultdict(list)
        for node in nodes:
            by_state[node.state].append(node)
        # What is apart from the words that a state's nodes all have, is apart from each of them.
        common = Nodes(
            Node(state, reduce(self._store.intersection, (node.subtree for node in group)))
            for state, group in by_state.items()
        )
        meter = _Meter(self._progress, stage, len(by_state))
        groups = Groups(self._table, self._store, common, others, meter.compared)
        for position, (state, group) in enumerate(by_state.items()):
            meter.reached(position)
            if groups.is_shown_apart(position):
                continue
            left = others
            if len(group) >= _WORTH_INTERSECTING:
                rivals = self._confusable(state, common.subtrees[position], others)
                left = Nodes(others.all[j] for j in rivals)
            meter.compared(len(group) * len(left.all))
            for node in group:
                for j in self._confusable(state, node.subtree, left):
                    yield node, left.all[j]

    def _confusable(self, state: int, subtree: int, others: Nodes, start: int = 0) -> list[int]:
        return self._apartness.confusable(state, subtree, others.states, others.subtrees, start)
