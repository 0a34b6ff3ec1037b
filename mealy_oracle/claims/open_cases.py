"""Cases for the claims about open specifications: values for S, A, k, T and M."""

from collections.abc import Sequence
from random import Random

from mealy_oracle import sampling
from mealy_oracle.claims.completeness_cases import Values, suite_case
from mealy_oracle.claims.exhaustive import Shape
from mealy_oracle.sampling.choices import one_in
from spec_ref.extensions.claims import DOMAIN_EXTENDS_THE_PAPERS, SMALLER_K
from spec_ref.extensions.open_specs import near

_SMALL = Shape(states=4, inputs=3)
_MAX_NODES = 30  # within k + 1 inputs of the cover; k is lowered to fit, as all pairs are compared


def open_case(rng: Random, claim_id: str, dropped: Sequence[str], size: Shape | None) -> Values:
    """A case of at most this size. Most suites meet the condition, or miss it only for M's sake."""
    if claim_id == DOMAIN_EXTENDS_THE_PAPERS.id:
        return _domain_case(rng, size or _SMALL, partial="spec-complete" in dropped)
    if dropped and size is None and one_in(rng, 2):
        # A complete specification is a special case, and has samplers that aim at each premise.
        return suite_case(rng, dropped, h_method=False)
    size = size or _SMALL
    S = sampling.open_machine(rng, max_states=size.states, max_inputs=size.inputs)
    A, k = sampling.cover(rng, S), rng.randint(0, 2)
    while k > 0 and len(near(S, A, k + 1)) > _MAX_NODES:
        k -= 1
    if claim_id == SMALLER_K.id:
        return {"S": S, "A": A, "k": max(k - 1, 0), "T": sampling.open_suite(rng, S, A, k)}
    if one_in(rng, 3):
        M = sampling.machine_in_U_m(rng, sampling.open_implementation(rng, S, A, 0), len(A) + k)
    else:
        depth = k + 2 if "in-domain" in dropped else k
        M = sampling.open_implementation(rng, S, A, depth, faults=rng.choice([0, 1, 1, 2]))
    passed_by = M if dropped or one_in(rng, 4) else None
    T = sampling.open_suite(rng, S, A, k, passed_by=passed_by)
    return {"S": S, "A": A, "k": k, "T": T, "M": M}


def _domain_case(rng: Random, size: Shape, *, partial: bool) -> Values:
    """M lies on either side of the domain's border."""
    machine = sampling.open_machine if partial else sampling.minimal_machine
    S = machine(rng, max_states=size.states, max_inputs=size.inputs)
    A, k = sampling.cover(rng, S), rng.randrange(2 if len(S.inputs) > _SMALL.inputs else 3)
    M = sampling.open_implementation(rng, S, A, k + rng.randrange(2), faults=rng.randrange(3))
    return {"S": S, "A": A, "k": k, "M": M}
