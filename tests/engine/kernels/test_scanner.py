from itertools import product

import pytest

from spec_ref.words import words_up_to
from tests.support.subtrees import NAMES, closure, lines, random_words, scanned
from verified.suite_builder import SuiteBuilder


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\t\n", "\t\t\r\n"])
def test_scanning(ending):
    for seed in range(8):
        words = random_words(seed, *((len(NAMES), 20, 4) if seed < 2 else (4, 3, 20)))
        words = sorted(words) if seed % 2 else words
        data = lines(words, ending)
        size = len(data.encode(errors="surrogatepass"))
        assert scanned(NAMES, data) == (size, len(words), closure(words))


def test_no_line_is_read_as_the_one_before():
    words = sorted(words_up_to(range(3), 2))
    for pair in product(words, repeat=2):
        data = lines(pair)
        assert scanned(NAMES[:3], data) == (len(data), 2, closure(pair))


@pytest.mark.parametrize(
    "line", ["a\tc\n", "a\t\tb\n", "\ta\n", "abb\n", "a b\n", "a\tb", "\r\r\n"]
)
def test_scanning_stops_at_a_line_that_is_not_plain(line):
    assert scanned((*NAMES, ""), f"?\na\tb\n{line}", 2) == (6, 1, closure([(0, 2)]))


@pytest.mark.parametrize(
    ("data", "start", "words"),
    [
        ("\na\tb\tab\tb\ta\na\tb\tab\tb\tb\n", 0, [(0, 2, 1, 2, 0), (0, 2, 1, 2, 2)]),
        ("\na\r\na\rb\n", 0, [(0,), (6,)]),
        ("b\tab\ta\na\tb\n", 2, [(1, 0), (0, 2)]),
    ],
)
def test_only_inputs_that_both_lines_have_are_reused(data, start, words):
    assert scanned(NAMES, data, start)[2] == closure(words)


def test_an_empty_line_does_not_look_behind_itself():
    assert scanned(NAMES, "\na\n\r") == (3, 2, closure([(0,)]))
    assert scanned(NAMES, "a\t\nb\n", 2) == (5, 2, closure([(2,)]))


@pytest.mark.parametrize("pattern", ["{:o}", "{:03}x", "x{:03}"])
def test_names_that_share_a_slot_stay_distinct(pattern):
    names = [pattern.format(n * 37 % 997) for n in range(600)]
    builder = SuiteBuilder(names[::2])
    assert [builder.scan(f"{name}\n".encode(), 0, 9)[1] for name in names] == [1, 0] * 300
    assert list(builder.finish()) == [(name,) for name in names[::2]]
