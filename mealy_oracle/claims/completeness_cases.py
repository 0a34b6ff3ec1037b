"""Cases for the claims about complete suites: values for S, A, k, M, and T or W.

Most meet the premises or nearly do. The rest aim at what one premise is there to exclude.
"""

from collections.abc import Callable, Sequence
from itertools import product
from random import Random
from typing import Any

from mealy_oracle import sampling
from mealy_oracle.sampling.boundary import h_suite_passed_by
from mealy_oracle.sampling.choices import in_order, one_in
from mealy_oracle.sampling.faults import grown, mutant
from mealy_oracle.sampling.machines import Transitions, from_table, renamed
from mealy_oracle.sampling.tree_builder import TreeBuilder, strata
from spec_ref.machine import Mealy, delta, lam
from spec_ref.suites import tree_of
from spec_ref.words import EPSILON, Word, words_up_to

Values = dict[str, Any]
Words = tuple[Word, ...]
SuiteBuilder = Callable[[Random, Mealy, Mealy, Words, int], Words]


def suite_case(rng: Random, dropped: Sequence[str], *, h_method: bool) -> Values:
    """For Theorem 4.9 and its kin, or with `h_method` for Proposition 5.4."""
    build = h_suite_passed_by if h_method else sampling.suite_passed_by
    aims = [name for name in dropped if name in _AIMS]
    if aims or one_in(rng, 8):
        return _AIMS[rng.choice(aims or list(_AIMS))](rng, build)
    if one_in(rng, 4):
        case = sampling.boundary_case(rng, max_frontier=20)
        S, A, k, T = case.spec, case.cover, case.k, case.suite
    else:
        S, A, k = setting(rng)
        if one_in(rng, 6):
            return _cherry_picked(rng, build, S, A, k)
        T = build(rng, S, S, A, k)
    extra = k if h_method else None
    if one_in(rng, 3):
        return {"S": S, "A": A, "k": k, "T": T, "M": _faulty(rng, S, A, k, T, extra)}
    M = sampling.near_miss(rng, S, A, k, max_faults=0, max_extra_states=extra)
    return {"S": S, "A": A, "k": k, "T": T, "M": M}


def method_case(rng: Random, dropped: Sequence[str], *, harmonized: bool) -> Values:
    """For Propositions 5.2 and 5.3."""

    def spoils(*premises: str) -> bool:
        return one_in(rng, 16) or bool(set(premises) & set(dropped))

    S, A, k = setting(rng, max_frontier=6 if dropped else 12)
    if spoils("spec-complete", "spec-minimal"):
        machine = sampling.partial_machine if one_in(rng, 2) else sampling.complete_machine
        S = machine(rng, max_states=3, max_inputs=2)
        A, k = sampling.cover(rng, S), min(k, 1)
    W = (sampling.separating_family if harmonized else sampling.state_identifiers)(rng, S)
    if spoils("identifiers", "separating-family"):
        W = {q: frozenset(word[:-1] for word in W_q) for q, W_q in W.items()}
    if k < 2 and spoils("in-domain", "spec-minimal", "minimal-cover"):
        M = sampling.near_miss(rng, S, A, k + 3, min_faults=1, max_extra_states=k + 4)
    else:
        M = _faulty(rng, S, A, k, (), None)
    if spoils("minimal-cover"):
        A = in_order([*A[: rng.randint(1, len(A))], (*rng.choice(A), rng.choice(S.inputs))])
    return {"S": S, "A": A, "k": k, "W": W, "M": M}


def sloppy_case(rng: Random) -> Values:
    """A tree in which only some kinds of pairs were made apart, for claims without an M."""
    (S, A), k = _small_spec(rng, 2), rng.randint(1, 2)
    if one_in(rng, 3):
        A = grown(rng, [EPSILON], in_order(words_up_to(S.inputs, 2)), rng.randint(2, 3))
    _, *lower, top = strata(S, A, k)
    below = [word for layer in lower for word in layer]
    builder = TreeBuilder(S)
    builder.add(*(lower[0] if one_in(rng, 4) else top))
    for pairs in (product(A, A), product(top, A), product(top, below)):
        if not one_in(rng, 3):
            builder.separate(rng, pairs, shortest=one_in(rng, 2))
    return {"S": S, "A": A, "k": k, "T": builder.tests()}


def setting(rng: Random, max_frontier: int = 20) -> tuple[Mealy, Words, int]:
    S, k = sampling.minimal_machine(rng), rng.randint(0, 2)
    n, l = len(S.states), len(S.inputs)
    while k > 0 and (n * l - n + 1) * l**k > max_frontier:
        k -= 1
    return S, sampling.cover(rng, S), k


