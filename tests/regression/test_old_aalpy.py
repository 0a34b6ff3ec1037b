"""AALpy 1.2.4, which the Makefile installs into a folder of its own."""

import json
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[2] / "build" / "aalpy-1.2.4"


@pytest.fixture(autouse=True)
def old_release(monkeypatch):
    assert FOLDER.is_dir(), "run `make regression`"
    monkeypatch.setenv("PYTHONPATH", str(FOLDER))


def test_its_w_is_caught_for_both_of_its_faults(cli):
    command = ["validate", "generator", "--python", "mealy_oracle.aalpy:w", "--json"]
    Path("known").write_text("generator states=1")
    for more, states in ([], 1), (["--known-failures", "known"], 2):
        failure = json.loads(cli(*command, *more).out)["failure"]
        assert (failure["kind"], failure["states"]) == ("wrong", states)


def test_an_adapter_for_what_it_lacks_says_so(cli):
    done = cli("validate", "generator", "--python", "mealy_oracle.aalpy:wp")
    assert done.status == 2 and "AALpy 1.2.4 has no Wp oracle" in done.err
