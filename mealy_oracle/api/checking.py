"""Is a suite complete?"""

from functools import partial
from typing import Literal

from mealy_oracle._core.arguments import natural, one_of, time_limit
from mealy_oracle._core.specification import Words, prepare, prepare_cover, prepare_suite
from mealy_oracle.api.certifying import certify_verdict
from mealy_oracle.formats.output import check_outputs
from mealy_oracle.formats.source import FilePath
from spec_ref.machine import Mealy
from verified import check as engine_check
from verified.open_specs import check as open_check
from verified.open_specs.table import OpenTable
from verified.progress import Progress, silent
from verified.verdict import Decision, Verdict

DEFAULT_TIMEOUT = 30.0  # seconds; the corpus's slowest decision takes about one
ENGINES = ("fast", "reference")


def check(
    spec: Mealy,
    suite: Words,
    k: int | None = None,
    *,
    cover: Words | None = None,
    condition_only: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
    engine: Literal["fast", "reference"] = "fast",
    certificate: FilePath | None = None,
    progress: Progress = silent,
) -> Verdict:
    """Does the suite find every fault that lies within `k` inputs of the state cover?

    `suite` is a `Suite` or any iterable of words. Without `k`, the verdict is about the largest k
    that Corollary 4.10 or the convergence condition certifies, or else 0. Without `cover`, one is
    looked for in the suite, starting with the one that a generated suite carries.

    If neither applies, the question is decided exactly. With `condition_only`, only the corollary
    is tried. All else ends after `timeout` seconds, and the verdict may then be "unknown"; None
    means no limit.
    With `engine="reference"`, the literal transcription of the paper judges the premises as well.
    A "complete" is also written to the file `certificate`, as by `write_certificate`.
    `progress(stage, done, total)` is called during long work.

    `spec` may be open, with missing transitions and `AnyOf` outputs: see docs/open.md.

    Raises `InputError` if a test has an unknown input or the cover is not a minimal state cover.

    >>> spec = read_model("examples/turnstile.dot")
    >>> check(spec, generate(spec, k=1)).k
    1
    >>> verdict = check(spec, ["cpp", "pp"], k=0)
    >>> verdict.verdict, verdict.witness.word
    ('incomplete', ('c', 'c'))
    """
    table = prepare(spec, allow_open=True)
    k = None if k is None else natural(k, "k")
    timeout = time_limit(timeout)
    paths = prepare_cover(table, cover)
    check_outputs([certificate], [])
    if one_of(engine, "engine", ENGINES) == "reference":
        from mealy_oracle._core.reference_check import confirm, few_enough, require_affordable

        listed = few_enough(table, suite)
        tests = prepare_suite(table, listed)
        require_affordable(table, tests.nodes, k or 0)
    else:
        tests = prepare_suite(table, suite)
    judge = (
        partial(open_check.check, table)
        if isinstance(table, OpenTable)
        else partial(engine_check.check, table, convergence=not condition_only)
    )
    verdict = judge(tests, k, paths, exact=not condition_only, timeout=timeout, progress=progress)
    if engine == "reference":
        confirm(verdict, table, listed)
    if certificate is not None:
        certify_verdict(table.machine, tests, verdict, certificate, timeout, progress)
    return verdict


def check_max_states(
    spec: Mealy,
    suite: Words,
    max_states: int,
    *,
    cover: Words | None = None,
    condition_only: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
    progress: Progress = silent,
) -> Decision:
    """Does the suite find every faulty machine with at most `max_states` states?

    This is the classical m-completeness. It depends on no cover, but the one that the suite was
    made for, given as `cover`, can turn a hard decision into an easy one. The other arguments are
    those of `check`.

    >>> spec = read_model("examples/turnstile.dot")
    >>> suite = read_suite("examples/turnstile.spyh.txt", spec.inputs)
    >>> [check_max_states(spec, suite, m).verdict for m in (3, 4)]
    ['complete', 'incomplete']
    """
    table = prepare(spec, allow_open=True)
    m = natural(max_states, "max_states", least=1)
    judge = (
        partial(open_check.check_max_states, table)
        if isinstance(table, OpenTable)
        else partial(engine_check.check_max_states, table)
    )
    return judge(
        prepare_suite(table, suite),
        m,
        exact=not condition_only,
        timeout=time_limit(timeout),
        cover=prepare_cover(table, cover),
        progress=progress,
    )
