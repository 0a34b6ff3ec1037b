import pytest

from verified.errors import InputError, LimitError


def graph(body):
    return f"digraph g {{\n{body}\n}}\n"


@pytest.mark.parametrize(
    ("label", "pairs"),
    [
        ('"a/x"', [("a", "x")]),
        ('"  a b  /\tx y "', [("a b", "x y")]),
        ('"a/x / y/z"', [("a", "x / y/z")]),
        ('"01/007"', [("01", "007")]),
        ('"a/"', [("a", "")]),
        ('"|a | b|/{x}"', [("|a | b|", "{x}")]),
        (r'"say \"a\"/C:\temp\\new\\"', [('say "a"', "C:\\temp\\new\\")]),
        ('"a&amp;b/&lt;"', [("a&amp;b", "&lt;")]),
        ('"a&#47;b/&#x20;"', [("a/b", " ")]),
        ('"a/&#55296;&#9999999;"', [("a", "&#55296;&#9999999;")]),
        ('"a" + "b/" /* c */ + "x"', [("ab", "x")]),
        ('"a\\\nb/x"', [("ab", "x")]),
        ('"a//b # c/*"', [("a", "/b # c/*")]),
        (r'"a\n/ x\l"', [("a", "x")]),
        (r'"a/x\ny"', [("a", "x\ny")]),
        (r'"a/x\nb/y"', [("a", "x"), ("b", "y")]),
        ("<a/<b>x</b>>", [("a", "x")]),
        ("<a &lt; 1<br/>x&amp;y>", [("a < 1", "x&y")]),
        ("<a | b|c<BR />x / y>", [("a", "x / y"), ("b|c", "x / y")]),
        ("<a/1 | b<br/>x / y>", [("a/1", "x / y"), ("b", "x / y")]),
        ("<a<br/>>", [("a", "")]),
        ("<a /<br/>x>", [("a", "x")]),
        ("<<table><tr><td>a/b</td><td>/</td><td>x | y</td></tr></table>>", [("a/b", "x | y")]),
        ('<<TABLE>\n<TR><TD id="1"> a </TD>\n<TD>/</TD><TD></TD></TR></TABLE>>', [("a", "")]),
    ],
)
def test_labels(model, label, pairs):
    assert [row[1:3] for row in model(graph(f"q -> q [label={label}]")).transitions] == pairs


def test_the_whole_grammar(model):
    machine = model(
        """# 1 "made by cpp"
        /* digraph old { x -> y } */ STRICT DiGraph "a name" {
          rankdir = LR; label=""; Graph [a=b]; NODE [shape=circle; width=.5]
          edge [label="a/0"]
          -1.5 -> "two words":port:n -> é -> -1.5  // a chain
          subgraph cluster { edge [label="b/1"]; {-1.5 "two words"} -> é }
          é -> é [color=blue][label="b/0"] é -> é [label="b / 0"];
          "node", 01 -> 1
          1 -> 01 [style=invis label=""]
          __start0 -> "é" [label="c/9"]
        };"""
    )
    assert machine.initial == "é"
    assert machine.inputs == ("a", "b")
    assert set(machine.transitions) == {
        ("-1.5", "a", "0", "two words"),
        ("two words", "a", "0", "é"),
        ("é", "a", "0", "-1.5"),
        ("-1.5", "b", "1", "é"),
        ("two words", "b", "1", "é"),
        ("é", "b", "0", "é"),
        ("node", "a", "0", "1"),
        ("01", "a", "0", "1"),
    }


@pytest.mark.parametrize(
    ("marks", "initial", "guessed"),
    [
        ("", "p", True),
        ("q", "q", True),
        ('p; q [color="red"]', "q", False),
        ("p; q [peripheries=2]", "q", False),
        ("p [color=red]; __start0 -> q", "q", False),
        ("p; init [shape=point]; init -> q", "q", False),
        ("p; s [color=white]; s -> q", "q", False),
        ("p; q [shape=doubleoctagon]", "q", False),
        ("p; q [shape=doublecircle]", "q", False),
        ("node [shape=doublecircle]; p; q", "p", True),
        ("node [color=red]; q; p", "q", True),
        ("p; {node [color=red]; q}", "q", False),
        ('__start0 [label=""]; q', "q", True),
    ],
)
def test_initial_state(model, notes, marks, initial, guessed):
    machine = model(graph(f'{marks}\np -> q [label="a/0"]; q -> p [label="a/1"]'))
    assert (machine.initial, set(machine.states)) == (initial, {"p", "q"})
    assert any("guess" in note for note in notes) == guessed


@pytest.mark.parametrize(
    ("nodes", "outputs", "kind"),
    [
        ('p [label="p|x"]; q [label="q|y/z"]', ["y/z", "x"], "Moore"),
        ('p [label="{ p | x }"]; q [label="{q|y}" shape=doublecircle]', ["y", "x"], "Moore"),
        ('p [label="0 / x"]; q [label="1 / y|z"]', ["y|z", "x"], "Moore"),
        ("node [shape=doublecircle]; q; node [shape=circle]", ["1", "0"], "DFA"),
        ("p [peripheries=2]", ["0", "1"], "DFA"),
    ],
)
def test_outputs_on_states(model, notes, nodes, outputs, kind):
    machine = model(graph(f"{nodes}; __start0 -> p; p -> q [label=a]; q -> p [label=a]"))
    assert [row[2] for row in machine.transitions] == outputs
    [note] = notes
    assert kind in note
    assert "outside the guarantee" in note


