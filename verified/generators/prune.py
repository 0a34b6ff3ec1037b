"""Removes and shortens the tests of a certified suite."""

from verified.covers import Cover
from verified.generators.methods import certified
from verified.progress import Progress, silent
from verified.suite import Suite
from verified.table import Table
from verified.unfolded import Unfolded, longest_first, shortest_first


def prune(spec: Table, suite: Suite, k: int, cover: Cover, progress: Progress = silent) -> Suite:
    """The suite must be certified for this cover and k. In the result, every input is needed."""
    attempts = []
    for order in (longest_first, shortest_first):
        tree = Unfolded(spec, suite, cover, k)
        tree.prune(order, progress)
        attempts.append(tree.suite())
    return certified(spec, min(attempts, key=lambda attempt: attempt.size), cover, k, progress)
