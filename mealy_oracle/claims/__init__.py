"""Try the paper's claims, and conjectures of your own in the same form."""

from mealy_oracle.claims.conjecture import Conjecture
from mealy_oracle.claims.names import find_claim
from mealy_oracle.claims.trial import Report, try_claim
from spec_ref.claims import CLAIMS, Claim
from spec_ref.extensions.claims import OPEN_CLAIMS
from spec_ref.extensions.convergence_claims import CONVERGENCE_CLAIMS

__all__ = [
    "CLAIMS",
    "CONVERGENCE_CLAIMS",
    "OPEN_CLAIMS",
    "Claim",
    "Conjecture",
    "Report",
    "find_claim",
    "try_claim",
]
