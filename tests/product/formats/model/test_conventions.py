"""A shorthand applies where the file settles it. Otherwise a note names it."""

import pytest

from mealy_oracle import AnyOf, InputError, Mealy, read_model, write_model


def dot(edges):
    rows = (edge.split(" ", 2) for edge in edges)
    body = "".join(f'{q} -> {r} [label="{label}"]\n' for q, r, label in rows)
    return f"digraph {{\n__start0 -> p\n{body}}}\n"


def arrow_list(edges):
    return "".join("{0} -- {2} -> {1}\n".format(*edge.split(" ", 2)) for edge in edges)


def rows_of(machine):
    return sorted(f"{q} {r} {i}={o}" for q, i, o, r in machine.transitions)


SETTLED = [
    (["p p 0/x,1/y"], ["p p 0=x", "p p 1=y"]),
    (["p p a/F(1,2); b/y"], ["p p a=F(1,2)", "p p b=y"]),
    (["p q a/x", "p p b/y", "q p Other/z"], ["p p b=y", "p q a=x", "q p a=z", "q p b=z"]),
    (["p q a/x", "p p */y", "q p b/z", "q q */w"], ["p p b=y", "p q a=x", "q p b=z", "q q a=w"]),
    (["p q a-b/x", "q p a/y", "q q b/z"], ["p q a=x", "p q b=x", "q p a=y", "q q b=z"]),
    (["p q a, b/x", "q p a/y", "q q b/z"], ["p q a=x", "p q b=x", "q p a=y", "q q b=z"]),
    (
        ["p q a-b/x", "p p c-d/x", "q p a/y", "q q b/z", "q q c-d/z"],
        ["p p c-d=x", "p q a=x", "p q b=x", "q p a=y", "q q b=z", "q q c-d=z"],
    ),
    (["p p GET /a / 200"], ["p p GET /a=200"]),
    (["p p a/1 / x", "p p a/2 / y"], ["p p a/1=x", "p p a/2=y"]),
]


@pytest.mark.parametrize("format", [dot, arrow_list])
@pytest.mark.parametrize(("edges", "rows"), SETTLED)
def test_what_the_file_settles(model, notes, format, edges, rows):
    assert rows_of(model(format(edges))) == rows
    assert "--read-as literal" in notes[0]
    notes.clear()
    literal = model(format(edges), read_as="literal")
    assert rows_of(literal) != rows
    assert notes == []


@pytest.mark.parametrize(
    ("edges", "option", "literal", "other"),
    [
        (["p p a/t/h,t/p"], "comma-pairs", ("a",), ("a", "t")),
        (["p p GET /a/200"], "slash-in-input", ("GET",), ("GET /a",)),
        (["p q a-b/x", "q p a/y"], "joined-inputs", ("a-b", "a"), ("a", "b")),
        (["p p a,b/x"], "joined-inputs", ("a,b",), ("a", "b")),
        (["p q +/x", "q p */y"], "default-edges", ("+", "*"), ("+",)),
    ],
)
def test_what_it_leaves_in_doubt(model, notes, edges, option, literal, other):
    assert model(dot(edges)).inputs == literal
    [note] = notes
    assert note.endswith(f"--read-as {option}")
    assert model(dot(edges), read_as=option).inputs == other
    assert len(notes) == 1


@pytest.mark.parametrize("format", [dot, arrow_list])
def test_an_input_may_begin_with_a_slash(model, format):
    assert model(format(["p p /a / x", "p p /b / y"])).inputs == ("/a", "/b")


def test_a_bar_in_an_output(model, notes):
    text = dot(["p p a/x | y"])
    assert model(text).step("p", "a") == ("x | y", "p")
    assert notes[0].endswith("--read-as alternatives")
    assert model(text, read_as="alternatives").step("p", "a") == (AnyOf("x", "y"), "p")


@pytest.mark.parametrize(
    "edges",
    [
        ["p p log-in/x", "p p log-out/y"],
        ["p p a/x", "p p b/x", "p p a-b/y"],
        ["p p ACK(V,V,0)/RST(V,0),x"],
        ["p p Other/x", "p p a/y"],
        ["p p a/text/html", "p p b/x|y"],
        ["p p v:1.0/ok:2"],
    ],
)
def test_ordinary_names_get_no_note(model, notes, edges):
    assert len(model(dot(edges)).transitions) == len(edges)
    assert notes == []


@pytest.mark.parametrize("edges", [edges for edges, _ in SETTLED] + [["p p a/x:1.0"]])
def test_written_files_stay_literal(model, saved, notes, tmp_path, edges):
    machine = model(dot(edges), read_as="literal")
    for name in ("m.mmd", "m.dot"):
        write_model(machine, tmp_path / name)
        assert read_model(tmp_path / name) == machine
    assert notes == []
    # The first release wrote the same, without that attribute.
    released = (tmp_path / "m.dot").read_text().replace("  mealy_read_as=literal;\n", "")
    assert model(released) == machine


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (dot(["p p a/x:0.9", "p p a/y:0.1"]), "probabilit"),
        (dot(["p p a:0.33", "p q a:0.33", "p r a:0.33"]), "probabilit"),
        (dot(["p p 0.5", "p q 0.5"]), "probabilit"),
        (dot(["p p a", "p p ( / push(X)"]), "pushdown"),
        ('digraph { p [shape=doublecircle]; p -> p [label="a, Z -> AZ"] }', "pushdown"),
        ("digraph { p [label=x]; q [label=y]; p -> q -> p [label=a] }", "--read-as moore-labels"),
    ],
)
def test_other_kinds_of_machine(model, text, cause):
    with pytest.raises(InputError, match=cause):
        model(text)


def test_a_name_that_may_be_a_slip_is_noted(model, notes):
    assert model(dot(["p Q a/x", "q p a/y"])).states == ("p", "Q", "q")
    assert "Q and q look alike" in notes[0]


def test_an_unknown_reading(model):
    for read_as, cause in [("rows", "no reading"), (["target-first", "output-first"], "exclude")]:
        with pytest.raises(InputError, match=cause):
            model(dot(["p p a/x"]), read_as=read_as)


def test_alternatives_do_not_fit_into_fsmlibs_format(tmp_path):
    with pytest.raises(InputError, match="several outputs"):
        write_model(Mealy("p", "a", [("p", "a", AnyOf("x", "y"), "p")]), tmp_path / "m.fsm")
