from array import array

from tests.support.exact import TOGGLE, TOGGLE_COVER
from verified.exact.implementation import Implementation, other_output


def test_a_second_copy_is_a_fault_only_where_it_differs():
    targets, outputs = array("i", [1, 2, 0, 1, 1, 2]), array("i", [0, 0, 0, 1, 0, 0])
    machine = Implementation(TOGGLE, targets, outputs)  # b leads from state 0 to its copy, 2
    spec_states, distances = machine.placement(TOGGLE_COVER)
    assert (spec_states, distances) == ({0: 0, 1: 1, 2: 0}, {0: 0, 1: 0, 2: 1})
    assert (machine.wrong_cells(spec_states), machine.minimal().n_states) == ([], 2)
    machine.targets[4] = 0
    assert (machine.wrong_cells(spec_states), machine.minimal().n_states) == ([4], 3)


def test_the_other_output_is_another_that_the_specification_knows():
    assert [other_output(TOGGLE, output) for output in (0, 1)] == [1, 0]
