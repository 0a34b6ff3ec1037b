"""The core of spec_ref, against the definitions with their quantifiers written out."""

from itertools import combinations, permutations, product

from spec_ref.algorithm1 import fill_apartness_array
from spec_ref.apartness import is_apart, witness
from spec_ref.bisimulation import are_bisimilar
from spec_ref.claims.section4 import LEMMA_4_3
from spec_ref.machine import UNDEFINED, Mealy, delta, lam
from spec_ref.semantics import are_equivalent
from spec_ref.suites import passes, tree_of
from spec_ref.trees import simulation
from tests.contracts.cases import below, concretely, diagrams, machine, pick, trees, words
from tests.contracts.contract import Edit, contract

Two = tuple[int, int]
Three = tuple[int, int, int]
Four = tuple[int, int, int, int]

TWO_BY_ONE = diagrams(2, 1, partial=True)
THREE_BY_ONE = diagrams(3, 1, partial=True)
TWO_BY_TWO = diagrams(2, 2, partial=True)
SMALL = THREE_BY_ONE + TWO_BY_TWO
TREES = trees("ab", 5)


def cells_along(diagram, q, sigma):
    """The recursion of Definition 2.1: the transitions taken and the last state, or None."""
    if not sigma:
        return (), q
    n_inputs, targets = diagram
    cell = q * n_inputs + "ab".index(sigma[0])
    rest = None if targets[cell] is None else cells_along(diagram, targets[cell], sigma[1:])
    return rest and ((cell, *rest[0]), rest[1])


def first_word_to_each_pair(diagram, q, r, W):
    """The pairs of transitions with which a word can end from q and r, and the first such word."""
    found = {}
    for sigma in W[1:]:
        from_q, from_r = cells_along(diagram, q, sigma), cells_along(diagram, r, sigma)
        if from_q and from_r:
            found.setdefault((from_q[0][-1], from_r[0][-1]), sigma)
    return list(found.items())


def differ(outputs, pairs):
    return any(outputs[one] != outputs[other] for one, other in pairs if one != other)


@contract(
    "partial machines of 3 × 1 and 2 × 2; words of up to 3 inputs",
    Edit("λ stays put", "spec_ref.machine", "o, q = step", "o, _ = step"),
    Edit("δ stays put", "spec_ref.machine", "        _, q = step\n", ""),
)
def lifted_functions(diagram: int, outputs: Four) -> bool:
    """post: _"""
    drawn = pick(diagram, SMALL)
    M = machine(drawn, outputs)
    with concretely():
        runs = [(q, w, cells_along(drawn, q, w)) for q in M.states for w in words(M.inputs, 3)]
    return all(
        (lam(M, q, sigma), delta(M, q, sigma))
        == ((tuple([outputs[cell] for cell in run[0]]), run[1]) if run else (UNDEFINED, UNDEFINED))
        for q, sigma, run in runs
    )


@contract(
    "partial machines of 3 × 1 and 2 × 2; words of up to 4 inputs",
    Edit("single inputs only", "spec_ref.semantics", "queue.append(tau)", "pass"),
    Edit("undefined is an output", "spec_ref.apartness", "from_r is not UNDEFINED and ", ""),
)
def apartness(diagram: int, outputs: Four) -> bool:
    """post: _"""
    drawn = pick(diagram, SMALL)
    M = machine(drawn, outputs)
    for q, r in combinations(M.states, 2):
        with concretely():
            first_words = first_word_to_each_pair(drawn, q, r, words(M.inputs, 4))
        shortest = next((w for pair, w in first_words if differ(outputs, [pair])), None)
        if witness(M, q, r) != shortest:
            return False
    return is_apart(M, r, q) == (shortest is not None)


@contract(
    "partial machines of 3 × 1; words of up to 2 inputs",
    Edit("σ need not be defined", "spec_ref.claims.section4", '"defined": is_defined,', ""),
    Edit("r is always the one", "spec_ref.claims.section4", " or is_apart(M, r2, q)", ""),
)
def weak_cotransitivity(diagram: int, outputs: Three) -> bool:
    """post: _"""
    M = machine(pick(diagram, THREE_BY_ONE), outputs)
    cases = (
        {"M": M, "sigma": sigma, "q": q, "r": r, "r2": r2}
        for r, r2, q in permutations(M.states)
        for sigma in [("a",), ("a", "a")]
        if r < r2
    )
    return all(LEMMA_4_3.conclusion_holds(c) for c in cases if LEMMA_4_3.premises_hold(c))


@contract(
    "two partial machines of 2 × 1",
    Edit("single inputs only", "spec_ref.semantics", "queue.append(tau)", "pass"),
    Edit("outputs ignored", "spec_ref.bisimulation", " and lam(M, q, i) == lam(N, r, i)", ""),
)
def equivalence_is_bisimilarity(first: int, second: int, ours: Two, theirs: Two) -> bool:
    """post: _"""
    M, N = machine(pick(first, TWO_BY_ONE), ours), machine(pick(second, TWO_BY_ONE), theirs)
    same_maps = all(lam(M, 0, sigma) == lam(N, 0, sigma) for sigma in words("a", 4))
    return are_equivalent(M, N) == same_maps == are_bisimilar(M, N)


@contract(
    "trees of up to 5 nodes over 2 inputs",
    Edit("children ignored", "spec_ref.algorithm1", " or Apart[r, r2]", ""),
    Edit("wrong list advances", "spec_ref.algorithm1", "    l = l[1:]", "    l2 = l2[1:]"),
)
def algorithm_1(subtree: int, outputs: Four) -> bool:
    """post: _"""
    Q = pick(subtree, TREES)
    with concretely():
        number = {q: n for n, q in enumerate(Q)}
        entering = (None, *outputs)
        tree = Mealy(
            0, "ab", [(number[q[:-1]], q[-1], entering[number[q]], number[q]) for q in Q[1:]]
        )
        ends = {
            (number[q], number[r]): [
                (number[q + w], number[r + w]) for w in below(Q, q) if w and r + w in Q
            ]
            for q, r in product(Q, Q)
        }
    Apart = fill_apartness_array(tree)
    return all(Apart[pair] == differ(entering, ends[pair]) for pair in ends)


@contract(
    "S complete and M partial, of 2 × 1; one test of 3 inputs",
    Edit("outputs ignored", "spec_ref.trees", " and (o,) == lam(N, f[q], (i,))", ""),
    Edit("outputs of q0", "spec_ref.suites", "delta(S, S.initial, sigma), (i,)", "S.initial, (i,)"),
)
def passing_is_simulation(spec: int, candidate: int, ours: Two, theirs: Two) -> bool:
    """post: _"""
    S, M = machine(pick(spec, diagrams(2, 1)), ours), machine(pick(candidate, TWO_BY_ONE), theirs)
    T = [("a", "a", "a")]
    return passes(M, S, T) == (simulation(tree_of(S, T), M) is not None)
