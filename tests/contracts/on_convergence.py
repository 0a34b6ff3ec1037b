"""The kernels of the convergence condition, and of the search that uses it."""

from itertools import combinations, product

from spec_ref.apartness import is_apart
from spec_ref.basis import is_basis
from spec_ref.extensions.convergence import confirmed, frontier_distinct
from spec_ref.machine import delta
from spec_ref.semantics import is_minimal
from spec_ref.suites import tree_of
from spec_ref.words import concatenate, words_up_to
from tests.contracts.cases import concretely, diagrams, machine, pick, spelled, words
from tests.contracts.contract import Edit, contract
from verified.convergence.folded import empty_folding
from verified.convergence.shape import Shape
from verified.kernels.routes import NEW_TEST, Routes
from verified.machines.table import Table
from verified.suite_builder import suite_of

FITS, FOLDING, ROUTES = (f"verified.kernels.{name}" for name in ("fits", "folding", "routes"))

A, COVER = [(), ("a",)], [(), (0,)]
SPECS = [
    S
    for diagram in diagrams(2, 2)
    for outputs in ([0, 0, 0, 1], [0, 0, 1, 0], [0, 0, 1, 1])
    if is_minimal(S := machine(diagram, outputs)) and delta(S, 0, ("a",)) == 1
]
BOUND = "minimal S of 2 × 2, with output 0 from q0 and 0 or 1 from q1; A = {ε, a}"
ENDS = [("a",), ("b",), ("a", "b"), ("b", "a")]


@contract(
    f"{BOUND}; k ≤ 1; after each node of F^k one of a, b, ab and ba, by its state and last input",
    Edit("no rule Cover", FITS, "if self._cover(next_x, next_y):", "if False:"),
    Edit("Cover always applies", FITS, "if self._cover(next_x, next_y):", "if True:"),
    Edit("one sweep", FITS, "self._removed = True", "self._removed = False"),
)
def fits_follow_the_rules(spec: int) -> bool:
    """post: _"""
    S = pick(spec, SPECS)
    with concretely():
        for k, ends in product(range(2), product(ENDS, repeat=3)):
            strata = concatenate(A, words_up_to("ab", k + 1))
            frontier = strata - concatenate(A, words_up_to("ab", k))
            T = [w + ends[delta(S, 0, w) + (w[-1] == "b")] for w in frontier]
            tree = tree_of(S, T)
            literal = is_basis(tree, {*A}) and frontier_distinct(S, tree, {*A}, k)
            if Shape(Table(S), suite_of(S.inputs, T), COVER, k).holds() != literal:
                return False
        return True


PAIRS = list(combinations(words((0, 1), 4), 2))
PAIRS_BOUND = f"{BOUND}; two tests of up to 4 inputs"


def settled(folding):
    while folding.sweep():
        pass
    return {divmod(cell, 2) for cell in range(4) if folding.is_confirmed(cell)}


@contract(
    PAIRS_BOUND,
    Edit(
        "a rival is skipped",
        FOLDING,
        "self._next_rival[cell] = rival\n",
        "self._next_rival[cell] = rival + 1\n",
    ),
    Edit("a confirmed trie is lost", FOLDING, "        self._merge(root, state)\n", ""),
    Edit("single inputs only", FOLDING, "if self.targets[s] != self.targets[t]:", "if False:"),
)
def folding_confirms(spec: int) -> bool:
    """post: _"""
    S = pick(spec, SPECS)
    with concretely():
        folding = empty_folding(Table(S), COVER)
        for tests in PAIRS:
            folding.restart()
            for test in tests:
                folding.add(test)
            T = [*map(spelled, tests)]
            tree = tree_of(S, T)
            apart = A[1] in tree.states and is_apart(tree, *A)
            if apart == bool(folding.confusable_classes()):
                return False
            if apart and {(s, "ab"[i]) for s, i in settled(folding)} != confirmed(S, T, A):
                return False
        return True


@contract(
    PAIRS_BOUND,
    Edit("a reset is free", ROUTES, "self._reach(0, 1, -1, size)", "self._reach(0, 0, -1, size)"),
    Edit("a waiting test goes on", ROUTES, "self.waits_at(number) < 0 and ", ""),
)
def routes_are_cheapest(spec: int) -> bool:
    """post: _"""
    table = Table(pick(spec, SPECS))
    with concretely():
        folding = empty_folding(table, COVER)
        routes = Routes(folding)
        for tests in PAIRS:
            routes.restart(list(tests))
            cells = settled(folding)
            routes.survey()
            prices = {}  # of each test's continuations that are confirmed from the root on
            for (number, test), way in product(
                [(NEW_TEST, ()), *enumerate(tests)], words((0, 1), 1)
            ):
                word = test + way
                if all((table.after(0, word[:j]), i) in cells for j, i in enumerate(word)):
                    price = len(way) + (number == NEW_TEST)
                    prices.setdefault(table.after(0, word), {})[number, way] = price
            for state, ways in prices.items():
                if not ways.get(routes.way(state)) == routes.cost(state) == min(ways.values()):
                    return False
        return True
