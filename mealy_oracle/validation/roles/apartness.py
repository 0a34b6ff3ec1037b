"""Apart pairs and their witnesses in observation trees, against Definition 4.1."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from random import Random

from mealy_oracle._core.text import counted, show_some, show_symbol
from mealy_oracle.sampling import partial_machine, suite, tree_with_basis
from mealy_oracle.sampling.machines import from_table, table_of
from mealy_oracle.validation import catalogue, shapes, trees, variants
from mealy_oracle.validation.case import (
    NULL_OUTPUT,
    SMALL,
    Case,
    Finding,
    Json,
    Kind,
    Nonsense,
    excerpt,
    field_of,
    word_of,
)
from mealy_oracle.validation.ladder import Ladder, over
from mealy_oracle.validation.roles.role import Role
from mealy_oracle.validation.shapes import Shape
from mealy_oracle.validation.sizes import Sizes, sizes_of
from spec_ref.apartness import is_witness, witness
from spec_ref.enumeration import outputs_of
from spec_ref.machine import Mealy, State, Transition, shortest_words_from
from spec_ref.suites import tree_of
from spec_ref.words import Word, words_up_to
from verified.machines.table import Table

MAX_PAIRS = 100
TINY_EDGES = 4
DEEP = 40

_ITEM = "apartness (Definition 4.1)"


def case_for(tree: Mealy, rng: Random | None = None) -> Case:
    """Asks about every ordered pair, or with `rng` about some of them."""
    if not isinstance(tree.initial, str):
        tree = from_table(tree.initial, tree.inputs, table_of(tree), "t")
    pairs = [(str(q), str(r)) for q, r in product(tree.states, repeat=2)]
    if rng is not None and len(pairs) > MAX_PAIRS:
        # Most pairs hold a leaf, and so say little.
        inner = {q for q, _, _, _ in tree.transitions}
        rng.shuffle(pairs)
        pairs = sorted(pairs, key=lambda pair: not inner.issuperset(pair))[:MAX_PAIRS]
    return Case(tree, pairs=tuple(pairs))


def _trees(edges: int, free: list[tuple[str, str]], rows: list[Transition]) -> Iterator[Mealy]:
    """Every way to add this many edges, in breadth-first order, so that no tree comes twice."""
    if edges == 0:
        yield Mealy("t0", "ab", rows)
        return
    new = f"t{len(rows) + 1}"
    for n, (q, i) in enumerate(free):
        for o in "01" if rows else "0":
            later = [*free[n + 1 :], (new, "a"), (new, "b")]
            yield from _trees(edges - 1, later, [*rows, (q, i, o, new)])


def tiny_trees(most_edges: int) -> list[Mealy]:
    """Every tree over two inputs and two outputs, up to renaming the outputs."""
    root = [("t0", "a"), ("t0", "b")]
    return [tree for edges in range(most_edges + 1) for tree in _trees(edges, root, [])]


def _full_tree(S: Mealy) -> Mealy:
    return case_for(tree_of(S, words_up_to(S.inputs, 2))).machine


class Apartness(Role):
    fields = ("tree", "pairs")
    examples = 1000
    promised = "it must hold a tree, and pairs of its states"

    def degenerate(self) -> list[Case]:
        roots = [Mealy("t0", "a", []), *map(_full_tree, catalogue.degenerate())]
        return [case_for(tree) for tree in roots]

    def exhaustive(self) -> list[Case]:
        return [case_for(tree) for tree in tiny_trees(TINY_EDGES)]

    def sample(self, rng: Random) -> Case:
        if rng.randrange(2):
            tree = tree_with_basis(rng, max_states=5).tree
        else:
            S = catalogue.sampled(rng) if rng.randrange(3) else partial_machine(rng)
            tree = tree_of(S, suite(rng, S, max_tests=12, max_length=7))
        tree = case_for(tree).machine
        return case_for(catalogue.shuffled(rng, tree) if rng.randrange(4) == 0 else tree, rng)

    def large(self) -> list[Case]:
        chains = (tree_of(catalogue.lock("a" * n, "a"), [("a",) * (n + 1)]) for n in (8, DEEP))
        pairs = (("t0", "t1"), ("t1", "t0"), ("t1", "t2"))
        deep = [replace(case_for(chain), pairs=pairs) for chain in chains]
        wide = catalogue.lock("ll", "abcdefghijkl")
        return [*deep, case_for(_full_tree(wide), Random(0))]

    def on_shape(self, shape: Shape, rng: Random) -> list[Case]:
        return [trees.of_shape(shape)]

    def on_model(self, model: Mealy, k: int, rng: Random) -> Iterator[Case]:
        return trees.of_model(model, k, rng)

    def ladders(self) -> list[Ladder]:
        return [
            Ladder("states", "siblings", trees.siblings),
            Ladder("inputs", "fan", trees.fans, leap=4),
            Ladder("outputs", "twigs", trees.twigs, leap=1),
            Ladder("word", "chain", trees.chains, leap=4),
            Ladder("word", "comb", trees.combs),
            Ladder("nodes", "bush", trees.bushes),
            Ladder("nodes", "latecomers", trees.latecomers, leap=1),
            over(shapes.long_names, self.on_shape, leap=3),
        ]

    def near(self, case: Case, rng: Random) -> list[Case]:
        tree = case.machine
        places = rng.sample(range(len(tree.transitions)), min(2, len(tree.transitions)))
        return [replace(case, machine=variants.other_output(tree, n, rng)) for n in places]

    def accepts(self, case: Case) -> bool:
        tree, nodes = case.machine, set(case.machine.states)
        connected = Table(tree).n_states == len(nodes) == len(tree.transitions) + 1
        return connected and all(q in nodes and r in nodes for q, r in case.pairs or ())

    def sizes(self, case: Case) -> Sizes:
        """The word is that of the first pair, where the large cases have their longest."""
        first = [trees.witness_length(case.machine, *pair) for pair in (case.pairs or ())[:1]]
        return sizes_of(case, max(first, default=0), len(case.machine.states))

    def probes(self) -> list[Case]:
        renamed = catalogue.with_null(tiny_trees(3))
        nulls = (tree for tree in renamed if None in outputs_of(tree))
        return [replace(case_for(tree), probe=NULL_OUTPUT) for tree in nulls]

    def judge(self, case: Case, reply: Json, promise: str | None, timeout: float) -> Finding | None:
        tree, pairs, given = case.machine, case.pairs or (), field_of(reply, "witnesses")
        if not isinstance(given, list) or len(given) != len(pairs):
            count = counted(len(pairs), "pair")
            raise Nonsense(f'"witnesses" must list a word or null for {count}: {excerpt(given)}')
        for (q, r), value in zip(pairs, given, strict=True):
            word = None if value is None else word_of(value, tree.inputs, '"witnesses"')
            if cause := _mistake(tree, q, r, word):
                return Finding(Kind.WRONG, cause, _ITEM)
        return None

    def simpler(self, case: Case) -> Iterator[Case]:
        tree, pairs = case.machine, case.pairs or ()
        if len(pairs) > 1:
            halves = pairs[: len(pairs) // 2], pairs[len(pairs) // 2 :]
            yield from (replace(case, pairs=half) for half in halves)
        for row in tree.transitions if case.is_small else ():
            cut = Mealy(tree.initial, tree.inputs, (t for t in tree.transitions if t != row))
            for root in (row[3], tree.initial):
                kept = shortest_words_from(cut, root)
                if asked := tuple((q, r) for q, r in pairs if q in kept and r in kept):
                    rows = (t for t in cut.transitions if t[0] in kept)
                    yield replace(case, machine=Mealy(root, tree.inputs, rows), pairs=asked)


def _mistake(tree: Mealy, q: State, r: State, word: Word | None) -> str | None:
    if word is not None and is_witness(tree, word, q, r):
        return None
    if word is None and len(tree.transitions) > SMALL and not trees.witness_length(tree, q, r):
        return None
    right, both = witness(tree, q, r), f"{show_symbol(q)} and {show_symbol(r)}"
    if word is None:
        return (
            None if right is None else f"{both} are apart, by {show_some(right, 40)}; it found none"
        )
    if right is None:
        return f"{both} are not apart; it gave the witness {show_some(word, 40)}"
    return f"{show_some(word, 40)} is no witness for {both}; {show_some(right, 40)} is one"
