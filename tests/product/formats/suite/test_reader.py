import gzip
import json

import pytest

from mealy_oracle.formats import limits, source
from mealy_oracle.formats.suite.dialects import Dialects
from mealy_oracle.formats.suites import read_suite, write_suite
from tests.support.texts import INPUTS, TANGLED, TESTS
from verified.errors import InputError, LimitError


@pytest.mark.parametrize(
    "text",
    [
        "öffne\tclose door\tx\nx\tACK(V,0)",
        "öffne \t close door\t\tx\t\n\tx\tACK(V,0)\t\t\n",
        '"öffne"\t"close door"\tx\nx\t"ACK(V,0)"\n',
        "öffne close door x \nx ACK(V,0) \n",
        "  öffne   close door\tx\nx ACK(V,0)\n",
        'öffne "close door" x\nx ACK(V,0)\n',
        "öffne,close door,x\nx,ACK(V,0),\n",
        "öffne, close door, x\nx, ACK(V,0)\n",
        'öffne,close door,x\nx,"ACK(V,0)",\n,,\n',
        'sep=;\n"öffne";"close door";"x"\n;x;ACK(V,0)\n',
        "öffne\tclose door\tx\n\ufeffx ACK(V,0)\n\x1a",
        "# tests\nöffne close door x # the first\n  # more\n// and\nx\tACK(V,0)\t# last\n",
        '["\\u00f6ffne", "close door", "x"]\n["x","ACK(V,0)"]\n[]\n',
        "['öffne', 'close door', 'x']\n('x', 'ACK(V,0)',)\n()\n",
        "['\\xf6ffne' 'close door' 'x'],\n['x' 'ACK(V,0)'],\n",
        "[öffne, close door, x]\n[x, ACK(V,0)]\n",
        "öffne close\xa0door x\nx ACK(V,0)\n",
        "o\u0308ffne close door x\nx ACK(V,0)\nε\n",
        "\n".join(json.dumps({"inputs": test, "outputs": ["0"] * len(test)}) for test in TESTS),
        json.dumps(TESTS),
        "# all in one\n" + json.dumps(TESTS, indent=2, ensure_ascii=False),
        json.dumps({"suite": TESTS, "cover": [[]]}, indent=2),
        repr(TESTS).replace("), (", "),\n ("),
    ],
)
def test_forms(words, notes, text):
    for ending in ("\n", "\r\n", "\r"):
        assert list(filter(None, words(text.replace("\n", ending), INPUTS))) == TESTS
    assert notes == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_encodings(words, encoding, mark):
    data = (mark + "öffne\tclose door\tx\r\nx\tACK(V,0)\r\n").encode(encoding)
    assert words(data, INPUTS) == words(gzip.compress(data), INPUTS) == TESTS


@pytest.mark.parametrize(
    ("name", "page"), [("é€", "cp1252"), ("да", "cp1251"), ("öl", "cp850"), ("表示", "cp932")]
)
def test_the_alphabet_tells_the_code_page(words, notes, name, page):
    for text in (f"x\t{name}\n", f'[\n["x", "{name}"]]'):
        assert words(text.encode(page), ["x", name]) == [("x", name)]
        assert "not UTF-8" in notes.pop()


@pytest.mark.parametrize(
    ("inputs", "text", "expected"),
    [
        ("ab", "aab\nb\n\nba \n", ["a|a|b", "b", "", "b|a"]),
        (["0", "1", "01", "10"], "10\n1 0\n[01, 1]\n", ["10", "1|0", "01|1"]),
        (["a", "b", "ab"], "['a' 'b']\nab\n", ["a|b", "ab"]),
        (TANGLED, "a b\nb\na\tb\na b\n", ["a b", "b", "a|b", "a b"]),
        (TANGLED, "a b\na,a b\n", ["a b", "a|a b"]),
        (TANGLED, 'a b\nb "a b"\n', ["a|b", "b|a b"]),
        (TANGLED, "b a a\n", ["b|a|a"]),
        (["a", "b", "a,b"], 'a,b\n"a,b",a\n', ["a|b", "a,b|a"]),
        (["a", " a"], " a\ta\n a\n", [" a|a", " a"]),
        (["a", "#a"], "#a\ta\n# note\n#a\n", ["#a|a", "#a"]),
        (["1", "#"], "# 1 1\n#\t1\n", ["#|1"]),
        (["1", "#"], "# 1 1\n1 # 1\n", ["#|1|1", "1|#|1"]),
        (["ε", "a"], "ε\n\n", ["ε", ""]),
        (["ε", "#"], "ε\n", ["ε"]),
    ],
)
def test_the_alphabet_and_the_file_settle_the_reading(words, inputs, text, expected):
    assert ["|".join(word) for word in words(text, inputs)] == expected


@pytest.mark.parametrize(
    ("inputs", "text", "remark"),
    [("ab", "a b\nab\n", "each letter"), (["#", "1"], "# my tests\n1 1\n", "as a comment")],
)
def test_doubts_are_noted(words, notes, inputs, text, remark):
    words(text, inputs)
    assert remark in notes[0]


