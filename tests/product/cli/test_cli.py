"""What must hold for all commands alike: statuses tell the truth, and no file is lost."""

import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest

from mealy_oracle import Mealy, write_model
from mealy_oracle.cli.main import COMMANDS
from tests.support.examples import SPYH, TURNSTILE
from tests.support.processes import eventually, is_gone

needs_full_device = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")

SUBJECT = "def never_apart(tree, q, r):\n    return None\n"
LINES = {
    "info": "info spec.dot",
    "check": "check spec.dot suite.txt -k 1",
    "generate": "generate spec.dot -k 0",
    "prune": "prune spec.dot suite.txt -k 0",
    "run": "run spec.dot suite.txt --model spec.dot",
    "learn": "learn --model spec.dot -k 0 -o learned.dot",
    "domain": "domain spec.dot spec.dot",
    "draw": "draw spec.dot -o - --format dot",
    "convert": "convert spec.dot",
    "claims": "claims --list",
    "validate": "validate apartness --python subject.py:never_apart --examples 5 --up-to 0",
    "vectors": "vectors --schema",
}
# For each command that writes several files: its line, and the options that name them.
SEVERAL = {
    "incomplete": (LINES["check"], ["--witness", "--cover-out", "--draw", "--html"]),
    "complete": ("check spec.dot suite.txt -k 0", ["--certificate", "--cover-out", "--html"]),
    "generate": (LINES["generate"], ["-o", "--cover-out", "--certificate"]),
    "prune": (LINES["prune"], ["-o", "--cover-out", "--certificate"]),
    "run": (LINES["run"], ["--junit", "--html"]),
    "learn": ("learn --model spec.dot -k 0", ["-o", "--cover-out"]),
    "validate": (LINES["validate"], ["--junit", "--replay-out"]),
}
EACH_OUTPUT = [(case, option) for case, (_, options) in SEVERAL.items() for option in options]
VERDICTS = {"incomplete": "incomplete", "complete": "complete", "run": "passed", "validate": "fail"}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(TURNSTILE, "spec.dot")
    shutil.copy(SPYH, "suite.txt")
    Path("subject.py").write_text(SUBJECT)


def process(line, **options):
    return subprocess.Popen([sys.executable, "-m", "mealy_oracle", *shlex.split(line)], **options)


def contents():
    return {
        path.name: path.read_bytes()
        for path in Path().iterdir()
        if not path.is_symlink() and path.is_file()
    }


def with_old_outputs(case, option, target):
    """Arguments in which this option leads to the target, and each other to a file that exists."""
    line, options = SEVERAL[case]
    arguments = line.split()
    for each in options:
        name = f"{each.strip('-')}.dot"
        if each == option:
            os.symlink(target, name)
        else:
            Path(name).write_text("old")
        arguments += [each, name]
    return arguments


@needs_full_device
@pytest.mark.parametrize("command", COMMANDS)
def test_a_full_standard_output_is_never_a_verdict(command):
    with open("/dev/full", "w") as full:
        running = process(LINES[command], stdout=full, stderr=subprocess.PIPE, text=True)
    errors = running.communicate()[1]
    assert running.returncode == 2
    assert errors.endswith("error: standard output: No space left on device\n")


@pytest.mark.parametrize(("case", "option"), EACH_OUTPUT)
@pytest.mark.parametrize("target", ["an input", "no/such/folder"])
def test_a_bad_output_is_refused_before_anything_is_written(cli, case, option, target):
    given = "subject.py" if case == "validate" else "spec.dot"
    arguments = with_old_outputs(case, option, given if target == "an input" else target)
    before = contents()
    outcome = cli(*arguments)
    assert (outcome.status, outcome.out, contents()) == (2, "", before)
    assert f"{option.strip('-')}.dot" in outcome.err


@needs_full_device
@pytest.mark.parametrize(("case", "option"), EACH_OUTPUT)
def test_a_file_that_fails_costs_neither_the_others_nor_the_verdict(cli, case, option):
    arguments = with_old_outputs(case, option, "/dev/full")
    before = contents()
    outcome = cli(*arguments)
    assert (outcome.status, contents()) == (2, before)
    assert "No space left on device" in outcome.err
    assert VERDICTS.get(case, "") in outcome.out


@pytest.mark.parametrize(
    "line",
    [
        "check spec.dot suite.txt --engine reference",
        "generate spec.dot",
        "generate spec.dot --extend suite.txt",
        "run spec.dot --model spec.dot",
        "learn --model spec.dot -o learned.dot",
    ],
)
def test_a_huge_k_is_refused(cli, line):
    outcome = cli(*line.split(), "-k", 999_999_999)
    assert outcome.status == 2 and ("at most" in outcome.err or "too large" in outcome.err)


HUNG = (
    "import os, time\nif not os.fork(): os.setsid()\nos.mkdir(f'pid{os.getpid()}'); time.sleep(60)"
)


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_to_learn_stops_all_that_a_hung_system_started(number):
    Path("hung.py").write_text(HUNG)
    system = shlex.quote(shlex.join([sys.executable, "-IS", "hung.py"]))
    line = f"learn --command {system} --inputs a,b --jobs 2 --timeout 0 -o learned.dot"
    with process(line, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as ours:
        assert eventually(lambda: len(list(Path().glob("pid*"))) >= 2)
        ours.send_signal(number)
    assert ours.returncode == 130
    assert all(is_gone(marker.name[3:]) for marker in Path().glob("pid*"))


def test_a_signal_stops_the_jobs_of_claims():

    with process("claims 4.9 --jobs 2 --examples 100000000") as ours:
        family = psutil.Process(ours.pid)
        assert eventually(lambda: len(family.children()) >= 2)
        workers = family.children()
        ours.terminate()
    assert ours.returncode == 130
    assert all(is_gone(worker.pid) for worker in workers)


def system_that_answers(answer):
    Path("system.py").write_text(
        f"class System:\n    def reset(self): pass\n    def step(self, symbol): return {answer}\n"
    )
    return "--python", "system.py:System"


def refuse(constant):
    raise AssertionError(f"{constant} is not JSON")


@pytest.mark.parametrize(
    "answer", ["1e999", "'x' * 2_000_000", "__import__('os').urandom(10**6).hex()"]
)
@pytest.mark.parametrize("line", ["run spec.dot suite.txt", "learn --inputs c -k 0 -o learned.dot"])
def test_any_answer_gives_short_and_valid_json(cli, line, answer):
    outcome = cli(*line.split(), *system_that_answers(answer), "--json")
    assert len(outcome.out + outcome.err) < 50_000
    assert json.loads(outcome.out, parse_constant=refuse)


@pytest.mark.skipif(shutil.which("dot") is None, reason="needs Graphviz")
@pytest.mark.parametrize(
    "line",
    [
        "convert odd.json -o written.dot",
        "draw odd.json -o written.dot",
        "learn --model odd.json -k 0 -o written.dot",
        "check odd.json empty.txt --witness written.dot",
        "check odd.json empty.txt --draw written.dot",
    ],
)
def test_control_characters_in_written_dot_leave_the_svg_well_formed(cli, line):

    rows = [("p\x01", "a\x02", "x\x1b\ufffe", "q"), ("q", "a\x02", "y\x0c", "p\x01")]
    write_model(Mealy("p\x01", ["a\x02"], rows), "odd.json")
    Path("empty.txt").touch()
    assert cli(*line.split()).status in (0, 1)
    svg = subprocess.run(["dot", "-Tsvg", "written.dot"], capture_output=True, check=True).stdout
    assert ElementTree.fromstring(svg).tag.endswith("svg")
