"""The fault domains and Corollary 4.10 in spec_ref."""

from itertools import product

from spec_ref.condition import Premise, is_certified, premises
from spec_ref.domains import eccentricity, in_U_k_A
from spec_ref.machine import delta, lam, reached_by
from spec_ref.semantics import are_equivalent, is_minimal
from spec_ref.suites import passes
from spec_ref.words import concatenate, prefixes, words_up_to
from tests.contracts.cases import below, concretely, diagrams, machine, pick, trees, words
from tests.contracts.contract import Edit, contract

CONDITION = "spec_ref.condition"

SMALL = diagrams(4, 1, partial=True) + diagrams(2, 2, partial=True)
COVERS = trees("ab", 3)
LASSOS = [(1, (*range(1, n), back)) for n in range(1, 6) for back in range(n)]
A = [(), ("a",)]
SPECS = [
    S
    for diagram in diagrams(2, 2)
    for outputs in product([0], [0], [0, 1], [0, 1])
    if is_minimal(S := machine(diagram, outputs)) and delta(S, 0, ("a",)) == 1
]


@contract(
    "partial machines of 4 × 1 and 2 × 2; prefix-closed A of up to 3 words; k ≤ 3",
    Edit("k + 1", "spec_ref.domains", "words_up_to(M.inputs, k)", "words_up_to(M.inputs, k + 1)"),
    Edit("distances stop at 1", "spec_ref.domains", "d[w] + 1", "1"),
)
def domain_is_eccentricity(diagram: int) -> bool:
    """post: _"""
    M = machine(pick(diagram, SMALL), [0] * 4)
    with concretely():
        return all(
            in_U_k_A(M, k, cover) == (eccentricity(M, reached_by(M, cover)) <= k)
            for cover in COVERS
            for k in range(4)
        )


def literal_premises(S, T, k):
    """Corollary 4.10's premises for A, read from S and a set of words, with no tree."""
    Q = prefixes(T)
    after = {q: {w: lam(S, delta(S, 0, q), w) for w in below(Q, q)} for q in Q}

    def apart(q, r):
        return any(after[q][w] != after[r].get(w, after[q][w]) for w in after[q])

    depth = {q: min(len(q) - len(b) for b in A if q[: len(b)] == b) for q in Q}
    C = {q: {b for b in A if not apart(q, b)} for q in Q}
    top = [q for q in Q if depth[q] == k + 1]
    lower = [q for q in Q if 0 < depth[q] <= k]
    return {
        Premise.COVER_IN_TREE: True,
        Premise.BASIS: apart(*A),
        Premise.BASIS_SIZE: True,
        Premise.COMPLETE: all((*q, i) in Q for q in A + lower for i in S.inputs),
        Premise.IDENTIFIED: all(len(C[q]) == 1 for q in top),
        Premise.CONDITION_1: all(C[q] == C[r] or apart(q, r) for q in top for r in lower),
    }


SUITES = [
    (k, concatenate(concatenate(A, words_up_to("ab", n)), W) | {*A})
    for k in range(2)
    for n in range(k + 2)
    for W in trees("ab", 3)
]


@contract(
    "minimal S of 2 × 2, with output 0 from q0 and 0 or 1 from q1; A = {ε, a}; k ≤ 1; "
    "suites A · I^{≤n} · W, for n ≤ k + 1 and trees W of up to 3 nodes",
    Edit(
        "no condition (1)", CONDITION, "for q in top for r in below)", "for q in top for r in ())"
    ),
    Edit(
        "F^{<k} may be partial",
        CONDITION,
        " and are_complete(tree, frontiers_below(tree, B, k))",
        "",
    ),
    Edit("two candidates identify", "spec_ref.basis", "B, q)) == 1", "B, q)) >= 1"),
)
def premises_on_words(spec: int, suite: int) -> bool:
    """post: _"""
    S, (k, T) = pick(spec, SPECS), pick(suite, SUITES)
    with concretely():
        return premises(S, T, A, k) == literal_premises(S, T, k)


CERTIFIED = [
    (S, [((w,), k) for w in words("a", 6) for k in range(3) if is_certified(S, [w], A, k)])
    for S in [machine((1, (1, back)), [0, 1]) for back in (0, 1)]
]


@contract(
    "minimal S of 2 × 1; connected complete M of up to 5 states; k ≤ 2; one test of up to 6 inputs",
    Edit("F^k need not be identified", CONDITION, "frontier_identified(tree, B, k),", "True,"),
    Edit("strata may be partial", CONDITION, "lower_strata_complete(tree, B, k),", "True,"),
    Edit(
        "M has no extra state",
        "spec_ref.semantics",
        "N, N.initial)",
        "N, N.initial) and M.states == N.states",
    ),
)
def certified_suites_are_complete(
    back: int, lasso: int, outputs: tuple[int, int, int, int, int]
) -> bool:
    """post: _"""
    (S, certified), M = pick(back, CERTIFIED), machine(pick(lasso, LASSOS), outputs)
    with concretely():
        covering = {T for T, k in certified if in_U_k_A(M, k, A)}
    return not any(passes(M, S, T) for T in sorted(covering)) or are_equivalent(M, S)
