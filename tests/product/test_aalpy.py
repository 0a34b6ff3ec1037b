from importlib.metadata import version
from random import Random

import pytest
from aalpy import AutomatonSUL, MealyMachine, MealyState
from aalpy.learning_algs import run_KV, run_Lsharp, run_Lstar
from aalpy.oracles import WMethodEqOracle, WpMethodEqOracle
from aalpy.utils import get_Angluin_dfa

from mealy_oracle import InputError, Note, counterexample, generate, read_model, sampling
from mealy_oracle import aalpy as bridge
from mealy_oracle.aalpy import CompleteOracle, from_aalpy, to_aalpy
from mealy_oracle.testing import assert_apartness, assert_generator, assert_identifiers
from mealy_oracle.validation.catalogue import ONE, TWO, lock, with_null


def learned(target, k, learner=run_Lsharp, oracle=CompleteOracle):
    system, alphabet = AutomatonSUL(to_aalpy(target)), list(target.inputs)
    tester = oracle(alphabet, system, k)
    return from_aalpy(learner(alphabet, system, tester, "mealy", print_level=0))


def told_the_size(alphabet, system, size):
    return CompleteOracle(alphabet, system, max_states=size)


def test_the_release_is_the_one_that_these_findings_are_about():
    assert version("aalpy") == "2.0.0"


def test_w_passes(validate):
    assert validate("generator", "--python", "mealy_oracle.aalpy:w", "--examples", 50)[0] == 0


def test_wp_fails_with_one_state(validate):
    status, result = validate("generator", "--python", "mealy_oracle.aalpy:wp")
    assert (status, result["failure"]["kind"], result["failure"]["states"]) == (1, "wrong", 1)


def test_w_runs_no_test_if_its_bound_is_below_the_size():
    def bounded(spec, k, max_states=None):
        return bridge._suite_of(WMethodEqOracle, spec, max_states or len(spec.states) + k)

    with pytest.raises(AssertionError, match="probe: state-bound"):
        assert_generator(bounded, examples=0)


def test_apartness_is_wrong_for_none_alone():
    assert_apartness(bridge.apartness, examples=30, skip=["null-output"])
    with pytest.raises(AssertionError, match="probe: null-output"):
        assert_apartness(bridge.apartness, examples=0)


def test_the_characterisation_set_passes():
    assert_identifiers(bridge.characterisation_set, examples=50)


def test_machines_convert_both_ways():
    drawn = [sampling.complete_machine(Random(seed)) for seed in range(30)]
    for machine in drawn + with_null([TWO]):
        assert from_aalpy(to_aalpy(machine)) == machine
    theirs = to_aalpy(lock("ab"))
    assert theirs.execute_sequence(theirs.initial_state, "bab") == ["0", "0", "1"]


def test_what_cannot_be_converted_is_refused():
    with pytest.raises(InputError, match="Dfa"):
        from_aalpy(get_Angluin_dfa())
    with pytest.raises(InputError, match="written alike"):
        from_aalpy(MealyMachine.from_state_setup({"s": {1: ("x", "s"), "1": ("y", "s")}}))


@pytest.mark.parametrize("learner", [run_Lsharp, run_Lstar, run_KV])
def test_learners_open_a_lock(learner):
    assert counterexample(learned(lock("abbab"), 4, learner), lock("abbab")) is None


def test_l_sharp_learns_a_lock_that_its_own_oracle_misses():
    assert len(learned(lock("ab"), 2, oracle=WpMethodEqOracle).states) == 1
    assert counterexample(learned(lock("ab"), 1), lock("ab")) is None


@pytest.mark.slow
def test_l_sharp_learns_mosquitto(corpus):
    target = read_model(corpus / "models" / "protocols" / "mqtt_mosquitto.dot")
    assert counterexample(learned(target, 18, oracle=told_the_size), target) is None


def test_a_state_bound_sets_the_depth_and_one_below_the_size_still_tests():
    system = AutomatonSUL(to_aalpy(lock("abbab")))
    assert told_the_size("ab", system, 4).find_cex(to_aalpy(ONE)) is None
    assert told_the_size("ab", system, 5).find_cex(to_aalpy(ONE)) == tuple("abbab")
    assert told_the_size("ab", system, 1).find_cex(to_aalpy(TWO)) is not None


def test_inputs_need_not_be_strings():
    def machine(last):
        return MealyMachine.from_state_setup({"s": {1: (None, "s"), (2, 3): (last, "s")}})

    oracle = CompleteOracle([1, (2, 3)], AutomatonSUL(machine(0)), 0)
    assert oracle.find_cex(machine(None)) == ((2, 3),)
    assert oracle.find_cex(machine(0)) is None


@pytest.mark.parametrize(("remembered", "runs"), [(1000, 1), (0, 2)])
def test_the_oracle_counts_its_work_and_repeats_none_that_it_remembers(remembered, runs):
    oracle = CompleteOracle("ab", AutomatonSUL(to_aalpy(TWO)), 0, remembered=remembered)
    assert oracle.find_cex(to_aalpy(TWO)) is oracle.find_cex(to_aalpy(TWO)) is None
    assert oracle.num_queries + oracle.num_steps == runs * generate(TWO, 0).size
    assert oracle.find_cex(to_aalpy(ONE)) is None
    oracle.k = 1
    assert oracle.find_cex(to_aalpy(ONE)) == ("a", "a")


def test_a_machine_that_is_empty_or_in_pieces_is_refused():
    lone, whole = MealyState("s"), to_aalpy(TWO)
    broken = [MealyMachine(None, []), MealyMachine(lone, []), MealyMachine(lone, [lone])]
    for machine in [*broken, MealyMachine(whole.initial_state, whole.states[:1])]:
        with pytest.raises(InputError):
            from_aalpy(machine)
    with pytest.raises(InputError, match="empty"):
        CompleteOracle("ab", AutomatonSUL(whole)).find_cex(broken[0])


@pytest.mark.filterwarnings("error::mealy_oracle.Note")
@pytest.mark.parametrize("target", with_null([lock("aab")]))
def test_l_sharp_is_warned_of_none_before_it_hangs_and_learns_with_a_stand_in(target):
    with pytest.raises(Note, match="WithoutNone"):
        learned(target, 2)
    system = bridge.WithoutNone(AutomatonSUL(to_aalpy(target)))
    result = run_Lsharp(["a", "b"], system, CompleteOracle("ab", system, 2), "mealy", print_level=0)
    assert counterexample(from_aalpy(result), target) is None
