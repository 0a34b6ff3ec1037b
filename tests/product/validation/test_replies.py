import json

import pytest

from mealy_oracle._processes.line_process import SubjectError
from mealy_oracle.validation import replies
from mealy_oracle.validation.case import Nonsense

INPUTS = ("a", 'b"],[', "é")
REPLY = {"n": 1.25e10, "suite": [["a", "é"], [], ['b"],[']], "cover": [[]], "last": 12345}


@pytest.fixture
def read(monkeypatch):
    monkeypatch.setattr(replies, "SHORT", 0)

    def in_pieces(text, step=1, most=1000, most_held=1000):
        data = text.encode()
        pieces = (data[n : n + step] for n in range(0, len(data), step))
        return replies.read_reply(pieces, INPUTS, most, most_held)

    return in_pieces


@pytest.mark.parametrize("separators", [(",", ":"), (" ,\t", " : ")])
def test_a_stream_may_break_anywhere(separators, read):
    text = json.dumps(REPLY, ensure_ascii=False, separators=separators) + " \r"
    for step in range(1, len(text)):
        reply = read(text, step)
        assert set(reply.pop("suite")) == {("a", "é"), ('b"],[',)}
        assert reply == {key: value for key, value in REPLY.items() if key != "suite"}


@pytest.mark.parametrize(
    "text",
    [
        *('{"suite": [["a"]', '{"suite": [["a"],]}', '{"suite": [["a"] ["a"]]}', '{"suite": []} 1'),
        *('{"suite": ["a"]}', '{"suite": [["c"]]}', '{"suite": [[["a"]]]}', "[]", "{1: 2}"),
    ],
)
def test_nonsense_in_a_stream_is_found(text, read):
    with pytest.raises(Nonsense):
        read(text)


def test_only_a_suite_may_pass_the_limit_on_what_is_held(read):
    words = json.dumps([["a"]] * 100)
    assert read(f'{{"suite": {words}}}', most_held=100)["suite"].tests == 1
    for key, limits in ("cover", {"most_held": 100}), ("suite", {"most": 100}):
        with pytest.raises(SubjectError, match="passed 100 bytes"):
            read(f'{{"{key}": {words}}}', **limits)
