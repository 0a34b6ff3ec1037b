"""Suites that are dotted, of fixed width, or spread over lines; and the outputs stored in one."""

import json
import random

import pytest

from mealy_oracle import AnyOf, InputError, Mealy, read_suite, write_suite
from verified.suite_builder import suite_of

INPUTS = ["on", "off"]
SPEC = Mealy(
    "p",
    INPUTS,
    [("p", "on", "lit", "q"), ("p", "off", AnyOf("1", "no"), "p"), ("q", "off", "dark", "p")],
)
WRITERS = {
    "dotted": lambda tests: "".join(".".join(test) + "\n" for test in tests),
    "pairs": lambda tests: "".join(".".join(f"({i}/x.y)" for i in test) + "\n" for test in tests),
    "fixed width": lambda tests: "".join("".join(test) + "\n" for test in tests),
    "resets": lambda tests: "reset\n".join("".join(f"{i}\n" for i in test) for test in tests),
    "resets in lines": lambda tests: "".join(f"reset {' '.join(test)}\n" for test in tests),
}


@pytest.mark.parametrize("form", WRITERS)
def test_random_suites(saved, notes, form):
    rng = random.Random(6)
    for _ in range(50):
        width = rng.randint(1, 3)
        inputs = sorted({"".join(rng.choices("01a", k=width)) for _ in range(4)})
        tests = [rng.choices(inputs, k=rng.randint(2, 5)) for _ in range(rng.randint(2, 5))]
        assert list(read_suite(saved(WRITERS[form](tests)), inputs)) == list(
            suite_of(inputs, tests)
        )
    assert notes == []


@pytest.mark.parametrize(
    ("text", "read_as", "tests", "option"),
    [
        ("on\noff\non\n", None, ["on off on"], "test-per-line"),
        ("on\noff\non\n", "test-per-line", ["on", "off"], None),
        ("off\non\n", None, ["on", "off"], "input-per-line"),
        ("off\non\n", "input-per-line", ["off on"], None),
        ("on\noff\n", None, ["on", "off"], "input-per-line"),
        ("on\noff\non", None, ["on off on"], "test-per-line"),
        ("on\non\noff on", None, ["on", "off on"], None),
        ("```text\non off\noff on\n```\n", None, ["on off", "off on"], None),
        ("! a\non off\n# b\non\nreset\noff\nreset\n", None, ["on off on", "off"], None),
        ("on\nreset\noff\n\nany text\n", None, ["on", "off"], "blank-separated"),
        ("on\non\n\noff\non\n", "blank-separated", ["on on", "off on"], None),
        ("on\non\noff on\n", None, ["on", "off on"], None),
    ],
)
def test_layouts(saved, notes, text, read_as, tests, option):
    assert list(map(" ".join, read_suite(saved(text), INPUTS, read_as=read_as))) == tests
    assert [note.split()[-1] for note in notes] == [option] * bool(option)


def test_reset_may_be_an_input(saved, notes):
    path, inputs = saved("a\na\nreset\nb\n"), ["a", "b", "reset"]
    assert list(read_suite(path, inputs)) == [("a", "a", "reset", "b")]
    assert "--read-as reset-separated" in notes[0]
    assert list(read_suite(path, inputs, read_as="reset-separated")) == [("a", "a"), ("b",)]


def test_dots_in_names(words):
    assert words("v1.0.go\n", ["v1.0", "go"]) == [("v1.0", "go")]
    assert words("a.b\n", ["a", "b", "a.b"]) == [("a.b",)]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("on\nreset\nof\n", 3, "of is not an input.*did you mean off"),
        ("on\n@on(x)\n", 2, "mutated input"),
        ("on off\non reset off\n", 2, "reset is not an input"),
        ("on.off\non.of.on\n", 2, "of is not an input"),
        ("(on/x).(of/y)\n", 1, "of is not an input"),
    ],
)
def test_refusals(saved, text, line, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read_suite(saved(text), INPUTS)
    assert refusal.value.line == line


def stored(*outputs):
    return json.dumps({"inputs": ["off", "on"], "outputs": outputs})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (stored("no", "lit"), None),
        (stored(1, "lit"), None),
        (stored(["1", "no"], "lit"), None),
        ("(off/no).(on/lit)", None),
        (stored("no", "dark"), r"input 2 \(on\) is dark, but the specification gives lit"),
        (stored("no", "dark") + " # remark", "is dark"),
        (stored(["no", "yes"], "lit"), "input 1"),
        (stored([], "lit"), "input 1"),
        (stored("no"), "2 inputs but 1 output"),
        ("(off/no).(on/dark)", "is dark"),
        (f"[{stored('no', 'lit')},\n{stored('no', 'x')}]", "in test 2"),
        (f'{{"suite": [{stored("x", "lit")}]}}', "input 1"),
    ],
)
def test_stored_outputs(saved, text, cause):
    path = saved(f"off off\n{text}\n")
    assert ("off", "on") in list(read_suite(path, INPUTS))
    if cause is None:
        assert read_suite(path, INPUTS, outputs_of=SPEC).tests == 2
        return
    with pytest.raises(InputError, match=cause) as refusal:
        read_suite(path, INPUTS, outputs_of=SPEC)
    assert refusal.value.line == 2


def test_written_outputs_agree(tmp_path):
    outputs = [None, True, 2.5, ("a", 1), "é", AnyOf(3, "x", patterns=["1-"])]
    inputs = list("abcdef")
    spec = Mealy(0, inputs, [(0, i, o, 0) for i, o in zip(inputs, outputs, strict=True)])
    write_suite(suite_of(inputs, [inputs]), tmp_path / "s", outputs_of=spec)
    assert read_suite(tmp_path / "s", inputs, outputs_of=spec).tests == 1


@pytest.mark.parametrize(
    "command",
    [
        "check m s -k 0",
        "check m s -k 0 --engine reference",
        "prune m s -k 0",
        "generate m -k 0 --extend s",
        "run m s --model m",
        "draw m s -o tree.dot",
    ],
)
def test_every_command_compares_stored_outputs(cli, saved, command):
    saved("p -- a / 0 -> p\n", "m")
    path = saved(cli("generate", "m", "-k", "0", "--with-outputs").out, "s")
    assert cli(*command.split()).status == 0
    path.write_text(path.read_text().replace('"0"', '"1"'))
    outcome = cli(*command.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert "s, line 1: the stored output" in outcome.err


@pytest.mark.parametrize("name", ["@", " ", "!", "#"])
def test_a_written_suite_has_one_test_a_line(tmp_path, name):
    suite = suite_of(["a", name], [["a"], [name, "a"]])
    write_suite(suite, tmp_path / "s")
    assert list(read_suite(tmp_path / "s", ["a", name])) == list(suite)
