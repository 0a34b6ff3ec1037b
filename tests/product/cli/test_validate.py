import json
import shlex
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.support.processes import eventually, is_gone

FIXTURE = Path(__file__).parent / "fixtures" / "replay-v1.json"


@pytest.mark.parametrize(
    ("body", "kind", "sign"),
    [
        ("1 / 0", "crashed", "ZeroDivisionError"),
        ("int('x')", "refused", "ValueError"),
        ("sys.exit(0)", "crashed", "SystemExit"),
        ("os._exit(0)", "crashed", "status 0"),
        ("input()", "crashed", "EOFError"),
        ("return ([['a']][n] for n in range(2))", "crashed", "IndexError"),
        ("time.sleep(60)", "hung", "within 1 s"),
        ("return None", "nonsense", "list of words"),
        ("return ['a']", "nonsense", "list of inputs"),
        ("return [[object]]", "nonsense", "none of the inputs"),
        ("print('{}'); os.system('echo noise'); return []", "wrong", "not 0-A-complete"),
    ],
)
def test_a_function_that_misbehaves_is_reported_as_that(body, kind, sign, validate, script):
    subject = script(f"def f(spec, k):\n    {body}")
    timeout = 1 if kind == "hung" else 30
    status, result = validate("generator", "--python", f"{subject}:f", "--timeout", timeout)
    assert (status, result["passed"], result["failure"]["kind"]) == (1, False, kind)
    assert sign in result["failure"]["cause"]


def answering(line):
    return f"sh -c 'while read _; do printf \"%s\\n\" \"$0\"; done' '{line}'"


@pytest.mark.parametrize(
    ("command", "kind"),
    [
        ("true", "crashed"),
        ("cat /dev/zero", "flooded"),
        ("yes", "flooded"),
        ("cat", "nonsense"),
        (answering("hello"), "nonsense"),
        (answering("[]"), "nonsense"),
        (answering("[" * 5000), "nonsense"),
        (answering('{"suite": [[1]]}'), "nonsense"),
        (answering('{"suite": [["a"]], "cover": 3}'), "nonsense"),
        (answering('{"error": "no"}'), "refused"),
    ],
    ids=range(10),
)
def test_a_command_that_misbehaves_is_reported_as_that(command, kind, validate):
    status, result = validate("generator", "--command", command)
    assert (status, result["failure"]["kind"]) == (1, kind)


def test_a_hanging_command_leaves_no_process(validate):
    command = "sh -c 'sleep 60 & echo $$ $! >&2; wait'"
    failure = validate("apartness", "--command", command, "--timeout", 1)[1]["failure"]
    child, grandchild = failure["stderr"].split()
    assert failure["kind"] == "hung" and is_gone(child) and is_gone(grandchild)


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_a_signal_stops_several_jobs_and_all_that_they_started(number, script, tmp_path):
    import psutil

    subject = script("""
        import subprocess
        subprocess.Popen(["sleep", "600"], start_new_session=True)
        open(f"started-{os.getpid()}", "w").close()
        time.sleep(600)
    """)
    command = [sys.executable, "-m", "mealy_oracle", "validate", "identifiers", "--jobs", "2"]
    command += ["--timeout", "600", "--command", f"{sys.executable} {subject}"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as running:
        assert eventually(lambda: len(list(tmp_path.glob("started-*"))) == 2)
        family = psutil.Process(running.pid).children(recursive=True)
        running.send_signal(number)
        assert is_gone(running.pid)
    assert running.returncode not in (0, 1, 3)
    assert len(family) >= 8 and all(is_gone(member.pid) for member in family)


def test_a_subjects_text_cannot_steer_the_terminal(cli):
    done = cli("validate", "checker", "--command", "sh -c 'printf \"\\033[2J\" >&2'")
    assert "\\x1b[2J" in done.out and "\x1b" not in done.out


@pytest.mark.parametrize(
    "arguments",
    [
        ["generator"],
        ["generator", "--command", "./absent"],
        ["generator", "--command", ""],
        ["generator", "--command", "./absent", "--jobs", "2"],
        ["generator", "--python", "absent:f"],
        ["generator", "--python", "os:getcwd"],
        ["checker", "--command", "cat", "--promise", "m"],
        ["checker", "--command", "cat", "--timeout", "nan"],
        ["checker", "--command", "cat", "--replay", FIXTURE],
        ["checker", "--command", "cat", "--replay", "absent.json"],
    ],
)
def test_bad_usage_blames_no_subject(arguments, cli):
    done = cli("validate", *arguments)
    assert (done.status, done.out) == (2, "") and "error" in done.err


def test_a_version_1_replay_file_opens(validate, subjects):
    replay = ("generator", "--replay", FIXTURE, "--python")
    status, result = validate(*replay, subjects / "faults.py:stale_identifier")
    assert (status, result["cases"]) == (1, 1)
    assert result["failure"]["case"] == json.loads(FIXTURE.read_text())["request"]
    assert validate(*replay, subjects / "textbook.py:hsi")[0] == 0


@pytest.mark.parametrize(
    ("role", "wrong", "right"),
    [
        ("checker", "subject.py:f", "ours.py:checker"),
        ("apartness", "faults.py:apartness_of_first_outputs", "textbook.py:apartness"),
        ("identifiers", "faults.py:single_inputs", "textbook.py:identifiers"),
        ("generator", "faults.py:hash_order", "textbook.py:hsi"),
    ],
)
def test_a_failure_replays(role, wrong, right, validate, subjects, script):
    script("f = lambda *case: True")
    wrong = wrong if role == "checker" else subjects / wrong
    first = validate(role, "--python", wrong)[1]
    status, again = validate(role, "--python", wrong, "--replay", first["replay"])
    assert (status, again["failure"]) == (1, first["failure"])
    assert validate(role, "--python", subjects / right, "--replay", first["replay"])[0] == 0


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"format_version": 1', '"format_version": 2', "upgrade"),
        ('"format"', "format", "line 2"),
        ("mealy-oracle replay", "other", "not a replay file"),
        ('"k": 1', '"k": -1', "whole number"),
        ('"k": 1', '"j": 1', "must have"),
        ('"initial": "s0"', '"initial": "s9"', "complete, connected and minimal"),
        ('"initial": "s0"', '"initial": []', "damaged"),
    ],
)
def test_a_damaged_replay_file_is_bad_input(old, new, cause, cli):
    Path("damaged.json").write_text(FIXTURE.read_text().replace(old, new))
    done = cli("validate", "generator", "--command", "cat", "--replay", "damaged.json")
    assert done.status == 2 and "damaged.json" in done.err and cause in done.err