def _small_spec(rng: Random, min_states: int) -> tuple[Mealy, Words]:
    S = sampling.minimal_machine(
        rng, min_states=min_states, max_states=3, min_inputs=2, max_inputs=2, max_outputs=2
    )
    return S, sampling.cover(rng, S)


def _faulty(rng: Random, S: Mealy, A: Words, k: int, T: Words, extra: int | None) -> Mealy:
    if one_in(rng, 8):
        return sampling.machine_in_U_m(rng, S, len(A) + k, partial=one_in(rng, 2))
    if len(A) > 1 and one_in(rng, 5):
        return sampling.machine_in_U_A(rng, S, A)
    return sampling.near_miss(rng, S, A, k, suite=T, max_extra_states=extra)


def _cherry_picked(
    rng: Random, build: SuiteBuilder, S: Mealy, A: Words, k: int, *, deeper: int = 0
) -> Values:
    """First the fault, and then the best suite that misses it."""
    extra = k + deeper if build is h_suite_passed_by or one_in(rng, 2) else None
    M = sampling.near_miss(
        rng, S, A, k + deeper, min_faults=1, max_faults=1, max_extra_states=extra
    )
    return {"S": S, "A": A, "k": k, "M": M, "T": build(rng, M, S, A, k)}


def _hypothesis(rng: Random, S: Mealy, A: Words) -> Mealy:
    """A machine on the words of A, as a learner who knows no other states of S might guess it."""

    def outputs(word: Word) -> list[object]:
        return [lam(S, delta(S, S.initial, word), (i,)) for i in S.inputs]

    table: Transitions = {}
    for word in A:
        for i in S.inputs:
            if step := S.step(delta(S, S.initial, word), i):
                child = (*word, i)
                same = [other for other in A if delta(S, S.initial, other) == step[1]]
                alike = [other for other in A if outputs(other) == outputs(child)]
                table[word, i] = step[0], child if child in A else rng.choice(same or alike or A)
    return from_table(EPSILON, S.inputs, table, "q")


def _fault_within_reach(rng: Random, build: SuiteBuilder) -> Values:
    return _cherry_picked(rng, build, *_small_spec(rng, 1), rng.randrange(2))


def _fault_between_strata(rng: Random, build: SuiteBuilder) -> Values:
    return _cherry_picked(rng, build, *_small_spec(rng, 2), 1)


def _fault_beyond_reach(rng: Random, build: SuiteBuilder) -> Values:
    return _cherry_picked(rng, build, *_small_spec(rng, 1), rng.randrange(2), deeper=2)


def _tree_for_one_machine(rng: Random, build: SuiteBuilder) -> Values:
    """The tree fits one of S and M, and the other is a mutant."""
    (right, A), k = _small_spec(rng, 1), rng.randrange(2)
    T, wrong = build(rng, right, right, A, k), mutant(rng, right)
    if one_in(rng, 2):
        S, M = renamed(wrong, "s"), renamed(right, "q")
        return {"S": S, "A": A, "k": k, "M": M, "T": (), "tree": tree_of(M, T)}
    return {"S": right, "A": A, "k": k, "M": wrong, "T": T}


def _on_words(rng: Random, build: SuiteBuilder, S: Mealy, count: int) -> Values:
    A = grown(rng, [EPSILON], in_order(words_up_to(S.inputs, count - 1)), count)
    M, k = _hypothesis(rng, S, A), rng.randrange(2)
    return {"S": S, "A": A, "k": k, "M": M, "T": build(rng, M, S, A, k)}


def _basis_not_apart(rng: Random, build: SuiteBuilder) -> Values:
    return _on_words(rng, build, _small_spec(rng, 3)[0], 3)


def _basis_too_small(rng: Random, build: SuiteBuilder) -> Values:
    S, A = _small_spec(rng, 2)
    return _on_words(rng, build, S, len(A) - 1)


def _cover_outside_the_tree(rng: Random, build: SuiteBuilder) -> Values:
    case = _basis_too_small(rng, build)
    longest = max(case["T"], key=len, default=EPSILON)
    return case | {"A": (*case["A"], (*longest, case["S"].inputs[0]))}


_AIMS: dict[str, Callable[[Random, SuiteBuilder], Values]] = {
    "complete": _fault_within_reach,
    "identified": _fault_within_reach,
    "condition-1": _fault_between_strata,
    "condition-3": _fault_between_strata,
    "in-domain": _fault_beyond_reach,
    "tree-for-spec": _tree_for_one_machine,
    "tree-for-machine": _tree_for_one_machine,
    "basis": _basis_not_apart,
    "basis-size": _basis_too_small,
    "cover-in-tree": _cover_outside_the_tree,
}
