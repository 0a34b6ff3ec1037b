"""Large observation trees, in which one edge decides whether two nodes are apart."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from random import Random
from typing import NamedTuple

from mealy_oracle.sampling.machines import input_names
from mealy_oracle.validation.case import Case
from mealy_oracle.validation.edge_suites import EdgeSuites, require_affordable
from mealy_oracle.validation.shapes import Shape, spot_pairs, spots
from spec_ref.machine import Mealy, State, Transition
from spec_ref.words import Word, words_up_to

MAX_PAIRS = 2000

Pair = tuple[str, str]


class Edge(NamedTuple):
    """In a list of edges, the one at place n leads to node n + 1. Node 0 is the root."""

    parent: int
    symbol: int
    output: int


def witness_length(tree: Mealy, q: State, r: State) -> int:
    """The length of a shortest witness, or 0. Unlike the reference, it takes linear time."""
    level, length = [(q, r)], 1
    while level and q != r:
        steps = [(tree.step(p, i), tree.step(s, i)) for p, s in level for i in tree.inputs]
        both = [(one, other) for one, other in steps if one and other]
        if any(one[0] != other[0] for one, other in both):
            return length
        level, length = [(one[1], other[1]) for one, other in both], length + 1
    return 0


def _case(edges: Sequence[Edge], pairs: Sequence[tuple[int, int]]) -> Case:
    inputs = input_names(max(edge.symbol for edge in edges) + 1)
    rows = ((f"t{q}", inputs[i], str(o), f"t{r}") for r, (q, i, o) in enumerate(edges, 1))
    both_ways = (pair for q, r in pairs for pair in ((f"t{q}", f"t{r}"), (f"t{r}", f"t{q}")))
    return Case(Mealy("t0", inputs, rows), pairs=tuple(dict.fromkeys(both_ways)))


def _mirrored(edges: Sequence[Edge], places: Sequence[int]) -> Iterator[Case]:
    """Two copies of a subtree that differ at one of the places each; and last, nowhere."""
    both = [Edge(0, 0, 0), Edge(0, 1, 0)]
    both += (Edge(2 * q + side, i, o) for q, i, o in edges for side in (1, 2))
    for place in places:
        q, i, o = both[at := 2 * place + 3]
        yield _case([*both[:at], Edge(q, i, 1 - o), *both[at + 1 :]], [(1, 2), (q - 1, q)])
    yield _case(both, [(1, 2)])


def fans(size: int, rng: Random) -> Iterator[Case]:
    """One of many inputs shows the difference, at once or a step later."""
    fan = [Edge(0, i, rng.randrange(2)) for i in range(size)]
    yield from _mirrored(fan, spots(size, rng))
    later = [*fan, *(Edge(1 + i, i, 0) for i in range(size))]
    yield from _mirrored(later, [size + spot for spot in spots(size, rng)])
    # Nodes with different inputs are not apart, unless those are taken for one.
    forks = [Edge(0, size - 1, 0)]
    for pair in spot_pairs(size, rng):
        twigs = [Edge(side + 2, symbol, side) for side, symbol in enumerate(pair)]
        yield _case([*forks, Edge(0, 0, 0), Edge(0, 1, 0), *twigs], [(2, 3)])


def chains(size: int, rng: Random) -> Iterator[Case]:
    return _mirrored(
        [Edge(q, rng.randrange(2), rng.randrange(2)) for q in range(size)], spots(size, rng)
    )


def combs(size: int, rng: Random) -> Iterator[Case]:
    """A chain with a tooth at each step, so that a search has many branches pending."""
    edges, spine = [], 0
    for _ in range(size):
        onward = rng.randrange(2)
        edges += [Edge(spine, i, rng.randrange(2)) for i in (0, 1)]
        spine = len(edges) - 1 + onward
    return _mirrored(edges, [2 * size - 1, 2 * size - 2, *spots(2 * size, rng)[1:]])


def bushes(size: int, rng: Random) -> Iterator[Case]:
    half = (size - 2) // 2
    edges = [Edge(n // 4, n % 4, rng.randrange(2)) for n in range(half)]
    return _mirrored(edges, spots(half, rng))


def latecomers(size: int, rng: Random) -> Iterator[Case]:
    """A silent bush with two twigs at its end: the nodes that are asked about have high numbers."""
    bush = [Edge(n // 4, n % 4, 0) for n in range(size - 1)]
    last = size - 1
    pairs = [(last - 1, last), (0, last), (0, last - 1)]
    yield _case([*bush, Edge(last - 1, 0, 0), Edge(last, 0, 1)], pairs)


def siblings(size: int, rng: Random) -> Iterator[Case]:
    """A tree with so many nodes and few marked edges, asked about very many of its pairs."""
    edges = [Edge(rng.randrange(max(0, n - 3), n + 1), 0, int(n % 7 == 6)) for n in range(size - 1)]
    parents = [edge.parent for edge in edges]
    edges = [edge._replace(symbol=parents[:n].count(edge.parent)) for n, edge in enumerate(edges)]
    pairs = list(combinations(sorted(set(parents)), 2)) or [(0, 1)]
    yield _case(edges, rng.sample(pairs, min(len(pairs), MAX_PAIRS // 2)))


def twigs(size: int, rng: Random) -> Iterator[Case]:
    """Each output is on a twig of its own, and two twigs are apart by that output alone."""
    stem = [Edge(n // 3, 1 + n % 3, 0) for n in range(size - 1)]
    pairs = [*spot_pairs(size, rng), *((q, size - 1) for q in range(size - 1))]
    pairs += ((rng.randrange(size), rng.randrange(size)) for _ in range(size))
    # The twigs come first in the rows, so that outputs appear in the order of their numbers.
    case = _case([*stem, *(Edge(q, 0, q) for q in range(size))], pairs)
    tree = case.machine
    rows = (*tree.transitions[size - 1 :], *tree.transitions[: size - 1])
    yield Case(Mealy(tree.initial, tree.inputs, rows), pairs=case.pairs)


def _tree_of(spec: Mealy, tests: Sequence[Word]) -> tuple[Mealy, dict[Word, str]]:
    """The testing tree, and the name of the node at each path."""
    names: dict[Word, str] = {(): "t0"}
    states: dict[Word, State] = {(): spec.initial}
    rows: list[Transition] = []
    for path in (test[:n] for test in tests for n in range(1, len(test) + 1)):
        if path not in names and (step := spec.step(states[path[:-1]], path[-1])):
            names[path], states[path] = f"t{len(names)}", step[1]
            rows.append((names[path[:-1]], path[-1], step[0], names[path]))
    return Mealy("t0", spec.inputs, rows), names


def of_shape(shape: Shape) -> Case:
    """For the small shapes that are about names. The pair's names go to the first two nodes."""
    spec = shape.machine
    tree, _ = _tree_of(spec, sorted(words_up_to(spec.inputs, 4), key=lambda w: (len(w), w)))
    name: dict[State, str] = dict(zip(("t0", "t1"), shape.pair, strict=True))
    rows = [(name.get(q, q), i, o, name.get(r, r)) for q, i, o, r in tree.transitions]
    tree = Mealy(name["t0"], tree.inputs, rows)
    return Case(tree, pairs=tuple(combinations(map(str, tree.states[:7]), 2)))


def of_model(model: Mealy, k: int, rng: Random) -> Iterator[Case]:
    """The pairs that a checker asks about, in the testing tree of a certified suite."""
    require_affordable(
        model, k + 1
    )  # A row for each node takes more room than a line for each test.
    suites = EdgeSuites(model, k)
    tree, names = _tree_of(model, suites.whole().suite or ())
    basis, frontier = (
        [names[suites.table.decode(path)] for path in suites.strata[n]] for n in (0, -1)
    )
    pairs: list[Pair] = [(q, b) for q in (frontier[-1], frontier[0]) for b in basis]
    pairs += ((rng.choice(frontier), rng.choice(basis)) for _ in range(MAX_PAIRS // 2))
    pairs += ((rng.choice(basis), rng.choice(basis)) for _ in range(MAX_PAIRS // 2))
    yield Case(tree, pairs=tuple(dict.fromkeys(pairs)))
