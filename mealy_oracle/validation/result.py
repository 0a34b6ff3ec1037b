"""What a run found."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from mealy_oracle.validation.case import FAILURES, STREAMING, Kind
from mealy_oracle.validation.client import Outcome, Plan
from mealy_oracle.validation.known import Known
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.sizes import DIMENSIONS, Sizes, sizes_of


class Stop(NamedTuple):
    """Where a climb ended early, through no fault of the subject."""

    dimension: str
    ladder: str
    size: int
    cause: str


class Threshold(NamedTuple):
    """One ladder's cases fail at one size, and pass at the other, if a lower one was tried."""

    dimension: str
    fails_at: int
    passes_at: int | None


@dataclass
class Result:
    """`stages` counts the cases up to and including the first new failure."""

    plan: Plan
    stages: dict[str, int] = field(default_factory=dict)
    undecided: list[Outcome] = field(default_factory=list)
    declined: int = 0
    notes: list[str] = field(default_factory=list)
    failure: Outcome | None = None
    failed_stage: str | None = None
    threshold: Threshold | None = None
    reached: Sizes = field(default_factory=lambda: dict.fromkeys(DIMENSIONS, 0))
    stops: list[Stop] = field(default_factory=list)
    # For each line of the known failures whose cases were tried, how many failed as it says.
    known: Counter[str] = field(default_factory=Counter)
    known_cases: int = 0
    # Lines for the failures that are not known: only the first, unless the plan collects them.
    new: dict[str, str] = field(default_factory=dict)  # each with its cause

    @property
    def cases(self) -> int:
        return sum(self.stages.values())

    @property
    def verdict(self) -> str:
        return "failed" if self.failure else "undecided" if self.undecided else "passed"

    @property
    def gone(self) -> list[str]:
        """Known failures that no longer occur. A run that ended early can tell for single cases."""
        tried = [line for line in self.plan.known.lines if line.text in self.known]
        sure = (line for line in tried if not self.failure or "case=" in line.text)
        return [line.text for line in sure if not self.known[line.text]]

    @property
    def untried(self) -> list[str]:
        return [line.text for line in self.plan.known.lines if line.text not in self.known]

    def count(self, stage: str, cases: int) -> None:
        self.stages[stage] = self.stages.get(stage, 0) + cases

    def record(self, stage: str, outcome: Outcome, *, gauge: bool = True) -> None:
        """Without `gauge`, the dear sizes, word and nodes, are measured only for known failures."""
        self.count(stage, 1)
        if outcome.kind == Kind.UNDECIDED:
            self.undecided.append(outcome)
            return
        if outcome.kind == Kind.DECLINED:
            self.declined += 1
            return
        case, role = outcome.case, ROLES[self.plan.role]
        sizes = role.sizes(case) if gauge or self.plan.known.lines else sizes_of(case, 0, 0)
        if outcome.kind != Kind.EXCUSED and outcome.case.probe != STREAMING:
            self._reach(sizes)
        lines = self._lines_about(outcome, sizes)
        excusing = [line for line in lines if _excuses(line, outcome)]
        self.known.update({line.text: int(line in excusing) for line in lines})
        self.known_cases += bool(excusing)
        if outcome.finding and outcome.kind in FAILURES and not excusing:
            line = f"{self.plan.role} case={outcome.case.digest()} kind={outcome.kind}"
            self.new[line] = f"{outcome.origin or stage}: {outcome.finding.cause}"
            if not self.plan.collect:
                self.failure, self.failed_stage = outcome, stage

    def is_known(self, outcome: Outcome) -> bool:
        if not self.plan.known.lines:
            return False
        lines = self._lines_about(outcome, ROLES[self.plan.role].sizes(outcome.case))
        return any(_excuses(line, outcome) for line in lines)

    def _lines_about(self, outcome: Outcome, sizes: Sizes) -> list[Known]:
        if not self.plan.known.lines:
            return []
        case = outcome.case
        return self.plan.known.about({**sizes, "case": case.digest(), "probe": case.probe})

    def _reach(self, sizes: Sizes) -> None:
        self.reached = {name: max(size, sizes[name]) for name, size in self.reached.items()}

    def absorb(self, later: "Result") -> None:
        for stage, cases in later.stages.items():
            self.count(stage, cases)
        self._reach(later.reached)
        self.undecided += later.undecided
        self.declined += later.declined
        self.known.update(later.known)
        self.known_cases += later.known_cases
        self.new |= later.new
        self.failure, self.failed_stage = later.failure, later.failed_stage


def _excuses(line: Known, outcome: Outcome) -> bool:
    return outcome.kind in FAILURES and line.excuses(str(outcome.kind))
