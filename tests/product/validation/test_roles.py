import signal
from random import Random

import pytest

from mealy_oracle import InputError, Premise, sampling
from mealy_oracle.testing import (
    assert_apartness,
    assert_checker,
    assert_generator,
    assert_identifiers,
)
from mealy_oracle.validation import catalogue
from mealy_oracle.validation.roles.apartness import tiny_trees
from mealy_oracle.validation.roles.checker import failed_premises, lone_failures
from spec_ref.apartness import is_witness, witness
from spec_ref.condition import meets_h_condition, premises
from spec_ref.enumeration import all_machines
from spec_ref.trees import is_tree


def test_the_fast_checker_passes(example):
    assert_checker(example("ours.py:checker"), examples=40, strict=True)


def test_each_premise_fails_alone_in_a_fixed_case():
    assert {tuple(failed_premises(case)) for case in lone_failures()} == {(p,) for p in Premise}


@pytest.mark.parametrize("lacking", Premise)
def test_a_checker_that_lacks_a_premise_is_caught(lacking):
    def checker(*case):
        return all(held for premise, held in premises(*case).items() if premise != lacking)

    with pytest.raises(AssertionError, match=rf"a premise fails \({lacking}:"):
        assert_checker(checker, examples=0)


def test_a_checker_of_the_h_condition_is_caught():
    with pytest.raises(AssertionError, match="condition-1"):
        assert_checker(meets_h_condition, examples=100)


@pytest.mark.parametrize(("answer", "sign"), [(False, "every premise holds"), ("yes", "nonsense")])
def test_a_constant_checker_is_caught(answer, sign):
    with pytest.raises(AssertionError, match=sign):
        assert_checker(lambda spec, suite, cover, k: answer)


def test_right_apartness_passes(example):
    assert_apartness(example("textbook.py:apartness"), examples=50, strict=True)


def test_any_witness_will_do():
    def longer(tree, q, r):
        word = witness(tree, q, r)
        longer = [(*word, i) for i in tree.inputs] if word else []
        return next((w for w in longer if is_witness(tree, w, q, r)), word)

    assert_apartness(longer, examples=0)


@pytest.mark.parametrize(
    ("name", "sign"),
    [
        ("apartness_of_first_outputs", r"(?s)it found none.*tree: 4 states"),
        ("witness_without_its_end", r"(?s)is no witness.*tree: 5 states"),
    ],
)
def test_wrong_apartness_is_caught_on_the_smallest_tree(name, sign, example):
    with pytest.raises(AssertionError, match=sign):
        assert_apartness(example(f"faults.py:{name}"))


def test_a_witness_for_nodes_that_are_not_apart_is_caught():
    with pytest.raises(AssertionError, match="are not apart"):
        assert_apartness(lambda tree, q, r: witness(tree, q, r) or [])


def test_the_tiny_trees_are_all_trees():
    every = [M for M in all_machines("ab", "01", 3) if is_tree(M)]
    assert len(set(tiny_trees(2))) == len(tiny_trees(2)) == (len(every) + 1) // 2


def test_right_identifiers_pass(example):
    assert_identifiers(example("textbook.py:identifiers"), examples=50, strict=True)
    assert_identifiers(example("faults.py:everything"), examples=50, strict=True)


def test_identifiers_need_to_be_harmonized_only_if_so_promised():
    def identifiers(spec):
        return sampling.state_identifiers(Random(0), spec)

    assert_identifiers(identifiers, promise="identifying", examples=50)
    with pytest.raises(AssertionError, match="a separating family"):
        assert_identifiers(identifiers)


def test_wrong_identifiers_are_caught_on_the_smallest_machine(example):
    with pytest.raises(AssertionError, match=r"(?s)a characterisation set.*machine: 3 states"):
        assert_identifiers(example("faults.py:single_inputs"))
    with pytest.raises(AssertionError, match=r"(?s)a state identifier.*machine: 2 states"):
        assert_identifiers(lambda spec: {})


def test_simpler_machines_are_specifications():
    for seed in range(10):
        simpler = list(catalogue.simpler(catalogue.sampled(Random(seed))))
        assert simpler and all(map(catalogue.is_specification, simpler))


def test_a_closure_that_hangs_is_interrupted_and_the_timer_is_given_back():
    def hanging(spec, k):
        while True:
            pass

    handler = signal.getsignal(signal.SIGALRM)
    with pytest.raises(AssertionError, match="hung"):
        assert_generator(hanging, timeout=0.1)
    assert signal.getsignal(signal.SIGALRM) == handler
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


@pytest.mark.parametrize(
    "options", [{"promise": "harmonized"}, {"skip": "x"}, {"timeout": 0}, {"examples": -1}]
)
def test_bad_options_are_no_verdict(options):
    with pytest.raises(InputError):
        assert_generator(lambda spec, k: [], **options)
