"""One function for each operation. The commands call these, and add only parsing and printing."""

from mealy_oracle.api.certifying import write_certificate
from mealy_oracle.api.checking import DEFAULT_TIMEOUT, check, check_max_states
from mealy_oracle.api.generating import NotCertified, extend, generate, lower_bound, prune
from mealy_oracle.api.machines import Description, counterexample, describe, minimise

__all__ = [
    "DEFAULT_TIMEOUT",
    "Description",
    "NotCertified",
    "check",
    "check_max_states",
    "counterexample",
    "describe",
    "extend",
    "generate",
    "lower_bound",
    "minimise",
    "prune",
    "write_certificate",
]
