"""The files in files/ were written by release 0.1.0. Never write them anew."""

import json

import jsonschema
import pytest

from mealy_oracle import Mealy, check, counterexample, read_model, read_suite, read_words
from tests.release.surface import FILES

# Its names look like the conventions of other formats, and must stay plain names.
ODD = Mealy(
    "ANY",
    ["*", "Other", "a-b", "a", "b", "0/0,1", "reset", "x y", "a.b"],
    [
        (state, symbol, output, target)
        for state, target, outputs in [("ANY", "=1", ["p|q", "-"]), ("=1", "ANY", ["0,1/0", ""])]
        for symbol, output in zip(
            ["*", "Other", "a-b", "a", "b", "0/0,1", "reset", "x y", "a.b"],
            outputs * 5,
            strict=False,
        )
    ],
)
TURNSTILE = Mealy(
    "L",
    "cp",
    [("L", "c", "N", "U"), ("L", "p", "L", "L"), ("U", "c", "N", "U"), ("U", "p", "F", "L")],
)
TESTS = ["cccp", "ccpp", "cpcp", "cppp", "pcp", "ppp"]


@pytest.mark.parametrize("suffix", ["dot", "json", "fsm", "dot.gz"])
@pytest.mark.parametrize(("name", "machine"), [("model", TURNSTILE), ("odd", ODD)])
def test_models(name, machine, suffix):
    read = read_model(FILES / f"{name}.{suffix}")
    assert (read.initial, read.inputs) == (machine.initial, machine.inputs)
    assert set(read.transitions) == set(machine.transitions)


@pytest.mark.parametrize("name", ["suite.txt", "suite.txt.gz", "suite.jsonl"])
def test_suites_and_their_cover(name):
    suite = read_suite(FILES / name, TURNSTILE.inputs)
    cover = list(read_words(FILES / "cover.txt", TURNSTILE.inputs))
    assert list(map("".join, suite)) == TESTS
    assert cover == [(), ("c",)]
    assert check(TURNSTILE, suite, 1, cover=cover)


def test_a_suite_with_odd_names():
    words = list(read_words(FILES / "odd_suite.txt", ODD.inputs))
    assert words == [(symbol,) for symbol in ODD.inputs] + [ODD.inputs]


def test_a_witness():
    witness = read_model(FILES / "witness.dot")
    assert len(counterexample(TURNSTILE, witness)) > 2


def test_a_replay(cli, tmp_path):
    (tmp_path / "subject.py").write_text("def empty(spec, k):\n    return []\n")
    replay = FILES / "replay.json"
    done = cli(
        "validate", "generator", "--python", "subject.py:empty", "--replay", replay, "--json"
    )
    assert done.status == 1
    assert json.loads(done.out)["failure"]["case"] == json.loads(replay.read_text())["request"]


def test_vectors(cli):
    jsonschema.validate(
        json.loads((FILES / "vectors.json").read_text()), json.loads(cli("vectors", "--schema").out)
    )
