import os
import shutil

import pytest

from mealy_oracle.cli.shared.paths import program_files, refuse_shared_stdin
from tests.support.examples import EXAMPLES
from verified.errors import InputError


def test_standard_input_serves_one_file():
    refuse_shared_stdin("-", "suite", None)
    with pytest.raises(InputError, match="only one file"):
        refuse_shared_stdin("-", None, "-")


@pytest.mark.parametrize("bad", ["absent/cover.txt", ".", "spec.dot/x", "hard-link.dot"])
def test_a_bad_output_is_refused_before_anything_is_replaced(cli, tmp_path, bad):
    shutil.copy(EXAMPLES / "turnstile.dot", "spec.dot")
    os.link("spec.dot", "hard-link.dot")
    (tmp_path / "old.txt").write_text("c\n")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert cli("generate", "spec.dot", "-k", 0, "-o", "old.txt", "--cover-out", bad).status == 2
    assert cli("check", "spec.dot", "old.txt", "--cover-out", "new", "--witness", bad).status == 2
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")
def test_a_file_that_fails_late_costs_neither_the_verdict_nor_an_old_file(cli, tmp_path):
    (old := tmp_path / "old.txt").write_text("kept")
    spec = EXAMPLES / "turnstile.dot"
    outcome = cli("check", spec, "-", "--cover-out", old, "--witness", "/dev/full", stdin=b"c\n")
    assert outcome.status == 2 and outcome.out.startswith("incomplete")
    assert cli("generate", spec, "-k", 0, "-o", old, "--cover-out", "/dev/full").status == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]


@pytest.mark.parametrize(
    ("python", "command"),
    [
        ("mine.py:make", None),
        ("mine:make", None),
        (None, "absent -m mine"),
        (None, "x --f=mine.py"),
    ],
)
def test_the_files_of_a_users_program_are_found(tmp_path, monkeypatch, python, command):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").touch()
    assert {os.path.abspath(name) for name in program_files(python, command)} == {
        str(tmp_path / "mine.py")
    }
