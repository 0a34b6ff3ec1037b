from functools import cache

import pytest

from spec_ref.premise import Premise
from spec_ref.words import concatenate, words_up_to
from tests.support import paper
from tests.support.cover_cases import (
    A_FIRST,
    B_FIRST,
    all_covers,
    beyond_guessing,
    shared,
    with_decoys,
)
from verified.checker import cover_search
from verified.checker.condition import FailedPremise
from verified.checker.cover_search import CoverSearch


def test_the_largest_k_is_found_with_a_cover_for_it():
    for seed in range(40):
        table, suite, certified, _ = with_decoys(seed)
        search = CoverSearch(table, suite)
        cover, k = search.largest(None) or ((), -1)
        assert k == max((k for _, k in certified), default=-1)
        assert k < 0 or (tuple(cover), k) in certified
        given = search.guesses()[-1]
        best = max((k for cover, k in certified if list(cover) == given), default=None)
        assert search.largest(given) == (None if best is None else (given, best))


def test_the_solver_finds_the_covers_that_guessing_misses():
    assert len(beyond_guessing()) >= 3
    for table, suite, k, covers in beyond_guessing():
        assert CoverSearch(table, suite).certifying(k) in covers


def test_no_k_is_tried_for_which_no_cover_has_complete_strata():
    for seed in range(30):
        table, suite, _, nodes = with_decoys(seed)
        words, search = range(table.n_inputs), CoverSearch(table, suite)
        k = search.deepest + 1
        for cover in covers_of_case(seed):
            assert not concatenate(cover, words_up_to(words, k + 1)) <= nodes
        assert k == 0 or set(search._candidates(k - 1).values()) == set(range(table.n_states))


@cache
def covers_of_case(seed):
    return all_covers(with_decoys(seed)[0])


def test_candidates_have_complete_subtrees_and_repeat_no_state(monkeypatch):
    search = CoverSearch(*shared(paper.CONFORMANCE_SPEC, words_up_to("ab", 4)))
    assert search._candidates(2) == {(): 0, (0,): 1, (1,): 2}
    assert search._candidates(0) == {(): 0, (0,): 1, (1,): 2, (0, 1): 2, (1, 1): 1}
    monkeypatch.setattr(cover_search, "MAX_CANDIDATES", 2)
    assert search._candidates(0) == {(): 0, (0,): 1}


def test_a_lesson_moves_one_of_the_two_nodes():
    chosen = {(): 1, (0,): 2, (1,): 3, (0, 0): 4, (1, 1): 5, (0, 0, 0): 6}

    def lesson(*paths):
        return cover_search._lesson(
            FailedPremise(Premise.CONDITION_1, paths), {(), (0,), (1,)}, chosen
        )

    assert lesson((0, 0, 0), (1, 1)) == [-2, 4, -3]
    assert lesson((0, 0, 1), (1, 1)) == [-2, 4, -3]
    assert lesson((0, 1), (1,)) == [-2, -3]
    assert lesson((0,), ()) == [-2, -1]


@pytest.mark.parametrize(
    ("tests", "likeliest"),
    [
        ("aaaaaaaa ba bb", [(), (1,), (1, 0)]),  # the more complete subtree
        ("aa bbb", B_FIRST),  # then the larger
        ("aa bb", A_FIRST),
    ],
)
def test_the_likeliest_cover(tests, likeliest):
    search = CoverSearch(*shared(paper.CHAIN_SPEC, tests.split()))
    assert search.guesses() == [likeliest] + [A_FIRST] * (likeliest != A_FIRST)


def test_of_equal_subtrees_the_nearer_is_likelier():
    search = CoverSearch(*shared(paper.CONFORMANCE_SPEC, ["ab", "b"]))
    assert search.likeliest == [(), (0,), (1,)]
