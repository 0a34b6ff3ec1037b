"""The argument of the SPY and SPYH methods, which gives m-completeness for m = n + k.

proofs_notes/spy.md states and proves it.
"""

from typing import NamedTuple

from verified.checker.convergent_graph import ConvergentGraph
from verified.machines.covers import Cover
from verified.machines.table import CodedWord, Table
from verified.progress import Progress, silent
from verified.suite import Suite

_FOLDS_A_REPORT = 1 << 14


class Shortfall(NamedTuple):
    """How far a suite and a cover are from the condition. A count above 0 hides later ones."""

    untested_words: int = 0  # of the cover
    confusable_pairs: int = 0  # of the basis
    unconfirmed_transitions: int = 0


def meets_spy_condition(
    spec: Table, suite: Suite, cover: Cover, k: int, progress: Progress = silent
) -> bool:
    """Is the basis pairwise apart, and can the transitions all be confirmed, in some order?"""
    return not any(shortfall(spec, suite, cover, k, progress))


def shortfall(spec: Table, suite: Suite, cover: Cover, k: int, progress: Progress) -> Shortfall:
    if untested := sum(suite.store.walk(suite.root, path) < 0 for path in cover):
        return Shortfall(untested_words=untested)
    graph, confusable = ConvergentGraph(spec, suite, cover), 0
    for state, node in enumerate(graph.basis):
        progress("checking the basis", state, spec.n_states)
        confusable += sum(rival < state for rival in graph.rivals(state, node))
    if confusable:
        return Shortfall(confusable_pairs=confusable)
    return Shortfall(unconfirmed_transitions=_Confirmation(graph, k, progress).left_open())


class _Confirmation:
    """Confirming a transition only ever helps the others, so what was found true stays true."""

    def __init__(self, graph: ConvergentGraph, k: int, progress: Progress) -> None:
        self._graph, self._k, self._progress = graph, k, progress
        self._identified = set(graph.basis)
        # For each transition, the words that are still to be tried, as are their extensions.
        self._open: dict[tuple[int, int], list[CodedWord]] = {
            transition: [()] for transition in graph.unconfirmed()
        }
        self._total = len(self._open)

    def left_open(self) -> int:
        """Confirms all transitions that it can, and counts the others."""
        while before := len(self._open):
            for (state, symbol), words in list(self._open.items()):
                if self._settles(state, symbol, words):
                    del self._open[state, symbol]
                    for folds, _ in enumerate(self._graph.confirm(state, symbol), 1):
                        if folds % _FOLDS_A_REPORT == 0:
                            self._report()
            if len(self._open) == before:
                break
        return len(self._open)

    def _report(self) -> None:
        self._progress("confirming transitions", self._total - len(self._open), self._total)

    def _settles(self, state: int, symbol: int, words: list[CodedWord]) -> bool:
        """Works through the words, and leaves them from the first that fails."""
        graph, spec = self._graph, self._graph.spec
        target = spec.target(state, symbol)
        first, second = graph.trie.follow(graph.basis[state], symbol), graph.basis[target]
        while words:
            self._report()
            if not self._ends_apart(target, first, second, words[-1]):
                return False
            word = words.pop()
            if len(word) < self._k:
                words += [(*word, further) for further in range(spec.n_inputs)]
        return True

    def _ends_apart(self, state: int, first: int, second: int, word: CodedWord) -> bool:
        """Does the word lead from both nodes to ones that are apart from all that they must be?

        Those are the nodes of other states, in the basis and on the two ways there.
        """
        graph, trie = self._graph, self._graph.trie
        passed = []
        for symbol in word:
            passed += [(state, first), (state, second)]
            state = graph.spec.target(state, symbol)
            first, second = trie.follow(first, symbol), trie.follow(second, symbol)
        if first < 0 or second < 0:
            return False
        for node in (first, second):
            if node not in self._identified:
                if graph.rivals(state, node):
                    return False
                self._identified.add(node)
            if node not in graph.basis_states and not all(
                theirs == state or graph.apartness.are_apart(state, node, theirs, other)
                for theirs, other in passed
            ):
                return False
        return True
