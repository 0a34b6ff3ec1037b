import csv
import io

import pytest

from mealy_oracle import AnyOf, InputError, LimitError, Mealy, read_model, write_model
from mealy_oracle.formats.models import read_model_file

GATE = Mealy(
    "shut",
    ["coin", "push"],
    [
        ("shut", "coin", "ok", "open"),
        ("shut", "push", "no", "shut"),
        ("open", "coin", "back", "open"),
        ("open", "push", "click", "shut"),
    ],
)
BODY = "shut,open/ok,shut/no\nopen,open/back,shut/click\n"
TABLE = ",coin,push\n" + BODY
MARKDOWN = (
    "| | coin | push |\n|---|:-:|--:|\n"
    "| shut | open/ok | shut/no |\n| open | open/back | shut/click |\n"
)
SPELLINGS = {
    **{repr(separator): TABLE.replace(",", separator) for separator in ",;\t|:"},
    "aligned": "state coin      push\nshut  open/ok   shut/no\nopen  open/back shut/click\n",
    "no corner": "coin,push\n" + BODY,
    "columns": ";shut;open\ncoin;open/ok;open/back\npush;shut/no;shut/click\n",
    "marked": "input,open,-> shut\ncoin,open/back,open/ok\npush,shut/click,shut/no\n",
    "quotes": ' ; "coin" ; "push"\n"shut";"open"/"ok"; shut / no\nopen;open/back;shut/click',
    "hint": "sep=;\n" + TABLE.replace(",", ";"),
    "title": "Gate,,\nExported,1/2/2026,\n,,\n" + TABLE + ",,\nPage 1,,\n",
    "margins": "".join(f",{line},,\n" for line in TABLE.splitlines()),
    "comment": "# a, b\n" + TABLE + "# c, d\n",
    "pages": ",coin,push\nshut,open/ok,shut/no\n,coin,push\nopen,open/back,shut/click\n",
    "numbered": ",state,coin,push\n0,shut,open/ok,shut/no\n1,open,open/back,shut/click\n",
    "remarks": "state,coin,push,Notes\nshut,open/ok,shut/no,and/or\nopen,open/back,shut/click,\n",
    "case": TABLE.replace("open/ok", "Open/ok"),
    "output first": ",coin,push\nshut,ok/open,no/shut\nopen,back/open,click/shut\n",
    "arrows": ",coin,push\nshut,ok -> open,no → shut\nopen,back -> open,click -> shut\n",
    "commas": ";coin;push\nshut;open, ok;shut, no\nopen;(open, back);shut, click\n",
    "other inputs": ",coin,push,*\nshut,open/ok,,shut/no\nopen,open/back,shut/click,\n",
    "other states": ",coin,push\nshut,open/ok,\nopen,open/back,shut/click\n*,,*/no\n",
    "list": "Input,From,Next state,Output\ncoin,shut,open,ok\npush,shut,shut,no\n"
    "coin,open,open,back\npush,open,shut,click\n",
    "list with totals": "state,input,output,next\n,,code,\nshut,coin,ok,open\nshut,push,no,shut\n"
    "open,coin,back,open\nopen,push,click,shut\nTotal,,4,\n",
    "tab in the corner": "state\tname" + TABLE,
    "italics": MARKDOWN.replace("| shut |", "| *shut* |").replace("| coin", "| _coin_"),
    "fenced": f"```csv\n{TABLE}```\n",
    "markdown": MARKDOWN,
    "document": f"# Gate\n\nIn -- out -> on\n\nA | B\n--|--\nok | fine\n\n{MARKDOWN}\nEnd",
    "markup": MARKDOWN.replace("| shut |", "| **shut** |").replace("open/ok", "`open` / `ok`"),
    "no edges": "state | coin | push\n--- | --- | ---\n" + BODY.replace(",", " | "),
}


@pytest.mark.parametrize("form", SPELLINGS)
def test_one_machine_in_many_spellings(model, form):
    assert model(SPELLINGS[form]) == GATE


@pytest.mark.parametrize(
    ("cell", "step"),
    [
        *((cell, None) for cell in ("", "-", "?", "*", "n/a", "-/-")),
        ("p/x | y", (AnyOf("x", "y"), "p")),
        ("p/x|p/y", (AnyOf("x", "y"), "p")),
        ("p/text/html | y", (AnyOf("text/html", "y"), "p")),
        ("p/", ("", "p")),
        ("p/bits:1-", (AnyOf(patterns=["1-"]), "p")),
        ("p/*", (AnyOf("0", "1"), "p")),
    ],
)
def test_cells(model, cell, step):
    assert model(f",a,b,c\np,{cell},p/0,p/1\n").step("p", "a") == step
    escaped = cell.replace("|", "\\|")
    assert model(f"||a|b|c|\n|--|--|--|--|\n|p|{escaped}|p/0|p/1|\n").step("p", "a") == step


def test_the_order_of_wildcards(model, notes):
    machine = model(",a,b | c,*\np,-,,p/state\nq,,q/own,\n*,,p/input,q/rest\n")
    outputs = {q + i: o for q, i, o, _ in machine.transitions}
    assert outputs == {"pb": "input", "pc": "input", "qa": "rest", "qb": "own", "qc": "own"}
    assert "two wildcards cover state p and input b" in notes[0]


def test_a_state_may_be_called_other(model, notes):
    assert model(",a\np,other/0\nother,p/1\n").states == ("p", "other")
    assert notes == []


