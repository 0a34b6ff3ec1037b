import json
import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from mealy_oracle import Mealy, check_max_states, read_model, write_model
from mealy_oracle._core.text import printable
from mealy_oracle.formats.suites import read_suite, write_words
from mealy_oracle.running import junit
from tests.support.examples import EXAMPLES, SPYH, TURNSTILE
from tests.support.processes import eventually, is_gone

# A turnstile that does something else at the inputs c p.
PROGRAM = """
import os, sys, time
for line in sys.stdin:
    if line == "reset\\n":
        word = ""
        print("ok", flush=True)
        continue
    word += line.split()[1]
    if word == "cp":
        {}
    print("output", "N" if word[-1] == "c" else "F" if word[-2:] == "cp" else "L", flush=True)
"""
OBJECT = """
import os, sys, time
print("loading")
class Gate:
    def reset(self):
        self.word = ""
    def step(self, symbol):
        self.word += symbol
        if self.word == "cp":
            {}
        return "N" if symbol == "c" else "F" if self.word[-2:] == "cp" else "L"
"""

SERVER = EXAMPLES / "server"
LOGIN, BUGGY, M_SUITE = (SERVER / name for name in ("login.dot", "login_buggy.dot", "login.m4.txt"))


def program(trouble):
    Path("gate.py").write_text(PROGRAM.format(trouble))
    return "--command", shlex.join([sys.executable, "-IS", "gate.py"])


def python(trouble):
    Path("gate.py").write_text(OBJECT.format(trouble))
    return "--python", "gate:Gate"


def cases_in(path):
    suite = ElementTree.parse(path).find("testsuite")
    counts = [len(suite.findall(tag)) for tag in ("testcase", "*/failure", "*/error", "*/skipped")]
    assert counts == [int(suite.get(name)) for name in ("tests", "failures", "errors", "skipped")]
    return counts


@pytest.mark.parametrize(
    ("system", "trouble", "kind", "said"),
    [
        (program, "sys.exit('out of coins')", "crashed", "out of coins"),
        (program, "sys.exit(0)", "crashed", "status 0"),
        (program, "time.sleep(60)", "hung", "within 0.5 s"),
        (program, "print('debug', flush=True); continue", "protocol", "'debug'"),
        (program, "os.write(1, b'output F\\noutput F\\n'); continue", "protocol", "more than one"),
        (program, "print('output-json 3', flush=True); continue", "protocol", "output-json 3"),
        (program, "print('error no cable', flush=True); continue", "error", "no cable"),
        (python, "1 / 0", "error", "gate.py"),
        (python, "os._exit(0)", "crashed", "status 0"),
        (python, "time.sleep(60)", "hung", "within 0.5 s"),
    ],
)
def test_a_broken_system_is_no_failed_test(cli, system, trouble, kind, said):
    timeout = 0.5 if kind == "hung" else 10
    outcome = cli(
        "run", TURNSTILE, SPYH, *system(trouble), "--timeout", timeout, "--json", "--junit", "r.xml"
    )
    result = json.loads(outcome.out)
    assert (outcome.status, result["status"], result["passed"]) == (2, "broken", False)
    assert (result["executed"], result["failed"], result["guarantee"]) == (2, 0, None)
    broken = result["broken"]
    assert (broken["kind"], broken["prefix"], broken["number"]) == (kind, ["c", "p"], 3)
    assert said in broken["cause"] + broken["detail"] and "broken" in outcome.err
    assert cases_in("r.xml") == [4, 0, 1, 1]


@pytest.mark.parametrize("jobs", [1, 3])
def test_a_wrong_output_is_a_failed_test(cli, jobs):
    system = program("print('output L', flush=True); continue")
    outcome = cli("run", TURNSTILE, SPYH, *system, "--jobs", jobs, "--json", "--junit", "r.xml")
    result = json.loads(outcome.out)
    assert (outcome.status, result["passed"], result["broken"]) == (1, False, None)
    assert result["first_failure"] == {
        "number": 3,
        "test": ["c", "p", "p", "p"],
        "prefix": ["c", "p"],
        "expected": ["N", "F"],
        "observed": ["N", "L"],
    }
    assert cases_in("r.xml") == [5, 1, 0, 0]


