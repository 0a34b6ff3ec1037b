"""The whole climb, against this project's own engine."""

import pytest

from mealy_oracle._processes.loading import load_callable
from mealy_oracle.validation.client import Client
from mealy_oracle.validation.climbing import climb
from mealy_oracle.validation.report import result_lines
from mealy_oracle.validation.result import Result
from mealy_oracle.validation.run import make_plan
from mealy_oracle.validation.subjects import InProcess
from tests.support.examples import SUBJECTS
from verified.progress import silent

TOP = {"states": 258, "inputs": 258, "outputs": 258, "word": 258, "nodes": 65538}
# The slowest first, so that the others run beside it.
ROLES = ["decider", "checker", "apartness", "identifiers", "minimiser", "equivalence"]


@pytest.mark.parametrize("name", [*ROLES, "generator.hsi"])
def test_our_engine_climbs_to_the_top(name):
    role = name.partition(".")[0]
    subject = InProcess(role, load_callable(str(SUBJECTS / f"ours.py:{name}")))
    result = Result(plan := make_plan(role, subject, timeout=600))
    with Client(plan) as client:
        climb(client, result, silent)
    assert result.verdict == "passed" and not result.stops, "\n".join(result_lines(result))
    assert all(result.reached[dimension] >= size for dimension, size in TOP.items())
