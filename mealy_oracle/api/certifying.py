"""Certificates of "complete", for the proved verifier."""

from mealy_oracle._core.arguments import natural, time_limit
from mealy_oracle._core.notes import notify
from mealy_oracle._core.specification import Words, prepare, prepare_cover, prepare_suite
from mealy_oracle.formats.output import check_outputs
from mealy_oracle.formats.source import FilePath
from spec_ref.machine import Mealy
from verified.machines.covers import shortest_cover
from verified.open_specs.table import OpenTable
from verified.progress import Progress, silent
from verified.solver import Deadline, GaveUp
from verified.verdict import Verdict


def write_certificate(
    spec: Mealy,
    suite: Words,
    k: int,
    path: FilePath,
    *,
    cover: Words | None = None,
    timeout: float | None = None,
    progress: Progress = silent,
) -> bool:
    """Writes what `mealy-verify` needs to prove that the suite is k-A-complete.

    `cover` is A: by default the one that a generated suite carries, or else the breadth-first one.
    If the suite is not complete, or the derivation passes a limit or `timeout` seconds, nothing is
    written, a `Note` says why, and the result is False.

    >>> spec = read_model("examples/turnstile.dot")
    >>> write_certificate(spec, generate(spec, k=1), 1, "certificate.json")
    True
    """
    from mealy_oracle.formats.certificates import save_certificate
    from verified.certificates.derive import derive
    from verified.open_specs.certificate import open_certificate

    check_outputs([path], [])
    table = prepare(spec, allow_open=True)
    k, deadline = natural(k, "k"), Deadline(time_limit(timeout))
    tests = prepare_suite(table, suite)
    paths = prepare_cover(table, tests.cover if cover is None else cover) or shortest_cover(table)
    try:
        certificate = (
            open_certificate(table, tests, paths, k, progress)
            if isinstance(table, OpenTable)
            else derive(table, tests, paths, k, deadline, progress)
        )
    except GaveUp as limit:
        notify(f"there is no certificate: {limit}")
        return False
    if certificate is None:
        notify(f"there is no certificate: the suite is not {k}-A-complete")
        return False
    save_certificate(certificate, path)
    return True


def certify_verdict(
    spec: Mealy,
    suite: Words,
    verdict: Verdict,
    path: FilePath,
    timeout: float | None,
    progress: Progress,
) -> bool:
    """`write_certificate`, for the k and the cover of a verdict, unless it is not "complete"."""
    if not verdict:
        notify(f"there is no certificate: the verdict for k = {verdict.k} is {verdict.verdict}")
        return False
    return write_certificate(
        spec, suite, verdict.k, path, cover=verdict.cover, timeout=timeout, progress=progress
    )
