import json
import sys
import textwrap

import pytest

from mealy_oracle._processes.loading import load_callable
from mealy_oracle.validation.vectors.document import SAMPLED, render, vectors
from tests.support.examples import SUBJECTS


@pytest.fixture(autouse=True)
def own_import_path(monkeypatch):
    """Loading a subject adds its folder to the path."""
    monkeypatch.setattr(sys, "path", list(sys.path))


@pytest.fixture(autouse=True)
def no_climb_unless_asked(monkeypatch):
    """The whole climb takes seconds for each subject. `make regression` runs it."""
    monkeypatch.setattr("mealy_oracle.validation.ladder.UP_TO", 0)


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


@pytest.fixture(scope="session")
def vectors_file():
    """The JSON of all test vectors."""
    return json.loads(render(vectors(SAMPLED)))


@pytest.fixture
def cluster(tmp_path):
    """Two worker processes and a scheduler, all on loopback."""
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path / "dask"),
    ) as running:
        yield running
