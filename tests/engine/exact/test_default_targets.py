from tests.support.exact import toggle_frame
from verified.exact.default_targets import DefaultTargets


def test_free_cells_keep_away_from_a_faulty_state():
    defaults = DefaultTargets(toggle_frame("", k=1))  # ε, a, b, aa, ab
    assert list(defaults.faultless.targets) == [1, 2, 3, 4, 1, 0, 1, 0, 0, 1]
    # ε leads to the faulty a as well, so b and ab take their places.
    assert list(defaults.avoiding([1]).targets) == [1, 2, 3, 4, 4, 2, 4, 2, 2, 4]
