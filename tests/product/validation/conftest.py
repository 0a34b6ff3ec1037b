import json
import sys
import textwrap
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from mealy_oracle._processes.loading import load_callable

SUBJECTS = Path(__file__).parents[3] / "examples" / "subjects"


@pytest.fixture(autouse=True)
def own_import_path(monkeypatch):
    """Loading a subject adds its folder to the path."""
    monkeypatch.setattr(sys, "path", list(sys.path))


@pytest.fixture
def subjects():
    return SUBJECTS


@pytest.fixture
def example():
    """A function from examples/subjects, by FILE.py:NAME."""
    return lambda name: load_callable(str(SUBJECTS / name))


@pytest.fixture
def script(tmp_path):
    """Writes a Python file that can import the example subjects."""

    def write(source, name="subject.py"):
        head = f"import json, os, sys, time\nsys.path.append({str(SUBJECTS)!r})\n"
        (tmp_path / name).write_text(head + textwrap.dedent(source))
        return tmp_path / name

    return write


@pytest.fixture
def validate(cli):
    """The exit status and the JSON of `validate`, without sampled cases unless asked."""

    def run(*arguments):
        done = cli("validate", "--examples", 0, "--json", *arguments)
        assert done.out, done.err
        return done.status, json.loads(done.out)

    return run


@pytest.fixture
def is_gone():
    def gone(pid):
        with suppress(psutil.NoSuchProcess):
            for _ in range(1000):
                if psutil.Process(int(pid)).status() == psutil.STATUS_ZOMBIE:
                    return True
                time.sleep(0.01)
            return False
        return True

    return gone
