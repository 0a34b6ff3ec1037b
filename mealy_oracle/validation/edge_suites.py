"""Large suites on the edge of the premises: one that meets them, and others with one defect.

Each verdict is known from the construction, so these cases can test our own checker too.
"""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product, zip_longest
from random import Random

from mealy_oracle.validation.case import Case
from mealy_oracle.validation.shapes import Shape, spots
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.checker.strata import stratum_size
from verified.errors import LimitError
from verified.generators.identifiers import harmonized
from verified.generators.methods import generate
from verified.machines.covers import shortest_cover, words_of
from verified.machines.splitting_tree import SplittingTree, common_block
from verified.machines.table import CodedWord, Table

MAX_FRONTIER = 300_000  # of a user's model: each request then has about 100 MB
MAX_K = 1000
MAX_TIGHT_FRONTIER = 5000  # the search for a tight suite takes seconds beyond this
TIGHT_CUTS = 20

_HEAD, _TAIL = 8, 40  # ballast branches on its first inputs, and then runs straight


class EdgeSuites:
    """The HSI suite of a machine, which Proposition 5.3 certifies, and ways to damage it."""

    def __init__(self, machine: Mealy, k: int, key: str | None = None) -> None:
        self.table, self.k = Table(machine), k
        self.cover = shortest_cover(self.table)
        self.separators = SplittingTree(self.table)
        self._cover_words = words_of(self.table, self.cover)
        self._key = None if key is None else machine.inputs.index(key)
        self._digits = [i for i in range(self.table.n_inputs) if i != self._key][:3]
        # The basis, then F^0 to F^k: each node's path, with its state.
        self.strata = [{path: state for state, path in enumerate(self.cover)}]
        for _ in range(k + 1):
            self.strata.append(self._children(self.strata[-1]))
        self._identifiers = words = list(map(self._identifier, harmonized(self.separators)))
        nodes = (node for stratum in self.strata for node in stratum.items())
        self._set_tests(path + word for path, state in nodes for word in words[state])

    def _children(self, nodes: dict[CodedWord, int]) -> dict[CodedWord, int]:
        return {
            (*path, symbol): target
            for path, state in nodes.items()
            for symbol, target in enumerate(self.table.successors(state))
            if (*path, symbol) != self.cover[target]
        }

    def _identifier(self, words: Sequence[CodedWord]) -> list[CodedWord]:
        if self._key is None:
            return _maximal([(), *words])
        # Twins get two ways to be told apart, so that a defect can leave each node another one.
        ways = [word[:-1] for word in words if word[0] == self._key]
        detours = [(*way, digit) for way in ways for digit in self._digits[:2]]
        return [*((digit,) for digit in self._digits), *detours]

    def _set_tests(self, tests: Iterable[CodedWord]) -> None:
        self._tests = {test: self.table.decode(test) for test in _maximal(tests)}

    def _case(self, tests: Iterable[Word], holds: bool) -> Case:
        return Case(self.table.machine, self.k, tuple(tests), self._cover_words, expected=holds)

    def _replaced(self, changes: dict[CodedWord, Sequence[CodedWord]]) -> Case:
        """The suite in which each of these nodes is followed by just the given words."""
        tests: list[Word] = []
        done: set[CodedWord] = set()
        for test, named in self._tests.items():
            for path, words in changes.items():
                if test[: len(path)] == path:
                    if path not in done:
                        tests += (self.table.decode(path + word) for word in words)
                        done.add(path)
                    break
            else:
                tests.append(named)
        return self._case(tests, False)

    def whole(self) -> Case:
        return self._case(self._tests.values(), True)

    def missing(self, path: CodedWord) -> Case:
        """A node of F^k is not in the tree."""
        return self._replaced({path: []})

    def bare(self, path: CodedWord) -> Case:
        """A node of F^k is a leaf, and so has every basis node as a candidate."""
        return self._replaced({path: [()]})

    def unidentified(self, path: CodedWord, rival: int) -> Case:
        """Each word after a node of F^k stops just before it would tell the node from a rival."""
        state, kept = self.strata[-1][path], []
        for word in (test[len(path) :] for test in self._tests if test[: len(path)] == path):
            ours, theirs = self.table.response(state, word), self.table.response(rival, word)
            agreed = (n for n in range(len(word)) if ours[n] != theirs[n])
            kept.append(word[: next(agreed, len(word))])
        return self._replaced({path: _maximal(kept)})

    def passing_by(self, one: CodedWord, other: CodedWord, delay: int) -> Case:
        """Nodes of the two twins take different inputs after the key, and so are not apart.

        Each is still apart from every node that has both. So between basis nodes this fails only
        the premise on the basis, and between F^k and F^{<k} only condition (1).
        """
        assert self._key is not None
        first, second = ([(digit,)] for digit in self._digits[:2])
        way = (self._key,) * delay
        return self._replaced({one + way: first, other + way: second})

    def weigh_down(self, nodes: int, rng: Random) -> None:
        """Adds tests below the first one, until the tree has this many nodes."""
        first, symbols = next(iter(self._tests)), range(self.table.n_inputs)
        room = nodes - len({test[:n] for test in self._tests for n in range(len(test) + 1)})
        ballast, previous = [], (-1,) * _HEAD
        for head in product(symbols, repeat=_HEAD):
            if room <= 0:
                break
            shared = next(n for n in range(_HEAD) if head[n] != previous[n])
            word = (*head, *rng.choices(symbols, k=_TAIL))[: shared + room]
            ballast.append(first + word)
            room, previous = room - (len(word) - shared), head
        self._set_tests([*self._tests, *ballast])

    def spare_nodes(self) -> list[CodedWord]:
        """The nodes of F^k that their parent's identifier does not pass; failing that, all."""
        used = [{word[0] for word in words if word} for words in self._identifiers]
        frontier, parents = sorted(self.strata[-1]), self.strata[-2]
        return [path for path in frontier if path[-1] not in used[parents[path[:-1]]]] or frontier

    def nodes_of(self, states: Container[int], stratum: int = -1) -> list[CodedWord]:
        return sorted(path for path, state in self.strata[stratum].items() if state in states)


