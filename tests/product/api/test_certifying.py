"""When a certificate is written. That it proves anything is for tests/verifier."""

import json
from pathlib import Path

import pytest

from mealy_oracle import InputError, Note, check, generate, read_model, write_certificate
from verified.certificates import types

LOCK_FILE = Path(__file__).parents[3] / "examples/door_lock.dot"
LOCK = read_model(LOCK_FILE)


def test_generate_and_check_write_the_same_certificate(tmp_path):
    generated, checked = tmp_path / "generated.json", tmp_path / "checked.json"
    suite = generate(LOCK, 1, certificate=generated)
    assert check(LOCK, list(suite), 1, cover=suite.cover, certificate=checked)
    assert json.loads(generated.read_text())["format"] == "mealy-oracle certificate"
    assert generated.read_text() == checked.read_text()


def test_an_incomplete_suite_gets_a_note_and_no_file(tmp_path):
    suite, path = generate(LOCK, 0), tmp_path / "proof.json"
    with pytest.warns(Note, match="the suite is not 1-A-complete"):
        assert not write_certificate(LOCK, suite, 1, path)
    with pytest.warns(Note, match="the verdict for k = 1 is incomplete"):
        check(LOCK, suite, 1, certificate=path)
    assert not path.exists()


def test_a_method_that_is_only_m_complete_is_refused(tmp_path):
    with pytest.raises(InputError, match="only m-completeness"):
        generate(LOCK, 1, method="h", certificate=tmp_path / "proof.json")


@pytest.mark.parametrize(
    "command", [("generate",), ("generate", "--extend", "w"), ("prune", "w"), ("check", "w")]
)
def test_the_commands(cli, monkeypatch, command):
    cli("generate", LOCK_FILE, "-k", 1, "--method", "w", "-o", "w")
    arguments = (command[0], LOCK_FILE, *command[1:], "-k", 1, "--json", "--certificate")
    assert json.loads(cli(*arguments, "proof.json").out)["certificate"] == "proof.json"
    assert json.loads(Path("proof.json").read_text())["version"] == 1
    assert cli(*arguments, "-").status == 2
    if "w" in command:
        assert "already in use" in cli(*arguments, "w").err

    monkeypatch.setattr(types, "MAX_EDGES", 3)
    limited = cli(*arguments, "other.json")
    assert (limited.status, json.loads(limited.out)["certificate"]) == (0, None)
    assert "there is no certificate" in limited.err
    assert not Path("other.json").exists()
