"""The candidates of a state."""

from verified.effort import Effort
from verified.generators.small.words import SeparatingWords, searched_words, state_set
from verified.machines.splitting_tree import SplittingTree


def test_a_state_set_has_a_bit_for_each_state():
    assert (state_set([]), state_set([3, 0])) == (0, 0b1001)


def test_words_are_cut_after_the_last_input_that_separates(ring):
    candidates = SeparatingWords(ring, 0, Effort())
    assert candidates.offer([(0, 0, 1), (1, 0), (0, 1), (0, 0)]) == [(0, 0), (0,)]
    lengths = {word: list(each) for word, each in candidates.lengths.items()}
    assert lengths == {(0, 0): [0, 2, 1], (0,): [0, 0, 1]}
    assert candidates.separates == {(0, 0): 0b110, (0,): 0b100}


def test_the_search_finds_each_states_unique_word_first(ring):
    first = [searched_words(SplittingTree(ring), state, 3)[0] for state in range(3)]
    assert first == [(0, 0), (0, 0), (0,)]
