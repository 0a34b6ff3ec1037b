"""A run in a tester's language, and as JSON."""

from collections.abc import Iterator
from typing import Any

from mealy_oracle import report
from mealy_oracle._core.text import counted, shortened, show_symbol, show_word
from mealy_oracle.running.results import (
    Breakdown,
    Cause,
    Change,
    Diagnosis,
    Mismatch,
    Nondeterminism,
    RunResult,
)
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import UNDEFINED

_KINDS = {"output": "wrong output", "target": "wrong target", "extra-state": "extra state"}


def mismatch_lines(mismatch: Mismatch) -> Iterator[str]:
    stuck = len(mismatch.observed) < len(mismatch.expected)
    yield f"inputs:   {show_word(mismatch.prefix)}"
    yield f"expected: {show_word(mismatch.expected)}"
    yield f"observed: {show_word(mismatch.observed)}" + (" (then no transition)" if stuck else "")


def breakdown_lines(broken: Breakdown) -> Iterator[str]:
    yield f"{broken.kind}: {broken.cause}"
    if broken.prefix:
        yield f"at the last input of: {show_word(broken.prefix)}"
    else:
        yield "at the start or the reset before the test"
    yield from (f"| {line}" for line in broken.detail.splitlines())


def nondeterminism_lines(found: Nondeterminism) -> Iterator[str]:
    yield "nondeterministic: the system answered one word in two ways, so there is no guarantee"
    yield f"  inputs: {show_word(found.word)}"
    yield f"  once:   {show_word(found.answers[0])}"
    yield f"  later:  {show_word(found.answers[1])}"
    yield "Does reset restore everything? Does an output depend on time, chance or another job?"


def diagnosis_lines(diagnosis: Diagnosis) -> Iterator[str]:
    if not diagnosis.causes:
        yield "diagnosis: none; the search found no change that explains a failure"
        return
    changes = f"{counted(diagnosis.changes, 'change')} to the specification"
    explain = "explains" if diagnosis.changes == 1 else "explain"
    if not diagnosis.complete:
        yield f"diagnosis: {changes} {explain} only a part of what was seen"
    else:
        doubt = "" if diagnosis.fewest else "; fewer may do"
        yield f"diagnosis: {changes} {explain} all that was seen{doubt}"
    for number, cause in enumerate(diagnosis.causes, 1):
        tests = f"fails {counted(cause.tests, 'test')}" if cause.tests else "seen after the suite"
        yield f"cause {number}: {_place(cause)}: {_KINDS[cause.kind]} ({tests})"
        yield from (f"  {line}" for line in _cause_lines(cause))
    if diagnosis.unexplained:
        yield f"not explained: {counted(diagnosis.unexplained, 'failed test')}"
    if not diagnosis.complete:
        yield "Mend these and run again, or see the whole system with `mealy-oracle learn`."
    for causes in diagnosis.alternatives:
        others = [cause for cause in causes if cause not in diagnosis.causes]
        told = (f"{_place(cause)}: {', '.join(_cause_lines(cause))}" for cause in others)
        yield f"fits as well: {'; '.join(told)}"


def _place(cause: Cause) -> str:
    if cause.input is None:
        return "the reset"
    line = "" if cause.line is None else f", line {cause.line}"
    return f"state {show_symbol(cause.state)}, input {show_symbol(cause.input)}{line}"


def _cause_lines(cause: Cause) -> Iterator[str]:
    yield f"it {_deviation(cause)}"
    for change in cause.then:
        yield f"in {show_symbol(change.state)}, {show_symbol(change.input)} {_deviation(change)}"


def _deviation(change: Change) -> str:
    if change.output is UNDEFINED:
        return "has no transition"
    target, parts = show_symbol(change.target), []
    if change.output != change.expected_output:
        output, expected = map(show_symbol, (change.output, change.expected_output))
        parts.append(f"gives {output} instead of {expected}")
    if change.copy_of is not None:
        parts.append(f"leads to {target}, an extra state like {show_symbol(change.copy_of)}")
    elif change.target != change.expected_target:
        parts.append(f"leads to {target} instead of {show_symbol(change.expected_target)}")
    return ", and ".join(parts)


