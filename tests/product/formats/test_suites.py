import sys

import pytest

from mealy_oracle.formats.suites import read_words, write_suite, write_words
from tests.support.texts import INPUTS, TANGLED, TESTS
from verified.errors import InputError
from verified.suite_builder import suite_of


@pytest.mark.parametrize(
    ("inputs", "given", "text"),
    [
        (
            INPUTS,
            [(), *TESTS, ("close door",)],
            "\nöffne\tclose door\tx\nx\tACK(V,0)\nclose door\n",
        ),
        (TANGLED, [("a b",), ("a", "b")], "a b\na\tb\n"),
        (TANGLED, [("a",), ("a b",)], 'a\n["a b"]\n'),
        (["#a", "b"], [("#a",), ("#a", "b")], "#a\n#a\tb\n"),
        (["a\tb", "c", ""], [("c", "c"), ("a\tb", "c"), ("",)], 'c\tc\n["a\\tb", "c"]\n[""]\n'),
        (["", '[""]'], [("",)], '{"inputs": [""]}\n'),
    ],
)
def test_written_form(tmp_path, words, inputs, given, text):
    write_words(given, inputs, tmp_path / "out")
    assert (tmp_path / "out").read_bytes() == text.encode()
    assert words(text, inputs) == given


@pytest.mark.parametrize("inputs", [["a", "b"], ["a", "\n"]])
def test_parts_of_a_suite(tmp_path, inputs):
    suite = suite_of(inputs, [(x, y) for x in inputs for y in inputs])
    for first, count in [(0, None), (1, 2), (3, 5), (4, None), (9, 1), (0, 0)]:
        write_suite(suite, tmp_path / "out", first=first, count=count)
        assert list(read_words(tmp_path / "out", inputs)) == list(suite)[first:][:count]


def test_a_terminal_gets_no_control_characters(capfd, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    write_suite(suite_of(["\x1b[2J", "a"], [("\x1b[2J",), ("a", "a")]), "-")
    assert capfd.readouterr().out == '["\\u001b[2J"]\na\ta\n'


def test_a_foreign_name_is_not_written(tmp_path):
    with pytest.raises(InputError, match="not an input"):
        write_words([("a", "z")], "ab", tmp_path / "out")
    assert list(tmp_path.iterdir()) == []