def test_an_object_may_print(cli):
    system = python("print('output L'); os.write(1, b'x'); assert sys.stdin.read() == ''")
    outcome = cli("run", TURNSTILE, "-k", 1, *system, "--json")
    assert outcome.status == 0 and json.loads(outcome.out)["guarantee"]["k"] >= 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([SPYH], "one of --model"),
        ([SPYH, "--model", TURNSTILE, "--command", "x"], "one of --model"),
        (["--model", TURNSTILE], "nothing to run"),
        ([SPYH, "--method", "w", "--model", TURNSTILE], "--method generates"),
        (["-", "--model", TURNSTILE], "no tests"),
        (["-k", 40, "--method", "w", "--model", TURNSTILE], "--force"),
        ([SPYH, "--model", TURNSTILE, "--junit", "no/such.xml"], "no/such.xml"),
    ],
)
def test_bad_usage(cli, arguments, cause):
    outcome = cli("run", TURNSTILE, *arguments)
    assert outcome.status == 2 and cause in outcome.err and "passed" not in outcome.out


@pytest.mark.parametrize("jobs", [1, 3])
@pytest.mark.parametrize(
    ("option", "name", "cause"),
    [
        ("--command", "./absent", "cannot start"),
        ("--command", "./gate.py", "name an executable file"),
        ("--python", "gate.py", "MODULE:NAME"),
        ("--python", "gate:Door", "defines no 'Door'"),
        ("--python", "absent:x", "cannot import absent"),
    ],
)
def test_a_wrong_name_is_no_broken_system(cli, option, name, cause, jobs):
    python("pass")
    outcome = cli("run", TURNSTILE, SPYH, option, name, "--jobs", jobs, "--junit", "r.xml")
    assert (outcome.status, outcome.out) == (2, "") and not Path("r.xml").exists()
    (message,) = outcome.err.splitlines()
    assert cause in message and "broken" not in message


def test_only_what_is_certified_is_claimed(cli):
    outcome = cli("run", TURNSTILE, "-", "--model", TURNSTILE, stdin=b"c\tp\n")
    assert outcome.status == 0 and "guarantee: none" in outcome.out
    assert "complete" not in outcome.out and "equivalent" not in outcome.out
    outcome = cli("run", TURNSTILE, SPYH, "-k", 1, "--model", TURNSTILE)
    assert "1-A-complete" not in outcome.out and "not certified at k = 1" in outcome.err


def test_an_h_suite_earns_its_states_but_not_its_k(cli, full_corpus):
    model = full_corpus / "models/protocols/mqtt_mosquitto.dot"
    suite = full_corpus / "suites/mqtt_mosquitto.fsmlib-H.k1.txt.gz"
    earned = json.loads(cli("run", model, suite, "--model", model, "--json").out)["guarantee"]
    assert (earned["k"], earned["max_states"]) == (0, 19)


NASTY = ['"q"', "back\\", "<b>&amp;", "]]>", "[red]", "\x1b[31m", "a\nb\r", "\x00\ufffe", " é ", ""]


def test_symbols_stay_text_in_pipes_xml_and_the_terminal(cli):
    Path("echo.py").write_text(
        "class Echo:\n  def reset(self): pass\n  def step(self, i): return i"
    )
    inputs = [*NASTY[:-1], "last"]
    write_model(Mealy(0, inputs, [(0, i, i.replace("last", ""), 0) for i in inputs]), "m.json")
    write_words([inputs], inputs, "suite.txt")
    outcome = cli("run", "m.json", "suite.txt", "--python", "echo.py:Echo", "--junit", "r.xml")
    assert outcome.status == 1 and outcome.out.replace("\n", "").isprintable()
    failure = ElementTree.parse("r.xml").find("*/*/failure")
    assert failure.get("message") == 'at input 10: expected "", observed last'
    for shown in outcome.out, failure.text:
        assert all(printable(symbol) in shown for symbol in ["back\\", "<b>&amp;", "]]>", "a\nb\r"])


