"""Whatever is written reads back; whatever is damaged gives a result or a clear error."""

import csv
import gzip
import io
import json
import os
import random
import shutil
import subprocess
from collections import Counter
from xml.etree import ElementTree

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mealy_oracle.formats.model.dot.writer import to_dot
from mealy_oracle.formats.models import read_model, write_model
from mealy_oracle.formats.suite.dialects import Dialects
from mealy_oracle.formats.suites import read_suite, read_words, write_suite, write_words
from spec_ref.extensions.alternatives import either
from spec_ref.machine import Mealy
from verified.errors import InputError
from verified.suite_builder import suite_of

pytestmark = pytest.mark.filterwarnings("ignore::mealy_oracle._core.notes.Note")
reuses_its_folder = settings(suppress_health_check=list(HealthCheck))
ROUNDS = 5000 if os.environ.get("HYPOTHESIS_PROFILE") == "campaign" else 400

PIECES = [
    *"ab01 \t\n\r\0\\/|\"'<>{}[](),;#&-*ε\x1b\x85\xa0\ufeff\u2028😀",
    *("->", " | ", "\\n", "\\N", "&amp;", "&#47;", "<br/>", "//", "/*", "__start0", "label"),
    *("node", "-1", '["a"]', "1 input labels", "sep=;", "PK\x03\x04", "é", "e\u0301"),
    *("=", "@", "+", "?", "`", "_", ":", "Other", "state", "note", "output", "next", "bits:"),
    *("(initial)", "→", "1/2/2026", "[*]", "%%", "#59;"),
]
symbols = st.lists(st.sampled_from(PIECES), max_size=4).map("".join) | st.text(max_size=4)
alphabets = st.lists(symbols, min_size=1, max_size=4, unique=True)


@st.composite
def machines(draw, alternatives=False):
    states, inputs = draw(alphabets), draw(alphabets)
    outputs = st.sampled_from(draw(alphabets))
    if alternatives:
        patterns = st.lists(st.text("01-", min_size=1, max_size=3), max_size=2)
        outputs |= st.builds(either, outputs, outputs, patterns=patterns)
    steps = st.none() | st.tuples(outputs, st.sampled_from(states))
    rows = [(q, i, *step) for q in states for i in inputs if (step := draw(steps))]
    return Mealy(states[0], inputs, draw(st.permutations(rows)), states)


@pytest.mark.parametrize("name", ["m.dot", "m.json", "m.fsm.gz", "m.csv", "m.tsv", "m.md", "m.mmd"])
@reuses_its_folder
@given(data=st.data())
@pytest.mark.slow
def test_models_read_back(tmp_path, name, data):
    machine = data.draw(machines(alternatives="fsm" not in name))
    write_model(machine, tmp_path / name)
    assert read_model(tmp_path / name) == machine


def test_values_that_text_cannot_hold_are_refused(tmp_path):
    for rows, cause in [
        ([(0, "a", 1, 0), (0, "b", "1", 0)], "outputs 1 and '1'"),
        ([(0, "a", 1, "0")], "states 0 and '0'"),
        ([(0, "a", "\ud800", 0)], "not valid Unicode"),
    ]:
        for format in ("dot", "json", "fsm"):
            with pytest.raises(InputError, match=cause):
                write_model(Mealy(0, "ab", rows), tmp_path / "m", format=format)
    assert list(tmp_path.iterdir()) == []


def awkward_machine(names):
    """Each name is a state, an input and an output."""
    rows = [(name, name, name, names[n - 1]) for n, name in enumerate(names)]
    return Mealy(names[0], ["unused label", *names], rows)


def test_extra_attributes_do_not_disturb_reading(saved):
    machine = Mealy("p", "a", [("p", "a", "0", "q"), ("q", "a", "1", "p")])
    text = to_dot(machine, {("q", "a"): {"color": "red", "tooltip": 'not "0" -> label=x'}})
    assert 'q -> p [label="a/1" color="red"' in text
    assert read_model(saved(text)) == machine
    with pytest.raises(ValueError, match="label"):
        to_dot(machine, {("q", "a"): {"label": "b/2"}})


