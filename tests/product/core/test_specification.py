"""Open specifications, as each command and function meets them."""

import json

import pytest

from mealy_oracle import AnyOf, InputError, LimitError, Mealy, Note, check, generate, lower_bound
from mealy_oracle.api.generating import method_names
from verified.open_specs import frame, table
from verified.open_specs.generate import METHODS

GATE = "state,coin,push\nlocked,open/ok | thanks,locked/no\nopen,,locked/click\n"
VAGUE = GATE.replace("locked/no", "locked/no | click")
SYSTEM = GATE.replace("ok | ", "").replace(",,", ",dead/bang,") + "dead,dead/x,dead/x\n"
COUNTED = (
    "has 2 open cells (1 without a transition and 1 with alternative outputs), "
    "such as input coin in state locked"
)


@pytest.fixture(autouse=True)
def files(cli, saved):
    for name, text in {"gate.csv": GATE, "vague.csv": VAGUE, "system.csv": SYSTEM}.items():
        saved(text, name)
    assert cli("generate", "gate.csv", "-k", 1, "-o", "suite").status == 0


@pytest.mark.parametrize(
    "command",
    [
        "check gate.csv suite",
        "check gate.csv suite -k 1 --engine reference",
        "check gate.csv suite --max-states 3",
        "generate gate.csv -k 2 --extend suite",
        "prune gate.csv suite -k 0",
        "run gate.csv suite --model system.csv",
        "draw gate.csv",
        "draw gate.csv suite",
    ],
)
def test_no_flag_is_needed_and_one_note_counts_the_open_cells(cli, command):
    outcome = cli(*command.split())
    assert outcome.status == 0
    assert outcome.err.count(COUNTED) == 1


@pytest.mark.parametrize(
    "command",
    [
        "check vague.csv suite",
        "generate vague.csv -k 1",
        "prune vague.csv suite -k 0",
        "run vague.csv suite --model system.csv",
    ],
)
def test_each_guarantee_names_the_states_that_no_test_tells_apart(cli, command):
    outcome = cli(*command.split())
    assert "No test can tell apart 1 pair" in outcome.out + outcome.err
    assert "  locked and open" in outcome.out + outcome.err
    assert '"compatible": [["locked", "open"]]' in cli(*command.split(), "--json").out


def test_the_verdict_in_json(cli):
    verdict = json.loads(cli("check", "gate.csv", "suite", "--json").out)
    assert (verdict["argument"], verdict["k"]) == ("open-condition", 1)
    assert verdict["open"] == {
        "missing": 1,
        "alternatives": 1,
        "compatible_count": 0,
        "compatible": [],
    }
    assert "open" not in json.loads(cli("check", "system.csv", "suite", "--json").out)


def test_a_witness_passes_the_suite_and_fails_the_next(cli):
    files = ("--witness", "w.dot", "--draw", "d.dot", "--html", "page.html")
    assert cli("check", "gate.csv", "suite", "-k", 2, *files).status == 1
    assert cli("run", "gate.csv", "suite", "--model", "w.dot").status == 0
    cli("generate", "gate.csv", "-k", 2, "-o", "deeper")
    assert cli("run", "gate.csv", "deeper", "--model", "w.dot").status == 1


def test_a_test_counts_only_as_far_as_it_is_specified(cli):
    outcome = cli("check", "gate.csv", "-", "-k", 0, "--json", stdin=b"coin coin push push\n")
    assert "after coin, state open has no transition for input coin" in outcome.err
    assert (outcome.status, json.loads(outcome.out)["nodes"]) == (1, 2)


def test_complete_keeps_its_meaning(cli):
    cli("generate", "gate.csv", "-k", 0, "--complete", "self-loop", "-o", "closed")
    outcome = cli("run", "gate.csv", "closed", "--model", "system.csv", "--complete", "self-loop")
    assert outcome.status == 1 and "undefined" in outcome.out


@pytest.mark.parametrize("method", sorted(set(method_names()) - set(METHODS)))
def test_a_method_that_needs_a_complete_specification_names_the_others(cli, method):
    outcome = cli("generate", "gate.csv", "-k", 0, "--method", method)
    assert (outcome.status, outcome.out) == (2, "")
    assert "does not take an open specification; these do: small, w, wp, hsi" in outcome.err


def test_other_refusals_say_what_is_open(cli, saved):
    outcome = cli("domain", "gate.csv", "system.csv")
    assert outcome.status == 2 and outcome.err.startswith("error: gate.csv: this needs a complete")
    assert COUNTED in outcome.err
    with pytest.raises(InputError, match="1 open cell with alternative outputs"):
        lower_bound(Mealy(0, "a", [(0, "a", AnyOf("x", "y"), 0)]), 0)
    outcome = cli("info", saved("state,a\np,p/x | q/y\nq,q/x\n"))
    assert outcome.status == 2 and "nondeterministic" in outcome.err


def test_asking_for_a_lower_bound_does_not_cost_the_verdict(cli):
    outcome = cli("check", "gate.csv", "suite", "--lower-bound")
    assert outcome.status == 0 and "no lower bound is known" in outcome.err


def test_compatible_states_leave_max_states_undecided(cli):
    outcome = cli("check", "vague.csv", "suite", "--max-states", 3)
    assert outcome.status == 3 and "only if every two states can be told apart" in outcome.out


def chain():
    return Mealy(0, "ab", [(0, "a", "x", 1), (1, "a", "y", 2), (2, "b", "x", 0)])


def test_a_limit_of_the_exact_decision_gives_unknown(monkeypatch):
    with pytest.warns(Note):
        assert check(chain(), ["aa"], 0, timeout=0).verdict == "unknown"
        monkeypatch.setattr(frame, "MAX_CELLS", 4)
        assert "limit of 4 transitions" in check(chain(), ["aa"], 0).reason


def test_too_many_states_are_refused(monkeypatch):
    monkeypatch.setattr(table, "MAX_STATES", 2)
    with pytest.warns(Note), pytest.raises(LimitError, match="may have 2 states, not 3"):
        generate(chain(), 0)
