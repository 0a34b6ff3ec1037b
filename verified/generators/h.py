"""The H-method of Dorofeeva, El-Fakih and Yevtushenko. Its suites are m-complete only."""

from verified.checker.strata import Nodes
from verified.errors import LimitError
from verified.generators.editable_tree import EditableTree, empty_suite
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.progress import Progress
from verified.suite import Suite

MAX_K = 500


def h_suite(separators: SplittingTree, cover: Cover, k: int, progress: Progress) -> Suite:
    """Makes the premises of Proposition 5.4 true, pair by pair, each by its cheapest word."""
    if k > MAX_K:
        raise LimitError(f"the H-method pairs each node with its ancestors; k is at most {MAX_K}")
    tree = EditableTree(separators.table, empty_suite(separators.table), cover, k)
    basis = Nodes(tree.strata.basis)
    for node in basis.all:
        tree.separate(node, basis, separators)
    # Deepest first: what those nodes get, their ancestors have too.
    nodes = [node for level in reversed(tree.strata.frontiers) for node in level]
    in_basis = set(basis.all)
    for done, node in enumerate(nodes):
        progress("separating nodes", done, len(nodes))
        tree.separate(node, basis, separators)
        ancestors, above = [], node.parent
        while above is not None and above not in in_basis:
            ancestors.append(above)
            above = above.parent
        tree.separate(node, Nodes(ancestors), separators)
    return tree.suite()
