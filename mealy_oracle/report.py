"""Verdicts in a tester's language, and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from mealy_oracle._core.text import counted, show_symbol, show_word
from mealy_oracle.formats.model.json_model import machine_to_json
from spec_ref.machine import Transition
from spec_ref.premise import Premise
from spec_ref.words import Word
from verified.verdict import Decision, Failure, Openness, Verdict, Witness

_MOST_WORDS = 70
_MOST_FAULTS = 10
_MOST_PAIRS = 20

ARGUMENTS = {
    "corollary-4.10": "by Corollary 4.10",
    "convergence": "by the convergence condition",
    "proposition-5.4": "by Proposition 5.4",
    "spy-condition": "by the convergence argument of the SPY methods",
    "theorem-3.11": "by exact decision and Theorem 3.11",
    "open-condition": "by the condition for open specifications",
    "exact": "by exact decision",
}
_PREMISES = {
    Premise.COVER_IN_TREE: "every word of the cover is tested",
    Premise.BASIS: "the words of the cover are told apart",
    Premise.COMPLETE: "every word of the cover is followed by all words of k + 1 inputs",
    Premise.IDENTIFIED: "k + 1 inputs past the cover, the state is identified",
    Premise.CONDITION_1: "k + 1 inputs past the cover, the state is told from those nearer to it",
}


def headline(decision: Decision, promise: str) -> str:
    """`promise` is such as "1-A-complete" or "3-complete"."""
    if decision.argument is not None:
        return f"complete: the suite is {promise}, {ARGUMENTS[decision.argument]}"
    if decision.witness is not None:
        return f"incomplete: the suite is not {promise}"
    return f"unknown: the suite is not certified {promise}; {decision.reason}"


def guarantee(k: int, states: int) -> Iterator[str]:
    further = f" and at most {counted(k, 'more input')}" if k else ""
    yield "It finds every faulty implementation"
    yield f"  - whose states are all reached by a word of the cover A{further}, or"
    yield "  - in which two words of A reach equivalent states,"
    yield f"and so every one with at most {counted(states + k, 'state')}."


def gap(size: int, lower_bound: int) -> str:
    """How far a complete suite may be from the smallest. The percentage is rounded up."""
    if size == lower_bound:
        return "optimal: no complete suite for this cover and k is smaller"
    percent = -(-100 * (size - lower_bound) // lower_bound)
    return (
        f"at most {percent:,} % above the smallest possible for this cover and k "
        f"(lower bound: {lower_bound:,})"
    )


def open_guarantee(k: int, openness: Openness) -> Iterator[str]:
    within = f" and at most {counted(k, 'more input')}" if k else ""
    yield "It finds every implementation that gives a forbidden output on specified inputs, and"
    yield f"  - in which a word of the cover A and {counted(k + 1, 'specified input')} always reach"
    yield f"    a state that a word of A{within} reaches too,"
    yield "    whose state in the specification is the same or can be told from it, or"
    yield "  - in which two words of A, whose states can be told apart, reach equivalent states."
    if openness.missing:
        yield "It says nothing of what follows an input without a transition."
    if openness.alternatives:
        yield "Where there are alternatives, any one of them is right."


def compatible_lines(openness: Openness) -> Iterator[str]:
    """The price of leaving things open, if there is one."""
    if count := openness.compatible_count:
        yield (
            f"No test can tell apart {counted(count, 'pair')} of states, "
            "and a fault that confuses them may go unnoticed:"
        )
        for pair in openness.compatible[:_MOST_PAIRS]:
            yield f"  {' and '.join(map(show_symbol, pair))}"
        if count > _MOST_PAIRS:
            yield f"  and {count - _MOST_PAIRS:,} more; --json gives {len(openness.compatible):,}"


def open_json(openness: Openness | None) -> dict[str, Any]:
    """The key "open", which only an open specification has."""
    return {} if openness is None else {"open": vars(openness)}


def cover_lines(cover: Sequence[Word], given: bool | None) -> Iterator[str]:
    """`given` is None where it is not known who chose the cover."""
    origin = {True: "as given, ", False: "chosen by the tool, ", None: ""}[given]
    words = [show_word(word) for word in cover[:_MOST_WORDS]]
    title = f"cover A ({origin}{counted(len(cover), 'word')}):"
    if len(title) + len(", ".join(words)) < 99 and "," not in "".join(words):
        yield f"{title} {', '.join(words)}"
        return
    yield title
    yield from (f"  {word}" for word in words)
    if len(cover) > _MOST_WORDS:
        yield f"  and {len(cover) - _MOST_WORDS:,} more; --cover-out and --json give all"


def failure_lines(failure: Failure) -> Iterator[str]:
    yield f"failed premise ({failure.premise}): {_PREMISES[failure.premise]}"
    if len(failure.words) == 1:
        yield f"  no test begins with: {show_word(failure.words[0])}"
    else:
        yield "  no continuation that is tested after both tells these words apart:"
        for word, state in zip(failure.words, failure.states, strict=True):
            yield f"    {show_word(word)}   (reaches {show_symbol(state)})"
    for test in failure.mend:
        yield f"  to mend it, add the test: {show_word(test)}"


def _arrow(transition: Transition) -> str:
    source, symbol, output, target = map(show_symbol, transition)
    return f"{source} --{symbol}/{output}--> {target}"


def witness_lines(witness: Witness) -> Iterator[str]:
    size = counted(len(witness.machine.states), "state")
    yield f"witness: a faulty machine in {witness.domain}, with {size}, passes every test"
    yield f"  exposed by: {show_word(witness.word)}"
    yield f"  expected:   {show_word(witness.expected)}"
    yield f"  observed:   {show_word(witness.observed)}"
    for fault in witness.faults[:_MOST_FAULTS]:
        yield f"  wrong: {_arrow(fault.actual)}, instead of {_arrow(fault.expected)}"
    if len(witness.faults) > _MOST_FAULTS:
        yield f"  and {counted(len(witness.faults) - _MOST_FAULTS, 'more wrong transition')}"


def no_cover_helps(verdict: Verdict) -> bool:
    """By Theorem 3.11, a witness with at most n + k states is one for every cover."""
    witness = verdict.witness if verdict.open is None else None
    return witness is not None and len(witness.machine.states) <= len(verdict.cover) + verdict.k


def verdict_lines(verdict: Verdict, cover_given: bool | None) -> Iterator[str]:
    yield headline(verdict, f"{verdict.k}-A-complete")
    if verdict and verdict.open is not None:
        yield from open_guarantee(verdict.k, verdict.open)
        yield from compatible_lines(verdict.open)
    elif verdict:
        yield from guarantee(verdict.k, len(verdict.cover))
    yield f"suite: {counted(verdict.tests, 'test')}, {counted(verdict.nodes, 'node')}"
    yield from cover_lines(verdict.cover, cover_given)
    if verdict.failure is not None:
        yield from failure_lines(verdict.failure)
    if verdict.witness is not None:
        yield from witness_lines(verdict.witness)
        if no_cover_helps(verdict):
            most = counted(len(verdict.cover) + verdict.k, "state")
            yield f"No cover can help: the witness has at most n + k = {most}."
        elif cover_given is False:
            yield "The cover was chosen by the tool. If the suite has its own, give --cover."


def witness_json(witness: Witness) -> dict[str, Any]:
    return {
        "domain": witness.domain,
        "states": len(witness.machine.states),
        "machine": machine_to_json(witness.machine),
        "word": witness.word,
        "expected": witness.expected,
        "observed": witness.observed,
        "faults": [{"actual": f.actual, "expected": f.expected} for f in witness.faults],
    }


def decision_json(decision: Decision) -> dict[str, Any]:
    return {
        "verdict": decision.verdict,
        "argument": decision.argument,
        "reason": decision.reason,
        "witness": None if decision.witness is None else witness_json(decision.witness),
    }


def verdict_json(verdict: Verdict, cover_given: bool) -> dict[str, Any]:
    failure = verdict.failure
    return decision_json(verdict) | {
        "k": verdict.k,
        "cover": verdict.cover,
        "cover_chosen_by_tool": not cover_given,
        "no_cover_helps": no_cover_helps(verdict),
        "condition": {
            "holds": failure is None,
            "premise": None if failure is None else failure.premise,
            "words": [] if failure is None else failure.words,
            "states": [] if failure is None else failure.states,
            "mend": [] if failure is None else failure.mend,
        },
        "tests": verdict.tests,
        "nodes": verdict.nodes,
        **open_json(verdict.open),
    }
