"""Small machines, covers, suites and faults, built from a `random.Random`.

The same seed gives the same value. States, inputs and outputs are strings. Every choice is a
whole number, and a smaller one gives a simpler value, which is what lets a failure shrink.
`mealy_oracle.strategies` offers the same constructors to Hypothesis.

>>> from random import Random
>>> rng = Random(0)
>>> spec = minimal_machine(rng, min_states=3, max_states=3)
>>> len(cover(rng, spec))
3
"""

from mealy_oracle.sampling.boundary import BoundaryCase, boundary_case, suite_passed_by
from mealy_oracle.sampling.extremes import extreme_machine
from mealy_oracle.sampling.faults import (
    machine_in_U_A,
    machine_in_U_k_A,
    machine_in_U_m,
    near_miss,
    unfolding,
)
from mealy_oracle.sampling.machines import complete_machine, minimal_machine, partial_machine
from mealy_oracle.sampling.open_specs import open_implementation, open_machine, open_suite
from mealy_oracle.sampling.trees import TreeWithBasis, tree_with_basis
from mealy_oracle.sampling.words import cover, separating_family, state_identifiers, suite

__all__ = [
    "BoundaryCase",
    "TreeWithBasis",
    "boundary_case",
    "complete_machine",
    "cover",
    "extreme_machine",
    "machine_in_U_A",
    "machine_in_U_k_A",
    "machine_in_U_m",
    "minimal_machine",
    "near_miss",
    "open_implementation",
    "open_machine",
    "open_suite",
    "partial_machine",
    "separating_family",
    "state_identifiers",
    "suite",
    "suite_passed_by",
    "tree_with_basis",
    "unfolding",
]