def test_aalpy_loads_the_same_shape(saved):
    from aalpy.utils import load_automaton_from_file

    names = [*PIECES, "", "{x}", "__start0 -> a"]
    loaded = load_automaton_from_file(saved(to_dot(awkward_machine(names))), "mealy")
    state, inputs = loaded.initial_state, set()
    for _ in names:
        [(symbol, state)] = state.transitions.items()
        inputs.add(symbol)
    assert state is loaded.initial_state
    assert len(inputs) == len(loaded.states) == len(names)
    assert {"a", "label", "[", "é"} <= inputs


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_graphviz_shows_symbols_as_text(saved):
    def dot(format, machine):
        text = to_dot(machine).encode()
        return subprocess.run(["dot", f"-T{format}"], input=text, capture_output=True, check=True)

    names = [name for name in PIECES if name.isprintable() and " " not in name]
    names += ['<b>"x"</b>\\', "[red]x[/red]"]
    svg = ElementTree.fromstring(dot("svg", awkward_machine(names)).stdout)
    shown = {text.text for text in svg.iter("{http://www.w3.org/2000/svg}text")}
    assert shown == {*names, *(f"{name}/{name}" for name in names)}
    machine = awkward_machine([*PIECES, ""])
    assert read_model(saved(dot("canon", machine).stdout)) == machine
    controls = awkward_machine([*map(chr, [*range(32), *range(127, 160), 0xFFFE, 0xFFFF]), "&#1;"])
    svg = ElementTree.fromstring(dot("svg", controls).stdout)
    assert r"\x1b/\x1b" in {text.text for text in svg.iter("{http://www.w3.org/2000/svg}text")}
    long = Mealy("p", "a", [("p", "a", "\\é" * 9000, "p")])
    assert read_model(saved(to_dot(long))) == long
    assert dot("canon", long).stderr == b""


def random_suite(rng):
    """Inputs made of few pieces, so that one is often two others and a separator."""
    pieces = ["a", "a", "b", rng.choice(" ,;"), rng.choice(PIECES)]
    names = ("".join(rng.choices(pieces, k=rng.choice([1, 1, 2, 3]))) for _ in range(4))
    inputs = list(dict.fromkeys([*names, rng.choice(["a", "a", "a b", "a,b", "a;a", ""])]))
    longest = rng.choice([1, 3])
    return inputs, [tuple(rng.choices(inputs, k=rng.randint(0, longest))) for _ in range(4)]


def test_suites_read_back(tmp_path):
    rng, path, escaped = random.Random(1), tmp_path / "suite", 0
    for _ in range(ROUNDS):
        inputs, words = random_suite(rng)
        write_words(words, inputs, path)
        assert list(read_words(path, inputs)) == words, inputs
        escaped += b'["' in path.read_bytes()
        suite = suite_of(inputs, words)
        write_suite(suite, path)
        assert list(read_suite(path, inputs)) == list(suite), inputs
    assert ROUNDS / 20 < escaped < ROUNDS / 2


def spreadsheet_row(word):
    row = io.StringIO()
    csv.writer(row, lineterminator="").writerow([*word, *[""] * (3 - len(word))])
    return row.getvalue()


WRITERS = {
    "tabs": "\t".join,
    "blanks": " ".join,
    "hybrid-ads": lambda word: "".join(f"{name} " for name in word),
    "commas": ", ".join,
    "semicolons": ";".join,
    "spreadsheet": spreadsheet_row,
    "json": json.dumps,
    "python": repr,
}


@pytest.mark.parametrize("form", WRITERS)
def test_other_writers_are_understood_or_refused(saved, form):
    rng, outcomes = random.Random(2), Counter()
    for _ in range(ROUNDS):
        inputs, words = random_suite(rng)
        # Only quotes can hold these.
        if form not in ("json", "python"):
            inputs = [name for name in inputs if name.isprintable() and name == name.strip() != ""]
            words = [word for word in words if {*word} <= {*inputs}]
        if not inputs:
            continue
        path = saved("".join(WRITERS[form](word) + "\n" for word in words))
        try:
            assert list(read_words(path, inputs)) == words, inputs
            suite = read_suite(path, inputs, read_as="test-per-line")
            assert list(suite) == list(suite_of(inputs, words)), inputs
            outcomes["read", Dialects(inputs).tangled] += 1
        except InputError:
            assert Dialects(inputs).tangled, (inputs, words)
            outcomes["refused"] += 1
    assert min(outcomes["read", True], outcomes["read", False]) > ROUNDS / 50
    assert outcomes["refused"] < ROUNDS / 4


