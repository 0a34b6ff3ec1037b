"""These tests need build/mealy-verify, which `make test-verifier` builds."""

import json
import resource
import subprocess
from pathlib import Path

import pytest

from mealy_oracle import write_model, write_words

BINARY = Path(__file__).parents[2] / "build/mealy-verify"
CPU_SECONDS = 10


def _cpu_of_children():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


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

    def run(self, k, stdin=""):
        command = [BINARY, self.model, self.suite, self.cover, str(k), self.certificate]
        before = _cpu_of_children()
        result = subprocess.run(command, input=stdin, capture_output=True, text=True, timeout=600)
        assert _cpu_of_children() - before < CPU_SECONDS
        return result

    def status(self, k):
        return self.run(k).returncode


@pytest.fixture
def verifier(tmp_path):
    return Verifier(tmp_path)