@pytest.mark.parametrize(
    ("text", "outputs"),
    [
        (";y;z\n;p;q\na;q;p\n", ["z", "y"]),
        (";;F\n;p;q\na;q;p\n", ["1", "0"]),
        (";F;F\n;p;q\na;q;p\n", ["1", "1"]),
        ("state,a,output\np,q,y\nq,p,z\n", ["z", "y"]),
        ("output,a,state\n0,q,p\n1,p,q\n", ["1", "0"]),
        ("state,a,output\n,,volts\np,q,y\nq,p,z\n", ["z", "y"]),
        (";0;1\n;p;q\na;q;p\n", ["1", "0"]),
    ],
)
def test_outputs_on_states(model, text, outputs):
    assert model(text) == Mealy(
        "p", "a", [("p", "a", outputs[0], "q"), ("q", "a", outputs[1], "p")]
    )


@pytest.mark.parametrize(
    ("text", "option", "taken", "other"),
    [
        (",0,1\n0,0/w,1/x\n1,0/y,1/z\n", "states-in-columns", ("x", "1"), ("y", "0")),
        ("state,1\n0,1/0\n1,1/1\n", "output-first", ("0", "1"), ("1", "0")),
    ],
)
def test_two_readings(model, notes, text, option, taken, other):
    assert model(text).step("0", "1") == taken
    assert f"--read-as {option}" in notes[0]
    assert model(text, read_as=option).step("0", "1") == other


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (TABLE.replace("open/ok", "opne/ok"), 2, "opne, which has no row; did you mean open"),
        (TABLE.replace("open/ok", "open"), 2, "not of the form target/output"),
        (TABLE.replace("open/ok", "02-Jan"), 2, "is a date"),
        (TABLE.replace("open/ok", "#NAME?"), 2, "spreadsheet's error"),
        (TABLE.replace("open/ok", "open/ok | shut/ok"), 2, "nondeterministic"),
        (TABLE.replace("open/ok", "*/ok"), 2, "any target"),
        (TABLE.replace("open/ok", '"open/ok'), 2, "quote"),
        (TABLE.replace("shut/no", "shut/no,shut/x"), 2, "no heading"),
        (TABLE.replace("open,open", ",open"), 2, "open, which has no row"),
        (TABLE + "shut,shut/ok,\n", 4, "nondeterministic.*line 2.*line 4"),
        (";;F\n;p;q\na;p,q;p\nb;q;q\n", 3, "several states, so the model is nondeterministic"),
        ("state,a,output\np,p,x\n,,y\nq,p,x\n", 3, "no state"),
        (",a\n->p,q/0\n->q,p/1\n", 3, "second state"),
        ("state,input,output,next\np,a,0,p\np,,0,p\n", 3, "no input"),
        (MARKDOWN.replace("open/ok", "open/ok | fine"), 3, "between alternatives"),
        (MARKDOWN + "\n" + MARKDOWN, 6, "second state table"),
    ],
)
def test_refusals(model, text, line, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        model(text)
    assert refusal.value.line == line


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (
            ";1;2\n3;1/3;2/3\n",
            "head the columns; for the other reading, give --read-as states-in-rows",
        ),
        ("state,a,*\np,p/x,p/y\n", "the wildcard covers nothing"),
        ("state,a\np,p/200.0\n", "200.0 was read as a name"),
        ("state,a,output\np,p,2.00E+02\n", "2.00E+02 was read as a name"),
    ],
)
def test_notes(model, notes, text, note):
    model(text)
    assert any(note in given for given in notes)


def test_markdown_without_a_rule_or_with_a_frame(model):
    lines = [line for line in MARKDOWN.splitlines(keepends=True) if "--" not in line]
    assert (
        model("".join(lines), "m.md") == model("+--+==+\n".join(["", *lines, ""]), "m.md") == GATE
    )


def test_wildcards_are_refused_before_they_are_expanded(model):
    header = ",".join(f"i{n}" for n in range(3000))
    with pytest.raises(LimitError, match="transitions"):
        model(f"state,*,{header}\n*,q0/x\n" + "".join(f"q{n}\n" for n in range(3000)), "m.csv")


def test_each_transition_has_its_line(saved):
    line_of = read_model_file(saved("\n,a,b\np,q/0,\nq,,\n*,,p/1\n")).line_of
    assert [line_of(*key) for key in ("pa", "pb", "qa", "qb")] == [3, 5, None, 5]


@pytest.mark.parametrize(("name", "separator"), [("m.csv", ","), ("m.tsv", "\t")])
def test_no_cell_is_a_formula(tmp_path, name, separator):
    names = ["=1+1", "+x", "-2", "@SUM(A1)", "\t=x", "a;=b", "'=c", "007"]
    machine = Mealy(names[0], names, [(name, name, name, name) for name in names])
    write_model(machine, tmp_path / name)
    text = (tmp_path / name).read_text()
    for split_at in (separator, ";"):
        cells = [cell for row in csv.reader(io.StringIO(text), delimiter=split_at) for cell in row]
        assert not any(cell.strip().startswith(tuple("=+-@0")) for cell in cells)
    assert "'=1+1" in text
    assert read_model(tmp_path / name) == machine


@pytest.mark.parametrize(
    "text",
    [
        "from, to, input, output\n0, 1, a, x\n",
        ",a,b\n-> 0,1/x,--\n1,,\n",
        "state,a,--b,c->d\n0,1/x,,\n1,,,\n",
    ],
)
def test_a_table_is_not_taken_for_a_list_of_another_kind(model, text):
    assert model(text).transitions == (("0", "a", "x", "1"),)
