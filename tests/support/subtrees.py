from array import array
from functools import cache
from random import Random

from spec_ref.words import prefixes
from verified.kernels.dag_builder import DagBuilder
from verified.suite_builder import SuiteBuilder

NAMES = ("a", "ab", "b", "ba", "é", "\udc80", "a\rb")


def ints(values):
    return array("i", values)


@cache
def random_words(seed, width=3, longest=4, most=12):
    random = Random(seed)
    lengths = [random.randint(0, longest) for _ in range(random.randint(0, most))]
    return [tuple(random.choices(range(width), k=length)) for length in lengths]


def closure(words):
    return prefixes(words) | {()}


def words_of(graph, node):
    edges = graph.edges(node)
    assert [i for i, _ in edges] == sorted({i for i, _ in edges})
    return {(), *((i, *word) for i, child in edges for word in words_of(graph, child))}


def subtree_of(store, words):
    builder = DagBuilder(store, 0)
    for word in words:
        builder.insert(ints([*word, -1]), 0)
    return builder.root()


def lines(words, ending="\n"):
    return "".join("\t".join(NAMES[i] for i in word) + ending for word in words)


def scanned(names, data, start=0):
    builder = SuiteBuilder(names)
    stop = builder.scan(data.encode(errors="surrogatepass"), start, ord("\t"))
    suite = builder.finish()
    return *stop, words_of(suite.store, suite.root)
