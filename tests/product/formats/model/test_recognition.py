"""Formats that only other tools write. The writers here follow those tools, not the readers."""

import json
import random
from xml.sax.saxutils import escape, quoteattr

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mealy_oracle import AnyOf, InputError, LimitError, Mealy
from mealy_oracle.formats.model import builder


def lines(form, machine):
    return "".join(form.format(q=q, i=i, o=o, r=r) + "\n" for q, i, o, r in machine.transitions)


def bremen_json(m):
    states = [{"name": q, "initial": q == m.initial} for q in reversed(m.states)]
    rows = [{"source": q, "input": [i], "output": o, "target": r} for q, i, o, r in m.transitions]
    return json.dumps({"transitions": rows, "inputs": m.inputs, "states": states}, indent=1)


def tomsk(m):
    outputs = len({row[2] for row in m.transitions})
    header = f"F 0\ns {len(m.states)}\ni {len(m.inputs)}\no {outputs}\nn0 {m.initial}\n"
    return f"{header}p {len(m.transitions)}\n" + lines("{q} {i} {r} {o}", m)


def taf(m):
    def state(q):
        rules = (f'"{i}" / "{o}" -> "{r}"\n' for p, i, o, r in m.transitions if p == q)
        return f'"{q}" {"[initial]" * (q == m.initial)} {{ // a state\n{"".join(rules)}}}\n'

    inputs = ",".join(f'"{i}"' for i in m.inputs)
    return f"mealy {{{inputs}}} {{\n{''.join(map(state, reversed(m.states)))}}}\n"


def jflap(m):
    ids = {q: n for n, q in enumerate(reversed(m.states))}
    states = (
        f'<state id="{n}" name={quoteattr(q)}>{"<initial/>" * (q == m.initial)}</state>&#13;\n'
        for q, n in ids.items()
    )
    rows = (
        f"<transition><from>{ids[q]}</from><to>{ids[r]}</to><read>{escape(i)}</read>"
        f"<transout>{escape(o)}</transout></transition>\n"
        for q, i, o, r in m.transitions
    )
    head = '<?xml version="1.0" encoding="UTF-8"?><!--Created with JFLAP 7.1.-->'
    body = f"<type>mealy</type><automaton>{''.join(states)}{''.join(rows)}</automaton>"
    return f"{head}<structure>{body}</structure>"


def table(m, separator, *, turned=False, corner="state"):
    cells = {(q, i): f"{r}/{o}" for q, i, o, r in m.transitions}
    rows = [
        [corner, *m.inputs],
        *([q, *(cells.get((q, i), "") for i in m.inputs)] for q in m.states),
    ]
    return "".join(
        separator.join(row) + "\n" for row in (zip(*rows, strict=True) if turned else rows)
    )


def markdown(m):
    header, *rows = (f"| {row} |\n" for row in table(m, " | ").splitlines())
    return "".join([header, "|---" * (len(m.inputs) + 1) + "|\n", *rows])


def diagram(m):
    return lines("{q} --> {r} : {i} / {o}", m) + f"[*] --> {m.initial}\n"


WRITERS = {
    "bremen-raw": lambda m: lines("{q} {i} {o} {r}", m),
    "bremen-json": bremen_json,
    "rows": lambda m: table(m, ";"),
    "columns": lambda m: table(m, "\t", turned=True, corner="input"),
    "list": lambda m: "input,from,to,output\n" + lines("{i},{q},{r},{o}", m),
    "markdown": markdown,
    "pylstar": lambda m: " ".join(m.inputs) + "\n" + lines("{q}, {r}, {i}, {o}", m),
    "tomsk": tomsk,
    "taf": taf,
    "jflap": jflap,
    "arrows": lambda m: "A\t(not B)\n" + lines("{q} -- {i}/{o} -> {r}", m),
    "plantuml": lambda m: f"@startuml\n{diagram(m)}@enduml\n",
    "mermaid": lambda m: f"Text\n\n```mermaid\nstateDiagram-v2\n{diagram(m)}```\nMore text",
}
NUMERALS = st.integers(1, 4).map(lambda count: list(map(str, range(count))))
WORDS = st.lists(st.text("abé_01", min_size=1, max_size=3), min_size=1, max_size=4, unique=True)


@st.composite
def machines(draw, form):
    """Partial. Each state has a transition, and so has each input."""
    names = NUMERALS if form in ("bremen-raw", "tomsk") else WORDS
    states = draw(NUMERALS if form == "pylstar" else names)
    inputs, outputs = draw(names), draw(names)
    rows = [
        (q, i, o, r)
        for q in states
        for i in inputs
        if q == states[0] or i == inputs[0] or draw(st.booleans())
        for r in [draw(st.sampled_from(states))]
        for o in [draw(st.sampled_from(outputs))]
    ]
    return Mealy(states[0], inputs, rows)


