import json
import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from mealy_oracle import counterexample, read_model, read_words
from tests.support.examples import TURNSTILE
from tests.support.processes import eventually, is_gone

# A turnstile that does something else from its 100th input on, while the file "trouble" is there.
PROGRAM = """
import os, sys, time
for count, line in enumerate(sys.stdin):
    if line == "reset\\n":
        paid = False
        print("ok", flush=True)
        continue
    output = "N" if line == "input c\\n" else "F" if paid else "L"
    paid = line == "input c\\n"
    if count >= 100 and os.path.exists("trouble"):
        {}
    print("output", output, flush=True)
"""


def gate(trouble="pass"):
    Path("gate.py").write_text(PROGRAM.format(trouble))
    Path("trouble").touch()
    command = shlex.join([sys.executable, "-IS", "gate.py"])
    return "learn", "--command", command, "--inputs", "c,p", "-o", "m.dot"


def is_the_turnstile(path):
    return counterexample(read_model(path), read_model(TURNSTILE)) is None


def test_the_model_and_its_guarantee(cli):
    outcome = cli(*gate(), "-k", 2, "--json", "--cover-out", "cover.txt")
    result = json.loads(outcome.out)
    assert (outcome.status, result["states"], result["k"], result["cover"]) == (
        0,
        2,
        2,
        [[], ["c"]],
    )
    assert is_the_turnstile("m.dot") and list(read_words("cover.txt", "cp")) == [(), ("c",)]
    assert sorted(os.listdir()) == ["cover.txt", "gate.py", "m.dot", "trouble"]


def test_a_model_on_standard_output_stands_alone(cli):
    outcome = cli("learn", "--model", TURNSTILE, "-k", 1, "-o", "-")
    Path("m.dot").write_text(outcome.out)
    assert is_the_turnstile("m.dot") and "guarantee" in outcome.err


def test_a_breakdown_spares_the_old_model_and_is_resumed(cli):
    Path("m.dot").write_text("old")
    arguments = *gate("sys.exit('no cable')"), "-k", 3, "--json"
    outcome = cli(*arguments)
    assert outcome.status == 2 and json.loads(outcome.out)["broken"]["detail"] == "no cable"
    assert Path("m.dot").read_text() == "old" and "m.dot.observations" in outcome.err
    os.unlink("trouble")
    outcome = cli(*arguments)
    assert outcome.status == 0 and json.loads(outcome.out)["resumed"] > 30
    assert is_the_turnstile("m.dot") and not Path("m.dot.observations").exists()


def test_another_system_starts_afresh(cli):
    assert cli(*gate(), "-k", 5, "--budget", 30).status == 3
    Path("echo.py").write_text("class Echo:\n def reset(s): pass\n def step(s, i): return None")
    outcome = cli("learn", "--python", "echo:Echo", "--inputs", "c", "p", "-k", 1, "-o", "m.dot")
    assert outcome.status == 0 and "afresh" in outcome.err and "learned: 1 state" in outcome.out


def test_a_flaky_system_gives_no_model_and_a_short_report(cli):
    for options in [], ["--json"]:
        outcome = cli(*gate("output = 'x' * 1_000_000"), *options)
        assert outcome.status == 1 and "nondeterministic" in outcome.out
        assert len(outcome.out) < 20_000 and sorted(os.listdir()) == ["gate.py", "trouble"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["-o", "gate.py"], "already in use"),
        (["--observations", "./gate.py"], "already in use"),
        (["--observations", "m.dot"], "already in use"),
        (["--observations", "notes.txt"], "no file of observations"),
        (["--cover-out", "no/such"], "no/such"),
        (["-o", "m.png"], "models are written as"),
        (["--model", TURNSTILE], "one of --model"),
        (["--command", "./absent"], "cannot start"),
        (["-o", "-", "--json"], "standard output"),
    ],
)
def test_bad_usage_costs_no_file(cli, options, cause):
    arguments = gate()
    Path("notes.txt").write_text("mine\n")
    before = {path: path.read_text() for path in Path().iterdir()}
    outcome = cli(*arguments, *options)
    assert (outcome.status, outcome.out) == (2, "") and cause in outcome.err
    assert {path: path.read_text() for path in Path().iterdir()} == before


def test_the_inputs_are_asked_for(cli):
    outcome = cli("learn", "--command", "unused", "-o", "m.dot")
    assert outcome.status == 2 and "--inputs" in outcome.err and not os.listdir()


def test_an_interrupt_stops_the_system_and_keeps_the_answers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    arguments = *gate("os.mkdir(f'pid{os.getpid()}'); time.sleep(60)"), "--timeout", "0"
    with subprocess.Popen([sys.executable, "-m", "mealy_oracle", *arguments]) as ours:
        assert eventually(lambda: any(tmp_path.glob("pid*")))
        ours.send_signal(signal.SIGTERM)
    [marker] = tmp_path.glob("pid*")
    assert ours.returncode == 130 and is_gone(marker.name[3:]) and not Path("m.dot").exists()
    assert len(Path("m.dot.observations").read_text().splitlines()) > 10