def run_lines(result: RunResult, cover_given: bool | None) -> Iterator[str]:
    if result.passed:
        yield f"passed: {counted(result.tests, 'test')}"
        yield from guarantee_lines(result, cover_given)
    if result.broken is not None:
        where = f"test {result.broken.number:,} of {result.tests:,}"
        yield f"broken: the system gave no usable answer in {where}"
        yield from (f"  {line}" for line in breakdown_lines(result.broken))
    if result.nondeterminism is not None:
        yield from nondeterminism_lines(result.nondeterminism)
    first, shortest = result.first_failure, result.shortest_failure
    if first is not None and shortest is not None:
        left = result.tests - result.executed
        tally = f"{result.failed:,} of {counted(result.executed, 'test')}"
        yield f"failed: {tally}" + (f"; {left:,} not run" if left else "")
        if result.diagnosis is not None:
            yield from diagnosis_lines(result.diagnosis)
        yield f"shortest failing prefix, of test {shortest.number:,}; only the last output differs:"
        yield from (f"  {line}" for line in mismatch_lines(shortest))
        if first is not shortest:
            yield f"first failure, in test {first.number:,}:"
            yield from (f"  {line}" for line in mismatch_lines(first))


def guarantee_lines(result: RunResult, cover_given: bool | None) -> Iterator[str]:
    verdict = result.guarantee
    if verdict is None or verdict.argument is None:
        yield "guarantee: none, as the suite is not certified for any k"
        yield "`mealy-oracle check` says why, and may decide it exactly."
        return
    if verdict.open is not None:
        yield f"guarantee: the suite is {verdict.k}-A-complete for this open specification"
        yield from report.open_guarantee(verdict.k, verdict.open)
        yield from report.compatible_lines(verdict.open)
        yield "So the system conforms to the specification, or has a fault beyond these,"
    else:
        states, argument = len(verdict.cover), report.ARGUMENTS[verdict.argument]
        yield f"guarantee: the suite is {verdict.k}-A-complete, {argument}"
        yield from report.guarantee(verdict.k, states)
        if (result.max_states or 0) > states + verdict.k:
            yield f"It also finds every one with at most {result.max_states:,} states."
        yield "So the system is equivalent to the specification, or has a fault beyond these,"
    yield "provided that it is deterministic and that reset restores its initial state."
    yield from report.cover_lines(verdict.cover, cover_given)


def run_json(result: RunResult) -> dict[str, Any]:
    verdict, earned = result.guarantee, None
    if verdict is not None:
        earned = {"k": verdict.k, "cover": verdict.cover, "max_states": result.max_states}
        earned |= {"argument": verdict.argument} | report.open_json(verdict.open)
    return {
        "passed": result.passed,
        "status": result.status,
        "tests": result.tests,
        "executed": result.executed,
        "failed": result.failed,
        "first_failure": as_json(result.first_failure),
        "shortest_failure": as_json(result.shortest_failure),
        "broken": as_json(result.broken),
        "nondeterminism": as_json(result.nondeterminism),
        "causes": as_json(result.causes),
        "diagnosis": result.diagnosis and _diagnosis_json(result.diagnosis),
        "guarantee": earned,
    }


def _diagnosis_json(diagnosis: Diagnosis) -> dict[str, Any]:
    names = ("changes", "complete", "fewest", "unexplained", "word", "alternatives")
    return {name: as_json(getattr(diagnosis, name)) for name in names}


def as_json(value: object) -> Any:
    """A part of a result. A system may answer anything, so long text is cut short."""
    if isinstance(value, Breakdown):
        return vars(value)  # Its text was cut when it was made.
    if isinstance(value, Mismatch | Nondeterminism | Change):
        return {name: as_json(part) for name, part in vars(value).items()}
    if isinstance(value, tuple):
        return list(map(as_json, value))
    if isinstance(value, str | AnyOf):
        return shortened(str(value))
    return None if value is UNDEFINED else value
