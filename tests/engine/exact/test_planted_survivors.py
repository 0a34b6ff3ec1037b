"""No step of the exact decision may rule out a faulty machine that passes the suite.

Each case plants such a machine, and gives it a suite of nearly all tests that it passes. Few other
machines survive that suite, so a step that wrongly excludes this one shows at once. The machines
and their suites are made here, with none of the engine's code.
"""

from array import array
from dataclasses import dataclass
from functools import cache
from random import Random

import pytest

from mealy_oracle import sampling
from tests.support.exact import NO_DEADLINE
from verified.exact import decide
from verified.exact.default_targets import DefaultTargets
from verified.exact.encoding import Encoding
from verified.exact.frame import FREE, Frame
from verified.exact.implementation import Implementation
from verified.exact.u_k_a import WrongOutput, WrongTarget, _survivor_with
from verified.exact.u_m import survivor_in_U_m
from verified.machines.table import Table
from verified.progress import silent
from verified.solver import Solver
from verified.suite_builder import suite_of

BATCHES, CASES_A_BATCH = range(12), 10
MOST_NODES = 250


@dataclass
class Planted:
    """State q of `machine` is a copy of `spec_states[q]`; `faults` are its wrong cells."""

    spec: Table
    cover: list
    k: int
    machine: Implementation
    spec_states: list
    faults: list
    tests: list

    @property
    def suite(self):
        return suite_of(self.spec.inputs, map(self.spec.decode, self.tests))

    def nodes(self):
        """For each prefix of a test: its path, and its states in the specification and machine."""
        paths = sorted({test[:n] for test in self.tests for n in range(len(test) + 1)})
        return [(path, self.spec.after(0, path), self.machine.after(path)) for path in paths]


def unfolding(spec, words, random):
    """A machine with a state for each word. Edges that leave the words go to any right copy."""
    spec_states, targets, outputs, free = [spec.after(0, word) for word in words], [], [], []
    for word, spec_state in zip(words, spec_states, strict=True):
        for i in range(spec.n_inputs):
            copies = [q for q, s in enumerate(spec_states) if s == spec.target(spec_state, i)]
            if (*word, i) not in words:
                free.append(len(targets))
            targets.append(
                words.index((*word, i)) if (*word, i) in words else random.choice(copies)
            )
            outputs.append(spec.output(spec_state, i))
    return Implementation(spec, array("i", targets), array("i", outputs)), spec_states, free


def spoil(machine, spec_states, free, random):
    """Makes one or two free cells wrong, and returns the suspects that are then true."""
    faults = []
    for cell in random.sample(free, min(len(free), random.choice([1, 1, 2]))):
        right = spec_states[machine.targets[cell]]
        wrong = [q for q, spec_state in enumerate(spec_states) if spec_state != right]
        if wrong and random.random() < 0.8:
            machine.targets[cell] = random.choice(wrong)
            faults.append(WrongTarget(cell))
        else:
            others = {*range(len(machine.spec.output_names) + 1)} - {machine.outputs[cell]}
            machine.outputs[cell] = random.choice(sorted(others))
            faults.append(WrongOutput(cell))
    return faults


def passed_tests(spec, machine, random):
    """The shortest words that the machine passes, less a few."""
    queue, skipped = [((), 0, 0)], random.choice([0, 0, 0.05, 0.2])
    for path, spec_state, state in queue:
        for i in range(spec.n_inputs if len(queue) < MOST_NODES and len(path) < 12 else 0):
            cell = state * spec.n_inputs + i
            if machine.outputs[cell] == spec.output(spec_state, i) and random.random() >= skipped:
                queue.append(((*path, i), spec.target(spec_state, i), machine.targets[cell]))
    return [path for path, _, _ in queue]


def random_spec(random, least_states=1):
    machine = sampling.minimal_machine(
        random, min_states=least_states, max_states=4, max_inputs=2, max_outputs=2
    )
    spec = Table(machine)
    paths = map(spec.encode, sampling.cover(random, machine))
    return spec, sorted(paths, key=lambda path: spec.after(0, path))


def past(words, n_inputs):
    return [(*word, i) for word in words for i in range(n_inputs) if (*word, i) not in words]


def plant(spec, cover, k, words, random):
    machine, spec_states, free = unfolding(spec, words, random)
    faults = spoil(machine, spec_states, free, random)
    tests = passed_tests(spec, machine, random)
    return Planted(spec, cover, k, machine, spec_states, faults, tests)


