"""From a failure to the simplest case that fails in the same way."""

from dataclasses import replace

from mealy_oracle.validation.case import NULL_OUTPUT, Kind
from mealy_oracle.validation.client import Client, Outcome
from mealy_oracle.validation.models import ROOM
from mealy_oracle.validation.result import Result

SHRINK_WORK = 10_000  # transitions, summed over the cases tried
SHRINK_RESTARTS = 20


def shrink(client: Client, result: Result) -> None:
    """Replaces the result's failure. It keeps earlier cases only if it needs them to fail."""
    failure = result.failure
    assert failure is not None
    result.failure = replace(failure, before=())
    # A simpler case would no longer be one of the other probes, and hanging is dear to repeat.
    if failure.case.probe not in (None, NULL_OUTPUT) or failure.kind in (Kind.HUNG, Kind.FLOODED):
        return
    for count in range(len(failure.before) + 1):
        before = failure.before[len(failure.before) - count :]
        client.restart()
        for earlier in before:
            client.ask(earlier, room=ROOM)
        if client.attempt(failure.case, room=ROOM).kind == failure.kind:
            break
    else:
        result.notes.append("asked again, the subject did not fail alike; a replay may not either")
        return
    if before:
        result.failure, result.threshold = replace(failure, before=before), None
    elif failure.case.is_small or failure.case.pairs is not None:
        result.failure = _simplest(client, result, result.failure)


def _simplest(client: Client, result: Result, failure: Outcome) -> Outcome:
    tried: set[str] = set()
    work, restarts, candidates = 0, 0, client.role.simpler(failure.case)
    while work < SHRINK_WORK and restarts < SHRINK_RESTARTS:
        if (case := next(candidates, None)) is None:
            break
        if case.digest() in tried:
            continue
        tried.add(case.digest())
        work += len(case.machine.transitions) + len(case.suite or ()) // 4
        outcome = client.attempt(case)
        restarts += SHRINK_RESTARTS // 2 if outcome.kind == Kind.HUNG else not client.running
        if outcome.kind == failure.kind and not result.is_known(outcome):
            failure = replace(outcome, before=(), origin=failure.origin)
            candidates = client.role.simpler(case)
    return failure