def test_a_long_report_is_summed_up(cli, monkeypatch):
    monkeypatch.setattr(junit, "MAX_LISTED", 2)
    system = program("print('output \\ufffe', flush=True); continue")
    cli("run", TURNSTILE, "-k", 3, "--method", "w", *system, "--junit", "r.xml")
    assert cases_in("r.xml") == [6, 3, 0, 0] and "more tests failed" in Path("r.xml").read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_an_interrupt_spares_the_old_report_and_stops_the_system(tmp_path, monkeypatch, jobs):
    monkeypatch.chdir(tmp_path)
    Path("r.xml").write_text("old")
    system = program("os.mkdir(f'pid{os.getpid()}'); time.sleep(60)")
    arguments = [
        "run",
        TURNSTILE,
        SPYH,
        *system,
        "--jobs",
        jobs,
        "--junit",
        "r.xml",
        "--timeout",
        "0",
    ]
    with subprocess.Popen([sys.executable, "-m", "mealy_oracle", *arguments]) as ours:
        assert eventually(lambda: any(tmp_path.glob("pid*")))
        ours.send_signal(signal.SIGTERM)
    [marker] = tmp_path.glob("pid*")
    assert is_gone(marker.name[3:])
    assert ours.returncode == 130 and Path("r.xml").read_text() == "old"
    assert sorted(os.listdir()) == ["gate.py", marker.name, "r.xml"]


@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_stops_the_children_of_hung_instances(tmp_path, monkeypatch, interrupt):
    monkeypatch.chdir(tmp_path)
    Path("gate.py").write_text(
        "import os, time\n"
        "if not os.fork(): os.setsid()\n"
        "os.mkdir(f'pid{os.getpid()}'); time.sleep(60)"
    )
    system = "--command", shlex.join([sys.executable, "-IS", "gate.py"])
    arguments = "run", TURNSTILE, SPYH, *system, "--jobs", "2", "--timeout", "0"
    with subprocess.Popen(
        [sys.executable, "-m", "mealy_oracle", *arguments],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A shell may ignore it.
    ) as ours:
        assert eventually(lambda: len(list(tmp_path.glob("pid*"))) == 4)
        ours.send_signal(interrupt)
    assert ours.returncode == 130
    assert all(is_gone(marker.name[3:]) for marker in tmp_path.glob("pid*"))


def test_the_causes_have_their_lines(cli):
    Path("m.dot").write_text(LOGIN.read_text().replace("in -> out", "in -> asked"))
    outcome = cli("run", LOGIN, "-k", 1, "--model", "m.dot", "--json", "--junit", "r.xml")
    result = json.loads(outcome.out)
    (cause,) = result["causes"]
    wanted = {"state": "in", "input": "logout", "kind": "target", "tests": result["failed"]}
    assert outcome.status == 1 and wanted.items() <= cause.items()
    assert "in -> out" in LOGIN.read_text().splitlines()[cause["line"] - 1]
    assert f"line {cause['line']}: wrong target" in Path("r.xml").read_text()
    outcome = cli("run", LOGIN, "-k", 1, "--model", "m.dot", "--json", "--no-diagnosis")
    assert outcome.status == 1 and json.loads(outcome.out)["causes"] == []


