import pytest

from tests.support.paper import CHERRY_SPEC, TURNSTILE, machine
from verified.errors import InputError, LimitError
from verified.machines import table as table_module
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
