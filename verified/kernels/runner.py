"""Runs a suite, in its shared form, on a specification and a candidate side by side."""

from array import array
from collections.abc import Callable

from verified.kernels.graph import Graph


def failing_tests(
    graph: Graph,
    root: int,
    n_inputs: int,
    targets: "array[int]",
    outputs: "array[int]",
    their_targets: "array[int]",
    their_outputs: "array[int]",
    most: int,
    poll: Callable[[], None] | None = None,
) -> list[tuple[int, ...]]:
    """Up to `most` prefixes of tests whose last outputs differ; none exactly if all pass.

    Both machines are complete, and start in state 0. Shorter prefixes come first. `poll` is
    called now and then, and may raise to end the run.
    """
    failures: list[tuple[int, ...]] = []
    seen = set()
    queue = [(root, 0, 0, -1, -1)]
    head = 0
    while head < len(queue):
        if poll is not None and head % 1024 == 0:
            poll()
        node, ours, theirs, _, _ = queue[head]
        for e in range(graph.start[node], graph.end[node]):
            symbol = graph.label[e]
            our_cell, their_cell = ours * n_inputs + symbol, theirs * n_inputs + symbol
            if outputs[our_cell] != their_outputs[their_cell]:
                word, back = [symbol], head
                while back > 0:
                    word.append(queue[back][4])
                    back = queue[back][3]
                failures.append(tuple(reversed(word)))
                if len(failures) == most:
                    return failures
            elif graph.degree(graph.child[e]) > 0:
                child, s, q = graph.child[e], targets[our_cell], their_targets[their_cell]
                if (child, s, q) not in seen:
                    seen.add((child, s, q))
                    queue.append((child, s, q, head, symbol))
        head += 1
    return failures
