"""Installs the committed project outside the checkout, as users do, and runs its main job."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def wheel(folder):
    """Built from the source distribution, so that is tried too."""
    run("git", "clone", ROOT, folder / "clone")
    run(sys.executable, "-m", "build", "--outdir", folder / "dist", folder / "clone")
    return next((folder / "dist").glob("*.whl"))


@pytest.mark.parametrize("source", ["wheel", "git", "git without a compiler"])
def test_the_main_job_runs(tmp_path, source):
    compiled = "without" not in source
    run(sys.executable, "-m", "venv", tmp_path / "env")
    tools = tmp_path / "env/bin"
    package = wheel(tmp_path) if source == "wheel" else f"git+{ROOT.as_uri()}"
    environment = os.environ | ({} if compiled else {"CC": "false"})
    run(tools / "pip", "install", "--no-cache-dir", package, env=environment)
    shutil.copy(ROOT / "examples/door_lock.dot", tmp_path)

    def oracle(*arguments):
        return run(tools / "mealy-oracle", *arguments, cwd=tmp_path)

    oracle("generate", "door_lock.dot", "-k", 1, "-o", "suite.txt")
    checked = oracle("check", "door_lock.dot", "suite.txt")
    assert "complete: the suite is 1-A-complete" in checked.stdout
    assert ("no C compiler" in checked.stderr) != compiled
    oracle("claims", "4.9", "--examples", 20)
    oracle("vectors", "-o", "vectors.json")
    assert len(list(tmp_path.glob("env/lib/*/site-packages/*/py.typed"))) >= 3
