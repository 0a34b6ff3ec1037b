"""What a run found, for people and as JSON."""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from mealy_oracle._core.text import (
    counted,
    shortened,
    show_some,
    show_symbol,
    show_word,
    strict_json,
)
from mealy_oracle.report import witness_json, witness_lines
from mealy_oracle.validation.case import Case, Json, Kind, excerpt
from mealy_oracle.validation.client import Outcome
from mealy_oracle.validation.ladder import UNITS
from mealy_oracle.validation.result import Result, Stop, Threshold
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.suite_builder import suite_of

MOST_LINES = 30
TASTE = 4
MOST_COLUMNS = 400
MOST_ANSWER = 20_000  # characters of an answer in JSON; a replay gets the whole again


def outcome_json(outcome: Outcome) -> Json:
    finding = outcome.finding
    assert finding is not None
    return {
        "kind": finding.kind,
        "cause": shortened(finding.cause),
        "item": finding.item,
        "probe": outcome.case.probe,
        "states": len(outcome.case.machine.states),
        "case": outcome.case.request(),
        "before": [case.request() for case in outcome.before],
        "origin": outcome.origin,
        "answer": _bounded(outcome.answer),
        "witness": None if finding.witness is None else witness_json(finding.witness),
        "stderr": shortened(finding.stderr, MOST_ANSWER),
    }


def _bounded(answer: object) -> object:
    """Each part of the answer that is too long gives way to a text that says so."""
    if len(text := strict_json(answer)) <= MOST_ANSWER:
        return json.loads(text)
    if isinstance(answer, dict) and len(answer) <= MOST_LINES:
        return {shortened(key): _bounded_part(value) for key, value in answer.items()}
    return shortened(text)


def _bounded_part(value: object) -> object:
    text = strict_json(value)
    return json.loads(text) if len(text) <= MOST_ANSWER else shortened(text)


def result_json(result: Result) -> Json:
    plan = result.plan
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
        "reached": result.reached,
        "stopped": [stop._asdict() for stop in result.stops],
        "threshold": None if result.threshold is None else result.threshold._asdict(),
        "known_failures": {
            "cases": result.known_cases,
            "new": list(result.new),
            "gone": result.gone,
            "untried": result.untried,
        },
        "failure": None if result.failure is None else outcome_json(result.failure),
    }


def result_lines(result: Result) -> Iterator[str]:
    return (shortened(line, MOST_COLUMNS) for line in _result_lines(result))


def _result_lines(result: Result) -> Iterator[str]:
    plan = result.plan
    stages = ", ".join(f"{cases:,} {stage}" for stage, cases in result.stages.items())
    tally = f"{counted(result.cases, 'case')} ({stages}), {len(result.undecided):,} undecided"
    if result.verdict == "passed":
        but = ", but for known failures" if result.known_cases or result.new else ""
        yield f"passed: {plan.role}" + (f", promise {plan.promise}" if plan.promise else "") + but
    else:
        yield from _outcome_lines(result.failure or result.undecided[0], result.threshold)
    yield f"tried: {tally}"
    yield "reached: " + ", ".join(f"{name} {size:,}" for name, size in result.reached.items())
    yield from map(stop_line, result.stops)
    if result.declined:
        yield f"it declined {result.declined:,} cases with no known distinguishing sequence"
    yield from _known_lines(result)


def stop_line(stop: Stop) -> str:
    return f"stopped at {stop.size:,} {UNITS[stop.dimension]} ({stop.ladder}): {stop.cause}"


def _known_lines(result: Result) -> Iterator[str]:
    if result.known_cases:
        yield f"known failures: {counted(result.known_cases, 'case')} failed as listed"
    if result.gone:
        yield f"gone: {counted(len(result.gone), 'known failure')} no longer seen"
        yield from _indented(result.gone)
    if result.untried and not result.failure:
        yield f"not tried: no case met {counted(len(result.untried), 'line')} of the known failures"
    if result.failure and result.plan.known.lines:
        yield from (f"this failure is new: {line}" for line in result.new)


def outcome_lines(outcome: Outcome) -> Iterator[str]:
    return (shortened(line, MOST_COLUMNS) for line in _outcome_lines(outcome, None))


def _threshold_line(threshold: Threshold) -> str:
    line = f"threshold: it fails at {threshold.fails_at:,} {UNITS[threshold.dimension]}"
    if threshold.passes_at is None:
        return f"{line}, the lowest rung"
    return f"{line}, and passes such cases at {threshold.passes_at:,}"


def _outcome_lines(outcome: Outcome, threshold: Threshold | None) -> Iterator[str]:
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
    if threshold:
        yield _threshold_line(threshold)
    if outcome.origin:
        yield f"found with: {outcome.origin}"
    if outcome.before:
        earlier = counted(len(outcome.before), "earlier request")
        yield f"it fails only after {earlier}: it keeps something from one to the next"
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
    if case.other is not None:
        yield from _machine_lines("other", case.other)
    for name in ("k", "max_states"):
        if getattr(case, name) is not None:
            yield f"{name} = {getattr(case, name)}"
    if case.suite is not None:
        yield from _word_lines("suite", case.suite, len(case.suite))
        yield from _word_lines("cover", case.cover or (), len(case.cover or ()))
    if case.pairs is not None:
        yield f"pairs: {excerpt(case.pairs)}"


def _answer_lines(outcome: Outcome) -> Iterator[str]:
    answer, finding = outcome.answer, outcome.finding
    if isinstance(answer, dict) and finding and finding.witness and outcome.case.suite is None:
        suite = suite_of(outcome.case.machine.inputs, answer["suite"])
        yield from _word_lines("its suite", suite, suite.tests, "maximal test")
        if (cover := answer.get("cover")) is not None:
            yield from _word_lines("its cover", cover, len(cover))
    elif isinstance(answer, dict):
        yield f"its answer: {excerpt(answer)}"


def _machine_lines(title: str, M: Mealy) -> Iterator[str]:
    size, inputs = counted(len(M.states), "state"), show_some(M.inputs, MOST_LINES)
    yield f"{title}: {size}, initial {show_symbol(M.initial)}, inputs {inputs}"
    rows = (
        f"{show_symbol(q)} --{show_symbol(i)}/{_output(o)}--> {show_symbol(r)}"
        for q, i, o, r in M.transitions
    )
    yield from _some(rows, len(M.transitions))


def _output(output: object) -> str:
    """None and the strings that look like it stay apart."""
    if output in (None, "null", "None"):
        return json.dumps(output)
    return show_symbol(output)


def _word_lines(title: str, words: Iterable[Word], count: int, noun: str = "word") -> Iterator[str]:
    yield f"{title}: {counted(count, noun)}"
    yield from _some(map(show_word, words), count)


def _some(lines: Iterable[str], count: int) -> Iterator[str]:
    """All of a short list. Of a long one just a taste, as no one could follow it by eye."""
    shown = count if count <= MOST_LINES else TASTE
    yield from (f"  {line}" for line in islice(lines, shown))
    if count > shown:
        yield f"  and {count - shown:,} more"


def _indented(lines: Sequence[str]) -> Iterator[str]:
    yield from (f"  {line}" for line in lines[:MOST_LINES])
    if len(lines) > MOST_LINES:
        yield f"  and {len(lines) - MOST_LINES:,} more"
