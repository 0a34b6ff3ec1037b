"""What a page says and shows for a verdict, a run or a machine."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from mealy_oracle import report
from mealy_oracle._core.text import counted, show_symbol
from mealy_oracle.running.report import run_lines
from mealy_oracle.running.results import Cause, Diagnosis, RunResult
from spec_ref.machine import Mealy, Output, State
from spec_ref.words import Word
from verified.verdict import Decision, Verdict, Witness

Tone = Literal["good", "bad", "undecided", "plain"]

_SEE_REPORT = "The report below gives the exact terms."


class Faulty(NamedTuple):
    """The machine that stands beside the specification."""

    title: str
    machine: Mealy
    wrong: frozenset[tuple[State, str]]  # the source and input of each wrong transition


@dataclass(frozen=True, kw_only=True)
class Scene:
    """`word` is the one to step through. `expected` and `observed` are the outputs on it."""

    tone: Tone
    title: str
    summary: tuple[str, ...] = ()
    report: tuple[str, ...] = ()
    spec: Mealy | None = None
    faulty: Faulty | None = None
    word: Word = ()
    expected: tuple[Output, ...] = ()
    observed: tuple[Output, ...] = ()


def machine_scene(machine: Mealy) -> Scene:
    size = f"{counted(len(machine.states), 'state')} and {counted(len(machine.inputs), 'input')}"
    return Scene(tone="plain", title=f"A machine with {size}", spec=machine)


def result_scene(result: Decision | RunResult, spec: Mealy | None) -> Scene:
    scene = _run_scene(result) if isinstance(result, RunResult) else _decision_scene(result)
    return replace(scene, spec=spec)


def _decision_scene(decision: Decision) -> Scene:
    if isinstance(decision, Verdict):
        faults = _faults_within(decision)
        lines = tuple(report.verdict_lines(decision, cover_given=None))
    else:
        faults = "faulty system with at most the given number of states"
        lines = (report.headline(decision, "m-complete"),)
    if decision.witness is not None:
        return replace(_witness_scene(decision.witness, faults), report=lines)
    if decision:
        promise = (f"It finds every {faults}.", _SEE_REPORT)
        return Scene(tone="good", title="This suite is complete", summary=promise, report=lines)
    summary = f"It was neither shown nor refuted that the suite finds every {faults}."
    return Scene(
        tone="undecided",
        title="It is not known whether this suite is complete",
        summary=(summary, f"The reason: {decision.reason}."),
        report=lines,
    )


def _faults_within(verdict: Verdict) -> str:
    further = f" and at most {counted(verdict.k, 'more input')}" if verdict.k else ""
    if verdict.open is not None:
        return (
            f"faulty system that specified inputs keep among the states that a word of the cover"
            f"{further} reaches, and that confuses no states which no test can tell apart"
        )
    return f"faulty system whose states are all reached by a word of the cover{further}"


def _witness_scene(witness: Witness, faults: str) -> Scene:
    wrong = frozenset(fault.actual[:2] for fault in witness.faults)
    size = counted(len(witness.machine.states), "state")
    return Scene(
        tone="bad",
        title="This suite can miss a fault",
        summary=(
            f"A complete suite would find every {faults}.",
            f"The faulty machine below has {size}, and passes every test of this one.",
            _first_difference(witness.word, witness.expected, witness.observed),
        ),
        faulty=Faulty("A faulty machine that passes", witness.machine, wrong),
        word=witness.word,
        expected=witness.expected,
        observed=witness.observed,
    )


def _first_difference(
    word: Word, expected: tuple[Output, ...], observed: tuple[Output, ...]
) -> str:
    answer = f"answers {show_symbol(observed[-1])}" if len(observed) == len(word) else "is stuck"
    return (
        f"A test of {counted(len(word), 'input')} exposes it: at the last one it {answer}, "
        f"where the specification says {show_symbol(expected[-1])}."
    )


def _run_scene(result: RunResult) -> Scene:
    lines = tuple(run_lines(result, cover_given=None))
    if result.passed:
        summary = "The suite is not certified, so passing it rules out no class of faults."
        if result.guarantee is not None:
            summary = f"The suite finds every {_faults_within(result.guarantee)}."
        title = f"The system passed {counted(result.tests, 'test')}"
        return Scene(tone="good", title=title, summary=(summary, _SEE_REPORT), report=lines)
    if result.status == "nondeterministic":
        return Scene(
            tone="undecided",
            title="The system is not deterministic",
            summary=("It answered the same inputs in two ways, so nothing is guaranteed.",),
            report=lines,
        )
    failure = result.shortest_failure
    if failure is None:
        return Scene(
            tone="undecided",
            title="The run was not finished",
            summary=("The system gave no usable answer. The report says where and why.",),
            report=lines,
            word=result.broken.prefix if result.broken else (),
        )
    return Scene(
        tone="bad",
        title=f"The system failed {result.failed:,} of {counted(result.executed, 'test')}",
        summary=(
            *map(_likeliest_cause, result.causes[:1]),
            _first_difference(failure.prefix, failure.expected, failure.observed),
        ),
        report=lines,
        faulty=_diagnosed(result.diagnosis) if result.diagnosis and result.causes else None,
        word=failure.prefix,
        expected=failure.expected,
        observed=failure.observed,
    )


def _likeliest_cause(cause: Cause) -> str:
    place = "the reset"
    if cause.input is not None:
        place = f"the transition of state {show_symbol(cause.state)} on {show_symbol(cause.input)}"
    line = "" if cause.line is None else f", at line {cause.line} of the specification"
    return f"The likeliest cause of the fault is {place}{line}."


def _diagnosed(diagnosis: Diagnosis) -> Faulty:
    changes = [change for cause in diagnosis.causes for change in (cause, *cause.then)]
    wrong = frozenset((c.state, c.input) for c in changes if c.input is not None)
    title = "The system, as diagnosed" if diagnosis.complete else "The system, as partly diagnosed"
    return Faulty(title, diagnosis.machine, wrong)
