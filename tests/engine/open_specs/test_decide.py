from collections import Counter

import pytest

from mealy_oracle import AnyOf, Mealy, check, check_max_states
from tests.properties.open_plain_encoding import has_survivor
from tests.support.open_cases import open_case
from tests.support.paper import machine, words
from verified.open_specs import decide

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")


def test_an_exact_verdict_is_about_its_own_k_only():
    S = machine("ab", "p a/0 q, p b/1 q, q a/0 r, q b/0 p, r a/0 q")
    T, A = words("aa abb baaaabb bbab bbbb"), words("ε b ba")
    assert check(S, T, 1, cover=A).argument == "exact"
    assert check(S, T, 0, cover=A).verdict == "incomplete"
    assert [has_survivor(S, T, A, k, 5) for k in (0, 1)] == [True, False]
    assert not check_max_states(S, T, 4, cover=A)


def test_states_that_overlap_in_pairs_are_all_compatible():
    outputs = [AnyOf("x", "y"), AnyOf("y", "z"), AnyOf("x", "z")]
    S = Mealy(0, "a", [(q, "a", outputs[q], (q + 1) % 3) for q in range(3)])
    verdict = check(S, ["aaa"], 0)
    assert verdict and verdict.open.compatible == ((0, 1), (0, 2), (1, 2))
    assert check(S, ["aa"], 0).witness.word == tuple("aaa")


def test_sparse_frames_change_no_verdict_and_find_most_witnesses(monkeypatch):
    cases = [open_case(seed, ks=(0, 1, 2), min_states=3, max_inputs=2) for seed in range(80)]
    expected = [check(S, T, k, cover=A).verdict for S, T, A, k in cases]
    found, sparse = Counter(), decide._on_sparse_frames

    def counted(*arguments):
        witness = sparse(*arguments)
        found[witness is not None] += 1
        return witness

    monkeypatch.setattr(decide, "LARGE_FRAME", 0)
    monkeypatch.setattr(decide, "_on_sparse_frames", counted)
    assert [check(S, T, k, cover=A).verdict for S, T, A, k in cases] == expected
    assert found[True] > found[False] > 0, found


def test_a_right_landing_may_be_any_copy_of_its_target():
    rows = machine("ab", "p a/0 q, p b/1 q, q a/0 r, q b/2 r").transitions
    S = Mealy(
        "p", "ab", [*rows, ("r", "a", AnyOf("0", "1"), "p"), ("r", "b", AnyOf("0", "2"), "p")]
    )
    T = words("aaab aabb baab bbab abaaabb abbaab ababaab abbaaab abbbaab")
    assert check(S, T, 1, cover=words("ε a ab")).verdict == "incomplete"
