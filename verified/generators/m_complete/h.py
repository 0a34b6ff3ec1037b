"""The H-method of Dorofeeva, El-Fakih and Yevtushenko."""

from functools import partial

from verified.generators.m_complete.separating import Separating
from verified.generators.m_complete.traversal import words_up_to
from verified.kernels.subtree_store import LEAF, SubtreeStore
from verified.kernels.trie import Trie
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.progress import Progress
from verified.suite import Suite


def h_suite(separators: SplittingTree, cover: Cover, k: int, progress: Progress) -> Suite:
    """Makes the premises of Proposition 5.4 true, node by node."""
    spec, store = separators.table, SubtreeStore()
    trie, basis = Trie(store, LEAF), set(cover)
    children = ((*path, symbol) for path in cover for symbol in range(spec.n_inputs))
    starts = [path for path in children if path not in basis]
    nodes = [(start, word) for word in words_up_to(spec, k) for start in starts]
    for start, word in nodes:
        trie.add(0, start + word)
    separating = Separating(separators, trie, cover, partial(trie.add, 0))
    for done, (start, word) in enumerate(nodes):
        progress("separating nodes", done, len(nodes))
        separating.from_basis(start + word)
    for path in cover:
        separating.from_basis(path)
    for done, (start, word) in enumerate(nodes):
        progress("separating nodes from their ancestors", done, len(nodes))
        separating.from_nodes(start + word, [start + word[:end] for end in range(len(word))])
    return Suite(spec.inputs, store, store.adopt(trie, 0))
