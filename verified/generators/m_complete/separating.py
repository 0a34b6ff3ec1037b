"""Makes a node apart from others, by words that settle many of them at little cost."""

from array import array
from collections.abc import Callable, Sequence
from functools import cache

from verified.checker.mending import cheapest_separator
from verified.generators.identifiers import unseparated
from verified.generators.small.beam import good_words
from verified.generators.small.search import beam_width
from verified.kernels.graph import Graph
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord

_MERGE_PENALTIES = (1.2, 3.0)  # the first finds short words, and the second finds fewer


class Separating:
    """Nodes are given by their paths from node 0 of the graph. `add` puts a path into it."""

    def __init__(
        self,
        separators: SplittingTree,
        graph: Graph,
        cover: Cover,
        add: Callable[[CodedWord], object],
    ) -> None:
        self._separators, self._spec, self._graph = separators, separators.table, graph
        self._cover, self._add = cover, add
        self._apartness = self._spec.apartness(graph)
        self._states = array("i", range(self._spec.n_states))
        self._basis = array("i", [graph.walk(0, path) for path in cover])
        self._identifier = cache(self._cheap_identifier)

    def from_basis(self, path: CodedWord) -> None:
        """Words of the state's identifier settle many rivals at once, if they are worth it."""
        spec, graph = self._spec, self._graph
        state, node = spec.after(0, path), graph.walk(0, path)
        for word in self._identifier(state):
            rivals = self._apartness.confusable(state, node, self._states, self._basis)
            if not rivals:
                return
            coded = array("i", word)
            lengths = {t: spec.separation.separating_length(state, t, coded) for t in rivals}
            settled = [t for t in rivals if lengths[t]]
            if len(settled) == 1:
                self.from_nodes(path, [self._cover[settled[0]]])
            elif settled:
                self._add(path + word[: max(lengths.values())])
                for t in settled:
                    if not self._apartness.are_apart(state, node, t, self._basis[t]):
                        self._add(self._cover[t] + word[: lengths[t]])

    def from_nodes(self, path: CodedWord, others: Sequence[CodedWord]) -> None:
        """One at a time, each by the word that is cheapest for the two."""
        spec, graph = self._spec, self._graph
        state, node = spec.after(0, path), graph.walk(0, path)
        for other in others:
            theirs = spec.after(0, other)
            if theirs != state and not self._apartness.are_apart(
                state, node, theirs, graph.walk(0, other)
            ):
                word = cheapest_separator(self._separators, graph, 0, path, other)
                self._add(path + word)
                self._add(other + word)

    def _cheap_identifier(self, state: int) -> list[CodedWord]:
        spec, identifiers = self._spec, []
        for penalty in _MERGE_PENALTIES:
            rivals, words = spec.others(state), []
            while rivals:
                found = good_words(
                    self._separators, state, rivals, beam_width(spec.n_states), penalty
                )
                words.append(found[0] if found else self._separators.separator(state, rivals[0]))
                rivals = unseparated(spec, state, rivals, words[-1:])
            identifiers.append(words)
        restart = len(self._cover[state]) + 2
        return min(identifiers, key=lambda words: sum(restart + len(word) for word in words))
