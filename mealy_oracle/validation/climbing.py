"""Climbs the ladders rung by rung, and finds the size at which a failure begins."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from mealy_oracle.validation.case import FAILURES, Case, Kind
from mealy_oracle.validation.client import Client, Outcome
from mealy_oracle.validation.ladder import UNITS, Ladder
from mealy_oracle.validation.result import Result, Stop, Threshold
from verified.progress import Progress

PATIENCE = 3  # time limits that a subject may spend on one dimension, over all its cases

# Above this size a rung takes seconds, so the search for a threshold asks one case of each.
_WHOLE_RUNGS = 512

# Rungs up to these sizes cost little and show most bugs, so every dimension has them first.
_LOW, _LOW_NODES = 66, 4098

# A long word needs many states, and so on. In this order a failure is put down to its true cause.
_ORDER = ("inputs", "states", "outputs", "word", "name", "k", "nodes")


class _Rung(NamedTuple):
    ladder: Ladder
    size: int
    below: int  # the ladder's previous rung, or this one if it is the first
    is_leap: bool = False

    def order(self) -> tuple[bool, bool, int, int]:
        dimension = self.ladder.dimension
        is_high = self.ladder.is_bulky or self.size > (_LOW_NODES if dimension == "nodes" else _LOW)
        return self.is_leap, is_high, _ORDER.index(dimension), self.size

    def cases(self, seed: int) -> Iterator[Case]:
        most = self.ladder.leap if self.is_leap else None
        return islice(self.ladder.cases(self.size, seed), most)


def _rungs(client: Client) -> list[_Rung]:
    """The low rungs, the high ones and the leaps; each lot one dimension after another."""
    rungs: list[_Rung] = []
    for ladder in client.role.ladders():
        sizes = ladder.rungs(client.plan.up_to)
        rungs += map(_Rung, [ladder] * len(sizes), sizes, sizes[:1] + sizes)
        if leap := ladder.leap_size(client.plan.up_to):
            rungs.append(_Rung(ladder, leap, sizes[-1], is_leap=True))
    return sorted(rungs, key=_Rung.order)


def climb(client: Client, result: Result, progress: Progress) -> None:
    """A wrong answer or a crash fails. A limit ends a dimension, and a refusal one ladder."""
    rungs, spent = _rungs(client), dict.fromkeys(UNITS, 0.0)
    ended: set[str | Ladder] = set()
    for done, rung in enumerate(rungs):
        progress("climbing", done, len(rungs))
        ladder, dimension = rung.ladder, rung.ladder.dimension
        if ladder in ended or dimension in ended:
            continue
        for place, case in enumerate(rung.cases(client.plan.seed)):
            waited = client.waited
            outcome = replace(client.attempt(case), origin=_origin(ladder, rung.size))
            spent[dimension] += client.waited - waited
            if cause := _end_met(client, outcome, rung):
                result.stops.append(Stop(dimension, ladder.name, rung.size, cause))
                if rung.is_leap and outcome.kind == Kind.HUNG:
                    return  # The other leaps would keep a slow subject's user waiting as long.
                # Another ladder may suit a method that does not apply, or a judge that gave up.
                its_own = outcome.kind in (Kind.REFUSED, Kind.DECLINED, Kind.UNDECIDED)
                ended.add(ladder if its_own else dimension)
                break
            result.record("climbed", outcome, gauge=place == 0)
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


def _end_met(client: Client, outcome: Outcome, rung: _Rung) -> str | None:
    """A leap passes the size that the user asked for, so there only a wrong answer is a fault."""
    if rung.is_leap and outcome.finding and outcome.kind in (Kind.CRASHED, Kind.REFUSED):
        return outcome.finding.cause
    return limit_met(client, outcome)


def _origin(ladder: Ladder, size: int) -> str:
    return f"{ladder.name}, {size:,} {UNITS[ladder.dimension]}"


def _find_threshold(client: Client, result: Result, rung: _Rung, place: int) -> None:
    """Bisects between the rung that passed and the one that failed."""
    low, high = rung.below, rung.size
    while high - low > 1:
        size = (low + high) // 2
        if failure := _failure_at(client, result, rung._replace(size=size), place):
            result.failure, high = failure, size
        else:
            low = size
    result.threshold = Threshold(rung.ladder.dimension, high, low if low < high else None)


def _failure_at(client: Client, result: Result, rung: _Rung, place: int) -> Outcome | None:
    cases = rung.cases(client.plan.seed)
    for case in cases if rung.size <= _WHOLE_RUNGS else islice(cases, place, place + 1):
        outcome = client.attempt(case)
        if _end_met(client, outcome, rung):
            return None
        if outcome.kind in FAILURES and not result.is_known(outcome):
            return replace(outcome, origin=_origin(rung.ladder, rung.size))
    return None
