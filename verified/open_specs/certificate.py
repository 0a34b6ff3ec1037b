"""The certificate for an open specification: the shared form, and the compatible states."""

from verified.certificates.certificate import Certificate
from verified.certificates.types import Types
from verified.machines.covers import Cover
from verified.open_specs.condition import OpenCondition
from verified.open_specs.table import OpenTable
from verified.progress import Progress
from verified.solver import GaveUp
from verified.suite import Suite

MAX_PAIRS = 1_000_000  # the verifier needs some hundred bytes to read each


def open_certificate(
    spec: OpenTable, suite: Suite, cover: Cover, k: int, progress: Progress
) -> Certificate:
    """Raises `GaveUp` if there is none. The exact decision's reasons have no proved rules."""
    if any(OpenCondition(spec, suite, cover, k, progress).failed_premises()):
        raise GaveUp(
            "for an open specification the verifier checks only the sufficient condition, "
            "which the suite does not meet; extend the suite first"
        )
    if spec.pairs.count_compatible() > MAX_PAIRS:
        raise GaveUp(f"more than the limit of {MAX_PAIRS:,} pairs of states are compatible")
    return Certificate(spec.inputs, Types(spec, suite).rows, compatible=list(spec.compatible()))
