import sys
import threading
import time
from collections import Counter
from random import Random

import pytest

from mealy_oracle import InputError, Mealy, Note, generate, read_model, sampling
from mealy_oracle._core.specification import prepare
from mealy_oracle.running import instance, pool, run
from mealy_oracle.running.runner import run_suite
from mealy_oracle.running.systems import model_factory, object_factory
from spec_ref.machine import lam
from spec_ref.semantics import are_equivalent
from spec_ref.suites import maximal_tests, passes
from spec_ref.words import prefixes
from tests.support.examples import EXAMPLES
from tests.support.processes import eventually, is_gone

TURNSTILE = read_model(EXAMPLES / "turnstile.dot")
SUITE = generate(TURNSTILE, 2, method="w")


class Simulator:
    """Follows a machine, and calls `trouble` with the inputs so far."""

    def __init__(self, machine=TURNSTILE, trouble=lambda word: None):
        self.machine, self.trouble, self.closed = machine, trouble, False

    def reset(self):
        self.state, self.word = self.machine.initial, ""
        self.trouble("")

    def step(self, symbol):
        self.word += symbol
        self.trouble(self.word)
        output, self.state = self.machine.step(self.state, symbol) or ("none", None)
        return output

    def close(self):
        self.closed = True


def cases(count):
    for seed in range(count):
        rng = Random(seed)
        case = sampling.boundary_case(rng, max_frontier=12)
        if any(case.suite):
            yield case, sampling.near_miss(rng, case.spec, case.cover, case.k, max_faults=3)


def test_results_agree_with_the_reference():
    seen = Counter()
    for case, model in cases(300):
        spec, result = case.spec, run(case.spec, case.suite, model)
        failing = [t for t in maximal_tests(case.suite) if not passes(model, spec, [t])]
        assert (result.passed, bool(result), result.failed) == (
            not failing,
            not failing,
            len(failing),
        )
        seen[result.status] += 1
        if not failing:
            continue
        first, shortest = result.first_failure, result.shortest_failure
        assert first.test == min(failing, key=lambda test: [*map(spec.inputs.index, test)])
        least = min(len(p) for p in prefixes(failing) if not passes(model, spec, [p]))
        assert len(shortest.prefix) == least and result.guarantee is None
        for found in first, shortest:
            assert found.test[: len(found.prefix)] == found.prefix
            assert found.expected == lam(spec, spec.initial, found.prefix) != found.observed
            assert found.observed == lam(model, model.initial, found.prefix[: len(found.observed)])
            assert passes(model, spec, [found.prefix[:-1]])
        seen.update(later=first != shortest, partial=len(first.observed) < len(first.prefix))
    assert min(seen[kind] for kind in ("passed", "failed", "later", "partial")) >= 5, seen


def test_no_faulty_machine_within_the_guarantee_would_have_passed():
    seen = Counter()
    for case, _ in cases(150):
        spec, result, rng = case.spec, run(case.spec, case.suite, case.spec), Random(0)
        seen[result.guarantee is None] += 1
        for _ in range(8 if result.guarantee else 0):
            earned = result.guarantee
            model = sampling.near_miss(
                rng, spec, earned.cover, earned.k, suite=case.suite, min_faults=1
            )
            assert passes(model, spec, case.suite) == are_equivalent(model, spec)
    assert min(seen[True], seen[False]) >= 10, seen


def test_a_suite_made_for_another_specification_earns_only_its_due():
    rows = [(q, i, int(q == 3), (q + 1) % 4 if i == "p" else q) for q in range(4) for i in "cp"]
    other = Mealy(0, "cp", rows)
    result = run(other, generate(TURNSTILE, 0), other)
    assert result and result.guarantee is None and result.max_states is None


@pytest.mark.filterwarnings("ignore:the diagnosis lacks")
@pytest.mark.parametrize("fail_fast", [False, True])
def test_jobs_give_the_serial_result(monkeypatch, fail_fast):
    monkeypatch.setattr(pool, "_AHEAD", 5)
    seen = Counter()
    for number, (case, model) in enumerate(cases(40)):
        fatal = "".join(max(case.suite)) if number % 3 == 0 else None

        def trouble(word, fatal=fatal):
            time.sleep(0.0005 * (len(word) % 3 == 1))
            assert word != fatal

        def factory(model=model, trouble=trouble):
            return Simulator(model, trouble)

        serial = run(case.spec, case.suite, factory, timeout=None, fail_fast=fail_fast)
        assert run(case.spec, case.suite, factory, jobs=4, fail_fast=fail_fast) == serial
        assert not fail_fast or serial.failed <= 1
        seen[serial.status] += 1
    assert len(seen) == 3, seen


def test_progress_counts_every_test():
    spec, calls = prepare(TURNSTILE), []
    run_suite(
        spec,
        SUITE,
        model_factory(spec.inputs, TURNSTILE),
        None,
        progress=lambda *c: calls.append(c),
    )
    wanted = [("running tests", done + 1, SUITE.tests) for done in range(SUITE.tests)]
    assert calls[: SUITE.tests] == wanted


