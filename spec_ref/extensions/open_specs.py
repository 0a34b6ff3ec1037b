"""Specifications that leave things open. docs/open.md explains them.

A transition of S may be missing: anything may happen from there on. Or its output may be an
`AnyOf`. Each function here takes the place of the paper's function with the same name, and for a
complete, minimal S without alternatives and a complete M the two agree. `conforms` takes the place
of equivalence.
"""

from collections.abc import Collection, Iterable, Iterator, Set
from itertools import combinations, permutations, product

from spec_ref.extensions.alternatives import FREE_BIT, AnyOf, allows
from spec_ref.machine import UNDEFINED, Mealy, Output, State, delta, is_defined, lam
from spec_ref.premise import Premise
from spec_ref.semantics import are_equivalent_states, telling_words
from spec_ref.suites import tree_of
from spec_ref.words import Word, concatenate, words_up_to


def defined_words(S: Mealy, W: Iterable[Word]) -> frozenset[Word]:
    """The words of W for each step of which S has a transition."""
    return frozenset(sigma for sigma in W if is_defined(S, S.initial, sigma))


def near(S: Mealy, A: Iterable[Word], k: int) -> frozenset[Word]:
    """The defined words of A · I^{≤k}."""
    return defined_words(S, concatenate(A, words_up_to(S.inputs, k)))


def passes(M: Mealy, S: Mealy, T: Iterable[Word]) -> bool:
    """At each step of each test, M gives an output that S allows. Tests are defined words."""

    def is_allowed(sigma: Word) -> bool:
        expected, observed = lam(S, S.initial, sigma), lam(M, M.initial, sigma)
        if expected is UNDEFINED:
            raise ValueError(f"{sigma!r} is not a test for the specification")
        return observed is not UNDEFINED and all(map(allows, expected, observed))

    return all(is_allowed(sigma) for sigma in T)


def conforms(M: Mealy, S: Mealy) -> bool:
    """M passes every defined word. `telling_words` stands in for I*."""
    return passes(M, S, defined_words(S, telling_words(M, M.initial, S, S.initial)))


def have_common_output(first: Output, second: Output) -> bool:
    """Some output is allowed by both.

    Patterns are not spelled out. If two have a string in common, then one such string has the
    bits that either fixes, and 0 elsewhere.
    """
    one, other = AnyOf(first), AnyOf(second)
    fillings = (
        "".join((p + q + "0").strip(FREE_BIT)[0] for p, q in zip(*patterns, strict=False))
        for patterns in product(one.patterns, other.patterns)
    )
    return any(o in one and o in other for o in (*one.values, *other.values, *fillings))


def is_witness(S: Mealy, sigma: Word, q: State, r: State) -> bool:
    """Both states define σ, and its last steps allow no common output."""
    from_q, from_r = lam(S, q, sigma), lam(S, r, sigma)
    return (
        from_q is not UNDEFINED
        and from_r is not UNDEFINED
        and len(sigma) > 0
        and not have_common_output(from_q[-1], from_r[-1])
    )


def is_apart(S: Mealy, q: State, r: State) -> bool:
    """q # r: some σ is a witness. S may also be a testing tree."""
    return any(is_witness(S, sigma, q, r) for sigma in telling_words(S, q, S, r))


def compatible_pairs(S: Mealy) -> Iterator[tuple[State, State]]:
    """The states that are neither equal nor apart. No test can tell them apart."""
    return ((q, r) for q, r in combinations(S.states, 2) if not is_apart(S, q, r))


def in_U_k_A(M: Mealy, S: Mealy, k: int, A: Iterable[Word]) -> bool:
    """Each defined σ in A · I^{k+1} reaches a state of M that a defined τ in A · I^{≤k} reaches.

    The states of S after σ and τ must be equal or apart.
    """
    words = frozenset(A)
    P = near(S, words, k)
    last = (rho for rho in words_up_to(S.inputs, k + 1) if len(rho) == k + 1)

    def stands_in(tau: Word, sigma: Word) -> bool:
        s, t = delta(S, S.initial, sigma), delta(S, S.initial, tau)
        return (
            is_defined(M, M.initial, sigma)
            and delta(M, M.initial, sigma) == delta(M, M.initial, tau)
            and (s == t or is_apart(S, s, t))
        )

    return all(
        any(stands_in(tau, sigma) for tau in P)
        for sigma in defined_words(S, concatenate(words, last))
    )


