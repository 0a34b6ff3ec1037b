import io
import sys

import pytest

from mealy_oracle.cli.shared import console


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("show", "line"),
    [(console.say, "hello"), (console.say_json, '"hello"'), (console.note, "note: hello")],
)
def test_text_never_shares_a_line_with_a_bar(monkeypatch, show, line):
    terminal = Terminal()
    monkeypatch.setattr(sys, "stdout", terminal)
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(console, "QUIET_SECONDS", 0)
    with console.progress_bars() as progress:
        progress("writing", 1, 10)
        show("hello")
        progress("writing", 2, 10)
    before, after = terminal.getvalue().split("\n")
    assert "writing" in before and before.rpartition("\r")[2] == line
    assert "writing" in after