@pytest.mark.parametrize(
    ("inputs", "content", "line", "cause"),
    [
        (INPUTS, "x\tx\n" * 5 + "x\tclose dor\n", 6, '"close dor" is not.*mean "close door"'),
        (INPUTS, "x x\r\n\r\nx ACK(V,1) x\r\n", 3, r": ACK\(V,1\) is not.*mean ACK\(V,0\)"),
        (INPUTS, "ACK(V,1)\n", 1, r": ACK\(V,1\) is not"),
        (INPUTS, "x\rÖFFNE,close door,x\r", 2, ": ÖFFNE is not.*mean öffne"),
        (INPUTS, 'x;"y";x\n', 1, ": y is not.*its inputs are öffne"),
        (INPUTS, "Step 1,Step 2\nx,x\n", 1, "header needs a #"),
        (INPUTS, "digraph g {\n", 1, "looks like a model"),
        (INPUTS, "x,,x\n", 1, "empty cell"),
        (INPUTS, '["x"]\n["x", "y"]\n', 2, ": y is not"),
        (INPUTS, '[\n["x"],\n["y"]\n]\n', 3, ": y is not"),
        (INPUTS, "[x, y]\n", 1, ": y is not"),
        (INPUTS, '["x"]\n["x",\n', 2, "bracket opens"),
        (INPUTS, '{"input": ["x"]}\n', 1, "not a test in JSON"),
        (INPUTS, "{'x', 'öffne'}\n", 1, "not a test in JSON"),
        (INPUTS, "[" * 100_000, 1, "bracket opens"),
        (list("abcdefghij"), "abz\n", 1, ": z is not.*nearest"),
        (["1", "2"], "1\t2\n01\n", 2, "is not an input"),
        (list("012"), "1\t2\n10\n", 2, "separate the inputs on every line"),
        (["a", "b", "ab"], "aab\n", 1, "aab is not"),
        (TANGLED, "b\na b\n", 2, r'reads as \["a b"\] and as \[a b\]'),
        (TANGLED, "b a b\n", 1, "ambiguous"),
        (TANGLED, "a b\na\tb\nb b\n", 3, "one form for the whole file"),
        (["a", "#a"], "#a\tb\n", 1, "b is not"),
        (["a", ""], "a\t\n", 1, "empty cell"),
        (["é", "й"], b"\xe9\n", 1, "ambiguous"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(words, inputs, content, line, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        words(content, inputs)
    assert refusal.value.line == line


def test_every_cut_of_a_gzip_file_is_refused(words):
    data = gzip.compress(b"a\tb\n" * 50)
    for size in range(2, len(data)):
        with pytest.raises(InputError, match="cut short"):
            words(data[:size], "ab")


def test_gzip_members_and_checksum(words):
    first, second = gzip.compress(b"a\t"), gzip.compress(b"b\n")
    assert words(first + second + b"\0\0", "ab") == [("a", "b")]
    for damaged in (first + b"b\n", first[:-8] + b"\1\2\3\4" + first[-4:]):
        with pytest.raises(InputError, match="damaged"):
            words(damaged, "ab")


@pytest.mark.parametrize("size", [4, 5, 7, 16])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_chunks_may_end_anywhere(words, monkeypatch, size, ending):
    monkeypatch.setattr(source, "CHUNK_BYTES", size)
    expected = [*TESTS, (), ("x",)] * 5
    text = "\ufeff" + "".join("\t".join(word) + ending for word in expected)
    for data in (text.encode(), text.encode("utf-16-be"), gzip.compress(text.encode())):
        assert words(data, INPUTS) == expected
    with pytest.raises(InputError, match="line 21:"):
        words(text + "y", INPUTS)


@pytest.mark.parametrize("line", ["ab\tc\n", "ab c \n", "ab\tc\r\n", "ab,c,,\r\n", "c;ab\n"])
@pytest.mark.parametrize("inputs", [["ab", "c"], ["ab", "c", "d e", "f,g"]])
def test_plain_lines_are_left_to_the_scanner(saved, monkeypatch, line, inputs):
    seen, readings = [], Dialects.readings
    monkeypatch.setattr(Dialects, "readings", lambda *a: seen.append(a) or readings(*a))
    assert read_suite(saved(gzip.compress(line.encode() * 1000)), inputs).size == 3
    assert len(seen) == 1


@pytest.mark.parametrize("content", [b"a\n" + b"a" * 2**21, b"a\n[\n" + b"[],\n" * 2**19], ids=len)
def test_the_line_limit(saved, monkeypatch, content):
    monkeypatch.setattr(limits, "LINE_BYTES", 2**20)
    with pytest.raises(LimitError, match=r"line 2: .* 1 MiB"):
        read_suite(saved(content), "a")


def test_lines_do_not_wait_for_ever(words, monkeypatch):
    monkeypatch.setattr(limits, "UNSETTLED_LINES", 3)
    with pytest.raises(InputError, match="line 1: the line is ambiguous"):
        words("a b\na\nb\na\tb\n", TANGLED)


def test_a_long_test(words):
    assert words("close door " * 20_000, INPUTS) == [("close door",) * 20_000]


def test_progress_reaches_the_total(saved, tmp_path):
    calls = []
    suite = read_suite(saved("a b\nb a\n"), "ab", progress=lambda *call: calls.append(call))
    write_suite(suite, tmp_path / "out", progress=lambda *call: calls.append(call))
    assert calls == [("reading", 8, 8), ("writing", 2, 2)]
