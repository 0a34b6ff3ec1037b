import warnings

import pytest

from mealy_oracle._core.notes import Note
from mealy_oracle.formats.models import read_model


@pytest.fixture
def notes():
    """The notes given so far, as text."""
    given = []
    with warnings.catch_warnings():
        warnings.simplefilter("always", Note)
        warnings.showwarning = lambda message, *_, **__: given.append(str(message))
        yield given


@pytest.fixture
def saved(tmp_path):
    """Saves text or bytes, and returns the path."""

    def save(content, name="file"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def model(saved, notes):
    """The machine in a text."""
    return lambda content, name="file", **options: read_model(saved(content, name), **options)
