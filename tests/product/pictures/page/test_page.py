"""Pages and notebook cells as text. How a browser shows them is tested in tests/browser."""

import html
import json
import re
from pathlib import Path

import pytest

from mealy_oracle import (
    AnyOf,
    InputError,
    Mealy,
    check,
    check_max_states,
    draw,
    generate,
    read_model,
    run,
    write_page,
)
from mealy_oracle.pictures.page.data import scene_data
from mealy_oracle.pictures.page.scene import Scene, machine_scene
from tests.support.pictures import needs_graphviz, ring

SERVER = Path("examples/server").resolve()
TURNSTILE = read_model("examples/turnstile.dot")


def title_of(result, tmp_path):
    write_page(TURNSTILE, result, tmp_path / "page.html")
    return re.search("<h1>(.*)</h1>", (tmp_path / "page.html").read_text(encoding="utf-8"))[1]


def test_each_outcome_has_its_own_title(tmp_path):
    good, poor = generate(TURNSTILE, 1), ["cpp", "pp"]
    stuck = Mealy("q", TURNSTILE.inputs, [])
    outcomes = [
        (check(TURNSTILE, good, 1), "This suite is complete"),
        (check(TURNSTILE, poor, 1), "This suite can miss a fault"),
        (check(TURNSTILE, poor, 1, condition_only=True), "It is not known whether"),
        (check_max_states(TURNSTILE, good, 3), "This suite is complete"),
        (run(TURNSTILE, good, TURNSTILE), "The system passed"),
        (run(TURNSTILE, good, stuck), "The system failed"),
    ]
    for result, title in outcomes:
        assert title_of(result, tmp_path).startswith(title)


def test_only_a_result_makes_a_page(tmp_path):
    with pytest.raises(InputError, match="not Suite"):
        write_page(TURNSTILE, generate(TURNSTILE, 0), tmp_path / "page.html")


def test_the_data_gives_back_every_transition():
    machine = read_model("examples/door_lock.dot")
    data = json.loads(json.dumps(scene_data(machine_scene(machine))))
    states = data["panels"][0]["states"]
    assert set(machine.transitions) == {
        (state["name"], data["inputs"][i], data["outputs"][o], states[target]["name"])
        for state in states
        for i, o, target, _ in state["edges"]
    }


def test_outputs_that_look_alike_are_told_apart_and_alternatives_are_listed():
    spec = Mealy(
        "q", "abc", [("q", "a", 1, "q"), ("q", "b", "1", "q"), ("q", "c", AnyOf(1, 2), "q")]
    )
    data = scene_data(Scene(tone="plain", title="", spec=spec))
    assert data["outputs"] == ["1", "'1'", "1 | 2"]
    assert data["alternatives"] == {2: [0]}


@needs_graphviz
def test_a_small_machine_is_a_drawing_in_a_notebook_and_a_large_one_a_page():
    assert TURNSTILE._repr_html_().startswith("<svg")
    assert "<iframe" in ring(100)._repr_html_()


def test_results_draw_themselves_in_a_notebook():
    assert "<iframe" in check(TURNSTILE, ["cpp", "pp"], 0)._repr_html_()
    assert "1-A-complete" in check(TURNSTILE, generate(TURNSTILE, 1), 1)._repr_html_()
    assert "The system passed" in run(TURNSTILE, ["c"], TURNSTILE)._repr_html_()


@pytest.mark.parametrize("command", ["check", "run"])
def test_the_commands_write_the_page_with_their_report(cli, tmp_path, command):
    system = ["--model", SERVER / "login_buggy.dot"]
    rest = system if command == "run" else [SERVER / "login.m4.txt"]
    outcome = cli(command, SERVER / "login.dot", *rest, "-k", 1, "--html", "page.html")
    assert outcome.status == 1
    assert outcome.out.strip() in html.unescape((tmp_path / "page.html").read_text("utf-8"))
    assert cli(command, SERVER / "login.dot", *rest, "-k", 1, "--html", "no/page.html").out == ""


def test_an_output_keeps_its_number_in_every_picture(tmp_path):
    machine = ring(40, "abc", lambda q, i: f"a_long_answer_that_needs_a_key_{(q * 7) % 40}_{i}")
    keys = []
    for options in [{}, {"start": "ccc", "depth": 6}, {"suite": generate(machine, 0)}]:
        draw(machine, tmp_path / "picture.dot", **options)
        keys.append(set(re.findall(r">(\d+) = (\w+) ", (tmp_path / "picture.dot").read_text())))
    assert keys[1] and keys[1] < keys[0]
    assert keys[2] and keys[2] <= keys[0]
