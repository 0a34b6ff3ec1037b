"""A file that workers help to read, against the same file read alone and against its words."""

import gzip
import sys
from random import Random

import psutil
import pytest

from mealy_oracle import InputError, read_suite
from mealy_oracle.formats import source
from mealy_oracle.formats.suite import reader, shares
from spec_ref.suites import maximal_tests
from verified.suite_builder import SuiteBuilder

INPUTS = ["a", "bb", "c é"]
_random = Random(0)
TESTS = [tuple(_random.choices(INPUTS, k=_random.randint(2, 9))) for _ in range(400)]
LINES = ["\t".join(test) for test in TESTS]


@pytest.fixture(autouse=True)
def helped(monkeypatch):
    """Makes small files count as large. Has an entry for each worker whose tests were taken."""
    monkeypatch.setattr(source, "CHUNK_BYTES", 200)
    monkeypatch.setattr(reader, "SAMPLE_BYTES", 100)
    monkeypatch.setattr(shares, "LEAST_SHARE", 500)
    monkeypatch.setattr(shares, "_cores", lambda: 3)
    taken, add_rows = [], SuiteBuilder.add_rows
    monkeypatch.setattr(
        SuiteBuilder, "add_rows", lambda self, rows: (taken.append(rows), add_rows(self, rows))
    )
    before = psutil.Process().children()
    yield taken
    assert psutil.Process().children() == before


def read(tmp_path, lines, ending="\n", pack=bytes):
    (tmp_path / "suite").write_bytes(pack(ending.join(lines).encode()))
    return read_suite(tmp_path / "suite", INPUTS)


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_workers_lose_and_invent_no_test(tmp_path, helped, ending):
    assert set(read(tmp_path, LINES, ending)) == maximal_tests(TESTS)
    assert len(helped) == 2 and all(helped)


def test_the_reader_goes_on_where_a_worker_stopped(tmp_path, helped):
    lines = [*LINES[:200], "# a remark", *LINES[200:350], "# another", *LINES[350:]]
    assert set(read(tmp_path, lines)) == maximal_tests(TESTS)
    assert len(helped) == 2


@pytest.mark.parametrize("line", [50, 390])
def test_an_error_has_its_line(tmp_path, line):
    with pytest.raises(InputError, match="nonsense") as error:
        read(tmp_path, [*LINES[: line - 1], "a\tnonsense", *LINES[line:]])
    assert error.value.line == line


@pytest.mark.parametrize("program", ["/bin/false", "/no/such/python"])
def test_the_reader_does_the_work_of_a_worker_that_fails(tmp_path, helped, monkeypatch, program):
    monkeypatch.setattr(sys, "executable", program)
    assert (set(read(tmp_path, LINES)), helped) == (maximal_tests(TESTS), [])


def test_a_packed_file_is_read_alone(tmp_path, helped):
    suite = read(tmp_path, LINES, pack=lambda data: gzip.compress(data, compresslevel=0))
    assert (set(suite), helped) == (maximal_tests(TESTS), [])


def test_lines_inside_a_bracket_are_not_taken_for_tests(tmp_path, helped):
    with pytest.raises(InputError, match="a bracket opens here"):
        read(tmp_path, [*LINES[:50], "[", *LINES[50:]])
    assert helped == []
