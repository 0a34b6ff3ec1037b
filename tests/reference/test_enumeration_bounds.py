"""How far the reference enumerates. Too low a bound would call an incomplete suite complete."""

from spec_ref import enumeration
from tests.support.paper import TURNSTILE, words


def test_U_A_is_searched_up_to_the_tree_with_two_nodes_merged(monkeypatch):
    bounds = []
    monkeypatch.setattr(enumeration, "is_U_k_A_complete", lambda *_: True)
    monkeypatch.setattr(enumeration, "is_U_A_complete_up_to", lambda S, T, A, m: bounds.append(m))
    enumeration.is_k_A_complete(TURNSTILE, words("pp pc"), words("ε c"), 0)
    assert bounds == [len(words("ε c p pp pc")) - 1]
