import warnings

import pytest

from mealy_oracle import Note, generate
from mealy_oracle.claims import Conjecture, try_claim
from mealy_oracle.claims.variables import VARIABLES
from mealy_oracle.sampling import minimal_machine
from spec_ref.machine import is_complete
from spec_ref.semantics import is_minimal
from verified.errors import InputError


@pytest.mark.parametrize("first", VARIABLES)
def test_a_conjecture_may_use_any_two_letters(first):
    for second in VARIABLES:
        always = eval(f"lambda {', '.join({first, second})}: True")
        conjecture = Conjecture(name="true", conclusion=always)
        assert try_claim(conjecture, examples=3, seed=len(second)).premises_held == 3
        assert try_claim(conjecture, exhaustive=True, max_states=1, max_inputs=1).premises_held


def test_a_premise_about_another_machine_gets_a_note():
    slip = Conjecture(name="mine", premises={"minimal": is_minimal}, conclusion=lambda S: True)
    with pytest.warns(Note, match="premise minimal is about M.*lambda S"):
        try_claim(slip, examples=1)


@pytest.mark.parametrize(
    ("premises", "conclusion"),
    [
        ({"minimal": is_minimal}, lambda M: True),
        ({"minimal": is_minimal, "related": lambda S, M: True}, lambda S: True),
        ({"minimal": is_minimal}, lambda S, q: True),
        ({"complete": lambda S: is_complete(S)}, lambda S: generate(S, 0, method="w").size > 0),
    ],
)
def test_a_sound_conjecture_gets_no_note(premises, conclusion):
    conjecture = Conjecture(name="mine", premises=premises, conclusion=conclusion)
    with warnings.catch_warnings(action="error", category=Note):
        assert try_claim(conjecture, examples=40).premises_held


def test_own_cases_shrink_and_keep_their_promises():
    conjecture = Conjecture(
        name="few-states",
        conclusion=lambda machine, coin: len(machine.states) < 3 or coin < 0.5,
        cases=lambda rng: {"machine": minimal_machine(rng, max_states=8), "coin": rng.random()},
    )
    machine = try_claim(conjecture).counterexample["machine"]
    assert is_minimal(machine) and (len(machine.states), len(machine.inputs)) == (3, 1)


@pytest.mark.parametrize(
    ("parts", "options", "message"),
    [
        ({"conclusion": lambda x: True}, {}, "unknown variable x"),
        ({"conclusion": lambda M: 1 / 0}, {}, r"test_conjecture.py, line \d+: .*ZeroDivisionError"),
        ({"conclusion": lambda M: None}, {}, "returned None"),
        ({"conclusion": True}, {}, "must be a function"),
        ({"conclusion": lambda M: True}, {"jobs": 2}, "cannot be sent"),
        ({"conclusion": lambda x: True, "cases": lambda rng: {}}, {}, "no value for x"),
        ({"conclusion": lambda: True, "cases": lambda rng: {}}, {"exhaustive": True}, "sampled"),
    ],
)
def test_a_faulty_conjecture_is_explained(parts, options, message):
    with pytest.raises(InputError, match=message):
        try_claim(Conjecture(name="mine", **parts), **options)