@pytest.mark.parametrize(("allowed", "status"), [("F", 1), ("F | L", 3)])
def test_a_flaky_system_is_reported_with_both_answers(cli, allowed, status):
    Path("spec.csv").write_text(f"state,c,p\nL,U/N,L/L\nU,U/N,L/{allowed}\n")
    once = (
        "if not os.path.exists('seen'): os.mkdir('seen'); print('output L', flush=True); continue"
    )
    outcome = cli("run", "spec.csv", "-k", 1, *program(once), "--json", "--junit", "r.xml")
    result = json.loads(outcome.out)
    assert (outcome.status, result["status"]) == (status, "nondeterministic")
    assert (result["passed"], result["guarantee"], result["causes"]) == (False, None, [])
    assert result["nondeterminism"] == {"word": ["c", "p"], "answers": [["N", "L"], ["N", "F"]]}
    assert cases_in("r.xml")[1] == result["failed"] + 1


def test_an_open_specification_earns_its_own_guarantee(cli):
    Path("spec.csv").write_text("state,c,p\nL,U/N,L/L | alarm\nU,,L/F\n")
    system = program("pass")
    outcome = cli("run", "spec.csv", "-k", 1, *system)
    assert outcome.status == 0 and "1-A-complete for this open specification" in outcome.out
    assert "says nothing of what follows" in outcome.out and "at most 3 states" not in outcome.out
    outcome = cli("run", "spec.csv", "-", *system, "--json", stdin=b"p\tc\tc\tp\n")
    assert outcome.status == 0 and "leaves what is specified" in outcome.err
    assert json.loads(outcome.out)["guarantee"] is None
    assert cli("run", "spec.csv", "-k", 1, "--model", "spec.csv").status == 0
    assert cli("run", TURNSTILE, "-", "--model", "spec.csv", stdin=b"p\n").status == 1


@pytest.mark.parametrize("option", ["--junit", "--html"])
@pytest.mark.parametrize("system", [program, python])
def test_no_report_replaces_the_adapter(cli, system, option):
    named = system("pass")
    os.symlink("gate.py", "link")
    before = Path("gate.py").read_text()
    outcome = cli("run", TURNSTILE, SPYH, *named, option, "link")
    assert outcome.status == 2 and "already in use" in outcome.err
    assert Path("gate.py").read_text() == before


@pytest.mark.parametrize("trouble", ["return 'x' * 2_000_000", "raise OSError('x' * 2_000_000)"])
@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_huge_answer_is_cut_short(cli, trouble, options):
    system = python(trouble)
    outcome = cli("run", TURNSTILE, SPYH, *system, *options, "--junit", "r.xml", "--html", "r.html")
    assert "x" * 100 in outcome.out and len(outcome.out + outcome.err) < 20_000
    assert os.path.getsize("r.xml") < 20_000 and os.path.getsize("r.html") < 200_000


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "mealy_oracle", "run", TURNSTILE, SPYH, "--model", TURNSTILE]
    done = subprocess.run([*command, "--junit", "-"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def adapter(*options):
    """The example server, over real connections on loopback."""
    return "--command", shlex.join([sys.executable, "-B", str(SERVER / "adapter.py"), *options])


def test_the_right_server_passes(cli):
    outcome = cli("run", LOGIN, "-k", 1, "--python", f"{SERVER}/adapter.py:right", "--jobs", 2)
    assert outcome.status == 0 and "1-A-complete" in outcome.out


def test_an_m_complete_suite_misses_the_bug_that_the_same_k_finds(cli):
    spec = read_model(LOGIN)
    assert check_max_states(spec, read_suite(M_SUITE, spec.inputs), len(spec.states) + 1)
    assert cli("run", LOGIN, M_SUITE, *adapter("--buggy")).status == 0
    outcome = cli("run", LOGIN, "-k", 1, *adapter("--buggy"), "--json")
    failure = json.loads(outcome.out)["shortest_failure"]
    assert outcome.status == 1
    assert (failure["prefix"][-1], failure["observed"][-1]) == ("blank", "230")


def test_the_buggy_model_describes_the_buggy_server(cli):
    assert cli("run", BUGGY, "-k", 0, *adapter("--buggy")).status == 0
    found = json.loads(cli("domain", LOGIN, BUGGY, "--json").out)
    assert (found["k"], found["minimal_extra_states"], found["merges_cover"]) == (1, 3, False)
