import pytest

from mealy_oracle import AnyOf, Mealy, check, check_max_states
from tests.properties.open_plain_encoding import has_survivor
from tests.support.paper import machine, words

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
