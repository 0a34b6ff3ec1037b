"""The API names the remedy for the arguments that are most easily mixed up."""

from pathlib import Path
from types import SimpleNamespace

import pytest

import mealy_oracle as api

SPEC = api.Mealy(0, "a", [(0, "a", "x", 0)])


@pytest.fixture(autouse=True)
def in_an_empty_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("wrong", "remedy"),
    [
        ("m.dot", "read_model"),
        (Path("m.dot"), "read_model"),
        (SimpleNamespace(initial_state=0), "from_aalpy"),
        (None, "not a NoneType"),
    ],
)
@pytest.mark.parametrize(
    "call",
    [
        lambda m: api.check(m, ["a"]),
        lambda m: api.check_max_states(m, ["a"], 1),
        lambda m: api.generate(m, 0),
        lambda m: api.extend(m, ["a"], 0),
        lambda m: api.prune(m, ["a"], 0),
        lambda m: api.run(m, ["a"], SPEC),
        api.minimise,
        lambda m: api.counterexample(m, SPEC),
        lambda m: api.counterexample(SPEC, m),
        lambda m: api.place(m, SPEC),
        lambda m: api.place(SPEC, m),
        lambda m: api.draw(m, "m.dot"),
        lambda m: api.write_model(m, "m.dot"),
    ],
)
def test_what_is_no_machine(call, wrong, remedy):
    with pytest.raises(api.InputError, match=remedy):
        call(wrong)


@pytest.mark.parametrize(
    ("call", "remedy"),
    [
        (lambda: api.check(SPEC, "aa"), "read_suite"),
        (lambda: api.check(SPEC, Path("s.txt")), "read_suite"),
        (lambda: api.generate(SPEC, 0, cover=Path("c.txt")), "read_words"),
        (lambda: api.write_words("aa", SPEC.inputs, "s.txt"), "collection of words"),
        (lambda: api.write_suite([("a",)], "s.txt"), "write_words"),
        (lambda: api.read_suite("s.txt", SPEC), "attribute `inputs`"),
        (lambda: api.read_words("s.txt", SPEC), "attribute `inputs`"),
        (lambda: api.write_words(["a"], SPEC, "s.txt"), "attribute `inputs`"),
    ],
)
def test_what_is_no_suite_or_alphabet(call, remedy):
    with pytest.raises(api.InputError, match=remedy):
        call()
    assert not Path("s.txt").exists()
