"""Suites on the edge of Corollary 4.10's premises.

Each suite gets just the tests that the premises ask for, under one restriction: a chosen node
stays out of the tree, or a chosen pair of nodes must not become apart.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product
from random import Random

from mealy_oracle.sampling.choices import in_order, one_in, require_at_least, rotated
from mealy_oracle.sampling.machines import minimal_machine
from mealy_oracle.sampling.tree_builder import (
    Pair,
    TreeBuilder,
    pairs_of_h_method,
    pairs_to_separate,
    strata,
)
from mealy_oracle.sampling.words import cover, separators, suite
from spec_ref.machine import Mealy, delta
from spec_ref.suites import passes
from spec_ref.words import Word

PAIRS_TRIED = 4


@dataclass(frozen=True)
class BoundaryCase:
    """A complete, minimal specification, a suite, a minimal state cover, and k."""

    spec: Mealy
    suite: tuple[Word, ...]
    cover: tuple[Word, ...]
    k: int


def boundary_case(
    rng: Random,
    *,
    max_states: int = 4,
    max_inputs: int = 3,
    max_outputs: int = 3,
    max_k: int = 2,
    max_frontier: int = 30,
) -> BoundaryCase:
    """A case that just meets the premises of Corollary 4.10, or just misses one.

    k is lowered until F^k has at most `max_frontier` nodes, which bounds the work.
    """
    require_at_least(0, max_k=max_k)
    require_at_least(1, max_states=max_states, max_inputs=max_inputs)
    aim, least_size, least_k = rng.choice(_AIMS)
    S = minimal_machine(
        rng,
        min_states=min(least_size, max_states) if max_outputs > 1 else 1,
        max_states=max_states,
        min_inputs=min(least_size, max_inputs),
        max_inputs=max_inputs,
        max_outputs=max_outputs,
    )
    A, k = cover(rng, S), rng.randint(min(least_k, max_k), max_k)
    n, l = len(A), len(S.inputs)
    while k > 0 and (n * l - n + 1) * l**k > max_frontier:
        k -= 1
    return aim(rng, BoundaryCase(S, (), A, k))


def suite_passed_by(
    rng: Random, machine: Mealy, spec: Mealy, cover: Iterable[Word], k: int
) -> tuple[Word, ...]:
    """A suite for `spec` that goes as far towards the premises as `machine` lets it.

    It picks the witnesses on which the two machines agree, as Appendix A's suite does.
    """
    require_at_least(0, k=k)
    builder = TreeBuilder(spec, lambda _, test: passes(machine, spec, [test]))
    return _fill(rng, builder, strata(spec, cover, k)).tests()


def h_suite_passed_by(
    rng: Random, M: Mealy, S: Mealy, A: Iterable[Word], k: int
) -> tuple[Word, ...]:
    """Like `suite_passed_by`, towards the premises of Proposition 5.4."""
    builder = TreeBuilder(S, lambda _, test: passes(M, S, [test]))
    return _fill(rng, builder, strata(S, A, k), wanted=pairs_of_h_method).tests()


def _fill(
    rng: Random,
    builder: TreeBuilder,
    layers: Sequence[Sequence[Word]],
    first: Sequence[Word] = (),
    wanted: Callable[[Sequence[Sequence[Word]]], list[Pair]] = pairs_to_separate,
) -> TreeBuilder:
    for layer in layers:
        for word in layer:
            builder.add(word)
    # The nodes under a restriction have the fewest witnesses to choose from, so they go first.
    pairs = sorted(wanted(layers), key=lambda pair: pair[0] not in first)
    builder.separate(rng, pairs, shortest=not one_in(rng, 2))
    return builder


def _certified(rng: Random, case: BoundaryCase) -> BoundaryCase:
    layers = strata(case.spec, case.cover, case.k)
    return replace(case, suite=_fill(rng, TreeBuilder(case.spec), layers).tests())


def _without_a_node(rng: Random, case: BoundaryCase) -> BoundaryCase:
    layers = strata(case.spec, case.cover, case.k)
    missing = rng.choice(rng.choice([layers[-1], *layers[1:], layers[0][1:] or layers[1]]))
    builder = TreeBuilder(case.spec, lambda _, test: test != missing)
    return replace(case, suite=_fill(rng, builder, layers).tests())


def _keeping_together(rng: Random, case: BoundaryCase, pairs: Iterable[Pair]) -> BoundaryCase:
    """Keeps one of the pairs from being apart, and disturbs as few other pairs as it can."""
    S, layers = case.spec, strata(case.spec, case.cover, case.k)
    state = {word: delta(S, S.initial, word) for layer in layers for word in layer}
    wanted = [(q, r) for q, r in pairs_to_separate(layers) if state[q] != state[r]]
    bare = TreeBuilder(S)
    bare.add(*state)
    open_pairs = [(q, r) for q, r in pairs if state[q] != state[r] and not bare.are_apart(q, r)]
    builders = []
    for pair in _promising_first(S, rotated(rng, open_pairs))[:PAIRS_TRIED]:
        builder = _fill(rng, TreeBuilder(S, _not_apart(pair)), layers, pair)
        others = sum(not builder.are_apart(*other) for other in wanted if other != pair)
        builders.append((others, builder.tests()))
        if others == 0:
            break
    return replace(case, suite=min(builders)[1]) if builders else _certified(rng, case)


def _not_apart(pair: Pair) -> Callable[[TreeBuilder, Word], bool]:
    q, r = pair
    return lambda builder, test: (
        (test[: len(q)] != q and test[: len(r)] != r) or not builder.are_apart(q, r)
    )


def _promising_first(S: Mealy, pairs: list[Pair]) -> list[Pair]:
    """A pair can stay together more easily if its states have many long separating words."""
    long_words = {
        (s, t): sum(len(word) > 1 for word in separators(S, s, t))
        for s, t in product(S.states, repeat=2)
    }
    return sorted(
        pairs,
        key=lambda pair: -long_words[delta(S, S.initial, pair[0]), delta(S, S.initial, pair[1])],
    )


def _without_basis(rng: Random, case: BoundaryCase) -> BoundaryCase:
    case = replace(case, k=case.k // 2)
    return _keeping_together(rng, case, combinations(case.cover, 2))


def _unidentified(rng: Random, case: BoundaryCase) -> BoundaryCase:
    # For k > 0 an unidentified node mostly breaks condition (1) too.
    case = replace(case, k=case.k // 2)
    top = strata(case.spec, case.cover, case.k)[-1]
    return _keeping_together(rng, case, product(top, case.cover))


def _without_condition_1(rng: Random, case: BoundaryCase) -> BoundaryCase:
    _, *lower, top = strata(case.spec, case.cover, case.k)
    return _keeping_together(rng, case, product(top, [r for layer in lower for r in layer]))


def _with_a_test_cut(rng: Random, case: BoundaryCase) -> BoundaryCase:
    tests = list(_certified(rng, case).suite)
    cut = tests.pop(rng.randrange(len(tests)))[:-1]
    return replace(case, suite=in_order([*tests, cut]))


def _careless(rng: Random, case: BoundaryCase) -> BoundaryCase:
    """Random tests, or none."""
    return replace(case, suite=suite(rng, case.spec) if one_in(rng, 2) else ())


# Each aim, with the least number of states and inputs and the least k at which it can be met.
_AIMS = [
    *[(_certified, 1, 0)] * 4,
    (_careless, 1, 0),
    *[(_without_a_node, 1, 0)] * 2,
    (_with_a_test_cut, 1, 0),
    *[(_unidentified, 2, 0)] * 2,
    *[(_without_basis, 3, 0)] * 3,
    *[(_without_condition_1, 2, 1)] * 5,
]
