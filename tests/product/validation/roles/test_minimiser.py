import pytest

from mealy_oracle import Mealy, minimise
from mealy_oracle.testing import assert_minimiser
from spec_ref.machine import shortest_words_from

pytestmark = pytest.mark.slow


def test_our_minimiser_passes():
    assert assert_minimiser(minimise, examples=100)["states"] > 10


def reachable_part(machine):
    kept = shortest_words_from(machine, machine.initial)
    return Mealy(machine.initial, machine.inputs, (t for t in machine.transitions if t[0] in kept))


def only_the_first_state(machine):
    q = machine.initial
    return Mealy(q, machine.inputs, ((q, i, machine.step(q, i)[0], q) for i in machine.inputs))


@pytest.mark.parametrize(
    ("subject", "sign"),
    [
        (reachable_part, "2 states, and 1 would do"),
        (only_the_first_state, "not equivalent"),
        (lambda M: Mealy(M.initial, M.inputs, []), "not equivalent"),
        (lambda M: None, "nonsense"),
        (lambda M: {"initial": [], "inputs": ["a"], "transitions": []}, "nonsense"),
        (lambda M: {"initial": 0, "inputs": ["a"], "transitions": [[0, "a", "0"]]}, "nonsense"),
    ],
)
def test_a_wrong_machine_is_caught(subject, sign):
    with pytest.raises(AssertionError, match=sign):
        assert_minimiser(subject)
