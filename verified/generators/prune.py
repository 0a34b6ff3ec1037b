"""Removes and shortens the tests of a certified suite."""

from verified.generators.editable_tree import EditableTree
from verified.generators.methods import certified
from verified.machines.covers import Cover
from verified.machines.table import Table
from verified.progress import Progress, silent
from verified.suite import Suite


def prune(spec: Table, suite: Suite, k: int, cover: Cover, progress: Progress = silent) -> Suite:
    """The suite must be certified for this cover and k. In the result, every input is needed."""
    tree = EditableTree(spec, suite, cover, k)
    tree.prune(progress)
    return certified(spec, tree.suite(), cover, k, progress)
