"""Hypothesis strategies for machines, covers, trees, suites and faults.

Each one runs the constructor of `mealy_oracle.sampling` that has the singular of its name, on
choices that Hypothesis makes and shrinks. Nothing is filtered.

>>> from hypothesis import given, settings
>>> @settings(max_examples=5)
... @given(minimal_machines(max_states=3))
... def test_my_suites(spec):
...     assert check(spec, generate(spec, k=1), k=1)
>>> test_my_suites()
"""

from collections.abc import Callable, Iterable
from random import Random
from typing import Any, TypeVar

from hypothesis import strategies as st

from mealy_oracle import sampling
from mealy_oracle.sampling import BoundaryCase, TreeWithBasis
from spec_ref.machine import Mealy, State
from spec_ref.words import Word

__all__ = [
    "boundary_cases",
    "complete_machines",
    "covers",
    "extreme_machines",
    "machines_in_U_A",
    "machines_in_U_k_A",
    "machines_in_U_m",
    "minimal_machines",
    "near_misses",
    "open_implementations",
    "open_machines",
    "open_suites",
    "partial_machines",
    "separating_families",
    "state_identifiers",
    "suites",
    "suites_passed_by",
    "trees_with_basis",
    "unfoldings",
]

X = TypeVar("X")
Words = tuple[Word, ...]
Family = dict[State, frozenset[Word]]


def _built(constructor: Callable[..., X], *arguments: Any, **bounds: Any) -> st.SearchStrategy[X]:
    def build(rng: Random) -> X:
        return constructor(rng, *arguments, **bounds)

    build.__name__ = constructor.__name__
    return st.randoms(use_true_random=False).map(build)


def partial_machines(
    *,
    min_states: int = 1,
    max_states: int = 4,
    min_inputs: int = 1,
    max_inputs: int = 3,
    max_outputs: int = 3,
) -> st.SearchStrategy[Mealy]:
    """Initially connected machines that may lack transitions."""
    return _built(
        sampling.partial_machine,
        min_states=min_states,
        max_states=max_states,
        min_inputs=min_inputs,
        max_inputs=max_inputs,
        max_outputs=max_outputs,
    )


def complete_machines(
    *,
    min_states: int = 1,
    max_states: int = 4,
    min_inputs: int = 1,
    max_inputs: int = 3,
    max_outputs: int = 3,
) -> st.SearchStrategy[Mealy]:
    """Complete, initially connected machines, which need not be minimal."""
    return _built(
        sampling.complete_machine,
        min_states=min_states,
        max_states=max_states,
        min_inputs=min_inputs,
        max_inputs=max_inputs,
        max_outputs=max_outputs,
    )


def minimal_machines(
    *,
    min_states: int = 1,
    max_states: int = 4,
    min_inputs: int = 1,
    max_inputs: int = 3,
    max_outputs: int = 3,
) -> st.SearchStrategy[Mealy]:
    """Complete, minimal, initially connected machines."""
    return _built(
        sampling.minimal_machine,
        min_states=min_states,
        max_states=max_states,
        min_inputs=min_inputs,
        max_inputs=max_inputs,
        max_outputs=max_outputs,
    )


def extreme_machines(
    *, min_states: int = 1, max_states: int = 12, min_inputs: int = 1, max_inputs: int = 3
) -> st.SearchStrategy[Mealy]:
    """Chains, counters and locks: complete, minimal machines that need the longest words."""
    return _built(
        sampling.extreme_machine,
        min_states=min_states,
        max_states=max_states,
        min_inputs=min_inputs,
        max_inputs=max_inputs,
    )


def covers(machine: Mealy) -> st.SearchStrategy[Words]:
    """Minimal state covers, not only the shortest."""
    return _built(sampling.cover, machine)


def suites(spec: Mealy, *, max_tests: int = 6, max_length: int = 5) -> st.SearchStrategy[Words]:
    """Random tests for `spec`, which guarantee nothing."""
    return _built(sampling.suite, spec, max_tests=max_tests, max_length=max_length)


def state_identifiers(spec: Mealy) -> st.SearchStrategy[Family]:
    """An identifier for each state of a complete machine, harmonized or not."""
    return _built(sampling.state_identifiers, spec)


def separating_families(spec: Mealy) -> st.SearchStrategy[Family]:
    """Harmonized identifiers for the states of a complete machine."""
    return _built(sampling.separating_family, spec)


