"""A whole run: small cases, probes, the user's models and the climb in size; then shrinking."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import cache, partial
from math import isfinite
from os import PathLike, path

from mealy_oracle._core.arguments import natural
from mealy_oracle._processes.parallel import map_in_order, seeded
from mealy_oracle.formats.models import read_model
from mealy_oracle.formats.source import FilePath
from mealy_oracle.validation import ladder
from mealy_oracle.validation.case import PROBES, Case, Kind
from mealy_oracle.validation.client import TIMEOUT, Client, Plan
from mealy_oracle.validation.climbing import climb, limit_met
from mealy_oracle.validation.known import KnownFailures, read_known
from mealy_oracle.validation.models import Reader, load_models, try_models
from mealy_oracle.validation.probes import run_probes
from mealy_oracle.validation.result import Result
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.shrinking import shrink
from mealy_oracle.validation.subjects import Subject
from spec_ref.machine import Mealy
from verified.errors import InputError
from verified.progress import Progress, silent

SERIAL_BATCH = 25
PARALLEL_BATCH = 250  # each starts the subject anew
MAX_TIMEOUT = 1e6

Models = Mealy | FilePath | Iterable[Mealy | FilePath]

_Batch = tuple[str, range]


def make_plan(
    role: str,
    subject: Subject,
    *,
    promise: str | None = None,
    examples: int | None = None,
    seed: int = 0,
    timeout: float = TIMEOUT,
    strict: bool = False,
    skip: Iterable[str] = (),
    up_to: int | None = None,
    models: Models = (),
    read: Reader = read_model,
    k: int | None = None,
    known_failures: FilePath | None = None,
    collect: bool = False,
) -> Plan:
    promises, skipped = ROLES[role].promises, (skip,) if isinstance(skip, str) else tuple(skip)
    if promise is not None and promise not in promises:
        choice = f"choose {' or '.join(promises)}" if promises else "leave it out"
        raise InputError(f"the role {role} has no promise {promise!r}; {choice}")
    for probe in skipped:
        if probe not in PROBES:
            raise InputError(f"there is no probe {probe!r}; choose from {', '.join(PROBES)}")
    if not (isfinite(timeout) and 0 < timeout <= MAX_TIMEOUT):
        raise InputError(f"the time limit must be over 0 and at most {MAX_TIMEOUT:,.0f} seconds")
    if (top := ladder.UP_TO if up_to is None else natural(up_to, "up_to")) > ladder.MAX_UP_TO:
        raise InputError(f"the climb ends at {ladder.MAX_UP_TO:,}", remedy="lower `up_to`")
    known = KnownFailures()
    if known_failures is not None and (path.exists(known_failures) or not collect):
        known = read_known(known_failures, role)
    machines = [models] if isinstance(models, Mealy | str | PathLike) else models
    return Plan(
        role,
        subject,
        promise or next(iter(promises), None),
        examples=ROLES[role].examples if examples is None else natural(examples, "examples"),
        seed=seed,
        timeout=timeout,
        strict=strict,
        skip=skipped,
        up_to=top,
        k=None if k is None else natural(k, "k"),
        models=load_models(role, machines, read),
        known=known,
        collect=collect,
    )


def validate(
    plan: Plan, *, jobs: int = 1, scheduler: str | None = None, progress: Progress = silent
) -> Result:
    """Stops at the first new failure, in an order that does not depend on where the cases run."""
    result, serial = Result(plan), jobs == 1 and scheduler is None
    total = sum(size for _, size in _stages(plan))
    with Client(plan) as client:
        elsewhere = partial(_try_elsewhere, replace(plan, models=()))
        work = partial(_try_batch, client) if serial else elsewhere
        batches = _batches(plan, SERIAL_BATCH if serial else PARALLEL_BATCH)
        with closing(map_in_order(work, batches, jobs=jobs, scheduler=scheduler)) as parts:
            for part in parts:
                result.absorb(part)
                progress("cases", result.cases, total)
                if result.failure:
                    break
        for stage in (_try_large, _try_probes, try_models, climb):
            if not result.failure:
                stage(client, result, progress)
        if result.failure:
            shrink(client, result)
    return result


@cache
def _fixed(role: str, stage: str) -> Sequence[Case]:
    cases: list[Case] = getattr(ROLES[role], stage)()
    return cases


def _stages(plan: Plan) -> Iterator[tuple[str, int]]:
    for stage in ("degenerate", "exhaustive", "sampled", "lookalike"):
        yield stage, plan.examples if stage == "sampled" else len(_fixed(plan.role, stage))


def _batches(plan: Plan, size: int) -> Iterator[_Batch]:
    for stage, count in _stages(plan):
        for start in range(0, count, size):
            yield stage, range(start, min(start + size, count))


def _try_batch(client: Client, batch: _Batch) -> Result:
    plan, (stage, numbers) = client.plan, batch
    result = Result(plan)
    for n in numbers:
        if stage == "sampled":
            case = client.role.sample(seeded(plan.seed, plan.role, n))
        else:
            case = _fixed(plan.role, stage)[n]
        result.record(stage, client.attempt(case))
        if result.failure:
            break
    return result


def _try_elsewhere(plan: Plan, batch: _Batch) -> Result:
    with Client(plan) as client:
        return _try_batch(client, batch)


def _try_large(client: Client, result: Result, progress: Progress) -> None:
    """A few cases that are large in several ways at once. One time limit ends them."""
    for case in _fixed(client.plan.role, "large"):
        outcome = client.attempt(case)
        if outcome.kind != Kind.DECLINED and (cause := limit_met(client, outcome)):
            size = f"{len(case.machine.states)} states and {len(case.machine.inputs)} inputs"
            result.notes.append(f"a large case with {size} has no verdict: {cause}")
            if outcome.kind == Kind.HUNG:
                return
        else:
            result.record("large", outcome)
            if result.failure:
                return


def _try_probes(client: Client, result: Result, progress: Progress) -> None:
    run_probes(client, result)
