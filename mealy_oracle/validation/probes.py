"""Questions outside the paper's assumptions, each judged so that no right subject is blamed."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random

from mealy_oracle._core.text import show_word
from mealy_oracle._processes.line_process import SubjectError
from mealy_oracle.sampling.choices import in_order
from mealy_oracle.validation import catalogue
from mealy_oracle.validation.case import (
    FAILURES,
    HASH_SEED,
    NULL_OUTPUT,
    STREAMING,
    Case,
    Finding,
    Kind,
    Nonsense,
    words_of,
)
from mealy_oracle.validation.client import Client, Outcome, Plan, request_line
from mealy_oracle.validation.result import Result
from mealy_oracle.validation.subjects import Program
from spec_ref.suites import maximal_tests
from spec_ref.words import Word
from verified.suite import Suite

PROBE_SECONDS = 2.0
HASH_SEED_CASES = 40
REPEATS = 4
FIRST_BYTES = 1 << 16
STREAMING_MEMORY = 768 << 20

_Suites = list[frozenset[Word]]


def wanted(plan: Plan, probe: str | None) -> bool:
    """The generators' protocol has only strings as outputs, so a command gets null on request."""
    command = isinstance(plan.subject, Program) and not plan.subject.hosted
    unasked = probe == NULL_OUTPUT and plan.role == "generator" and command and not plan.strict
    return probe not in plan.skip and not unasked


def run_probes(client: Client, result: Result) -> None:
    plan = client.plan
    cases = [case for case in client.role.probes() if wanted(plan, case.probe)]
    try_cases(client, cases, result)
    if plan.role != "generator" or result.failure:
        return
    streams = plan.strict or _says_it_streams(client)
    client.restart()
    if wanted(plan, HASH_SEED):
        try_hash_seeds(plan, hash_seed_cases(), result)
    if wanted(plan, STREAMING) and streams and not result.failure:
        try_streaming(plan, streaming_case(), result)


def try_cases(client: Client, cases: Iterable[Case], result: Result) -> None:
    """A wrong answer fails and a refusal passes. No answer at all fails only a strict run."""
    plan, given_up = client.plan, set()
    limit = plan.timeout if plan.strict else min(plan.timeout, PROBE_SECONDS)
    for case in cases:
        if case.probe in given_up or result.failure:
            continue
        outcome = client.attempt(case, limit)
        finding = outcome.finding
        if finding and finding.kind in FAILURES and finding.kind != Kind.WRONG and not plan.strict:
            given_up.add(case.probe)
            result.notes.append(
                f"the {case.probe} probe got no answer ({finding.kind}: {finding.cause}); "
                "only a strict run fails for that"
            )
        else:
            result.record("probes", outcome)


def _says_it_streams(client: Client) -> bool:
    answer = client.ask(Case(catalogue.TWO, 0)).answer
    return isinstance(answer, dict) and answer.get("streamed") is True


def _program(plan: Plan, probe: str, result: Result) -> Program | None:
    program = plan.subject.program()
    if program is None:
        result.notes.append(
            f"the {probe} probe was left out: no new process can import the function"
        )
    return program


def hash_seed_cases() -> list[Case]:
    rng = Random(0)
    drawn = [catalogue.sampled(rng) for _ in range(HASH_SEED_CASES)]
    drawn.sort(key=lambda M: len(M.transitions))
    small = [catalogue.ONE, catalogue.TWO, catalogue.machine("01 01, 10 10")]
    return [Case(M, int(n % 4 == 3), probe=HASH_SEED) for n, M in enumerate(small + drawn)]


def try_hash_seeds(plan: Plan, cases: Sequence[Case], result: Result) -> None:
    """A subject that is random by design differs under one hash seed too, and is not blamed."""
    if (program := _program(plan, HASH_SEED, result)) is None:
        return
    plans = [replace(plan, subject=replace(program, hash_seed=seed)) for seed in (1, 2)]
    first = [_suites(each, cases) for each in plans]
    pairs = list(zip(cases, first[0], first[1], strict=False))
    if len(pairs) < len(cases):
        result.notes.append(f"the {HASH_SEED} probe got {len(pairs)} of {len(cases)} answers")
    differing = [(case, one, other) for case, one, other in pairs if one != other]
    if not differing:
        result.count("probes", len(pairs))
    elif any(_suites(plans[n % 2], cases) != first[n % 2] for n in range(2 * REPEATS)):
        result.notes.append(
            f"its suites vary from run to run, so the {HASH_SEED} probe says nothing"
        )
    else:
        case, one, other = differing[0]
        test = in_order(one ^ other)[0]
        has, lacks = (1, 2) if test in one else (2, 1)
        cause = f"it gives the test {show_word(test)} with PYTHONHASHSEED={has}, not with {lacks}"
        finding = Finding(Kind.WRONG, cause, "the same request gives the same tests")
        result.record("probes", Outcome(case, {"suite": in_order(one)}, finding))


def _suites(plan: Plan, cases: Sequence[Case]) -> _Suites:
    """From a new process. The order of the tests, and tests within others, do not count."""
    suites: _Suites = []
    with Client(plan) as client, suppress(Nonsense):
        for case in cases:
            outcome = client.ask(case)
            if outcome.kind in FAILURES:
                break
            given = outcome.answer.get("suite") if isinstance(outcome.answer, dict) else []
            tests = given if isinstance(given, Suite) else words_of(given, case.machine.inputs, "")
            suites.append(maximal_tests(tests))
    return suites


def streaming_case() -> Case:
    """Billions of tests."""
    return Case(catalogue.lock("aa", "abcdefg"), 10, probe=STREAMING)


def try_streaming(plan: Plan, case: Case, result: Result) -> None:
    """Passes if the answer begins to arrive, or is a refusal."""
    if (program := _program(plan, STREAMING, result)) is None:
        return
    finding, start = None, bytearray()
    try:
        with program.process(plan.timeout, STREAMING_MEMORY) as process:
            for piece in process.stream(request_line(case)):
                start += piece
                if len(start) > FIRST_BYTES:
                    process.kill()
                    break
            else:
                outcome = Client(plan).read(case, iter([bytes(start)]))
                too_small = Finding(Kind.WRONG, "its suite is far too small for this k")
                finding = outcome.finding or too_small
    except SubjectError as error:
        cause = f"it lists a huge suite before it gives the first tests: {error.cause}"
        finding = Finding(Kind(error.kind), cause, stderr=error.stderr)
    result.record("probes", Outcome(case, None, finding))
