from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from spec_ref.extensions.alternatives import allowed_by, either
from verified.open_specs.outputs import Outputs

PATTERNS = st.lists(st.text("01-", min_size=2, max_size=3), max_size=2)
VALUES = st.lists(st.sampled_from(["x", "", "01", "110", "0-", 1, None]), max_size=2)
OUTPUTS = st.tuples(VALUES, PATTERNS).filter(any).map(lambda o: either(*o[0], patterns=o[1]))


@given(st.lists(OUTPUTS, min_size=1, max_size=4, unique=True))
def test_outputs_are_compared_as_the_sets_that_they_allow(names):
    outputs, sets = Outputs(names), [set(allowed_by(name)) for name in names]
    for a, b, c in product(range(len(names)), repeat=3):
        assert outputs.are_disjoint(a, b) == sets[a].isdisjoint(sets[b])
        common, expected = set(outputs.common([a, b, c])), sets[a] & sets[b] & sets[c]
        assert common <= expected and bool(common) == bool(expected)


def test_outputs_may_overlap_in_pairs_and_have_none_in_common():
    outputs = Outputs([either("x", "y"), either("y", "z"), either("x", "z")])
    assert not any(outputs.are_disjoint(a, b) for a, b in product(range(3), repeat=2))
    assert outputs.common(range(3)) == ()
