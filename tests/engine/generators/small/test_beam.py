"""The search for single words."""

from array import array

from verified.generators.small.beam import Run, advanced, good_words, rank, short_separators
from verified.machines.splitting_tree import SplittingTree

START = Run((), 0, array("i", [1, 2]), 0)


def test_the_first_merged_rival_counts_threefold():
    assert [rank(5, merged, 4, merge_penalty=10) for merged in range(3)] == [7, 37, 47]


def test_a_run_drops_separated_rivals_and_counts_merged_ones(ring):
    separators = SplittingTree(ring)
    run = advanced(separators, START, (0,))
    assert run == Run((0,), 1, array("i", [2]), 0)
    assert advanced(separators, run, (1,)) == Run((0, 1), 0, array("i"), 1)
    assert advanced(separators, START, (1,)).merged == 2


def test_a_single_input_is_no_separator_step(ring):
    assert short_separators(SplittingTree(ring), START) == [(0, 0)]


def test_words_that_leave_fewest_rivals_come_first(ring):
    assert good_words(SplittingTree(ring), 0, ring.others(0), 3, 1.2) == [(0, 0), (0,)]
