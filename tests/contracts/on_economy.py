"""The counting trie and the pruner, against sets of words."""

from array import array
from itertools import product

from spec_ref.apartness import is_witness
from spec_ref.machine import delta
from spec_ref.semantics import is_minimal
from spec_ref.suites import maximal_tests
from spec_ref.words import concatenate, prefixes
from tests.contracts.cases import below, concretely, diagrams, machine, pick, spelled, words
from tests.contracts.contract import Edit, contract
from tests.contracts.graphs import plant, words_of
from verified.kernels.apartness import Apartness
from verified.kernels.counting_trie import CountingTrie
from verified.kernels.graph import Graph
from verified.kernels.pruner import Pruner
from verified.kernels.separation import Separation
from verified.kernels.trie import Trie

TRIE, PRUNER = "verified.kernels.counting_trie", "verified.kernels.pruner"

SHORT, LONG = words(range(2), 2), words(range(2), 3)


def cost_below(depth, words):
    return sum(depth + len(test) + 1 for test in maximal_tests(words) if test)


@contract(
    "3 words of up to 2 inputs out of 2, the first taken back; prices of words of up to 3",
    Edit("a branch is never taken back", TRIE, " or self._count[child] + change == 0", ""),
    Edit("the start is extended", TRIE, "position > 0 and ", ""),
)
def trie_prices(first: int, second: int) -> bool:
    """post: _"""
    undone, stays = pick(first, SHORT), pick(second, SHORT)
    with concretely():
        for last in SHORT:
            trie = CountingTrie()
            node, untouched = trie.root(), trie.root()
            here, sites = (node, 5, 3), (node, 5, 3, untouched, 1, 1)
            before = [stays, last]
            trie.add_whole(here, [undone, stays])
            trie.remove_whole(here, [undone])
            trie.add(node, last)
            for word, length in product(LONG[-8:], range(1, 4)):
                added = cost_below(5, [*before, word[:length]]) - cost_below(5, before)
                costs, total = trie.prefix_costs(sites, word, [length, 3])
                if [*costs, total] != [added, 5, 3 * added + 5]:
                    return False
                whole = cost_below(5, [*before, word]) - cost_below(5, before)
                chosen, least = trie.add_cheapest(here, [word, word], [3, length])
                trie.remove_chosen(here, [word, word], [3, length], chosen)
                if (trie.whole_cost(here, word), least) != (3 * whole, 3 * min(added, whole)):
                    return False
        return True


A = [(), (0,), (0, 0)]
SPECS = [
    (drawn, outputs)
    for drawn in diagrams(3, 2)
    for outputs in [(0, 0, 0, 0, 1, 0), (0, 0, 0, 0, 0, 1)]
    if drawn[1][0] == 1 and drawn[1][2] == 2 and is_minimal(machine(drawn, outputs))
]
BASIS, BELOW, TOP = 1, 2, 3
FACING = {BASIS: (BASIS, TOP), BELOW: (TOP,), TOP: (BASIS, BELOW)}


def roles_of(k):
    """B ∪ F^{≤k}, as words."""
    return (
        dict.fromkeys(sorted(concatenate(A, words(range(2), k + 1))), TOP)
        | dict.fromkeys(concatenate(A, words(range(2), k)), BELOW)
        | dict.fromkeys(A, BASIS)
    )


def obligations(S, role, state, Q):
    """For each two nodes that must be apart, the pairs of words of Q that show them so."""
    return [
        [
            (q + w, r + w)
            for w in below(Q, q)
            if r + w in Q and is_witness(S, spelled(w), state[q], state[r])
        ]
        for q, r in product(role, role)
        if q < r and role[r] in FACING[role[q]] and state[q] != state[r]
    ]


def shortened(Q, test, fixed, needed):
    """Drops the last input for as long as it is a leaf's, and every obligation is still met."""
    while test not in fixed and not {(*test, 0), (*test, 1)} & Q:
        rest = Q - {test}
        if not all(any(x in rest and y in rest for x, y in shown) for shown in needed):
            break
        Q, test = rest, test[:-1]
    return Q


def pruner_of(trie, spec, role, state, kept):
    (n_inputs, targets), outputs = spec
    node = {q: trie.walk(0, q) for q in role}
    roles, states = [0] * trie.size, [0] * trie.size
    partners = [[[] for _ in A] for _ in range(4)]
    for q in role:
        roles[node[q]], states[node[q]] = role[q], state[q]
        for other in FACING[role[q]]:
            partners[other][state[q]].append(node[q])
    tables = n_inputs, targets, outputs
    return Pruner(
        trie, Apartness(trie, *tables), Separation(*tables), roles, states, partners, kept
    )


@contract(
    "minimal S of 3 × 2 with the cover {ε, a, aa} and output 1 on one transition of the last "
    "state; k ≤ 1; the suite A · I^{≤k+3}, in order or, with one test kept, backwards",
    Edit("a partner may lack the spare word", PRUNER, "self._walks[at + 2] >= 0 and ", ""),
    Edit("the spare word may be gone", PRUNER, " and self._has(node, spare, node)", ""),
    Edit("a walk outlives its word", PRUNER, "[length]] -= change", "[length]] -= 0"),
    Edit("no word is on offer", PRUNER, "self._offered.count(offered)  #", "0  #"),
    Edit("kept nodes go", PRUNER, "leaf < self._kept or ", ""),
)
def pruner_keeps_just_what_is_needed(spec: int, extra: int, backwards: bool) -> bool:
    """post: _"""
    chosen, k, direction = pick(spec, SPECS), pick(extra, [0, 1]), -1 if backwards else 1
    with concretely():
        S, role, graph = machine(*chosen), roles_of(k), Graph()
        state = {q: delta(S, 0, spelled(q)) for q in role}
        Q = concatenate(role, SHORT)
        tests = sorted(maximal_tests(Q))[::direction]
        kept = prefixes(tests[:1] if direction < 0 else [()])
        trie = Trie(graph, plant(graph, kept))
        for test in tests:
            trie.add(0, test)
        pruner, needed = (
            pruner_of(trie, chosen, role, state, len(kept)),
            obligations(S, role, state, Q),
        )
        for test in tests:
            pruner.shorten(array("i", test))
            Q = shortened(Q, test, kept | set(role), needed)
        return all(needed) and words_of(trie, 0) == sorted(Q)
