"""The kernels graph, trie and store, against sets of words."""

from itertools import pairwise

from spec_ref.suites import maximal_tests
from spec_ref.words import prefixes
from tests.contracts.cases import below, concretely, pick, trees, words
from tests.contracts.contract import Edit, contract
from tests.contracts.graphs import plant, subtree_of, words_of
from verified.kernels.graph import Graph
from verified.kernels.subtree_store import SubtreeStore
from verified.kernels.trie import Trie

GRAPH, TRIE, FOREST = (f"verified.kernels.{name}" for name in ("graph", "trie", "subtree_store"))

TINY = trees(range(2), 3)
TREES = trees(range(2), 6) + trees(range(3), 4)  # "the small trees"
DISTINCT = sorted({tuple(tree) for tree in TREES})
SEVEN_NODES = trees(range(2), 7)


def ascending(*labels):
    return all(low < high for low, high in pairwise([-1, *labels]))


def relabel(graph, labels):
    """Letter j becomes labels[j], in a list: an array cannot hold a symbolic value."""
    graph.label = [labels[letter] for letter in graph.label] + [0] * 16


def fan(degree):
    return [(), *[(letter,) for letter in range(degree)]]


def cost(tree):
    return sum(len(test) + 1 for test in maximal_tests(tree) if test)


@contract(
    "a node of up to 5 edges, between two others",
    Edit("search skips an edge", GRAPH, "high = middle", "high = middle - 1"),
    Edit("shortcut leaves the row", GRAPH, "low + symbol < high", "low + symbol <= high"),
)
def graph_follows(degree: int, labels: tuple[int, int, int, int, int], symbol: int) -> bool:
    """
    pre: ascending(*labels) and ascending(symbol)
    post: _
    """
    count = pick(degree, range(6))
    with concretely():
        graph = Graph()
        _, node, _ = [plant(graph, tree) for tree in (fan(1), fan(count), [(), (5,)])]
        relabel(graph, [*labels, symbol])
    child = next((2 + j for j in range(count) if labels[j] == symbol), -1)
    return graph.follow(node, symbol) == child


@contract(
    "every node of the small trees; words of up to 3 inputs",
    Edit("no reset is counted", GRAPH, "depth + len(word) + 1", "depth + len(word)"),
    Edit("the empty suite has a test", GRAPH, " and depth + position > 0", ""),
)
def graph_walks_and_prices(subtree: int) -> bool:
    """post: _"""
    tree = pick(subtree, TREES)
    with concretely():
        graph = Graph()
        root = plant(graph, tree)
        if [(i,) for i, _ in graph.edges(root)] != [q for q in tree if len(q) == 1]:
            return False
        for word in words(range(3), 3):
            end = graph.walk(root, word)
            if (words_of(graph, end) if end >= 0 else []) != below(tree, word):
                return False
        return all(
            graph.cost_of(graph.walk(root, q), len(q), word) == cost([*tree, q + word]) - cost(tree)
            for q in tree
            for word in words(range(3), 3)
        )


@contract(
    "trees of up to 3 nodes over 2 inputs; a word of 2 inputs",
    Edit("a moved edge loses its label", TRIE, "j] = self.label[self.start[node] + j]", "j] = 0"),
    Edit("edges out of order", TRIE, "self.label[e - 1] > symbol", "False"),
)
def trie_adds(subtree: int, labels: tuple[int, int], word: tuple[int, int]) -> bool:
    """
    pre: ascending(*labels) and ascending(word[0]) and ascending(word[1])
    post: _
    """
    tree = pick(subtree, TINY)
    with concretely():
        graph = Graph()
        trie = Trie(graph, plant(graph, tree))
        relabel(trie, labels)
        before = words_of(trie, 0)
    end = trie.add(0, word)
    new = [prefix for prefix in (word[:1], word) if prefix not in before]
    with concretely():
        after = words_of(trie, 0)
    return after == sorted(before + new) and end == trie.walk(0, word)


@contract(
    "every edge of the small trees, unfolded from their shared form",
    Edit("the next edge goes", TRIE, "self.label[e] >= symbol", "self.label[e] > symbol"),
    Edit("only the root is unfolded", TRIE, "stack.append((child, graph.child[e]))", "pass"),
)
def trie_detaches_and_attaches(subtree: int) -> bool:
    """post: _"""
    tree = pick(subtree, TREES)
    with concretely():
        store = SubtreeStore()
        trie = Trie(store, subtree_of(store, tree))
        if trie.size != len(tree):
            return False
        for q in tree[1:]:
            parent, child = trie.walk(0, q[:-1]), trie.walk(0, q)
            trie.detach(parent, q[-1])
            without = words_of(trie, 0)
            trie.attach(parent, q[-1], child)
            if without != [r for r in tree if r[: len(q)] != q] or words_of(trie, 0) != tree:
                return False
        return True


@contract(
    "all the small trees in one store, starting from each of them",
    Edit("children not compared", FOREST, "and self.child[theirs + e] == self.children[e]", ""),
    Edit("labels not compared", FOREST, "and self.label[theirs + e] == self.labels[e]", ""),
    Edit("growth forgets a subtree", FOREST, "for old in range(1,", "for old in range(2,"),
)
def forest_interns(first: int) -> bool:
    """post: _"""
    turn = pick(first, range(len(DISTINCT)))
    with concretely():
        order, store, graph = DISTINCT[turn:] + DISTINCT[:turn], SubtreeStore(), Graph()
        subtrees = [subtree_of(store, tree) for tree in order]
        return (
            [tuple(words_of(store, subtree)) for subtree in subtrees] == order
            and store.adopt(graph, plant(graph, order[0])) == subtrees[0]
            and store.adopt_rows(store.rows()) == len(order) - 1
            and store.size == len(order)
        )


@contract(
    "every pair of the small trees",
    Edit("union drops a subtree", FOREST, "min(left, right) <= 0", "min(left, right) <= 1"),
    Edit("meet loses an input", FOREST, "if child >= 0:", "if child >= (0 if unite else 1):"),
)
def forest_unites_and_meets(subtree: int) -> bool:
    """post: _"""
    tree = pick(subtree, TREES)
    with concretely():
        store = SubtreeStore()
        ours = subtree_of(store, tree)
        return all(
            words_of(store, store.union(ours, theirs)) == sorted({*tree} | {*other})
            and words_of(store, store.intersection(ours, theirs)) == sorted({*tree} & {*other})
            for other, theirs in [(other, subtree_of(store, other)) for other in TREES]
        )


@contract(
    "trees of up to 7 nodes over 2 inputs",
    Edit("the deepest child counts", FOREST, "least = min(least,", "least = max(least,"),
    Edit("edges add no depth", FOREST, "depths[below] + leaves[below]", "depths[below] + 1"),
)
def forest_measures(subtree: int) -> bool:
    """post: _"""
    tree = pick(subtree, SEVEN_NODES)
    with concretely():
        store, tests = SubtreeStore(), maximal_tests(tree)
        root = subtree_of(store, tree)
        measures = [column[root] for column in store.measures()]
        depth = max(d for d in range(4) if prefixes(tree) >= set(words(range(2), d)))
        return (
            measures == [len(tests), len(tree), sum(map(len, tests))]
            and store.complete_depths(2)[root] == depth
        )
