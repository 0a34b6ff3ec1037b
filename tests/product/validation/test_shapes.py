from random import Random

import pytest

from mealy_oracle.validation import shapes
from mealy_oracle.validation.catalogue import is_specification
from mealy_oracle.validation.ladder import DIMENSION_OF
from mealy_oracle.validation.roles import ROLES
from spec_ref.apartness import witness
from verified.machines.table import Table


@pytest.mark.parametrize("family", DIMENSION_OF, ids=lambda family: family.__name__)
@pytest.mark.parametrize("size", [36, 45])
def test_a_shape_is_a_specification_of_its_size(family, size):
    for shape in family(size, Random(size)):
        (case,) = ROLES["generator"].on_shape(shape, None)
        assert is_specification(shape.machine)
        assert size <= ROLES["identifiers"].sizes(case)[DIMENSION_OF[family]] < 1.2 * size
        if DIMENSION_OF[family] == "word":
            assert len(witness(shape.machine, *shape.pair)) == size


@pytest.mark.parametrize("family", [shapes.twin_states, shapes.twin_inputs, shapes.twin_outputs])
def test_every_way_to_number_the_states_agrees(family):
    for shape in family(34, Random(0)):
        names = [f"s{n}" for n in range(len(shape.machine.states))]
        assert list(shape.machine.states) == Table(shape.machine).states == names


def test_numerals_are_specifications():
    assert [is_specification(s.machine) for s in shapes.numerals(9, Random(0))] == [True] * 4


def test_pairs_lie_a_power_of_two_apart_and_on_both_sides_of_one():
    assert {(0, 256), (255, 256), (256, 257)} <= set(shapes.spot_pairs(258, Random(0)))
