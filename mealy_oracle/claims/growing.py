"""Cases on machines that grow as a search goes on, or that keep within the user's bounds."""

from collections.abc import Collection
from random import Random

from mealy_oracle import sampling
from mealy_oracle.claims.completeness_cases import Values
from mealy_oracle.claims.exhaustive import Shape
from mealy_oracle.sampling.boundary import h_suite_passed_by
from mealy_oracle.sampling.choices import in_order, one_in
from spec_ref.machine import Mealy

# The most that the cases which aim at one premise have.
AIMED = Shape(states=5, inputs=3)
# What a user may ask for. The reference takes seconds for one suite at this size.
LARGEST = Shape(states=100, inputs=30)
_GROWN_SHARE = 4  # one case in four; the others aim at the premises, and are much cheaper
_MAX_FRONTIER = 40  # nodes; k is lowered to fit, as the reference compares all pairs
_TREE_VARIABLES = {"T", "T2", "tree", "B", "U", "U2"}


def size_of_case(
    number: int, variables: Collection[str], max_states: int | None, max_inputs: int | None
) -> Shape | None:
    """The most states and inputs that this case may have. None asks for an aimed, small case.

    Without a bound, each doubling of the number of cases adds states: one if the claim is about
    suites, which are costly, and otherwise three.
    """
    doublings = (number // 32).bit_length()
    pace = 1 if {"W", *_TREE_VARIABLES} & set(variables) else 3
    size = Shape(
        max_states or AIMED.states + pace * doublings, max_inputs or AIMED.inputs + doublings // 4
    )
    aimed_cases_fit = size.states >= AIMED.states and size.inputs >= AIMED.inputs
    return None if aimed_cases_fit and (number + 1) % _GROWN_SHARE else size


def grown_case(rng: Random, wanted: set[str], premises: Collection[str], size: Shape) -> Values:
    """Values for the wanted ones of S, A, k, T, W and M, on a machine of at most this size."""
    base = _machine(rng, size)
    A, k = sampling.cover(rng, base), rng.randint(0, 2)
    n, l = len(A), len(base.inputs)
    while k > 0 and (n * l - n + 1) * l**k > _MAX_FRONTIER:
        k -= 1
    if "S" not in wanted and "tree" not in wanted:
        return {"M": base, "A": A, "k": k}
    case: Values = {"S": base, "A": A, "k": k, "T": ()}
    h_method = "condition-3" in premises
    if wanted & _TREE_VARIABLES:
        build = h_suite_passed_by if h_method else sampling.suite_passed_by
        case["T"] = build(rng, base, base, A, k if "k" in wanted else 0)
        if one_in(rng, 4):
            case["T"] = in_order(test for test in case["T"] if not one_in(rng, 8))
    if "W" in wanted:
        harmonized = "separating-family" in premises or one_in(rng, 2)
        family = sampling.separating_family if harmonized else sampling.state_identifiers
        case["W"] = family(rng, base)
    extra = k if h_method else None
    case["M"] = sampling.near_miss(rng, base, A, k, suite=case["T"], max_extra_states=extra)
    return case


def _machine(rng: Random, size: Shape) -> Mealy:
    kinds = [sampling.extreme_machine] * 4 + [sampling.minimal_machine] * 2
    kind = rng.choice([*kinds, sampling.complete_machine, sampling.partial_machine])
    return kind(rng, max_states=size.states, max_inputs=size.inputs)
