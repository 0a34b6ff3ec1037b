import pytest

from tests.support.exact import toggle_frame
from verified.exact import u_k_a
from verified.exact.search import OutOfRounds
from verified.exact.u_k_a import WrongOutput, WrongTarget, all_suspects, ruler, scattered
from verified.progress import silent

# With no tests, all are open but the target of cell 0, which the cover fixes.
OPEN_SUSPECTS = [*map(WrongOutput, range(4)), *map(WrongTarget, (1, 2, 3))]


def slow_search(slow, guilty):
    """Stands in for the solver. The slow suspects need thousands of rounds."""

    def survivor_with(suspect, _frame, _defaults, rounds):
        if suspect in slow and rounds < 5000:
            raise OutOfRounds
        return "survivor" if suspect == guilty else None

    return survivor_with


@pytest.mark.parametrize("guilty", OPEN_SUSPECTS, ids=repr)
def test_no_suspect_is_dropped_because_it_or_another_is_slow(monkeypatch, guilty):
    for slow in [OPEN_SUSPECTS, *([suspect] for suspect in OPEN_SUSPECTS)]:
        monkeypatch.setattr(u_k_a, "_survivor_with", slow_search(slow, guilty))
        assert u_k_a._try_all_suspects(toggle_frame(""), None, silent) == "survivor"


def test_without_a_survivor_every_suspect_ends_cleared(monkeypatch):
    frame = toggle_frame("")
    monkeypatch.setattr(u_k_a, "_survivor_with", slow_search(OPEN_SUSPECTS, guilty=None))
    assert [suspect for suspect in all_suspects(4) if suspect.is_open(frame)] != []
    assert u_k_a._try_untested_outputs(frame, None) is None
    assert u_k_a._try_all_suspects(frame, None, silent) is None
    assert [suspect for suspect in all_suspects(4) if suspect.is_open(frame)] == []


def test_each_cell_is_suspected_twice():
    outputs, targets = [WrongOutput(0), WrongOutput(1)], [WrongTarget(0), WrongTarget(1)]
    assert list(all_suspects(2)) == outputs + targets


def test_scattering_leaves_out_no_cell():
    assert list(scattered(8)) == [0, 5, 2, 7, 4, 1, 6, 3]
    for n in range(200):
        assert sorted(scattered(n)) == list(range(n))


def test_the_ruler_sequence():
    assert [ruler(position) for position in range(1, 9)] == [1, 2, 1, 4, 1, 2, 1, 8]
