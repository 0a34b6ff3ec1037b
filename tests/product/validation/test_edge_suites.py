from random import Random

import pytest

from mealy_oracle import read_model
from mealy_oracle.validation import shapes
from mealy_oracle.validation.edge_suites import around_model, around_pair
from mealy_oracle.validation.roles.checker import failed_at_size, failed_premises
from tests.support.examples import EXAMPLES
from verified.checker.condition import Condition
from verified.machines.covers import cover_of
from verified.machines.table import Table
from verified.suite_builder import suite_of


@pytest.mark.parametrize("family", [shapes.needles, shapes.rhythm, shapes.ring, shapes.twin_inputs])
def test_the_verdict_of_the_construction_is_the_references(family):
    cases = list(around_pair(next(family(6, Random(0))), 0, Random(0), each=1))
    assert [case.expected for case in cases] == [not failed_premises(case) for case in cases]
    assert {case.expected for case in cases} == {True, False}


@pytest.mark.parametrize(
    ("k", "alone"), [(0, {"basis", "complete", "identified"}), (1, {"complete", "condition-1"})]
)
def test_each_premise_fails_alone_and_at_one_place(k, alone):
    found = set()
    for shape in shapes.twin_states(34, Random(0)):
        spec = Table(shape.machine)
        for case in around_pair(shape, k, Random(0)):
            suite, cover = suite_of(spec.inputs, case.suite), cover_of(spec, case.cover)
            failed = list(Condition(spec, suite, cover, k).failed_premises())
            assert case.expected == (not failed)
            found |= {failed[0].premise} if len(failed) == 1 else set()
    assert found == alone


def test_condition_1_fails_alone_for_each_lower_stratum():
    shape, strata = shapes.relay(3), set()
    spec = Table(shape.machine)
    for case in around_pair(shape, 3, Random(0), each=1):
        suite, cover = suite_of(spec.inputs, case.suite), cover_of(spec, case.cover)
        failed = list(Condition(spec, suite, cover, 3).failed_premises())
        assert case.expected == (not failed)
        if [each.premise for each in failed] == ["condition-1"]:
            beyond = (
                len(p) - max(len(a) for a in cover if p[: len(a)] == a) for p in failed[0].paths
            )
            strata.add(min(beyond) - 1)
    assert strata == {0, 1, 2}


def test_ballast_brings_the_tree_to_its_size():
    whole = next(around_pair(next(shapes.twin_states(6, Random(0))), 0, Random(0), nodes=777))
    assert suite_of(whole.machine.inputs, whole.suite).nodes == 777


def test_a_models_suites_lie_on_both_sides_of_the_edge():
    cases = list(around_model(read_model(EXAMPLES / "door_lock.dot"), 1, Random(0)))
    holds = [not failed_at_size(case)[0] for case in cases]
    assert all(case.expected in (None, held) for case, held in zip(cases, holds, strict=True))
    assert holds.count(True) >= 2 and holds.count(False) >= 20
