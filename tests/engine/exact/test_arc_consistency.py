import pytest

from tests.support.exact import NO_DEADLINE, TOGGLE, suite
from verified.exact.arc_consistency import ANY_OUTPUT, ArcConsistency, Possibilities


@pytest.mark.parametrize(
    ("output_of_0_on_b", "targets_of_1_on_a", "expected"),
    [(0, 0b01, 0b01), (0, 0b11, 0b11), (ANY_OUTPUT, 0b01, 0b11)],
)
def test_a_node_fits_where_its_whole_subtree_can_run(output_of_0_on_b, targets_of_1_on_a, expected):
    tests = suite("ab")  # it must give 0, then 1
    cells = Possibilities([0, output_of_0_on_b, 0, 1], [0b10, 0b01, targets_of_1_on_a, 0b10])
    narrowed = ArcConsistency(TOGGLE, tests.store, cells, lambda *_: 0b11, NO_DEADLINE)
    assert narrowed.fits(0, tests.root) == expected