@pytest.mark.parametrize("form", WRITERS)
@settings(suppress_health_check=list(HealthCheck), max_examples=40)
@given(data=st.data())
def test_random_machines(model, form, data):
    machine = data.draw(machines(form))
    assert model(WRITERS[form](machine)) == machine


@pytest.mark.parametrize("form", WRITERS)
def test_damaged_files_are_read_or_refused(model, form):
    machine = Mealy("0", "01", [("0", "0", "0", "1"), ("0", "1", "1", "0"), ("1", "0", "1", "0")])
    text, rng, outcomes = WRITERS[form](machine), random.Random(5), set()
    pieces = [*'01 \n,/"<>{}[]*-:#', "", "", "²", "9" * 5000, "99999999", "->", ".."]
    for _ in range(200):
        start = rng.randrange(len(text))
        end = start + rng.choice([0, 1, 1, 8, len(text)])
        try:
            outcomes.add(type(model(text[:start] + rng.choice(pieces) + text[end:])))
        except InputError as error:
            assert error.file and len(error.cause) < 1000
            outcomes.add(InputError)
    assert outcomes == {Mealy, InputError}


@pytest.mark.parametrize("form", WRITERS)
@pytest.mark.parametrize(("what", "count"), [("states", 3), ("inputs", 2), ("transitions", 6)])
def test_every_reader_keeps_to_the_limits(model, monkeypatch, form, what, count):
    rows = [(q, i, i, r) for q, r in ("01", "12", "20") for i in "01"]
    text = WRITERS[form](Mealy("0", "01", rows))
    monkeypatch.setitem(builder._LIMITS, what, count)
    assert len(model(text).transitions) == 6
    monkeypatch.setitem(builder._LIMITS, what, count - 1)
    with pytest.raises(LimitError, match=what):
        model(text)


TWO = ["p a x q", "q a y p"]
JFF = "<structure><type>%s</type>\n%s</structure>"
STATES = (
    '<state id="0" name="p"><initial/><output>y</output></state><state id="1" name="q">%s</state>'
)
MOVE = "<transition><from>%d</from><to>%d</to><read>%s</read></transition>"
MOVES = MOVE % (0, 1, "a") + MOVE % (1, 0, "a")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("State\tTimer\np -- a/x -> q\nq -- a/y -> p", TWO),
        ("Graph\tTimer\np -- a / x -> q\nq -- a / y -> p", TWO),
        (
            "p -- GET/a/1 -> p\np -- GET/b/2 -> q\nq -- GET/a/3 -> q\nq -- GET/b/4 -> p",
            ["p GET/a 1 p", "p GET/b 2 q", "q GET/a 3 q", "q GET/b 4 p"],
        ),
        ("1 0 2 2\n2 0 2 1\n", ["1 0 2 2", "2 0 2 1"]),
        ("a b\n0, 0, a, X+Y z,\n0, 1, *, \n", ["0 a X+Y z, 0", "0 b  1"]),
        ("F 0\ns 2 p q\ni 1 a\no 2 x y\nn0 0\np 2\n0 0 1 0\n1 0 0 1\n", TWO),
        ("F 0\ns 2 p q\ni 1 a\no 2 x y\nn0 p\np 2\nq a p y\np a q x\n", TWO),
        (
            "mealy [a..c] { p [initial] { * / y -> p  {a, c} / x -> p  a / z -> q } }",
            ["p a x p", "p b y p", "p c x p"],
        ),
        ("dfa {a} { p [initial] { a -> q } q [accepting] { * -> p } }", ["p a 1 q", "q a 0 p"]),
        (JFF % ("moore", STATES % "<output>x</output>" + MOVES), TWO),
        (JFF % ("fa", STATES % "<final/>" + MOVES), ["p a 1 q", "q a 0 p"]),
        (
            "@startuml gate\n' remark\n/' a\nb '/\nskinparam state {\n Color red\n}\n"
            'hide empty description\ntitle A -> B\nstate "Long name" as p #pink\nq : waits\n'
            "[*] -> p\np -down-> q : a / x\np <-[#red]- q: a/y\nnote left of p\n x --> y\n"
            "end note\nnote right of q : hi\nq --> [*]\n@enduml",
            TWO,
        ),
        (
            "---\ntitle: Gate\n---\n%%{init: {}}%%\nstateDiagram\n direction LR\n accTitle: T\n"
            " classDef c fill:#f00\n [*] --> p:::c : start\n p-->q: a / x %% why\n"
            " note right of p\n  text\n end note\n q --> p : a / #121;\n class q c\n",
            TWO,
        ),
        ("[*] --> a-b\na-b --> a-b : i / x\\nj / y", ["a-b i x a-b", "a-b j y a-b"]),
        ("[*] --> p\np --> [*] : GET /a / x | y", ["p GET /a x | y [*]"]),
        ("[*] --> note\nnote --> title : a / x", ["note a x title"]),
        ('learning...\ndigraph g {\np -> p [label="a/x"]\n}\nDone: {"a": 1', ["p a x p"]),
    ],
)
def test_transitions(model, text, rows):
    machine = model(text)
    assert sorted(" ".join(map(str, row)) for row in machine.transitions) == rows
    assert machine.initial == rows[0].split()[0]


