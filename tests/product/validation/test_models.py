import shutil
from pathlib import Path

import pytest

from mealy_oracle import InputError, Mealy, read_model
from mealy_oracle.testing import assert_minimiser
from mealy_oracle.validation.client import Client
from mealy_oracle.validation.models import try_models
from mealy_oracle.validation.result import Result
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.run import make_plan
from mealy_oracle.validation.subjects import InProcess
from tests.support.examples import EXAMPLES
from verified.progress import silent

DOOR = EXAMPLES / "door_lock.dot"
RIGHT = dict.fromkeys(("checker", "decider", "minimiser", "equivalence"), "ours.py")
WRONG = {"generator": [], "identifiers": [], "checker": True, "decider": True}


def tried(role, function, models=DOOR, **options):
    plan = make_plan(role, InProcess(role, function), models=models, **options)
    result = Result(plan)
    with Client(plan) as client:
        try_models(client, result, silent)
    return result


@pytest.mark.parametrize("role", ROLES)
def test_each_role_gets_cases_that_tell_right_from_wrong(role, example):
    right = example(f"{RIGHT.get(role, 'textbook.py')}:{'hsi' if role == 'generator' else role}")
    result = tried(role, right, k=0)
    assert result.verdict == "passed" and result.reached["inputs"] == len(read_model(DOOR).inputs)
    wrong = (lambda machine: machine) if role == "minimiser" else (lambda *case: WRONG.get(role))
    failure = tried(role, wrong, k=0).failure
    assert failure.kind == "wrong" and "door_lock.dot" in failure.origin


def test_a_suite_of_over_16_mib_is_judged(corpus, example):
    model = corpus / "models/protocols/ssh_bitvise.dot"
    result = tried("generator", example("ours.py:generator.w"), model, k=1, timeout=100)
    assert (result.verdict, result.reached["states"]) == ("passed", 66)


@pytest.mark.parametrize("role", ["generator", "checker", "apartness"])
def test_a_huge_k_is_undecided_at_once(role):
    result = tried(role, lambda *case: None, k=10**9)
    assert result.verdict == "undecided" and "too large" in result.undecided[0].finding.cause


def test_a_folder_stands_for_its_models(validate, script):
    Path("models/below").mkdir(parents=True)
    shutil.copy(DOOR, "models/below")
    Path("models/README.md").write_text("prose")
    inputs = read_model(DOOR).inputs
    subject = script(f"""
        from textbook import identifiers
        f = lambda spec: [] if spec.inputs == {inputs} else identifiers(spec)
    """)
    status, result = validate("identifiers", "--python", f"{subject}:f", "--model", "models")
    assert (status, result["failure"]["origin"]) == (1, "models/below/door_lock.dot")


@pytest.mark.parametrize(
    ("rows", "cause"),
    [([(0, "a", "x", 1)], "partial"), ([(0, "a", 1, 1), (1, "a", "1", 0)], "written alike")],
)
def test_a_model_that_the_protocol_cannot_carry_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        assert_minimiser(lambda machine: machine, models=Mealy(0, "a", rows))
