import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest

from mealy_oracle import Mealy, check, generate, read_model, sampling, write_model
from mealy_oracle._core.specification import prepare, prepare_suite
from mealy_oracle._core.text import printable
from mealy_oracle.formats.suites import write_words
from mealy_oracle.pictures import draw, render
from mealy_oracle.pictures.machine import machine_picture
from mealy_oracle.pictures.premise import premise_picture
from mealy_oracle.pictures.tree import tree_picture
from mealy_oracle.pictures.witness import witness_picture
from spec_ref.basis import candidates, frontier
from spec_ref.machine import delta
from spec_ref.suites import tree_of

ROOT = Path(__file__).parents[3]
TURNSTILE, SPYH = ROOT / "examples/turnstile.dot", ROOT / "examples/turnstile.spyh.txt"
RED = "#c62828"

needs_graphviz = pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")


def texts(svg):
    """What an SVG file shows. Parsing it also shows that it is well-formed."""
    found = ElementTree.parse(svg).iter("{http://www.w3.org/2000/svg}text")
    return [(element.text or "").replace("\xa0", " ").strip() for element in found]


def nodes(dot):
    """(label, other attributes) for each node."""
    return re.findall(r'(?m)^  n\d+ \[label="([^"]*)"(.*)', dot)


def arrows(dot):
    return re.findall(r'(?m)^  n\d+ -> n\d+ \[label="([^"]*)"(.*)', dot)


def ring(size, inputs="ab", output=lambda q, i: str(int(q == 0))):
    rows = [
        (f"s{q}", i, output(q, i), f"s{(q + n + 1) % size}")
        for q in range(size)
        for n, i in enumerate(inputs)
    ]
    return Mealy("s0", inputs, rows)


def test_a_small_machine_is_drawn_with_every_transition(cli):
    lock = ROOT / "examples/door_lock.dot"
    lines = [
        line.strip() for label, _ in arrows(cli("draw", lock).out) for line in label.split("\\n")
    ]
    assert Counter(lines) == Counter(f"{i}/{o}" for _, i, o, _ in read_model(lock).transitions)


def test_the_key_gives_back_every_transition():
    machine = ring(20, ["first_long_input", "second_long_input"], lambda q, i: f"{'o' * 30}{q % 7}")
    machine = Mealy(
        "s0", [*machine.inputs, "stay"], [*machine.transitions, ("s3", "stay", "x", "s3")]
    )
    dot = machine_picture(machine).to_dot()
    key = dict(re.findall(r">(\w+) = (\w+) ", dot))
    names = dict(re.findall(r'(n\d+) \[label="(s\d+)', dot))
    drawn = {
        (names[q], key[i], key[o], names[r or q])
        for q, r, label in re.findall(r'(?m)^  (n\d+)(?: -> (n\d+))? \[label="([^"]*)"', dot)
        for some, o in re.findall(r"([a-z,]+)/(\d+)", label)
        for i in some.split(",")
    }
    assert drawn == set(machine.transitions)
    assert "first_long_input/" in machine_picture(machine, full_labels=True).to_dot()


def test_a_part_of_a_machine():
    dot = machine_picture(ring(50), ("b", "b"), 2).to_dot()
    assert [label for label, _ in nodes(dot)] == ["s4", "s5", "s6", "s7", "s8"]
    assert len(arrows(dot)) == 6 and "__start0" not in dot


