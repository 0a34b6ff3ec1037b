import io
import os
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

COMMON = {"deadline": None, "database": None, "suppress_health_check": [HealthCheck.too_slow]}
settings.register_profile("seeded", derandomize=True, **COMMON)
settings.register_profile("campaign", max_examples=5000, **COMMON)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


@pytest.fixture(scope="session")
def corpus():
    """The folder of public models and suites. If it is named, a missing file is a failure."""
    if folder := os.environ.get("MEALY_ORACLE_CORPUS"):
        return Path(folder).resolve()
    downloaded = Path(__file__).parents[1] / "corpus"
    if not downloaded.exists():
        pytest.skip("there is no corpus; `make corpus` downloads it")
    return downloaded


@pytest.fixture(scope="session")
def full_corpus(corpus):
    """With what `make corpus` cannot give: other tools' suites, sample files, the paper."""
    if (corpus / "manifest.tsv").exists():
        pytest.skip("this needs files that `make corpus` does not download")
    return corpus


@dataclass
class Outcome:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capfd, monkeypatch, tmp_path):
    """Runs the command line in this process, in an empty folder."""
    from mealy_oracle.cli.main import main

    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin))))
        status = main([str(argument) for argument in arguments])
        return Outcome(status, *capfd.readouterr())

    return run


@pytest.fixture
def saved(tmp_path):
    """Saves text or bytes, and returns the path."""

    def save(content, name="file"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save