def test_the_verdict_stands_if_the_default_replay_file_cannot_be_written(validate):
    Path(name := validate("checker", "--command", "true")[1]["replay"]).unlink()
    Path(name).mkdir()
    status, result = validate("checker", "--command", "true")
    assert (status, result["replay"]) == (1, None)


@pytest.fixture
def late_failure(script, monkeypatch):
    """Wrong on few sampled machines. It leaves a mark once it has been asked."""
    monkeypatch.setattr("mealy_oracle.validation.run.PARALLEL_BATCH", 100)
    monkeypatch.setattr("mealy_oracle.validation.shrinking.SHRINK_WORK", 500)
    subject = script("""
        from textbook import identifiers
        def f(spec):
            open("asked", "w").close()
            rare = len(spec.states) == 6 and "10" in spec.inputs
            return {} if rare else identifiers(spec)
    """)
    return "identifiers", "--python", f"{subject}:f", "--examples", 1500, "--seed", 3


def test_jobs_do_not_change_the_result_and_the_seed_does(validate, late_failure):
    serial = validate(*late_failure)
    assert serial[1]["stages"]["sampled"] > 100
    assert validate(*late_failure, "--jobs", 2) == serial
    assert validate(*late_failure, "--seed", 4)[1]["cases"] != serial[1]["cases"]


def test_a_cluster_that_loses_a_worker_gives_the_same_result(validate, late_failure, cluster):
    import psutil

    serial, killed = validate(*late_failure), []
    Path("asked").unlink()

    def kill_a_worker():
        while not Path("asked").exists():
            time.sleep(0.005)
        killed.append(cluster.workers[0].pid)
        psutil.Process(killed[0]).kill()

    threading.Thread(target=kill_a_worker, daemon=True).start()
    assert validate(*late_failure, "--scheduler", cluster.scheduler_address) == serial
    assert killed


@pytest.mark.parametrize("option", ["--replay-out", "--junit"])
@pytest.mark.parametrize("name", ["subject.py", "model.dot", "known.txt", "absent/out"])
def test_an_output_replaces_no_input_and_is_checked_first(option, name, cli, script, door):
    script("open('started', 'w')")
    Path("model.dot").write_text(door.read_text())
    Path("known.txt").write_text("# none")
    before = {path: path.read_text() for path in Path().iterdir()}
    inputs = ["--python", "subject.py:f", "--model", ".", "--known-failures", "known.txt"]
    assert cli("validate", "checker", *inputs, option, f"./{name}").status == 2
    assert {path: path.read_text() for path in Path().iterdir()} == before


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_costs_neither_the_verdict_nor_an_old_file(cli):
    Path("out.xml").write_text("old")
    outputs = ["--junit", "out.xml", "--replay-out", "/dev/full"]
    done = cli("validate", "checker", "--command", "true", *outputs)
    assert (done.status, Path("out.xml").read_text()) == (2, "old")
    assert done.out.startswith("failed (crashed)") and "--replay" not in done.out


@pytest.mark.parametrize(
    "body", ["return HUGE", "return [[HUGE]]", "raise KeyError(HUGE)", "return {HUGE: 1}"]
)
def test_a_huge_answer_is_shortened_everywhere(body, cli, script):
    subject = script(f"HUGE = 'x\\x01' * 500_000\ndef f(spec, k):\n    {body}")
    command = ["validate", "generator", "--python", f"{subject}:f", "--junit", "out.xml"]
    for more in ([], ["--json"]):
        done = cli(*command, *more)
        assert done.status == 1 and len(done.out) < 20_000
    assert ElementTree.parse("out.xml").getroot().get("failures") == "1"
    assert all(path.stat().st_size < 20_000 for path in Path().glob("*.*"))


def test_json_stays_valid_whatever_number_a_subject_gives(cli):
    done = cli("validate", "checker", "--json", "--command", answering('{"holds": 1e999}'))
    result = json.loads(done.out, parse_constant=int)
    assert result["failure"]["kind"] == "nonsense"
    assert json.loads(Path(result["replay"]).read_text(), parse_constant=int)


def test_the_replay_hint_is_quoted_for_the_shell(cli):
    done = cli("validate", "checker", "--command", "true", "--replay-out", "it's $a case")
    assert shlex.split(done.out.rpartition("add: ")[2]) == ["--replay", "it's $a case"]
