import gzip
import json
from pathlib import Path

import pytest

from mealy_oracle import counterexample, read_model
from mealy_oracle._core import reference_check
from mealy_oracle.cli import check as command
from spec_ref.premise import Premise

CERTIFIED = b"c c p\nc p p\np p\n"


@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_a_certified_suite(cli, turnstile, engine):
    result = cli(
        "check", turnstile, "-", "--json", "--engine", engine, stdin=gzip.compress(CERTIFIED)
    )
    answer = json.loads(result.out)
    assert (result.status, answer["verdict"], answer["argument"]) == (
        0,
        "complete",
        "corollary-4.10",
    )
    assert (answer["k"], answer["cover"], answer["tests"], answer["nodes"]) == (
        0,
        [[], ["c"]],
        3,
        8,
    )
    assert answer["condition"]["holds"]


@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_the_condition_alone_never_says_no(cli, turnstile, spyh, engine):
    result = cli(
        "check", turnstile, spyh, "-k", 1, "--condition-only", "--json", "--engine", engine
    )
    answer = json.loads(result.out)
    assert (result.status, answer["verdict"], answer["witness"]) == (3, "unknown", None)
    assert answer["condition"] == {
        "holds": False,
        "premise": "complete",
        "words": [["c", "p", "c"]],
        "states": ["U"],
        "mend": [["c", "p", "c"]],
    }


def test_a_witness_is_written_and_fails_on_its_word(cli, turnstile, spyh):
    result = cli(
        "check", turnstile, spyh, "-k", 1, "--witness", "w.dot", "--cover-out", "A", "--json"
    )
    answer = json.loads(result.out)
    assert (result.status, answer["cover_chosen_by_tool"], answer["no_cover_helps"]) == (
        1,
        True,
        False,
    )
    assert (
        list(counterexample(read_model(turnstile), read_model("w.dot")))
        == answer["witness"]["word"]
    )
    assert Path("A").read_text() == "\nc\n"
    assert cli("run", turnstile, spyh, "--model", "w.dot").status == 0


def test_the_text_says_whether_another_cover_could_help(cli, turnstile, spyh):
    Path("A").write_text("\nc\n")
    assert "The cover was chosen by the tool" in cli("check", turnstile, spyh, "-k", 1).out
    assert "by the tool" not in cli("check", turnstile, spyh, "-k", 1, "--cover", "A").out
    assert "No cover can help" in cli("check", turnstile, "-", stdin=b"c p\n").out


def test_a_cover_outside_the_tree_is_a_failed_premise(cli, turnstile):
    Path("A").write_text("\nc\n")
    arguments = ("check", turnstile, "-", "-k", 0, "--cover", "A", "--json")
    result = cli(*arguments, "--condition-only", stdin=b"p\n")
    assert (result.status, json.loads(result.out)["condition"]["premise"]) == (3, "cover-in-tree")
    assert cli(*arguments, stdin=b"p\n").status == 1


def test_max_states_shows_the_difference(cli, turnstile, spyh):
    result = cli("check", turnstile, spyh, "--max-states", 3)
    assert result.status == 0
    assert "3-complete, but not 1-A-complete" in result.out
    result = cli("check", turnstile, spyh, "--max-states", 4, "--json")
    answer = json.loads(result.out)
    assert (result.status, answer["witness"]["domain"], answer["k"]) == (1, "U_m", 2)
    assert answer["witness"]["states"] == 4
    assert answer["k_A"]["verdict"] == "incomplete"


def test_a_timeout_is_undecided(cli, turnstile, spyh):
    result = cli("check", turnstile, spyh, "-k", 1, "--timeout", 0, "--witness", "w.dot")
    assert (result.status, result.out.split(":")[0]) == (3, "unknown")
    assert not Path("w.dot").exists()


