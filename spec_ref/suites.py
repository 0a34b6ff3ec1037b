"""Definitions 2.7 and 2.8: test suites and testing trees."""

from collections.abc import Iterable

from spec_ref.machine import Mealy, Transition, delta, is_defined, lam
from spec_ref.words import EPSILON, Word, prefixes


def is_suite(S: Mealy, T: Iterable[Word]) -> bool:
    """Definition 2.7. Every σ in T is a test for S: δ(q0, σ)↓."""
    return all(is_defined(S, S.initial, sigma) for sigma in T)


def passes(M: Mealy, S: Mealy, T: Iterable[Word]) -> bool:
    """Definition 2.7. M gives the outputs of S on every test in T."""
    return all(lam(M, M.initial, sigma) == lam(S, S.initial, sigma) for sigma in T)


def maximal_tests(T: Iterable[Word]) -> frozenset[Word]:
    """The tests that are not a proper prefix of another test."""
    tests = frozenset(T)
    return tests - prefixes(sigma[:-1] for sigma in tests if sigma)


def tree_of(S: Mealy, T: Iterable[Word]) -> Mealy:
    """Definition 2.8. The testing tree Tree(S, T), whose states are {ε} ∪ Pref(T)."""
    Q = {EPSILON} | prefixes(T)
    return Mealy(EPSILON, S.inputs, (_edge_into(S, tau) for tau in sorted(Q - {EPSILON})))


def _edge_into(S: Mealy, tau: Word) -> Transition:
    sigma, i = tau[:-1], tau[-1]
    outputs = lam(S, delta(S, S.initial, sigma), (i,))
    if not isinstance(outputs, tuple):
        raise ValueError(f"{tau!r} is not a test for the specification")
    return sigma, i, outputs[0], tau
