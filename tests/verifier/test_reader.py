"""The trusted reader takes what the product writes, and refuses what it might misread."""

import gzip
import json
from random import Random

import pytest

from mealy_oracle import Mealy, generate, write_suite

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle.Note")

ODD_NAMES = [
    *("a", "b", "a b", "a,b", " a", "a ", "", " ", "ε", "#", "0", "00", "é", "e\u0301", "😀"),
    *(
        "a\r",
        "a\tb",
        "a\nb",
        "\0",
        "\x7f",
        "\ufeffa",
        '"',
        "\\",
        "\\u0061",
        "[",
        "{",
        "[]",
        '["a"]',
    ),
]


def toggle(first="a", second="b", off="0", on="é"):
    rows = [("p", first, off, "q"), ("p", second, off, "p")]
    rows += [("q", first, off, "p"), ("q", second, on, "q")]
    return Mealy("p", [first, second], rows)


def prove(verifier, spec):
    suite = generate(spec, 1, certificate=verifier.certificate)
    verifier.claim(spec, suite, suite.cover)
    return suite


def refusal(verifier, k=1):
    result = verifier.run(k)
    assert (result.returncode, result.stdout) == (2, "")
    return result.stderr


@pytest.mark.parametrize("name", ODD_NAMES, ids=ascii)
def test_odd_names_are_read_as_they_were_written(verifier, name):
    rng, others = Random(name), [other for other in ODD_NAMES if other != name]
    spec = toggle(name, rng.choice(others), name, rng.choice(others))
    suite = prove(verifier, spec)
    for outputs_of in (None, spec):
        write_suite(suite, verifier.suite, outputs_of=outputs_of)
        assert verifier.status(1) == 0


def test_each_line_counts_and_their_order_does_not(verifier):
    prove(verifier, toggle())
    lines = verifier.suite.read_text().splitlines()
    verifier.suite = "-"
    assert verifier.run(1, stdin="\n".join([*reversed(lines), "", "b", lines[0]])).returncode == 0
    for j, line in enumerate(lines):
        for remains in ("", line[:-2]):
            text = "\n".join([*lines[:j], remains, *lines[j + 1 :]])
            assert "lacks a test" in verifier.run(1, stdin=text).stdout


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a\tc", '"c" is not an input'),
        ("a b", "not an input"),
        ("a\t", "not an input"),
        ("a\r", "not an input"),
        ("ε", "not an input"),
        ("# a comment", "not an input"),
        ('["a", 1]', "expected a string"),
        ('["a",]', "unexpected"),
        ('["a"] ["b"]', "not one JSON value"),
        ('["\\ud800"]', "JSON"),
        ('{"inputs": ["a"], "inputs": ["b"], "outputs": ["0"]}', "repeated"),
        ('{"inputs": ["a"], "skip": "yes"}', "unknown"),
        ('{"inputs": ["a"], "outputs": []}', "not one output for each input"),
        ('{"inputs": ["a", "b"], "outputs": ["0", "0"]}', "not the model's"),
        ('{"inputs": ["a"], "outputs": [["0", "é"]]}', "not the model's"),
    ],
)
@pytest.mark.parametrize("file", ["suite", "cover"])
def test_a_bad_line_is_refused_although_the_others_suffice(verifier, file, line, cause):
    prove(verifier, toggle())
    path = getattr(verifier, file)
    before = path.read_bytes()
    path.write_bytes(before + line.encode() + b"\n")
    error = refusal(verifier)
    assert f"{path}, line {len(before.splitlines()) + 1}: " in error
    assert cause in error


@pytest.mark.parametrize(("name", "line"), [("a\r", "a\r"), ("", "a\t"), ("\ufeffa", "\ufeffa")])
def test_a_line_that_the_product_reads_otherwise_is_refused(verifier, name, line):
    prove(verifier, toggle("a", name))
    verifier.suite.write_bytes(line.encode() + b"\n" + verifier.suite.read_bytes())
    assert "line 1" in refusal(verifier)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b'"format_version": 1', b'"format_version": 2', "version"),
        (b'"initial": "p"', b'"initial": "p", "initial": "q"', "repeated"),
        (b'"initial": "p"', b'"initial": "p", "final": "q"', "unknown"),
        (b'"initial": "p",', b"", "missing"),
        (b'["p", "a"', b'["p", "c"', "not an input"),
        (b'["p", "a"', b'["p", "a", "a"', "a transition is not"),
        (b'"on"', b"0", "an output is neither"),
        (b'"on"', b'{"bits": "2"}', "an output is neither"),
        (b'"on"', b'"\\u00e"', "escape"),
        (b'"on"', b'"\\x41"', "escape"),
        (b'"on"', b'"\\udc00"', "escape"),
        (b'"on"', b'"a\tb"', "control character"),
        (b'"on"', b'"\xe9tat"', "not UTF-8"),
        (b'"on"', b'"\xc0\xb0"', "not UTF-8"),
        (b'"on"', b'"\xed\xa0\xbd\xed\xb8\x80"', "not UTF-8"),
    ],
)
def test_a_bad_model_is_refused(verifier, old, new, cause):
    prove(verifier, toggle(on="on"))
    verifier.model.write_bytes(verifier.model.read_bytes().replace(old, new))
    assert cause in refusal(verifier)


@pytest.mark.parametrize("name", ["/", "é", "€", "😀"])
def test_two_spellings_of_an_output_tell_no_states_apart(verifier, name):
    prove(verifier, toggle(off="OFF", on="ON"))
    text = verifier.model.read_text().replace("OFF", name)
    escaped = json.dumps(name).replace("/", "\\/")
    verifier.model.write_bytes(text.replace('"ON"', escaped).encode())
    assert "words of the cover apart" in verifier.run(1).stdout


def test_a_second_target_is_not_dropped(verifier):
    prove(verifier, toggle())
    model = json.loads(verifier.model.read_text())
    rows, second = model["transitions"], ["p", "a", "0", "p"]
    for transitions in ([second, *rows], [*rows, second]):
        verifier.model.write_text(json.dumps(model | {"transitions": transitions}))
        assert "two targets" in verifier.run(1).stdout


def test_a_packed_suite_must_be_whole(verifier):
    prove(verifier, toggle())
    packed = gzip.compress(verifier.suite.read_bytes())
    verifier.suite = verifier.suite.with_suffix(".gz")
    verifier.suite.write_bytes(packed)
    assert verifier.status(1) == 0
    verifier.suite.write_bytes(packed[:-4])
    assert "gzip cannot unpack it" in refusal(verifier)


@pytest.mark.parametrize("k", ["-1", "", "01", "0x1", "1.0", "1000001", str(2**63 + 1)])
def test_a_bad_k_is_refused(verifier, k):
    prove(verifier, toggle())
    assert "K is" in refusal(verifier, k)


def test_a_certificate_of_a_later_version_is_refused(verifier):
    prove(verifier, toggle())
    verifier.hint(json.loads(verifier.certificate.read_text()) | {"version": 2})
    assert "the version is not 1" in refusal(verifier)
