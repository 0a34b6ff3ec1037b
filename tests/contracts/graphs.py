"""Between the kernels' graphs and sets of words, without the methods that are under contract."""

from array import array

from tests.contracts.cases import below


def plant(graph, tree):
    """Adds a node for each word of a tree, and returns the root."""
    letters = sorted(word[0] for word in tree if len(word) == 1)
    children = [plant(graph, below(tree, (letter,))) for letter in letters]
    node = graph.add_node(len(letters))
    for e, (letter, child) in enumerate(zip(letters, children, strict=True), graph.start[node]):
        graph.label[e], graph.child[e] = letter, child
    return node


def subtree_of(store, tree):
    letters = sorted(word[0] for word in tree if len(word) == 1)
    return store.subtree(
        [(letter, subtree_of(store, below(tree, (letter,)))) for letter in letters]
    )


def words_of(graph, node):
    """Depth first. It equals a sorted list only if each row is in order and has no label twice."""
    found = [()]
    for e in range(graph.start[node], graph.end[node]):
        found += [(graph.label[e], *rest) for rest in words_of(graph, graph.child[e])]
    return found


def terminated(word):
    return array("i", [*word, -1])