def test_a_redundant_specification_is_reduced_with_a_note(cli):
    edges = 'x -> y [label="a/0"]; y -> x [label="a/0"]; z -> x [label="b/1"]'
    Path("m.dot").write_text(f"digraph {{ __start0 -> x; {edges.replace('b/', 'a/')} }}")
    result = cli("check", "m.dot", "-", stdin=b"a\n")
    assert result.status == 0
    assert "reduced from 3 to 1 state: 1 unreachable, 1 equivalent" in result.err


def test_bad_input_exits_2_with_its_cause(cli, turnstile, spyh):
    Path("forked.dot").write_text('digraph { x -> x [label="a/0"]; x -> y [label="a/0"] }')
    Path("typo.txt").write_text("c\tp\nc\tq\n")
    Path("A").write_text("\np\n")
    for arguments, cause in [
        (("forked.dot", spyh), "forked.dot, line 1: "),
        ((turnstile, "typo.txt"), "typo.txt, line 2"),
        ((turnstile, "absent.txt"), "absent.txt"),
        ((turnstile, spyh, "--cover", "A"), "A: the cover is not minimal"),
        ((turnstile, spyh, "-k", "-1"), "whole number"),
        ((turnstile, spyh, "--timeout", "nan"), "seconds"),
        (("-", "-"), "only one file"),
    ]:
        result = cli("check", *arguments)
        assert (result.status, result.out) == (2, "")
        assert cause in result.err


def test_a_crash_is_no_verdict(cli, turnstile, spyh, monkeypatch):
    monkeypatch.setattr(command, "check", lambda *_, **__: 1 / 0)
    result = cli("check", turnstile, spyh)
    assert (result.status, result.out) == (70, "")


def test_engines_that_differ_give_no_verdict(cli, turnstile, monkeypatch):
    monkeypatch.setattr(reference_check, "premises", lambda *_: {Premise.BASIS: False})
    assert cli("check", turnstile, "-", "--engine", "reference", stdin=CERTIFIED).status == 70


def test_the_reference_engine_refuses_what_it_could_not_finish(cli, door):
    cli("generate", door, "-k", 4, "-o", "suite.txt")
    result = cli("check", door, "suite.txt", "--engine", "reference")
    assert result.status == 2
    assert "--engine fast" in result.err


def test_symbols_reach_the_terminal_as_text(cli):
    rows = [["s", "\x1b[2J", "\x07", "s"], ["s", "b", "0", "s"]]
    machine = {"initial": "s", "inputs": ["\x1b[2J", "b"], "transitions": rows}
    Path("m.json").write_text(json.dumps(machine))
    result = cli("check", "m.json", "-", stdin=b"b\n")
    assert result.status == 1
    assert "u001b[2J" in result.out
    assert not {"\x1b", "\x07"} & set(result.out + result.err)


@pytest.mark.parametrize(
    "arguments",
    [
        "check S T --cover-out ./T",
        "check S T --witness S",
        "check S T --witness x.dot --draw ./x.dot",
        "generate S -k 0 -o S",
        "generate S -k 0 -o x --cover-out ./x",
        "generate S -k 0 --cover-out -",
        "prune S T -k 0 -o x --cover-out T",
        "run S T --model S --junit T",
        "draw S -o link.dot",
    ],
)
def test_no_output_destroys_another_file_of_the_command(cli, turnstile, arguments):
    Path("S").write_bytes(turnstile.read_bytes())
    Path("T").write_bytes(CERTIFIED)
    Path("link.dot").symlink_to("S")
    result = cli(*arguments.split())
    assert (result.status, "already in use" in result.err) == (2, True)
    assert (Path("S").read_bytes(), Path("T").read_bytes()) == (turnstile.read_bytes(), CERTIFIED)


def test_the_verdict_moves_aside_for_a_witness_on_standard_output(cli, turnstile, spyh):
    result = cli("check", turnstile, spyh, "-k", 1, "--witness", "-")
    assert result.out.startswith("digraph")
    assert result.err.startswith("incomplete")