def in_U_k_A_by_pairs(M: Mealy, S: Mealy, k: int, A: Iterable[Word]) -> bool:
    """The same as `in_U_k_A`, for a complete M, without listing exponentially many words.

    All that matters of a word is the pair of states that it reaches in S and in M.
    """

    def successors(pairs: set[tuple[State, State]]) -> set[tuple[State, State]]:
        steps = ((s, q, (i,)) for s, q in pairs for i in S.inputs)
        return {(delta(S, s, i), delta(M, q, i)) for s, q, i in steps if is_defined(S, s, i)}

    P = {(delta(S, S.initial, sigma), delta(M, M.initial, sigma)) for sigma in A}
    beyond = successors(P) - P
    for _ in range(k):
        if not beyond:
            break
        P |= beyond
        beyond = successors(beyond) - P
    return all(any(q == r and is_apart(S, s, t) for t, r in P) for s, q in beyond)


def in_U_A(M: Mealy, S: Mealy, A: Iterable[Word]) -> bool:
    """Two words of A, whose states in S are apart, reach equivalent states of M."""
    return any(
        is_defined(M, M.initial, sigma)
        and is_defined(M, M.initial, rho)
        and is_apart(S, delta(S, S.initial, sigma), delta(S, S.initial, rho))
        and are_equivalent_states(M, delta(M, M.initial, sigma), M, delta(M, M.initial, rho))
        for sigma, rho in permutations(frozenset(A), 2)
    )


def in_domain(M: Mealy, S: Mealy, k: int, A: Iterable[Word]) -> bool:
    """M is in U_k^A ∪ U^A. A suite is k-A-complete if each such M that passes it conforms."""
    words = frozenset(A)
    return in_U_k_A(M, S, k, words) or in_U_A(M, S, words)


def are_told_apart(S: Mealy, T: Iterable[Word], V: Set[Word], W: Set[Word]) -> bool:
    """Each node of V is apart from each node of W in the testing tree, if their states are."""
    tree = tree_of(S, T)
    return all(
        is_apart(tree, sigma, tau)
        for sigma in V & set(tree.states)
        for tau in W & set(tree.states)
        if is_apart(S, delta(S, S.initial, sigma), delta(S, S.initial, tau))
    )


def frontier(S: Mealy, A: Collection[Word], k: int) -> frozenset[Word]:
    """F^k: the defined words that are k + 1 inputs past A, and no nearer."""
    return near(S, A, k + 1) - near(S, A, k)


def cover_is_tested(S: Mealy, T: Iterable[Word], A: Collection[Word]) -> bool:
    return set(A) <= set(tree_of(S, T).states)


def basis_is_apart(S: Mealy, T: Iterable[Word], A: Collection[Word]) -> bool:
    return are_told_apart(S, T, set(A), set(A))


def strata_are_tested(S: Mealy, T: Iterable[Word], A: Collection[Word], k: int) -> bool:
    return near(S, A, k + 1) <= set(tree_of(S, T).states)


def frontier_is_identified(S: Mealy, T: Iterable[Word], A: Collection[Word], k: int) -> bool:
    return are_told_apart(S, T, frontier(S, A, k), set(A))


def condition_1(S: Mealy, T: Iterable[Word], A: Collection[Word], k: int) -> bool:
    return are_told_apart(S, T, frontier(S, A, k), near(S, A, k) - set(A))


def premises(S: Mealy, T: Iterable[Word], A: Iterable[Word], k: int) -> dict[Premise, bool]:
    """The condition, for a minimal state cover A. If all parts hold, T is k-A-complete.

    They bear the names of the premises of Corollary 4.10 that they replace.
    """
    tests, B = frozenset(T), frozenset(A)
    return {
        Premise.COVER_IN_TREE: cover_is_tested(S, tests, B),
        Premise.BASIS: basis_is_apart(S, tests, B),
        Premise.COMPLETE: strata_are_tested(S, tests, B, k),
        Premise.IDENTIFIED: frontier_is_identified(S, tests, B, k),
        Premise.CONDITION_1: condition_1(S, tests, B, k),
    }


def is_certified(S: Mealy, T: Iterable[Word], A: Iterable[Word], k: int) -> bool:
    """All parts of the condition hold."""
    return all(premises(S, T, A, k).values())