def trees_with_basis(
    *, max_states: int = 4, max_inputs: int = 3, max_outputs: int = 3
) -> st.SearchStrategy[TreeWithBasis]:
    """Observation trees, as `.spec`, `.suite`, `.tree` and `.basis`."""
    return _built(
        sampling.tree_with_basis,
        max_states=max_states,
        max_inputs=max_inputs,
        max_outputs=max_outputs,
    )


def boundary_cases(
    *,
    max_states: int = 4,
    max_inputs: int = 3,
    max_outputs: int = 3,
    max_k: int = 2,
    max_frontier: int = 30,
) -> st.SearchStrategy[BoundaryCase]:
    """`.spec`, `.suite`, `.cover` and `.k` that just meet Corollary 4.10, or just miss it."""
    return _built(
        sampling.boundary_case,
        max_states=max_states,
        max_inputs=max_inputs,
        max_outputs=max_outputs,
        max_k=max_k,
        max_frontier=max_frontier,
    )


def suites_passed_by(
    machine: Mealy, spec: Mealy, cover: Iterable[Word], k: int
) -> st.SearchStrategy[Words]:
    """Suites that go as far towards Corollary 4.10's premises as `machine` lets them."""
    return _built(sampling.suite_passed_by, machine, spec, tuple(cover), k)


def machines_in_U_m(spec: Mealy, m: int, *, partial: bool = False) -> st.SearchStrategy[Mealy]:
    """Machines with at most m states, over the inputs and outputs of `spec`."""
    return _built(sampling.machine_in_U_m, spec, m, partial=partial)


def machines_in_U_k_A(
    spec: Mealy, cover: Iterable[Word], k: int, *, partial: bool = False
) -> st.SearchStrategy[Mealy]:
    """Any machines in U_k^A over the symbols of `spec`; most are `spec` with one hidden fault."""
    return _built(sampling.machine_in_U_k_A, spec, tuple(cover), k, partial=partial)


def machines_in_U_A(spec: Mealy, cover: Iterable[Word]) -> st.SearchStrategy[Mealy]:
    """Unfoldings of `spec` in which two words of the cover lead to equivalent states."""
    return _built(sampling.machine_in_U_A, spec, tuple(cover))


def unfoldings(spec: Mealy, cover: Iterable[Word], k: int) -> st.SearchStrategy[Mealy]:
    """Machines in U_k^A that are equivalent to `spec`, of up to Proposition 3.9's size."""
    return _built(sampling.unfolding, spec, tuple(cover), k)


def near_misses(
    spec: Mealy,
    cover: Iterable[Word],
    k: int,
    *,
    suite: Iterable[Word] = (),
    min_faults: int = 0,
    max_faults: int = 2,
    max_extra_states: int | None = None,
) -> st.SearchStrategy[Mealy]:
    """Unfoldings in U_k^A with a few faults, mostly where `suite` is blind to them."""
    return _built(
        sampling.near_miss,
        spec,
        tuple(cover),
        k,
        suite=tuple(suite),
        min_faults=min_faults,
        max_faults=max_faults,
        max_extra_states=max_extra_states,
    )


def open_machines(
    *,
    min_states: int = 1,
    max_states: int = 4,
    min_inputs: int = 1,
    max_inputs: int = 3,
    max_outputs: int = 3,
) -> st.SearchStrategy[Mealy]:
    """Reduced specifications, most with open cells. Opening them may cost some of `min_states`."""
    return _built(
        sampling.open_machine,
        min_states=min_states,
        max_states=max_states,
        min_inputs=min_inputs,
        max_inputs=max_inputs,
        max_outputs=max_outputs,
    )


def open_implementations(
    spec: Mealy, cover: Iterable[Word], k: int, *, faults: int = 0
) -> st.SearchStrategy[Mealy]:
    """Complete machines in the U_k^A of an open specification. Without `faults`, they conform."""
    return _built(sampling.open_implementation, spec, tuple(cover), k, faults=faults)


def open_suites(
    spec: Mealy, cover: Iterable[Word], k: int, *, passed_by: Mealy | None = None
) -> st.SearchStrategy[Words]:
    """Suites that meet the open condition, less the tests that `passed_by` would fail."""
    return _built(sampling.open_suite, spec, tuple(cover), k, passed_by=passed_by)