@pytest.mark.parametrize(
    "text",
    [
        "0 -- 0 / 0 -> 0\n0 -- 0 / 1 -> 0\n",
        'digraph { 0 -> 0 [label="0/0"]; 0 -> 0 [label="0/1"] }',
        '{"initial": 0, "transitions": [[0, 0, 0, 0], [0, 0, 1, 0]]}',
        '{"initial": 0, "transitions": [[0, 0, [0, 1], 0]]}',
        ".i 1\n.o 1\n0 0 0 0\n0 0 0 1\n",
        "0 0 0 0\n0 0 1 0\n",
        "[*] --> 0\n0 --> 0 : 0 / 0|1",
    ],
)
def test_alternatives(model, text):
    assert model(text).transitions == (("0", "0", AnyOf("0", "1"), "0"),)


def test_names_from_side_files(model, saved, notes):
    saved("coin\npush\n", "m.in")
    saved("ok\n", "mOut.txt")
    assert model("0 1 0 0\n", "m.fsm") == Mealy("0", ["coin", "push"], [("0", "push", "ok", "0")])
    assert model("0 1 0 0\n", "m.fsm", read_as="literal").inputs == ("0", "1")
    assert len(notes) == 2


DIAGRAM = "stateDiagram-v2\n[*] --> p\n"
ENTITIES = '<?xml version="1.0"?>\n<!DOCTYPE structure [<!ENTITY a "aaaa">]>\n'


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('{"models": [{"vertices": [], "edges": []}]}', None, "GraphWalker"),
        ('<?xml version="1.0"?>\n<graphml/>', None, "GraphML"),
        ("<!-- a -> b -->\n<scxml/>", None, "SCXML"),
        ('<FSM initialState="p"/>', None, "XML"),
        ('<?xml version="1.0"?><other/>', None, "XML"),
        ('des (0, 1, 1)\n(0, "a", 0)', None, "Aldebaran"),
        ("begin state\nid:id\nend state", None, "ETF"),
        ('b(2) Bool "F" "T"\n---\n0\n---\n1 1 "a"\n', None, "mCRL2"),
        ("graph LR\n a --> b", None, "flowchart"),
        (JFF % ("pda", ""), None, "pushdown"),
        (JFF % ("fa", STATES % "" + MOVE % (0, 1, "")), 2, "reads nothing"),
        (JFF % ("fa", STATES % "" + MOVE % (0, 7, "a")), 2, "id of a state"),
        (JFF % ("fa", "<state>"), 2, "not XML"),
        (ENTITIES + JFF % ("mealy", "&a;"), 2, "DOCTYPE"),
        (DIAGRAM + "state p {\n[*] --> q\n}", 3, "nested"),
        (DIAGRAM + "state c <<choice>>", 3, "pseudostate"),
        (DIAGRAM + "p --> p : a", 3, "needs a label"),
        (DIAGRAM + "p --> p : a [n > 0] / x", 3, "guard"),
        (DIAGRAM + "p -> ", 3, "not of the form"),
        (DIAGRAM + "[*] --> q\np --> q : a / x", 3, "both p and q"),
        ("@startuml\n!include other.puml\n@enduml", 2, "preprocessor"),
        ("@startuml\np --> p : a / x\n", 2, "cut short"),
        ("0 0 0 0\n0 1 0 0\n0 0 0\n", 3, "four numbers"),
        ("0 0 0 0\n0 0 0 1\n", 2, "nondeterministic"),
        ("a\n0, 0, a, x\n0, 0, b, x\n", 3, "b is not on line 1"),
        ("F 0\ns 1\ni 1\no 1\nn0 0\np 2\n0 0 0 0\n", 6, "cut short"),
        ("mealy {a} {\n p [initial] {\n b / x -> p } }", 3, "not in the alphabet"),
        ("mealy {a} {\n p [initial] {\n a -> p } }", 3, "TAF needs /"),
        ("mealy {a} { p { a / x -> p } }", None, "initial"),
        ('{"states": [{"name": "p"}], "transitions": [\n{"source": "p"}]}', 2, "needs the keys"),
    ],
)
def test_refusals(model, text, line, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        model(text)
    assert refusal.value.line == line


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 99999999 0 0\n", "inputs"),
        ("F 0\ns 1\ni 99999999\no 1\nn0 0\np 1\n0 0 0 0\n", "inputs"),
        ("mealy [0..99999999] {}", "inputs"),
        ("mealy [0..9999] { [0..9999] { * / x -> 0 } }", "transitions"),
        ("mealy [0..9999] { [0..9999] { [0..9999] / x -> 0 } }", "transitions"),
        ("<structure>" + "<a>" * 200, "nested"),
    ],
)
def test_limits(model, text, cause):
    with pytest.raises(LimitError, match=cause):
        model(text)
