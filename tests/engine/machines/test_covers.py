import pytest

from tests.support.paper import CONFORMANCE_SPEC, machine
from verified.errors import InputError
from verified.machines.covers import completed_cover, cover_of, shortest_cover, words_of
from verified.machines.table import Table


def test_covers_are_completed_breadth_first():
    table = Table(
        machine("ab", "0 a/0 1, 0 b/0 2, 1 a/0 3, 1 b/0 2, 2 a/0 3, 2 b/0 0, 3 a/0 0, 3 b/0 0")
    )
    assert shortest_cover(table) == [(), (0,), (1,), (0, 0)]
    assert shortest_cover(table, [1, 0]) == [(), (0,), (1,), (1, 0)]
    assert completed_cover(table, {2: (0, 1), 1: (0,), 0: ()}) == [(), (0,), (0, 1), (0, 0)]
    assert words_of(table, [(), (1,), (0, 0), (0,)]) == ((), ("a",), ("b",), ("a", "a"))


def test_a_partial_cover_grows_from_its_shortest_words():
    edges = "0 a/0 1, 0 b/0 2, 1 a/0 3, 1 b/0 1, 2 a/0 3, 2 b/0 1, 3 a/0 0, 3 b/0 0"
    assert completed_cover(Table(machine("ab", edges)), {0: (), 1: (1, 1), 2: (1,)})[3] == (1, 0)


def test_a_users_cover_is_indexed_by_state():
    assert cover_of(Table(CONFORMANCE_SPEC), ["bb", "", "b", "b"]) == [(), (1, 1), (1,)]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["", "aba"], "is not prefix-closed: it has 'a b a', so add 'a b'"),
        (["a"], "is not prefix-closed: it has 'a', so add the empty word"),
        (
            ["", "a", "aa"],
            "is not minimal: the empty word and 'a a' both reach state s0 or one equivalent to it; "
            "keep one of them",
        ),
        (["", "bb"], "is not prefix-closed: it has 'b b', so add 'b'"),
        (
            ["", "a", "b", "ab"],
            "is not minimal: 'b' and 'a b' both reach state s2 or one equivalent to it; "
            "keep one of them",
        ),
        (["", "a"], "does not reach state s2; add 'b'"),
        ([], "does not reach state s0; add the empty word"),
    ],
)
def test_what_is_not_a_minimal_state_cover_is_refused(words, message):
    with pytest.raises(InputError) as refusal:
        cover_of(Table(CONFORMANCE_SPEC), words)
    assert str(refusal.value) == f"the cover {message}"
