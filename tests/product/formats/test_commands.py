import gzip
import json
import subprocess
import sys

import pytest

from mealy_oracle.cli.shared.paths import refuse_shared_stdin
from mealy_oracle.formats.models import read_model
from verified.errors import InputError

# q and r are equivalent, u is unreachable, and b is defined only in p.
MODEL = "p--a/0->q\np--b/1->r\nq--a/1->q\nr--a/1->q\nu--a/2->p\n"


def test_info(cli):
    figures = json.loads(cli("info", "-", "--json", stdin=gzip.compress(MODEL.encode())).out)
    assert figures == {
        "kind": "mealy",
        "initial": "p",
        "states": 4,
        "inputs": 2,
        "outputs": 3,
        "transitions": 5,
        "complete": False,
        "reachable_states": 3,
        "minimal_states": 2,
        "minimal_mealy_states": 2,
        "input_names": ["a", "b"],
    }
    text = cli("info", "-", stdin=MODEL.encode()).out
    assert "no, 3 transitions missing, such as b in state q" in text
    assert "no, 2 states would do (1 unreachable)" in text


def test_a_moore_machine_is_minimal_by_its_own_outputs(cli):
    moore = b'digraph { p [label="p|x"]; q [label="q|y"]; p -> q -> q [label=a] }'
    figures = json.loads(cli("info", "-", "--json", stdin=moore).out)
    assert (figures["minimal_states"], figures["minimal_mealy_states"]) == (2, 1)


def test_completion_is_explained(cli):
    outcome = cli("info", "-", "--complete", "sink", stdin=MODEL.encode())
    assert "complete: yes" in outcome.out
    assert "The guarantee is about this completed machine" in outcome.err


@pytest.mark.parametrize(
    "command", [["info"], ["convert"], ["convert", "--to", "json"], ["convert", "--to", "fsm"]]
)
def test_the_terminal_gets_text(cli, command):
    line = "\x1b[2Jp -- \x9b[red]a / \x07 -> p\n"
    good = cli(*command, "-", stdin=line.encode())
    bad = cli(*command, "-", stdin=(line + line.replace("\x07", "x")).encode())
    assert (good.status, bad.status) == (0, 2)
    for text in (good.out, bad.err):
        assert "[red]a" in text
        assert text.replace("\n", "").replace("\t", "").isprintable()


def test_convert_there_and_back(cli, saved):
    original = read_model(saved(MODEL, "a.txt"))
    assert cli("convert", "a.txt", "b.FSM").status == 0
    assert cli("convert", "b.FSM", "-o", "c.json.gz").status == 0
    report = json.loads(cli("convert", "c.json.gz", "d.txt", "--to", "dot", "--json").out)
    assert report == {"output": "d.txt", "format": "dot", "states": 4, "inputs": 2}
    assert cli("convert", "d.txt", "d.txt", "--to", "json").status == 0
    assert read_model("d.txt") == original
    assert json.loads(cli("convert", "d.txt", "--json").out)["format_version"] == 1
    assert cli("convert", "d.txt", "--minimise", "--to", "fsm").out.startswith("2 0\n2 2 2\n")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["good", "old.svg"], "not as .svg"),
        (["good", "a.dot", "-o", "b.dot"], "keep one"),
        (["good", "--json", "--to", "dot"], "--json needs standard output"),
        (["missing", "old.svg", "--to", "dot"], "missing: No such file"),
        (["old.svg", "old.svg", "--to", "dot"], "old.svg, line 1"),
        (["good", "nowhere/m.dot"], "nowhere/m.dot: No such file"),
    ],
)
def test_a_refused_conversion_changes_nothing(cli, saved, tmp_path, arguments, cause):
    files = {saved(MODEL, "good"), old := saved("kept", "old.svg")}
    outcome = cli("convert", *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err
    assert (set(tmp_path.iterdir()), old.read_text()) == (files, "kept")


def test_a_closed_pipe_is_quiet(saved):
    path = saved("".join(f"{q}--a/0->{q + 1}\n" for q in range(9000)))
    command = [sys.executable, "-u", "-m", "mealy_oracle", "convert", path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"digraph g {\n"
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


def test_standard_input_serves_one_file():
    refuse_shared_stdin("-", "suite", None)
    with pytest.raises(InputError, match="only one file"):
        refuse_shared_stdin("-", None, "-")
