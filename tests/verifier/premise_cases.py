"""Seeded cases: boundary suites, and bad covers and specifications too."""

from dataclasses import replace
from random import Random

from mealy_oracle import sampling
from mealy_oracle.sampling import BoundaryCase
from spec_ref.machine import Mealy
from spec_ref.words import EPSILON, prefixes


def with_a_copied_state(rng):
    """The specification behaves as before, but has one state more than the cover has words."""
    case = sampling.boundary_case(rng)
    *rows, (source, symbol, output, target) = case.spec.transitions
    rows.append((source, symbol, output, "copy"))
    rows += [("copy", i, o, r) for q, i, o, r in rows if q == target]
    return replace(case, spec=Mealy(case.spec.initial, case.spec.inputs, rows))


def with_a_word_outside_the_tree(rng):
    case = with_a_copied_state(rng)
    too_long = (*max(case.suite, key=len, default=EPSILON), case.spec.inputs[0])
    return replace(case, cover=(*case.cover, too_long))


def with_a_disturbed_cover(rng):
    """One word is dropped, and up to two nodes come in: the cover may be empty or repeat one."""
    case = sampling.boundary_case(rng)
    cover = rng.sample(case.cover, len(case.cover) - 1)
    cover += rng.choices(sorted({EPSILON} | prefixes(case.suite)), k=rng.randrange(3))
    return replace(case, cover=tuple(cover))


def with_another_k(rng):
    case = sampling.boundary_case(rng)
    return replace(case, k=case.k - 1 if case.k else 1)


def with_a_partial_specification(rng):
    spec = sampling.partial_machine(rng)
    return BoundaryCase(
        spec, sampling.suite(rng, spec), sampling.cover(rng, spec), rng.randrange(3)
    )


BUILDERS = [
    *[sampling.boundary_case] * 10,
    with_a_copied_state,
    with_a_word_outside_the_tree,
    with_a_disturbed_cover,
    with_another_k,
    with_a_partial_specification,
]


def case_for(seed):
    return BUILDERS[seed % len(BUILDERS)](Random(seed))