def _maximal(words: Iterable[CodedWord]) -> list[CodedWord]:
    ordered = sorted(words)
    return [word for word, after in pairwise(ordered) if after[: len(word)] != word] + ordered[-1:]


def _picked(paths: Sequence[CodedWord], rng: Random) -> list[CodedWord]:
    return [paths[spot] for spot in spots(len(paths), rng)] if paths else []


def around_pair(shape: Shape, k: int, rng: Random, nodes: int = 0, each: int = 3) -> Iterator[Case]:
    """The certified suite, and for each premise up to `each` suites in which it fails at one place.

    The places are the last node that can have the defect, and then the first or a random one.
    """
    suites = EdgeSuites(shape.machine, k, shape.key)
    if nodes:
        suites.weigh_down(nodes, rng)
    s, t = map(suites.table.states.index, shape.pair)
    rival = {s: t, t: s}

    def some(paths: Sequence[CodedWord]) -> list[CodedWord]:
        picked = _picked(paths, rng)
        return picked[:1] + rng.sample(picked[1:], min(each, len(picked) or 1) - 1)

    yield suites.whole()
    for state in (t, s):
        for path in some(suites.nodes_of([state]))[: each if state == t else max(1, each - 1)]:
            yield suites.unidentified(path, rival[state])
    yield from map(suites.missing, some(suites.spare_nodes()))
    if shape.key is not None and k == 0:
        yield suites.passing_by(suites.cover[s], suites.cover[t], shape.delay)
    elif shape.key is not None:
        # The key must lead from a lower node to F^k or beyond, or the tree would be incomplete.
        for state, above in product((t, s), range(min(k, shape.delay))):
            tops, lowers = suites.nodes_of([state]), suites.nodes_of([rival[state]], -2 - above)
            for place, lower in enumerate(some(lowers)):
                aside = [top for top in tops if top[: len(lower)] != lower]
                for top in some(aside)[place : place + 1]:
                    yield suites.passing_by(top, lower, shape.delay)


def around_model(machine: Mealy, k: int, rng: Random) -> Iterator[Case]:
    """Suites for any specification: the certified one, then defects, and a tighter suite's cuts."""
    require_affordable(machine, k)
    suites = EdgeSuites(machine, k)
    yield suites.whole()
    missing = map(suites.missing, _picked(suites.spare_nodes(), rng))
    kinds = zip_longest(_with_each_rival(suites, rng), missing, _tight(suites, rng))
    yield from (case for cases in kinds for case in cases if case is not None)


def require_affordable(machine: Mealy, k: int) -> None:
    n, l = len(machine.states), len(machine.inputs)
    if k > MAX_K or stratum_size(n, l, k) > MAX_FRONTIER:
        raise LimitError(
            f"its frontier would have over {MAX_FRONTIER:,} nodes, or k is over {MAX_K}"
        )


def _tight(suites: EdgeSuites, rng: Random) -> Iterator[Case]:
    """A suite from which the fast generator could drop nothing more, and it with one test cut.

    Only here is the verdict not known from the construction.
    """
    if len(suites.strata[-1]) > MAX_TIGHT_FRONTIER:
        return
    suite = generate(suites.table, suites.k, "small")
    tests = tuple(suite)
    yield (whole := Case(suites.table.machine, suites.k, tests, suite.cover))
    for n in dict.fromkeys([len(tests) - 1, 0, *rng.choices(range(len(tests)), k=TIGHT_CUTS)]):
        yield replace(whole, suite=(*tests[:n], tests[n][:-1], *tests[n + 1 :]))


def _with_each_rival(suites: EdgeSuites, rng: Random) -> Iterator[Case]:
    """For the last state, the first and then the others, a node that might be in that state."""
    states = range(suites.table.n_states)
    present, leaves = set(suites.strata[-1].values()), suites.separators.leaves
    for rival in dict.fromkeys([states[-1], 0, *rng.sample(states, len(states))]):
        # The nearer two states are in the splitting tree, the less else is lost with their word.
        depth = {q: common_block(leaves[q], leaves[rival]).depth for q in present if q != rival}
        deepest = max(depth.values(), default=0)
        if nearest := {q for q in depth if depth[q] == deepest}:
            yield suites.unidentified(rng.choice(suites.nodes_of(nearest)), rival)
