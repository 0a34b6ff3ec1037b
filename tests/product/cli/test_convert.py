import json
import subprocess
import sys

import pytest

from mealy_oracle.formats.models import read_model
from tests.support.texts import UNTIDY


@pytest.mark.parametrize(
    "command", [["info"], ["convert"], ["convert", "--to", "json"], ["convert", "--to", "fsm"]]
)
def test_the_terminal_gets_text(cli, command):
    line = "\x1b[2Jp -- \x9b[red]a / \x07 -> p\n"
    good = cli(*command, "-", stdin=line.encode())
    bad = cli(*command, "-", stdin=(line + line.replace("> p", "> q")).encode())
    assert (good.status, bad.status) == (0, 2)
    for text in (good.out, bad.err):
        assert "[red]a" in text
        assert text.replace("\n", "").replace("\t", "").isprintable()


def test_convert_there_and_back(cli, saved):
    original = read_model(saved(UNTIDY, "a.txt"))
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
        (["good", "./good", "--to", "json"], "already in use"),
        (["missing", "nowhere/m.dot"], "nowhere/m.dot: No such file"),
        (["good", "nowhere/m.dot"], "nowhere/m.dot: No such file"),
    ],
)
def test_a_refused_conversion_changes_nothing(cli, saved, tmp_path, arguments, cause):
    files = {saved(UNTIDY, "good"), old := saved("kept", "old.svg")}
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