def test_without_a_tangle_no_line_has_two_readings():
    """The reader relies on this when it stops at the first reading, and when it scans."""
    rng, readable = random.Random(3), 0
    for _ in range(ROUNDS * 5):
        inputs, words = random_suite(rng)
        dialects = Dialects(inputs)
        for word in words if not dialects.tangled else ():
            readings = dialects.all_readings(rng.choice([*WRITERS.values(), "".join])(word))
            assert len({reading for some in readings.values() for reading in some}) <= 1, inputs
            readable += len(readings) > 1
    assert readable > ROUNDS / 2


def damaged(data, rng):
    data = bytearray(data)
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice([0, 0, 1, 1, 2, 8, len(data)])
        piece = rng.choice(PIECES).encode()
        number = rng.choice([b"9" * 5000, b"99999999", "²".encode(), b"-0"])
        data[start:end] = rng.choice(
            [b"", piece, piece, number, rng.randbytes(1), data[start:][:30]]
        )
    return bytes(data)


MODELS = [
    'digraph { __start0 -> p; node [a=b]; subgraph s { p -> {q} [label="a/0" + "1"] }\n'
    "q -> p [label=<a | b<br/>x&lt;>]; p -> p [label=<<tr><td>b</td><td>/</td><td>1</td></tr>>] }",
    'digraph { p [label="{p|x}" color=red]; q [label="q/y"]; p -> q -> p [label=a] }',
    '{"format_version": 1, "initial": "p", "inputs": ["a"], "transitions": [["p", "a", 0, "p"]]}',
    '1 0\n2 1 2\n2\n0 0\n1 1\n0 0\n1 1\n0 1\n1 0\n1 input labels\n0 "a"\n2 state ids\n0 p\n1 q\n',
    ".i 2\n.o 1\n.p 3\n.r p\n0- * p 0\n1- p q 1\n11 q q 0\n.e\n",
    "p -- a / 0 -> q\nq -- a / 1 / 2 -> p\n",
    'Title\n\n,a,b,*\n->p,q/0 | 1,"p/x, y",\nq,-,,p/*\n*,*/2\n',
    ";x;y\n;p;q\na;q;p\n",
    "state,input,output,next\np,a,0,q\nq,*,1,p\n",
    "# T\n\n| | `a` |\n|---|---|\n| **p** | q/0 \\| 1 |\n| q | p/&lt; |\n",
]
SUITES = [
    "a\tb c\n# note\nb c\ta\n",
    'a,"b c",\na;a\na b c\n',
    '["a", "b c"]\n(\'a\',)\n{"inputs": ["a"]}\n',
    '[\n["a", "b c"],\n["a"]\n]\n',
]


def outcomes_of_damage(text, read, saved):
    rng, outcomes = random.Random(4), Counter()
    for _ in range(ROUNDS):
        data = rng.choice(
            [text.encode()] * 8 + [text.encode("utf-16"), gzip.compress(text.encode(), mtime=0)]
        )
        path = saved(damaged(data, rng))
        try:
            read(path)
            outcomes["read"] += 1
        except InputError as error:
            assert error.file == str(path)
            assert len(error.cause) < 1000
            outcomes["refused"] += 1
    return outcomes


@pytest.mark.parametrize("text", MODELS, ids=range(len(MODELS)))
def test_damaged_models(saved, text):
    assert read_model(saved(text)).initial == "p"
    assert outcomes_of_damage(text, read_model, saved).keys() == {"read", "refused"}


@pytest.mark.parametrize("text", SUITES, ids=range(len(SUITES)))
@pytest.mark.parametrize("inputs", [["a", "b c"], ["a", "b c", "b", "#", ""]], ids=len)
def test_damaged_suites(saved, text, inputs):
    outcomes = outcomes_of_damage(text, lambda path: read_suite(path, inputs), saved)
    assert outcomes.keys() == {"read", "refused"}
