from spec_ref.basis import frontier
from spec_ref.suites import tree_of
from spec_ref.words import words_up_to
from tests.support import paper
from verified.checker.strata import stratum_size


def test_the_size_of_a_stratum():
    tree, A = tree_of(paper.CHERRY_SPEC, words_up_to("lr", 6)), paper.words("ε r rr")
    assert [stratum_size(3, 2, j) for j in range(4)] == [
        len(frontier(tree, A, j)) for j in range(4)
    ]
