"""Tables, minimisation and state covers."""

from functools import cache
from random import Random

import pytest

from mealy_oracle import sampling
from spec_ref.machine import Mealy
from spec_ref.semantics import are_equivalent, are_equivalent_states
from tests.support.paper import CHERRY_SPEC, CONFORMANCE_SPEC, TURNSTILE, machine
from verified.errors import InputError, LimitError
from verified.machines import table as table_module
from verified.machines.covers import completed_cover, cover_of, shortest_cover, words_of
from verified.machines.minimise import equivalence_classes, minimal_table, minimise
from verified.machines.table import Table


def test_a_table_holds_the_reachable_part():
    table = Table(machine("ab", "p b/x q, q a/y r, q b/x p, r a/z r, lost a/w p"))
    assert (table.states, table.output_names) == (["p", "q", "r"], ["x", "y", "z"])
    assert [list(table.successors(s)) for s in range(table.n_states)] == [[-1, 1], [2, 0], [2, -1]]
    assert [table.target(s, i) for s in range(3) for i in range(2)] == [-1, 1, 2, 0, 2, -1]
    assert [table.output(s, i) for s in range(3) for i in range(2)] == [-1, 0, 1, 0, 2, -1]
    assert list(table.others(1)) == [0, 2]
    assert (table.after(0, (1, 0)), table.response(1, (1, 1, 0))) == (2, (0, 0, 1))
    assert (table.decode((1, 0)), table.encode("ba")) == (("b", "a"), (1, 0))
    with pytest.raises(InputError, match="'c' is not an input"):
        table.encode("ac")


def test_a_table_has_a_limit(monkeypatch):
    monkeypatch.setattr(table_module, "MAX_CELLS", 4)
    assert Table(TURNSTILE).n_states == 2
    with pytest.raises(LimitError, match="more than 4 states times inputs"):
        Table(CHERRY_SPEC)


@cache
def machine_and_classes(seed):
    random = Random(seed)
    n, inputs = random.randint(1, 9), "ab"[: 1 + seed % 2]
    rows = [
        (q, i, int(random.random() < 0.2), random.choice([(q + 1) % n, random.randrange(n)]))
        if i == "b"
        else (q, i, int(random.random() < 0.2), min(q + 1, random.randrange(2 * n), n - 1))
        for q in range(n)
        for i in inputs
        if seed % 3 or random.random() < 0.9
    ]
    M = Mealy(0, inputs, rows) if seed % 4 else sampling.partial_machine(random, max_states=7)
    Q = Table(M).states
    return M, [[are_equivalent_states(M, q, M, r) for r in Q].index(True) for q in Q]


def test_minimisation():
    for seed in range(150):
        M, least = machine_and_classes(seed)
        table = Table(M)
        assert equivalence_classes(table.n_inputs, table.targets, table.outputs) == least
        smallest = minimise(M)
        assert set(smallest.states) == {table.states[s] for s in least}
        assert are_equivalent(M, smallest)
        assert (minimal_table(table) is table) == (len(smallest.states) == len(M.states))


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
