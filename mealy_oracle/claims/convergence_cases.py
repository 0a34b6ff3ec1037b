"""Cases for the claims about convergence. Many meet its premises, but not Corollary 4.10's."""

from collections.abc import Sequence
from random import Random

from mealy_oracle import sampling
from mealy_oracle.claims.completeness_cases import Values, Words, setting, suite_case
from mealy_oracle.claims.exhaustive import Shape
from mealy_oracle.claims.growing import grown_case
from mealy_oracle.sampling.choices import in_order, one_in
from spec_ref.machine import Mealy
from spec_ref.suites import maximal_tests
from verified.convergence.condition import converges
from verified.machines.covers import cover_of
from verified.machines.table import Table
from verified.suite_builder import suite_of

# What a dropped premise excludes, by its counterpart in Corollary 4.10.
_AIMS = {"distinct": "identified", "confirmed": "identified", "certified": "identified"}


def convergence_case(
    rng: Random, wanted: set[str], dropped: Sequence[str], size: Shape | None
) -> Values:
    """Values for S, A, k, T and M. The engine only proposes them; the claim judges."""
    if size is not None:
        return grown_case(rng, wanted, (), size)
    if dropped or "M" not in wanted or one_in(rng, 4):
        return suite_case(rng, [_AIMS.get(name, name) for name in dropped], h_method=False)
    S, A, k = setting(rng, max_frontier=12)
    k = k if "k" in wanted else 0
    T = tight_suite(rng, S, A, k, chained="k" not in wanted)
    if one_in(rng, 5):
        T = shortened(rng, T)
    return {"S": S, "A": A, "k": k, "T": T, "M": sampling.near_miss(rng, S, A, k, suite=T)}


def tight_suite(rng: Random, S: Mealy, A: Words, k: int, *, chained: bool) -> Words:
    """A certified suite, cut at random for as long as it converges.

    If `chained`, it first gets long tests, which are cut last.
    """
    spec = Table(S)
    cover = cover_of(spec, A)
    tests = list(in_order(maximal_tests(sampling.suite_passed_by(rng, S, S, A, k))))
    rng.shuffle(tests)
    if chained:
        tests += [tuple(rng.choices(S.inputs, k=3 * len(S.transitions))) for _ in A]
    for position in range(len(tests)):
        while tests[position]:
            cut = [*tests[:position], tests[position][:-1], *tests[position + 1 :]]
            if not converges(spec, suite_of(S.inputs, cut), cover, k):
                break
            tests = cut
    return in_order(maximal_tests(tests))


def shortened(rng: Random, T: Words) -> Words:
    """One test loses its last input."""
    cut = rng.choice(T)
    return in_order(test[:-1] if test == cut else test for test in T)
