"""The example server, over real connections on loopback."""

import json
import shlex
import sys
from pathlib import Path

from mealy_oracle import check_max_states, read_model
from mealy_oracle.formats.suites import read_suite

FOLDER = Path(__file__).parents[3] / "examples/server"
SPEC, BUGGY, M_SUITE = (FOLDER / name for name in ("login.dot", "login_buggy.dot", "login.m4.txt"))


def adapter(*options):
    return "--command", shlex.join([sys.executable, "-B", str(FOLDER / "adapter.py"), *options])


def test_the_right_server_passes(cli):
    outcome = cli("run", SPEC, "-k", 1, "--python", f"{FOLDER}/adapter.py:right", "--jobs", 2)
    assert outcome.status == 0 and "1-A-complete" in outcome.out


def test_an_m_complete_suite_misses_the_bug_that_the_same_k_finds(cli):
    spec = read_model(SPEC)
    assert check_max_states(spec, read_suite(M_SUITE, spec.inputs), len(spec.states) + 1)
    assert cli("run", SPEC, M_SUITE, *adapter("--buggy")).status == 0
    outcome = cli("run", SPEC, "-k", 1, *adapter("--buggy"), "--json")
    failure = json.loads(outcome.out)["shortest_failure"]
    assert outcome.status == 1
    assert (failure["prefix"][-1], failure["observed"][-1]) == ("blank", "230")


def test_the_buggy_model_describes_the_buggy_server(cli):
    assert cli("run", BUGGY, "-k", 0, *adapter("--buggy")).status == 0
    found = json.loads(cli("domain", SPEC, BUGGY, "--json").out)
    assert (found["k"], found["minimal_extra_states"], found["merges_cover"]) == (1, 3, False)
