"""The formats other than DOT, and what all formats share."""

import gzip
import sys

import pytest

from mealy_oracle.formats import limits
from tests.support.texts import DOOR, DOORS, FSM
from verified.errors import InputError, LimitError

ENCODINGS = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
JSON = '{"initial": "p", "inputs": ["a"], "transitions": [\n["p", "a", "0", "p"],\n%s]}'


@pytest.mark.parametrize("format", DOORS)
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_encodings_and_line_ends(model, notes, format, encoding):
    for mark in ("", "\ufeff"):
        for ending in ("\n", "\r\n", "\r"):
            data = (mark + DOORS[format].replace("\n", ending)).encode(encoding)
            assert model(data) == model(gzip.compress(data)) == DOOR
    assert notes == []


@pytest.mark.parametrize("format", DOORS)
def test_a_code_page_is_a_noted_guess(model, notes, format):
    assert model(DOORS[format].encode("cp1252")) == DOOR
    [note] = notes
    assert "Windows-1252" in note
    assert "öffne" in note


def test_a_declared_code_page_needs_no_note(model, notes):
    assert model(DOORS["dot"].replace("{", "{ charset=latin1").encode("cp1252")) == DOOR
    assert notes == []


def test_content_counts_more_than_the_extension(model):
    assert model(DOORS["json"], "door.dot") == model(DOORS["arrows"], "door.kiss2") == DOOR


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("2 1  2 2 2  9  8 1 -1  0 0 1  0 8 0  8 0 -1", ["0 0 0 8", "0 1 1 0", "8 0 1 0"]),
        ("3 1\n2 1 3\n2\n0 2\n1 0\n0 1\n1 0\n", ["0 0 0 1", "1 0 2 0"]),
        ("4 1\n2 1 2\n2\n0 0\n1 1\n0 1\n1 1\n", ["0 0 1 1", "1 0 1 1"]),
        ("1 1\n2 1 4\n2\n0 0\n1 1\n0 2\n1 -1\n0 1\n1 0\n", ["0 0 2,1 1", "1 0 ,0 0"]),
        (".i 1\n.o 2\n- p q 01 # both\n1 q p 10\n.e\n", ["p 0 01 q", "p 1 01 q", "q 1 10 p"]),
        (".i 1\n.o 1\n0 * p 0\n1 q q 1\n", ["p 0 0 p", "q 0 0 p", "q 1 1 q"]),
        ("p -- a -> b / x / y -- z -> q\n", ["p a -> b x / y -- z q"]),
    ],
)
def test_transitions(model, text, rows):
    machine = model(text)
    assert sorted(map(" ".join, machine.transitions)) == rows
    assert machine.initial == rows[0].split()[0]


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("", None, "empty"),
        ("# only this\n", None, "empty"),
        ("\na\tb\n", 2, "not how a model begins"),
        (b"\x89PNG\r\n\x1a\n" + b"\0" + b"x" * 99, 3, "binary"),
        (b"PK\x03\x04", None, "zip"),
        (gzip.compress(FSM.encode(), mtime=0)[:-1], None, "cut short"),
        ("p -- é / 0 -> p\n".encode() + "p -- è / 0 -> p\n".encode("cp1252"), 2, "not UTF-8"),
        (FSM.encode("utf-16")[:-1], None, "damaged UTF-16"),
        (FSM[:-4], 6, "cut short"),
        (FSM.replace("1 0\n", "1 2\n"), 7, "a successor, a number from -1 to 1"),
        (FSM.replace("1 0\n", "0 0\n"), 7, "second row"),
        (FSM.replace("1 1\n", "1 -1\n"), 5, "a successor but no output"),
        (FSM.replace("1 1\n", "1 x\n"), 5, "found x"),
        (FSM + "2 output labels\n0 x\n", 8, "lacks a row"),
        ("2 0\n1 1 1\n9\n0 0\n0 5\n", 5, "successor 5 has no row"),
        ("2 0\n1 1 1\n9\n1 0\n1 1\n", None, "state 0"),
        ("2 0\n1 1 1\n9\n1 0\n0 0\n", 5, "no row of outputs"),
        (".i 1\n.o 1\n- p p 0\n1 p q 1\n", 4, "nondeterministic.*line 3.*line 4"),
        (".i 2\n.o 1\n0 p p 1\n", 3, r"does not fit \.i 2"),
        (".i 1\n.o 1\n.p 2\n0 p p 1\n", 3, "cut short"),
        (".i 1\n.o 1\n.r x\n0 p p 1\n", 3, "x is in no row"),
        (".i 1\n.o 1\n.r p\n.r q\n0 p q 1\n", 4, "another value on line 3"),
        (".i 1\n.o 1\n0 p p 1\n.e\n1 p p 1\n", 5, "has ended"),
        (".i 1\n0 p p 1\n", None, r"\.o is missing"),
        ("p -- a / 0 -> p\np -- b -> p\n", 2, "not of the form"),
        ("p -- a / 0 -> p\np -- a / 1 -> q\n", 2, "nondeterministic.*line 1.*line 2"),
        (JSON % '["p", "a", "1", "q"]', 3, "nondeterministic.*line 2.*line 3"),
        (JSON % '["p", "b", "1", "p"]', 3, 'add it to "inputs"'),
        (JSON % '["q", "a", "1"]', 3, "transition 2 is not a list"),
        (JSON % '["q", "a", null, "p"]', 3, "strings"),
        (JSON % '["q", "a", "\\ud800", "p"]', 3, "strings"),
        (JSON % "", 2 if sys.version_info >= (3, 13) else 3, "not JSON"),  # the comma, or after it
        ('{"initial": "p"}', None, '"transitions" is missing'),
        ('{"initial": "p", "initial": "q"}', None, "two values"),
        ('{"initial": "x", "transitions": [["p", "a", "0", "p"]]}', None, "x is in no transition"),
        ('{"format_version": 2, "initial": "p", "transitions": []}', None, "version is 2"),
    ],
)
def test_refusals(model, content, line, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        model(content)
    assert refusal.value.line == line


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (".i 27\n.o 1\n" + "-" * 27 + " p p -\n", "27 input bits"),
        (".i 16\n.o 1\n" + "".join(f"{'-' * 16} {q} 0 1\n" for q in range(99)), "transitions"),
        ("2 0\n2000000 1 1\n", "states"),
        ("2 0\n1 70000 1\n", "inputs"),
        ("2 0\n100000 1000 1\n", "transitions"),
        ("".join(f"p--{i}/->p\n" for i in range(limits.INPUTS + 1)), "inputs"),
        ('{"initial": ' + "[" * 100_000, "nested"),
    ],
    ids=lambda value: value[:12],
)
@pytest.mark.slow
def test_limits(model, text, cause):
    with pytest.raises(LimitError, match=cause):
        model(text)


def test_the_size_limit_counts_unpacked_bytes(model, monkeypatch):
    monkeypatch.setattr(limits, "MODEL_BYTES", 2**20)
    with pytest.raises(LimitError, match="1 MiB"):
        model(gzip.compress(b" " * 2**21))