def test_jobs_run_at_once_and_are_closed():
    together, made = threading.Barrier(3), []

    def factory():
        together.wait(5)
        made.append(Simulator())
        return made[-1]

    assert run(TURNSTILE, SUITE, factory, jobs=3)
    assert [system.closed for system in made] == [True] * 3
    own = Simulator()
    assert run(TURNSTILE, SUITE, own) and not own.closed


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_suite_too_large_to_list_is_streamed(jobs):
    faulty = Mealy("L", "cp", [(q, i, "N", r) for q, i, _, r in TURNSTILE.transitions])
    huge = generate(TURNSTILE, 60, method="w")
    result = run(TURNSTILE, huge, lambda: Simulator(faulty), jobs=jobs, fail_fast=True)
    assert result.tests > 2**60 and result.failed == 1


@pytest.mark.parametrize(("at", "jobs"), [("", 1), ("cpc", 1), ("cpc", 3)])
def test_a_hang_is_a_breakdown_at_its_step(monkeypatch, at, jobs):
    monkeypatch.setattr(instance, "START_SECONDS", 0)
    released = threading.Event()
    try:
        result = run(
            TURNSTILE,
            SUITE,
            lambda: Simulator(trouble=lambda word: word == at and released.wait(30)),
            jobs=jobs,
            timeout=0.4,
        )
    finally:
        released.set()
    assert (result.status, result.broken.kind, result.broken.prefix) == (
        "broken",
        "hung",
        tuple(at),
    )
    assert not result and result.guarantee is None


def test_a_program_that_is_still_in_a_step_does_not_outlive_the_call(monkeypatch, tmp_path):
    monkeypatch.setattr(pool, "_CLOSING_SECONDS", 0)
    monkeypatch.chdir(tmp_path)
    program = """
import os, sys, time
for line in sys.stdin:
    if line == "input p\\n":
        os.mkdir(str(os.getpid()))
        time.sleep(60)
    print("ok" if line == "reset\\n" else "output N", flush=True)
"""

    def interrupt(*_):
        assert eventually(lambda: any(tmp_path.iterdir()))
        raise KeyboardInterrupt

    command = [sys.executable, "-IS", "-c", program]
    with pytest.raises(KeyboardInterrupt):
        run(TURNSTILE, ["c", "p"], command=command, jobs=2, timeout=None, progress=interrupt)
    assert all(is_gone(marker.name) for marker in tmp_path.iterdir())


@pytest.mark.parametrize("timeout", [None, 10])
def test_an_exit_is_a_breakdown(timeout):
    system = Simulator(trouble=lambda word: word == "cp" and sys.exit(0))
    broken = run(TURNSTILE, SUITE, system, timeout=timeout).broken
    assert (broken.prefix, broken.cause) == (("c", "p"), "it raised SystemExit: 0")


def test_trouble_in_closing_is_a_note():
    class Stubborn(Simulator):
        def close(self):
            raise OSError("busy")

    with pytest.warns(Note, match="busy"):
        assert run(TURNSTILE, SUITE, Stubborn, timeout=None)


@pytest.mark.parametrize(
    ("wanted", "given", "agree"),
    [
        ("200", 200, True),
        (200, "200", True),
        (None, None, True),
        ("1", 1.0, False),
        ("", None, False),
    ],
)
def test_text_agrees_with_what_prints_as_it(wanted, given, agree):
    spec, model = (Mealy(0, "a", [(0, "a", output, 0)]) for output in (wanted, given))
    assert run(spec, ["a"], Simulator(model)).passed is agree


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "either a system or a command"),
        ({"system": Simulator, "command": "x"}, "either a system or a command"),
        ({"system": "model.dot"}, "a str cannot be tested"),
        ({"system": Simulator(), "jobs": 2}, "an instance each"),
        ({"system": Simulator, "jobs": 0}, "jobs must be"),
        ({"system": Simulator, "jobs": 129}, "at most 128"),
        ({"system": Simulator, "timeout": 0}, "timeout must be"),
        ({"system": Mealy(0, "c", [])}, "lacks 1 input"),
    ],
)
def test_bad_arguments(options, cause):
    with pytest.raises(InputError, match=cause):
        run(TURNSTILE, SUITE, **options)


@pytest.mark.parametrize(("fatal", "is_answered"), [(["p"], True), (["p", "pp"], False)])
def test_an_instance_that_dies_on_a_dropped_query_stops_only_the_last(fatal, is_answered):
    dropped, started = threading.Event(), threading.Semaphore(0)

    def trouble(word):
        if word == "p":
            started.release()
            dropped.wait(30)
            raise OSError("gone")
        time.sleep(0.05 * (word == "cc"))  # so that the losses are reported first

    systems = object_factory(lambda: Simulator(trouble=trouble), jobs=2, timeout=None)
    with pool.opened(systems) as instances:
        queries = [instance.Query(n, tuple(word)) for n, word in enumerate(["c", *fatal])]
        assert not next(instances.answers(queries)).broken
        assert all(started.acquire(timeout=30) for _ in fatal)
        dropped.set()
        answer = next(instances.answers([instance.Query(0, ("c", "c"))]))
    assert (answer.broken is None) == is_answered
