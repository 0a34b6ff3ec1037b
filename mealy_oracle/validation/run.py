"""A whole run: degenerate cases, all tiny ones, samples, large ones, probes; then shrinking."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from functools import cache, partial
from math import isfinite

from mealy_oracle._core.arguments import natural
from mealy_oracle._processes.parallel import map_in_order, seeded
from mealy_oracle.validation.case import NULL_OUTPUT, PROBES, Case, Kind
from mealy_oracle.validation.client import TIMEOUT, Client, Outcome, Plan
from mealy_oracle.validation.probes import run_probes
from mealy_oracle.validation.result import Result
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.subjects import Subject
from verified.errors import InputError
from verified.progress import Progress, silent

SERIAL_BATCH = 25
PARALLEL_BATCH = 250  # each starts the subject anew
SHRINK_WORK = 10_000  # transitions, summed over the cases tried
SHRINK_RESTARTS = 20
MAX_TIMEOUT = 1e6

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
    count = ROLES[role].examples if examples is None else natural(examples, "examples")
    promise = promise or next(iter(promises), None)
    return Plan(role, subject, promise, count, seed, timeout, strict, skipped)


def validate(
    plan: Plan, *, jobs: int = 1, scheduler: str | None = None, progress: Progress = silent
) -> Result:
    """Stops at the first failure, in an order that does not depend on where the cases run."""
    result, serial = Result(), jobs == 1 and scheduler is None
    total = sum(size for _, size in _stages(plan))
    with Client(plan) as client:
        work = partial(_try_batch, client) if serial else partial(_try_elsewhere, plan)
        batches = _batches(plan, SERIAL_BATCH if serial else PARALLEL_BATCH)
        with closing(map_in_order(work, batches, jobs=jobs, scheduler=scheduler)) as parts:
            for part in parts:
                result.absorb(part)
                progress("cases", result.cases, total)
                if result.failure:
                    break
        if not result.failure:
            run_probes(client, result)
        # A simpler case would no longer be one of the other probes.
        if result.failure and result.failure.case.probe in (None, NULL_OUTPUT):
            result.failure = _shrunk(client, result.failure, result.notes)
    return result


@cache
def _fixed(role: str, stage: str) -> Sequence[Case]:
    cases: list[Case] = getattr(ROLES[role], stage)()
    return cases


def _stages(plan: Plan) -> Iterator[tuple[str, int]]:
    for stage in ("degenerate", "exhaustive", "sampled", "large"):
        yield stage, plan.examples if stage == "sampled" else len(_fixed(plan.role, stage))


def _batches(plan: Plan, size: int) -> Iterator[_Batch]:
    for stage, count in _stages(plan):
        for start in range(0, count, size):
            yield stage, range(start, min(start + size, count))


def _try_batch(client: Client, batch: _Batch) -> Result:
    plan, (stage, numbers), result = client.plan, batch, Result()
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


def _shrunk(client: Client, failure: Outcome, notes: list[str]) -> Outcome:
    """The simplest case found that fails in the same way. Hanging costs too much to repeat."""
    if failure.kind in (Kind.HUNG, Kind.FLOODED):
        return failure
    client.restart()
    if client.attempt(failure.case).kind != failure.kind:
        notes.append("asked again, the subject did not fail alike; a replay may not either")
        return failure
    tried: set[str] = set()
    work, restarts, candidates = 0, 0, client.role.simpler(failure.case)
    while work < SHRINK_WORK and restarts < SHRINK_RESTARTS:
        if (case := next(candidates, None)) is None:
            break
        if case.digest() in tried:
            continue
        tried.add(case.digest())
        work += len(case.machine.transitions)
        outcome = client.attempt(case)
        restarts += SHRINK_RESTARTS // 2 if outcome.kind == Kind.HUNG else not client.running
        if outcome.kind == failure.kind:
            failure, candidates = outcome, client.role.simpler(case)
    return failure
