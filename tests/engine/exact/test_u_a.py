from itertools import combinations
from random import Random

from mealy_oracle import sampling
from tests.support.exact import NO_DEADLINE, TOGGLE, TOGGLE_COVER, suite
from verified.exact.u_a import survivor_merging
from verified.machines.table import Table
from verified.suite_builder import suite_of


def test_words_that_no_test_tells_apart_are_merged():
    tests = suite("ab")
    merged = survivor_merging(TOGGLE, tests, *TOGGLE_COVER, NO_DEADLINE)
    assert merged.after((0,)) == merged.after(())
    assert not merged.failures(tests)


def test_a_merge_can_conflict_though_the_nodes_are_not_apart():
    # Merging ε with a merges aaa too, and b gives 0 after ε but 1 after aaa.
    assert survivor_merging(TOGGLE, suite("b aaab"), *TOGGLE_COVER, NO_DEADLINE) is None


def test_a_merged_machine_passes_the_suite():
    outcomes = []
    for random in map(Random, range(300)):
        machine = sampling.minimal_machine(random, min_states=2, max_inputs=2, max_outputs=2)
        spec = Table(machine)
        tests = suite_of(spec.inputs, sampling.suite(random, machine, max_length=7))
        for first, second in combinations(map(spec.encode, sampling.cover(random, machine)), 2):
            merged = survivor_merging(spec, tests, first, second, NO_DEADLINE)
            outcomes.append(merged is not None)
            if merged:
                assert merged.after(first) == merged.after(second)
                assert not merged.failures(tests)
    assert min(outcomes.count(True), outcomes.count(False)) > 100
