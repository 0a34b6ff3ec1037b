"""A run in a tester's language, and as JSON."""

from collections.abc import Iterator
from typing import Any

from mealy_oracle import report
from mealy_oracle._core.text import counted, show_word
from mealy_oracle.running.results import Breakdown, Mismatch, RunResult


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


def run_lines(result: RunResult, cover_given: bool) -> Iterator[str]:
    if result.passed:
        yield f"passed: {counted(result.tests, 'test')}"
        yield from guarantee_lines(result, cover_given)
    if result.broken is not None:
        where = f"test {result.broken.number:,} of {result.tests:,}"
        yield f"broken: the system gave no usable answer in {where}"
        yield from (f"  {line}" for line in breakdown_lines(result.broken))
    first, shortest = result.first_failure, result.shortest_failure
    if first is not None and shortest is not None:
        left = result.tests - result.executed
        tally = f"{result.failed:,} of {counted(result.executed, 'test')}"
        yield f"failed: {tally}" + (f"; {left:,} not run" if left else "")
        yield f"shortest failing prefix, of test {shortest.number:,}; only the last output differs:"
        yield from (f"  {line}" for line in mismatch_lines(shortest))
        if first is not shortest:
            yield f"first failure, in test {first.number:,}:"
            yield from (f"  {line}" for line in mismatch_lines(first))


def guarantee_lines(result: RunResult, cover_given: bool) -> Iterator[str]:
    verdict = result.guarantee
    if verdict is None or result.max_states is None:
        yield "guarantee: none, as the suite is not certified for any k"
        yield "`mealy-oracle check` says why, and may decide it exactly."
        return
    states = len(verdict.cover)
    yield f"guarantee: the suite is {verdict.k}-A-complete, by Corollary 4.10"
    yield from report.guarantee(verdict.k, states)
    if result.max_states > states + verdict.k:
        yield f"It also finds every one with at most {result.max_states:,} states."
    yield "So the system is equivalent to the specification, or has a fault beyond these,"
    yield "provided that it is deterministic and that reset restores its initial state."
    yield from report.cover_lines(verdict.cover, cover_given)


def run_json(result: RunResult) -> dict[str, Any]:
    verdict, parts = result.guarantee, ("first_failure", "shortest_failure", "broken")
    earned = None
    if verdict is not None:
        earned = {"k": verdict.k, "cover": verdict.cover, "max_states": result.max_states}
    return {
        "passed": result.passed,
        "status": result.status,
        "tests": result.tests,
        "executed": result.executed,
        "failed": result.failed,
        **{name: (part := getattr(result, name)) and vars(part) for name in parts},
        "guarantee": earned,
    }
