from tests.support.exact import NO_DEADLINE, TOGGLE, suite
from verified.exact.not_apart import NotApart
from verified.kernels.subtree_store import LEAF


def test_a_node_fits_all_but_the_states_whose_known_tests_contradict_it():
    tests = suite("b")
    apartness, known = TOGGLE.apartness(tests.store), [LEAF, tests.root, LEAF]
    rule = NotApart(apartness, [0, 1, 1], known, [0b001, 0b110], 1000, NO_DEADLINE)
    assert rule.fits(0, tests.root) == 0b101
    assert rule.fits(0, LEAF) == 0b111
