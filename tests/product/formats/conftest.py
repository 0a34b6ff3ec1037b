import warnings

import pytest

from mealy_oracle._core.notes import Note
from mealy_oracle.formats.models import read_model
from mealy_oracle.formats.suites import read_suite, read_words
from verified.errors import InputError
from verified.suite_builder import suite_of


@pytest.fixture
def notes():
    """The notes given so far, as text."""
    given = []
    with warnings.catch_warnings():
        warnings.simplefilter("always", Note)
        warnings.showwarning = lambda message, *_, **__: given.append(str(message))
        yield given


@pytest.fixture
def model(saved, notes):
    """The machine in a text."""
    return lambda content, name="file", **options: read_model(saved(content, name), **options)


@pytest.fixture
def words(saved, notes):
    """A file's words. The compiled way and the Python way must agree, also on errors."""

    def read(content, inputs):
        path = saved(content)
        try:
            found = list(read_words(path, inputs))
        except InputError as error:
            with pytest.raises(InputError) as other:
                read_suite(path, inputs, read_as="test-per-line")
            assert str(other.value) == str(error)
            raise
        assert list(read_suite(path, inputs, read_as="test-per-line")) == list(
            suite_of(inputs, found)
        )
        return found

    return read
