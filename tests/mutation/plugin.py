"""A pytest plugin that runs the tests once as they are, then in a forked child for each mutant."""

import gc
import json
import mmap
import os
import resource
import signal
import sys
import time
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol

from tests.mutation.mutants import mutants_of
from tests.mutation.scope import PARTS

MAX_BYTES = 2 << 30
MAX_WAIT_SECONDS = 60
# Any other status is a fault of this plugin, and must not pass for a kill.
OUTCOMES = {10: "survived", 11: "failed", -signal.SIGPROF: "timeout", -signal.SIGALRM: "timeout"}


def passes(test):
    return all(report.passed for report in runtestprotocol(test, log=False))


def code_run_by(test):
    called = set()
    sys.setprofile(lambda frame, *_: called.add(id(frame.f_code)))
    try:
        passes(test)
    finally:
        sys.setprofile(None)
    return called


def seconds_of(test):
    start = time.process_time()
    if not passes(test):
        pytest.exit(f"{test.nodeid} does not pass without a mutant", 2)
    return time.process_time() - start


class Trials:
    def __init__(self, tests, jobs):
        self._jobs = jobs
        self._called = {test: code_run_by(test) for test in tests}
        self._seconds = {test: seconds_of(test) for test in tests}
        self._tests = {}

    def plan(self, part, function):
        """The part's tests that call the function, quickest first."""
        if function not in self._tests:
            code = id(function.__code__)
            tests = [t for t in self._called if code in self._called[t] and part.has_test(t.nodeid)]
            self._tests[function] = sorted(tests, key=self._seconds.get)

    def outcomes(self, mutants, most_tests=None):
        """Each mutant with its outcome. A test that kills goes first for the function's next."""
        waiting, running = mutants[::-1], {}
        while waiting or running:
            while waiting and len(running) < self._jobs:
                mutant, position = waiting.pop(), mmap.mmap(-1, 4)
                tests = self._tests[mutant.function][:most_tests]
                running[self._start(mutant, tests, position)] = mutant, tests, position
            child, status = os.wait()
            mutant, tests, position = running.pop(child)
            outcome = OUTCOMES.get(os.waitstatus_to_exitcode(status))
            if outcome is None:
                pytest.exit(f"{mutant.file}:{mutant.line} {mutant.change()}: status {status}", 2)
            if outcome != "survived":
                killer = tests[int.from_bytes(position)]
                self._tests[mutant.function].sort(key=lambda test, k=killer: test is not k)
            yield mutant, outcome

    def _start(self, mutant, tests, position):
        if child := os.fork():
            return child
        status = 1
        try:
            gc.freeze()  # a collection would copy all of the parent's memory
            resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))
            mutant.apply()
            status = 10 if all(self._passes_in_time(tests, position)) else 11
        finally:
            os._exit(status)

    def _passes_in_time(self, tests, position):
        for number, test in enumerate(tests):
            position[:] = number.to_bytes(4)
            signal.setitimer(signal.ITIMER_PROF, 0.3 + 5 * self._seconds[test])
            signal.alarm(MAX_WAIT_SECONDS)
            yield passes(test)


def require_survival_of_no_change(trials, mutants):
    unchanged = {m.function: replace(m, mutated=m.original) for m in mutants}
    for mutant, outcome in trials.outcomes(list(unchanged.values()), most_tests=1):
        if outcome != "survived":
            pytest.exit(f"{mutant.file}:{mutant.line} is killed even when nothing changes", 2)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    item._repr_failure_py = item.repr_failure = lambda *_, **__: ""  # tracebacks are slow
    return (yield)


def pytest_runtestloop(session):
    if session.testsfailed:
        pytest.exit("the tests could not be collected", 2)
    request = json.loads(Path("request.json").read_text())
    trials, results = Trials(session.items, request["jobs"]), defaultdict(list)
    for part in PARTS:
        for file in part.files(request["paths"]):
            mutants = list(mutants_of(file))
            if request["only"] is not None:
                mutants = [
                    m
                    for m in mutants
                    if [file, m.function.__qualname__, m.change()] in request["only"]
                ]
            for mutant in mutants:
                trials.plan(part, mutant.function)
            require_survival_of_no_change(trials, mutants)
            for mutant, outcome in trials.outcomes(mutants):
                name = mutant.function.__qualname__
                results[file].append([mutant.line, name, mutant.change(), outcome])
            print(f"{file}: {len(mutants)} mutants tried", flush=True)
            Path("results.json").write_text(json.dumps(results))
    return True
