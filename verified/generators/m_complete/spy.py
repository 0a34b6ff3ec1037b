"""The SPY method of Simão, Petrenko and Yevtushenko, and the SPYH method of Soucha and Bogdanov.

Both take the transitions one at a time. They test all of I^{≤k} after the transition and after its
target's basis node, and make the nodes on the way apart, as `checker.spy_condition` asks.
"""

from collections.abc import Iterator

from verified.generators.m_complete.chained import ChainedTests
from verified.generators.m_complete.harmonized import harmonized_family
from verified.generators.m_complete.separating import Separating
from verified.generators.m_complete.traversal import words_up_to
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord, Table
from verified.progress import Progress
from verified.suite import Suite


def spy_suite(separators: SplittingTree, cover: Cover, k: int, progress: Progress) -> Suite:
    """Each node gets the identifier of its state, from one harmonized family."""
    spec, family = separators.table, harmonized_family(separators, cover, progress)
    tests = ChainedTests(spec, cover)
    for state, path in enumerate(cover):
        for word in family[state]:
            tests.add(path + word)
    for starts in _confirming(tests, progress):
        for path in _paths(spec, starts, k):
            tests.add(path)
            for word in family[spec.after(0, path)]:
                tests.add(path + word)
    return tests.suite()


def spyh_suite(separators: SplittingTree, cover: Cover, k: int, progress: Progress) -> Suite:
    """Each node gets words only for those nodes that it is not yet apart from."""
    spec, tests = separators.table, ChainedTests(separators.table, cover)
    separating = Separating(separators, tests.graph.trie, cover, tests.add)
    for path in cover:
        separating.from_basis(path)
    for starts in _confirming(tests, progress):
        for path in _paths(spec, starts, k):
            tests.add(path)
            separating.from_basis(path)
        for word in words_up_to(spec, k):
            passed = [start + word[:end] for start in starts for end in range(len(word))]
            for start in starts:
                separating.from_nodes(start + word, passed)
    return tests.suite()


def _confirming(tests: ChainedTests, progress: Progress) -> Iterator[list[CodedWord]]:
    """Yields the paths of a transition and of its target, and then confirms the transition."""
    spec, cover = tests.graph.spec, tests.graph.cover
    transitions = tests.graph.unconfirmed()
    for done, (state, symbol) in enumerate(transitions):
        progress("testing transitions", done, len(transitions))
        yield [(*cover[state], symbol), cover[spec.target(state, symbol)]]
        tests.confirm(state, symbol)


def _paths(spec: Table, starts: list[CodedWord], k: int) -> Iterator[CodedWord]:
    return (start + word for word in words_up_to(spec, k) for start in starts)
