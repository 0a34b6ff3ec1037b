import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import pytest

from mealy_oracle import Mealy, read_model, write_model
from mealy_oracle._core.text import printable
from mealy_oracle.formats.suites import write_words
from mealy_oracle.pictures import draw, render
from tests.support.examples import ROOT, SPYH, TURNSTILE
from tests.support.pictures import arrows, needs_graphviz, ring, texts


def test_a_small_machine_is_drawn_with_every_transition(cli):
    lock = ROOT / "examples/door_lock.dot"
    lines = [
        line.strip() for label, _ in arrows(cli("draw", lock).out) for line in label.split("\\n")
    ]
    assert Counter(lines) == Counter(f"{i}/{o}" for _, i, o, _ in read_model(lock).transitions)


NASTY = [
    'say "hi"', "back\\", "\\N\\G\\n\\l", "<b>x</b>", "a&amp;b", "&#1;", "]]>", "{a|b}", "[red]x",
    "\x1b[31m", "two\nlines", "\x00\ufffe", "é→𝄞", "'", '"];x->y[',
]  # fmt: skip


@needs_graphviz
@pytest.mark.parametrize("view", ["machine", "key", "tree", "premise", "witness"])
def test_symbols_stay_text(cli, view):
    size = 12 if view == "key" else 2
    rows = [
        (NASTY[q], i, i + str(q) if view == "key" else NASTY[n - q], NASTY[(q + 1) % size])
        for q in range(size)
        for n, i in enumerate(NASTY)
    ]
    write_model(Mealy(NASTY[0], NASTY, rows), "m.json")
    write_words([NASTY[:7], NASTY[7:]] if view == "tree" else [], NASTY, "suite.txt")
    commands = {
        "tree": ["draw", "m.json", "suite.txt", "-o"],
        "premise": ["check", "m.json", "suite.txt", "--condition-only", "--draw"],
        "witness": ["check", "m.json", "suite.txt", "--draw"],
    }
    outcome = cli(*commands.get(view, ["draw", "m.json", "-o"]), "out.svg")
    assert outcome.status == {"premise": 3, "witness": 1}.get(view, 0)
    shown = texts("out.svg")
    for symbol in NASTY[:2] if view == "premise" else NASTY:
        wanted = f"= {printable(symbol)}" if view == "key" else printable(symbol)
        assert any(wanted in line for line in shown), symbol


@needs_graphviz
def test_formats(cli):
    for name, opening in {"a.png": b"\x89PNG", "a.PDF": b"%PDF", "a.gv": b"digraph"}.items():
        assert json.loads(cli("draw", TURNSTILE, "-o", name, "--json").out)["nodes"] == 2
        assert Path(name).read_bytes().startswith(opening)
    assert "<svg" in cli("draw", TURNSTILE, "--format", "svg").out
    draw(Mealy(0, ["x" * 20_000], [(0, "x" * 20_000, "", None)]), "long.svg")
    assert 'x…/""' in "".join(texts("long.svg"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-o", "old.bmp"], "not as .bmp"),
        (["-k", "1"], "name a suite"),
        (["--json"], "standard output"),
        (["--from", "z"], "cannot follow z"),
        ([SPYH, "--from", "c", "p", "c"], "no test begins with c p c"),
    ],
)
def test_bad_usage(cli, arguments, cause):
    outcome = cli("draw", TURNSTILE, *arguments)
    assert (outcome.status, outcome.out) == (2, "") and cause in outcome.err


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        (None, "install Graphviz"),
        ("echo half; echo oops >&2; exit 1", "oops"),
        ("while :; do :; done", "took over"),
    ],
)
def test_trouble_with_graphviz_spares_the_old_file(cli, tmp_path, monkeypatch, program, cause):
    (tmp_path / "bin").mkdir()
    if program:
        (tmp_path / "bin/dot").write_text(f"#!/bin/sh\n{program}\n")
        (tmp_path / "bin/dot").chmod(0o755)
    if cause == "took over":
        monkeypatch.setattr(render, "MAX_LAYOUT_SECONDS", 0.1)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    Path("old.svg").write_text("old")
    outcome = cli("draw", TURNSTILE, "-o", "old.svg")
    assert outcome.status == 2 and cause in outcome.err
    assert Path("old.svg").read_text() == "old" and sorted(os.listdir()) == ["bin", "old.svg"]
    assert cli("draw", TURNSTILE, "-o", "new.dot").status == 0


@needs_graphviz
def test_limits(cli):
    write_model(ring(600), "big.dot")
    outcome = cli("draw", "big.dot", "-o", "big.svg")
    assert outcome.status == 2 and "1,200 arrows" in outcome.err
    assert cli("draw", "big.dot", "--depth", 3, "-o", "big.svg").status == 0
    cli("generate", TURNSTILE, "-k", 9, "--method", "w", "-o", "deep.txt")
    outcome = cli("draw", TURNSTILE, "deep.txt", "--depth", 12)
    assert outcome.status == 2 and "1,000 nodes" in outcome.err


def test_a_certified_suite_has_nothing_to_draw(cli):
    cli("generate", TURNSTILE, "-k", 1, "-o", "suite.txt")
    outcome = cli("check", TURNSTILE, "suite.txt", "--draw", "out.dot")
    assert outcome.status == 0 and "nothing to draw" in outcome.err and not Path("out.dot").exists()


def test_the_hash_seed_changes_nothing():
    command = [sys.executable, "-m", "mealy_oracle", "draw", TURNSTILE, SPYH, "-k", "1"]
    pictures = {
        subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": s}) for s in "12"
    }
    assert len(pictures) == 1


@needs_graphviz
def test_the_committed_pictures_are_what_their_commands_make(cli):
    page = (ROOT / "docs/pictures.md").read_text()
    commands = re.findall(r"(?m)^\$ mealy-oracle (.* (\w+\.svg))$", page)
    assert len(commands) >= 4
    shutil.copytree(ROOT / "examples", "examples")
    for command, name in commands:
        cli(*command.split())
        assert sorted(texts(name)) == sorted(texts(ROOT / "docs/images" / name)), command


@needs_graphviz
def test_the_mqtt_pictures_fit_a_screen_or_two(cli, full_corpus):
    model = full_corpus / "models/protocols/mqtt_mosquitto.dot"
    suite = full_corpus / "suites/mqtt_mosquitto.fsmlib-H.k1.txt.gz"
    for *command, option in (
        ["draw", model, "-o"],
        ["draw", model, suite, "-k", 1, "-o"],
        ["check", model, suite, "-k", 1, "--condition-only", "--draw"],
    ):
        cli(*command, option, "out.svg")
        svg = ElementTree.parse("out.svg").getroot()
        assert all(int(svg.get(side).removesuffix("pt")) < 2400 for side in ("width", "height"))
        os.remove("out.svg")