def test_trees_show_the_candidates_and_strata_of_the_reference():
    ambiguous = 0
    for seed in range(40):
        case = sampling.boundary_case(Random(seed), max_frontier=8)
        verdict = check(case.spec, case.suite, case.k, cover=case.cover, condition_only=True)
        spec, tree = prepare(case.spec), tree_of(case.spec, case.suite)
        dot = tree_picture(spec, prepare_suite(spec, case.suite), verdict, depth=99).to_dot()
        drawn = [node for node in nodes(dot) if "dashed" not in node[1]]
        B = set(case.cover) & set(tree.states)
        fills = {}
        for q, (label, style) in zip(sorted(tree.states, key=spec.encode), drawn, strict=True):
            state, shown = re.search(r"(\w+)  \{(.*)\}$", label).groups()
            expected = {delta(case.spec, case.spec.initial, b) for b in candidates(tree, B, q)}
            assert state == delta(case.spec, case.spec.initial, q)
            assert set(re.findall(r"\w+", shown)) == expected
            ambiguous += len(expected) > 1
            fills[q] = re.search('fillcolor="(.*?)"', style)[1]
        strata = [B, *filter(None, (frontier(tree, B, j) for j in range(case.k + 1)))]
        for stratum in strata:
            assert {q for q in fills if fills[q] == fills[min(stratum)]} == stratum
    assert ambiguous > 100


def test_folded_nodes_add_up_to_the_tree():
    machine = ring(9, "abc")
    spec, suite = prepare(machine), generate(machine, 3, method="w")
    drawn = nodes(tree_picture(spec, suite, check(machine, suite)).to_dot())
    folded = [int(n.replace(",", "")) for label, _ in drawn for n in re.findall(r"\+(.+)", label)]
    assert len(drawn) <= 200 and folded and len(drawn) + sum(folded) == suite.nodes


@needs_graphviz
def test_each_kind_of_verdict_is_marked_and_laid_out(tmp_path):
    premises, witnesses = Counter(), 0
    for seed in range(250):
        case = sampling.boundary_case(Random(seed), max_frontier=20)
        tests = case.suite if seed % 25 else ()
        verdict = check(case.spec, tests, case.k, cover=case.cover, condition_only=True)
        if verdict.failure is None or premises[verdict.failure.premise] == 3:
            continue
        premises[verdict.failure.premise] += 1
        spec = prepare(case.spec)
        picture = premise_picture(spec, prepare_suite(spec, tests), verdict, verdict.failure)
        marked = [label.split()[0] for label, style in nodes(picture.to_dot()) if "2.6" in style]
        assert sorted(marked) == sorted(verdict.failure.states)
        render.save(picture, tmp_path / "premise.svg")
        assert any(verdict.failure.premise in line for line in texts(tmp_path / "premise.svg"))
        if witness := check(case.spec, tests, case.k, cover=case.cover).witness:
            witnesses += 1
            picture = witness_picture(witness, verdict.cover)
            red = [label for label, style in arrows(picture.to_dot()) if RED in style]
            assert len(red) == len(witness.faults) and all("should" in label for label in red)
            render.save(picture, tmp_path / "witness.svg")
    assert len(premises) == 5 and witnesses >= 5


def test_a_verdict_on_a_deep_machine_gets_a_small_picture():
    machine = ring(300, "a")
    spec, tests = prepare(machine), ["a" * 280]
    verdict = check(machine, tests, 0)
    premise = premise_picture(spec, prepare_suite(spec, tests), verdict, verdict.failure)
    witness = witness_picture(verdict.witness, verdict.cover)
    assert premise.nodes < 20 and "inputs, then" in premise.to_dot()
    assert witness.nodes < 70 and re.search(r"after \d+ inputs", witness.to_dot())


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
def test_the_mqtt_pictures_fit_a_screen_or_two(cli, corpus):
    model = corpus / "models/protocols/mqtt_mosquitto.dot"
    suite = corpus / "suites/mqtt_mosquitto.fsmlib-H.k1.txt.gz"
    for *command, option in (
        ["draw", model, "-o"],
        ["draw", model, suite, "-k", 1, "-o"],
        ["check", model, suite, "-k", 1, "--condition-only", "--draw"],
    ):
        cli(*command, option, "out.svg")
        svg = ElementTree.parse("out.svg").getroot()
        assert all(int(svg.get(side).removesuffix("pt")) < 2400 for side in ("width", "height"))
        os.remove("out.svg")