@pytest.mark.parametrize(
    ("body", "remark"),
    [
        (r'p -> p [label="a/x\nb/y"]', "read as a transition"),
        ('p [label="p|x"]; p -> p [label="GET /index"]', "ignored"),
    ],
)
def test_doubts_are_noted(model, notes, body, remark):
    model(graph(f"__start0 -> p; {body}"))
    [note] = notes
    assert remark in note


@pytest.mark.parametrize(
    ("body", "line", "cause"),
    [
        ('p -> p [label="a/0"]\n\np -> q [label="a/0"]', 4, r"nondeterministic.*line 2.*line 4"),
        ('p -> p [label="a/0"]\np -> q', 3, "has no label"),
        ('p -> p [label="a/0"]\np -> p [label=b]', 3, "label b has no output"),
        ('p [label="p|x"]\nq\np -> q [label=a]', 3, "state q has no output"),
        ('__start0 -> p\n__start0 -> q\np -> q [label="a/0"]', 3, "both p and q"),
        ('p [color=red]\nq [peripheries=2]\nr -> q [label="a/0"]', 3, "both p and q"),
        ('p -> __start0 [label="a/0"]', 2, "marks the start"),
        ('p -> q [label="a/0" dir=back]', 2, "direction"),
        ('p -- q [label="a/0"]', 2, "write ->"),
        ("p -> q [label=a/0]", 2, "double quotes"),
        ('p -> q [label="a/0]', 2, "string is never closed"),
        ("p -> q [label=<a<br/>0]", 2, "HTML label is never closed"),
        ("/* p -> q", 2, "comment is never closed"),
        ('p -> p [label="a/0"] } digraph {', 2, "one graph"),
        ('p -> p [label="a/0"] }\np -> p [label="b/0"]', 3, "one graph"),
        ('{ p -> p [label="a/0"]', 4, "cut short"),
        ('p [mealy_state=q]\nq -> p [label="a/0"]', 3, "two nodes"),
        ("p; q", None, "no transitions"),
    ],
)
def test_refusals(model, body, line, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        model(graph(body), "m.dot")
    assert refusal.value.line == line
    assert refusal.value.file.endswith("m.dot")


def test_an_undirected_graph(model):
    with pytest.raises(InputError, match="undirected"):
        model('graph { p -- q [label="a/0"] }')


def test_nesting(model):
    edge = 'p -> p [label="a/0"]'
    assert model(graph("{" * 100 + edge + "}" * 100)).states == ("p",)
    with pytest.raises(LimitError, match="nested"):
        model(graph("{" * 100_000))


def test_a_product_of_subgraphs_is_refused_before_it_is_built(model):
    nodes = " ".join(map(str, range(3000)))
    with pytest.raises(LimitError, match="transitions"):
        model(graph(f"{{{nodes}}} -> {{{nodes}}}"))


def test_an_html_label_and_a_quoted_one_with_the_same_text_differ(model):
    machine = model(graph('p -> q [label=<a/&lt;>]; q -> p [label="a/&lt;"]'))
    assert [row[2] for row in machine.transitions] == ["<", "&lt;"]


@pytest.mark.parametrize(
    ("second", "read_as", "pairs", "option"),
    [
        ("[color=blue]", None, ["a0"], None),
        ('[label="a/1"]', None, ["a1"], "literal"),
        ('[label="b/1"]', None, ["a0", "b1"], "strict"),
        ('[label="b/1"]', "strict", ["b1"], None),
    ],
)
def test_a_strict_graph(model, notes, second, read_as, pairs, option):
    text = "strict " + graph(f'__start0 -> p; p -> p [label="a/0"]; p -> p {second}')
    assert [i + o for _, i, o, _ in model(text, read_as=read_as).transitions] == pairs
    assert [note.split()[-1] for note in notes] == [option] * bool(option)


def test_a_reopened_subgraph_keeps_its_defaults(model):
    text = 'edge [label="a/0"]; subgraph s { edge [label="b/1"] } subgraph s { p -> q }'
    machine = model(graph(text + " subgraph t { subgraph s { q -> p } }"))
    assert machine.transitions == (("p", "b", "1", "q"), ("q", "a", "0", "p"))


def test_node_labels_as_outputs(model):
    edges = "p -> q -> r -> p [label=a]"
    repeating = model(graph(f"p [label=x]; q [label=y]; r [label=y]; {edges}"))
    asked = model(graph(f"p [label=x]; q [label=y]; r [label=z]; {edges}"), read_as="moore-labels")
    assert ["".join(row[2] for row in m.transitions) for m in (repeating, asked)] == ["yyx", "yzx"]
