"""Climbs the ladders rung by rung, and finds the size at which a failure begins."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from mealy_oracle.validation.case import FAILURES, Kind
from mealy_oracle.validation.client import Client, Outcome
from mealy_oracle.validation.ladder import UNITS, Ladder
from mealy_oracle.validation.result import Result, Stop, Threshold
from verified.progress import Progress

PATIENCE = 3  # time limits that a subject may spend on one dimension, over all its cases

# Above this size a rung takes seconds, so the search for a threshold asks one case of each.
_WHOLE_RUNGS = 1024

# A long word needs many states, and so on. In this order a failure is put down to its true cause.
_ORDER = ("inputs", "states", "outputs", "word", "name", "k", "nodes")


class _Rung(NamedTuple):
    ladder: Ladder
    size: int
    below: int  # the ladder's previous rung, or this one if it is the first


def _rungs(client: Client) -> list[_Rung]:
    """One dimension after another, and within each the lowest first."""
    rungs = []
    for ladder in client.role.ladders():
        sizes = ladder.rungs(client.plan.up_to)
        rungs += map(_Rung, [ladder] * len(sizes), sizes, sizes[:1] + sizes)
    return sorted(rungs, key=lambda r: (_ORDER.index(r.ladder.dimension), r.size))


def climb(client: Client, result: Result, progress: Progress) -> None:
    """A wrong answer or a crash fails. A limit ends a dimension, and a refusal one ladder."""
    rungs, spent = _rungs(client), dict.fromkeys(UNITS, 0.0)
    ended: set[str | Ladder] = set()
    for done, rung in enumerate(rungs):
        progress("climbing", done, len(rungs))
        ladder, dimension = rung.ladder, rung.ladder.dimension
        if ladder in ended or dimension in ended:
            continue
        for place, case in enumerate(ladder.cases(rung.size, client.plan.seed)):
            waited = client.waited
            outcome = replace(client.attempt(case), origin=_origin(ladder, rung.size))
            spent[dimension] += client.waited - waited
            if cause := limit_met(client, outcome):
                result.stops.append(Stop(dimension, ladder.name, rung.size, cause))
                # Another ladder may suit a method that does not apply, or a judge that gave up.
                its_own = outcome.kind in (Kind.REFUSED, Kind.DECLINED, Kind.UNDECIDED)
                ended.add(ladder if its_own else dimension)
                break
            result.record("climbed", outcome)
            if result.failure:
                _find_threshold(client, result, rung, place)
                return
            if spent[dimension] > (most := PATIENCE * client.plan.timeout):
                cause = f"its answers took over {most:g} s in all"
                result.stops.append(Stop(dimension, ladder.name, rung.size, cause))
                ended.add(dimension)
                break


def limit_met(client: Client, outcome: Outcome) -> str | None:
    """Why a large case has no verdict, if that is no fault. A strict run allows no refusal."""
    finding = outcome.finding
    if finding is None or not finding.is_limit or finding.kind == Kind.EXCUSED:
        return None
    if finding.kind == Kind.UNDECIDED:
        return f"its answer could not be judged: {finding.cause}"
    return None if finding.kind == Kind.REFUSED and client.plan.strict else finding.cause


def _origin(ladder: Ladder, size: int) -> str:
    return f"{ladder.name}, {size:,} {UNITS[ladder.dimension]}"


def _find_threshold(client: Client, result: Result, rung: _Rung, place: int) -> None:
    """Bisects between the rung that passed and the one that failed."""
    ladder, low, high = rung.ladder, rung.below, rung.size
    while high - low > 1:
        size = (low + high) // 2
        if failure := _failure_at(client, result, ladder, size, place):
            result.failure, high = failure, size
        else:
            low = size
    result.threshold = Threshold(ladder.dimension, high, low if low < high else None)


def _failure_at(
    client: Client, result: Result, ladder: Ladder, size: int, place: int
) -> Outcome | None:
    cases = ladder.cases(size, client.plan.seed)
    for case in cases if size <= _WHOLE_RUNGS else islice(cases, place, place + 1):
        outcome = client.attempt(case)
        if limit_met(client, outcome):
            return None
        if outcome.kind in FAILURES and not result.is_known(outcome):
            return replace(outcome, origin=_origin(ladder, size))
    return None
