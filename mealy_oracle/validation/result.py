"""What a run found, for people and as JSON."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from mealy_oracle._core.text import counted, show_symbol, show_word
from mealy_oracle.report import witness_json, witness_lines
from mealy_oracle.sampling.choices import in_order
from mealy_oracle.validation.case import FAILURES, Case, Json, Kind, excerpt
from mealy_oracle.validation.client import Outcome, Plan
from spec_ref.machine import Mealy
from spec_ref.suites import maximal_tests
from spec_ref.words import Word

MOST_LINES = 30


@dataclass
class Result:
    """`stages` counts the cases up to and including the first failure."""

    stages: dict[str, int] = field(default_factory=dict)
    undecided: list[Outcome] = field(default_factory=list)
    declined: int = 0
    notes: list[str] = field(default_factory=list)
    failure: Outcome | None = None

    @property
    def cases(self) -> int:
        return sum(self.stages.values())

    @property
    def verdict(self) -> str:
        return "failed" if self.failure else "undecided" if self.undecided else "passed"

    def count(self, stage: str, cases: int) -> None:
        self.stages[stage] = self.stages.get(stage, 0) + cases

    def record(self, stage: str, outcome: Outcome) -> None:
        self.count(stage, 1)
        self.declined += outcome.kind == Kind.DECLINED
        if outcome.kind == Kind.UNDECIDED:
            self.undecided.append(outcome)
        elif outcome.kind in FAILURES:
            self.failure = outcome

    def absorb(self, later: "Result") -> None:
        for stage, cases in later.stages.items():
            self.count(stage, cases)
        self.undecided += later.undecided
        self.declined += later.declined
        self.failure = later.failure


def outcome_json(outcome: Outcome) -> Json:
    finding = outcome.finding
    assert finding is not None
    return {
        "kind": finding.kind,
        "cause": finding.cause,
        "item": finding.item,
        "probe": outcome.case.probe,
        "states": len(outcome.case.machine.states),
        "case": outcome.case.request(),
        "answer": outcome.answer,
        "witness": None if finding.witness is None else witness_json(finding.witness),
        "stderr": finding.stderr,
    }


def result_json(plan: Plan, result: Result) -> Json:
    return {
        "passed": result.verdict == "passed",
        "verdict": result.verdict,
        "role": plan.role,
        "promise": plan.promise,
        "seed": plan.seed,
        "cases": result.cases,
        "stages": result.stages,
        "undecided": len(result.undecided),
        "first_undecided": outcome_json(result.undecided[0]) if result.undecided else None,
        "declined": result.declined,
        "notes": result.notes,
        "failure": None if result.failure is None else outcome_json(result.failure),
    }


def result_lines(plan: Plan, result: Result) -> Iterator[str]:
    stages = ", ".join(f"{cases:,} {stage}" for stage, cases in result.stages.items())
    tally = f"{counted(result.cases, 'case')} ({stages}), {len(result.undecided):,} undecided"
    if result.verdict == "passed":
        yield f"passed: {plan.role}" + (f", promise {plan.promise}" if plan.promise else "")
    else:
        yield from _outcome_lines(result.failure or result.undecided[0])
    yield f"tried: {tally}"
    if result.declined:
        yield f"it declined {result.declined:,} of them, which have no distinguishing sequence"


def _outcome_lines(outcome: Outcome) -> Iterator[str]:
    finding = outcome.finding
    assert finding is not None
    cause, *more = finding.cause.splitlines() or [""]
    yield (
        f"undecided: {cause}"
        if finding.kind == Kind.UNDECIDED
        else f"failed ({finding.kind}): {cause}"
    )
    yield from _indented(more)
    if finding.item:
        yield f"breaks: {finding.item}"
    if outcome.case.probe:
        yield f"probe: {outcome.case.probe}"
    yield from _case_lines(outcome.case)
    yield from _answer_lines(outcome)
    if finding.witness is not None:
        yield from witness_lines(finding.witness)
        yield from _machine_lines("the faulty machine", finding.witness.machine)
    if finding.stderr:
        yield "its last words:"
        yield from _indented(finding.stderr.splitlines()[-MOST_LINES:])


def _case_lines(case: Case) -> Iterator[str]:
    yield from _machine_lines("machine" if case.pairs is None else "tree", case.machine)
    for name in ("k", "max_states"):
        if getattr(case, name) is not None:
            yield f"{name} = {getattr(case, name)}"
    if case.suite is not None:
        yield from _word_lines("suite", case.suite)
        yield from _word_lines("cover", case.cover or ())
    if case.pairs is not None:
        yield f"pairs: {excerpt(case.pairs)}"


def _answer_lines(outcome: Outcome) -> Iterator[str]:
    answer, finding = outcome.answer, outcome.finding
    if isinstance(answer, dict) and finding and finding.witness is not None:
        tests = in_order(maximal_tests(map(tuple, answer["suite"])) - {()})
        yield from _word_lines("its suite", tests, "maximal test")
        if answer.get("cover") is not None:
            yield from _word_lines("its cover", answer["cover"])
    elif isinstance(answer, dict):
        yield f"its answer: {excerpt(answer)}"


def _machine_lines(title: str, M: Mealy) -> Iterator[str]:
    size, inputs = counted(len(M.states), "state"), show_word(M.inputs)
    yield f"{title}: {size}, initial {show_symbol(M.initial)}, inputs {inputs}"
    yield from _indented(
        f"{show_symbol(q)} --{show_symbol(i)}/{_output(o)}--> {show_symbol(r)}"
        for q, i, o, r in M.transitions
    )


def _output(output: object) -> str:
    """None and the strings that look like it stay apart."""
    if output in (None, "null", "None"):
        return json.dumps(output)
    return show_symbol(output)


def _word_lines(title: str, words: Iterable[Word], noun: str = "word") -> Iterator[str]:
    shown = [show_word(word) for word in words]
    yield f"{title}: {counted(len(shown), noun)}"
    yield from _indented(shown)


def _indented(lines: Iterable[str]) -> Iterator[str]:
    every = list(lines)
    yield from (f"  {line}" for line in every[:MOST_LINES])
    if len(every) > MOST_LINES:
        yield f"  and {len(every) - MOST_LINES:,} more"
