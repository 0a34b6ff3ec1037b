"""The cheapest tests that make two nodes of a testing tree apart."""

from verified.effort import Effort
from verified.kernels.graph import Graph
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord

_PLACES_TRIED = 64
_STEPS_AN_INPUT = 3


def cheapest_separator(
    separators: SplittingTree,
    graph: Graph,
    root: int,
    first: CodedWord,
    second: CodedWord,
    *,
    effort: Effort | None = None,
) -> CodedWord:
    """A word that separates the two paths' states, and follows the tests that are there."""
    table = separators.table
    a, b = graph.walk(root, first), graph.walk(root, second)

    def cost(word: CodedWord) -> int:
        return graph.cost_of(a, len(first), word) + graph.cost_of(b, len(second), word)

    places: list[tuple[CodedWord, int, int]] = [((), table.after(0, first), table.after(0, second))]
    best = separators.separator(*places[0][1:])
    least = cost(best)
    for path, s, t in places:
        if effort is not None and not effort.buys(_STEPS_AN_INPUT * table.n_inputs):
            break
        for symbol in range(table.n_inputs):
            word, next_s, next_t = (*path, symbol), table.target(s, symbol), table.target(t, symbol)
            if table.output(s, symbol) == table.output(t, symbol):
                if next_s == next_t or cost(word) >= least:
                    continue
                if (
                    len(places) < _PLACES_TRIED
                    and max(graph.walk(a, word), graph.walk(b, word)) >= 0
                ):
                    places.append((word, next_s, next_t))
                word += separators.separator(next_s, next_t)
            if cost(word) < least:
                best, least = word, cost(word)
    return best
