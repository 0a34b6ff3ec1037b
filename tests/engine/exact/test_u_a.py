from tests.support.exact import NO_DEADLINE, TOGGLE, TOGGLE_COVER, suite
from verified.exact.u_a import survivor_merging


def test_words_that_no_test_tells_apart_are_merged():
    tests = suite("ab")
    merged = survivor_merging(TOGGLE, tests, *TOGGLE_COVER, NO_DEADLINE)
    assert merged.after((0,)) == merged.after(())
    assert not merged.failures(tests)


def test_a_merge_can_conflict_though_the_nodes_are_not_apart():
    # Merging ε with a merges aaa too, and b gives 0 after ε but 1 after aaa.
    assert survivor_merging(TOGGLE, suite("b aaab"), *TOGGLE_COVER, NO_DEADLINE) is None