@cache
def in_U_k_A(batch):
    """Their states are numbered as those of the frame."""
    random, cases = Random(batch), []
    for _ in range(CASES_A_BATCH):
        (spec, cover), k = random_spec(random), random.choice([0, 0, 1, 1, 2])
        frame = Frame(spec, suite_of(spec.inputs, []), cover, k, NO_DEADLINE)
        words = {0: ()}
        for cell, target in sorted(enumerate(frame.fixed_targets), key=lambda pair: pair[1]):
            if target != FREE:
                words[target] = (*words[cell // spec.n_inputs], cell % spec.n_inputs)
        expected = list(cover)
        for _ in range(k):
            expected += past(expected, spec.n_inputs)
        assert sorted(words.values()) == sorted(expected)
        cases.append(plant(spec, cover, k, list(words.values()), random))
    return cases


@cache
def in_U_m(batch):
    """Up to three extra states, each entered from any earlier one."""
    random, cases = Random(batch), []
    for _ in range(CASES_A_BATCH):
        spec, cover = random_spec(random)
        words = sorted(cover, key=len)
        for _ in range(random.randrange(4)):
            words.append(random.choice(past(words, spec.n_inputs)))
        cases.append(plant(spec, cover, 0, words, random))
    return cases


def deduced_frame(case):
    frame = Frame(case.spec, case.suite, case.cover, case.k, NO_DEADLINE)
    frame.deduce()
    return frame


def test_most_planted_faults_are_not_given_away_by_an_untested_output():
    for cases in (in_U_k_A, in_U_m):
        planted = [case for batch in BATCHES for case in cases(batch)]
        hidden = [c for c in planted if all(isinstance(f, WrongTarget) for f in c.faults)]
        assert len(hidden) >= len(planted) // 2


@pytest.mark.parametrize("batch", BATCHES)
def test_what_is_deduced_is_true_of_the_planted_machine(batch):
    for case in in_U_k_A(batch):
        frame, machine = deduced_frame(case), case.machine
        for cell, target in enumerate(machine.targets):
            assert frame.fixed_targets[cell] in (FREE, target)
            assert frame.possible_targets(cell) >> target & 1
            if frame.output_is_right(cell):
                assert frame.right_output(cell) == machine.outputs[cell]
        for path, spec_state, state in case.nodes():
            subtree = frame.suite.store.walk(frame.suite.root, path)
            assert frame.fits(spec_state, subtree) >> state & 1
        assert all(fault.is_open(frame) for fault in case.faults)


@pytest.mark.parametrize("batch", BATCHES)
def test_no_clause_excludes_the_planted_machine(batch):
    random = Random(batch)
    for case in in_U_k_A(batch):
        frame, machine = deduced_frame(case), case.machine
        with Solver(NO_DEADLINE) as solver:
            encoding = Encoding(frame, solver, DefaultTargets(frame).faultless)
            for fault in case.faults:
                fault.assume(encoding)
            for _ in range(6):  # neighbours of the planted machine, whose failures teach clauses
                other = machine.copy()
                for cell in random.choices(range(frame.n_cells), k=2):
                    other.targets[cell] = random.choice(list(encoding.targets(cell)))
                    if not frame.output_is_right(cell):
                        other.outputs[cell] = random.randrange(3)
                for test in other.failures(frame.suite, 10):
                    encoding.rule_out(other, test)
            chosen = [encoding.targets(c)[q] for c, q in enumerate(machine.targets)]
            chosen += [encoding.output(c, o) for c, o in enumerate(machine.outputs)]
            assert solver.solve(chosen)


@pytest.mark.parametrize("batch", BATCHES)
def test_each_true_suspect_has_a_survivor(batch):
    for case in in_U_k_A(batch):
        frame = deduced_frame(case)
        for fault in case.faults:
            assert _survivor_with(fault, frame, DefaultTargets(frame), rounds=1000)


@pytest.mark.parametrize("batch", BATCHES)
def test_the_suite_is_not_k_A_complete(batch):
    for case in in_U_k_A(batch):
        decision = decide.decide_k_A(case.spec, case.suite, case.cover, case.k, NO_DEADLINE, silent)
        assert decision.verdict == "incomplete"


@pytest.mark.parametrize("batch", BATCHES)
def test_the_suite_is_not_m_complete(batch):
    for case in in_U_m(batch):
        m = case.machine.n_states
        decision = decide.decide_m(case.spec, case.suite, case.cover, m, NO_DEADLINE)
        assert decision.verdict == "incomplete"


@pytest.mark.parametrize("batch", BATCHES)
def test_a_machine_that_merges_two_words_of_the_cover_is_found(batch):
    """The edge into the last word of the cover leads to an earlier one instead."""
    random = Random(batch)
    for _ in range(CASES_A_BATCH):
        spec, cover = random_spec(random, least_states=2)
        words = sorted(cover, key=len)
        machine, _, _ = unfolding(spec, words, random)
        entry = words.index(words[-1][:-1]) * spec.n_inputs + words[-1][-1]
        machine.targets[entry] = random.randrange(len(words) - 1)
        suite = suite_of(spec.inputs, map(spec.decode, passed_tests(spec, machine, random)))
        assert decide._survivor_in_U_A(spec, suite, cover, NO_DEADLINE)
        assert survivor_in_U_m(spec, suite, cover, len(words), NO_DEADLINE)
