"""Every lemma, proposition, theorem and corollary of the paper, as a `Claim`.

Machines are initially connected and share their inputs. B is a set of states of `tree`, or of
Tree(S, T). q, r and r2 are states of `tree` where the claim has one, and otherwise of M.

"T is U-complete" speaks of every machine in U. Such a claim has the variable M, the premise
`in-domain` that M is in U, and the conclusion that M fails T or is equivalent to S.
"""

from collections.abc import Mapping
from types import MappingProxyType

from spec_ref.claims import appendix_c, section2, section3, section4, section5
from spec_ref.claims.claim import Claim

__all__ = ["CLAIMS", "Claim"]

CLAIMS: Mapping[str, Claim] = MappingProxyType(
    {
        claim.id: claim
        for section in (section2, section3, section4, section5, appendix_c)
        for claim in section.CLAIMS
    }
)
