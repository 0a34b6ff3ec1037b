"""These tests need build/mealy-verify, which `make test-verifier` builds."""

import json
import resource
import subprocess
from pathlib import Path

import pytest

from mealy_oracle import write_model, write_words

BINARY = Path(__file__).parents[2] / "build/mealy-verify"
CPU_SECONDS = 10


def _limit():
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


class Verifier:
    """Runs the program on five files in a folder."""

    def __init__(self, folder):
        self.model, self.suite = folder / "model.json", folder / "suite.txt"
        self.cover, self.certificate = folder / "cover.txt", folder / "certificate.json"

    def claim(self, spec, tests, cover):
        write_model(spec, self.model)
        write_words(tests, spec.inputs, self.suite)
        write_words(cover, spec.inputs, self.cover)

    def hint(self, certificate):
        self.certificate.write_text(json.dumps(certificate))

    def run(self, k):
        command = [BINARY, self.model, self.suite, self.cover, str(k), self.certificate]
        return subprocess.run(command, capture_output=True, text=True, preexec_fn=_limit)

    def status(self, k):
        return self.run(k).returncode


@pytest.fixture
def verifier(tmp_path):
    return Verifier(tmp_path)
