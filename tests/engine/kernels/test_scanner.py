from itertools import product
from random import Random
from string import ascii_uppercase

import pytest

from spec_ref.words import words_up_to
from tests.support.subtrees import NAMES, closure, lines, random_words, scanned, words_of
from verified.kernels.batch_sorter import BatchSorter
from verified.kernels.scanner import Scanner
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


@pytest.mark.parametrize("seed", range(30))
def test_names_of_any_length_are_read_as_split_reads_them(seed):
    """Names differ in one byte or in length, and have bytes that a borrow could confuse."""
    random = Random(seed)
    stem = bytes(random.choices(b"\0\1\x08\x0b\x80\x89\x8a\xff", k=26))
    cells = [stem[:size] for size in range(1, 27)]
    cells += [
        cell[:at] + b"x" + cell[at + 1 :] for cell in cells for at in (0, 7, 8, len(cell) - 1)
    ]
    names = random.sample(sorted(set(cells)), 40)
    sorter = BatchSorter(len(names))
    scanner, word, read = Scanner(names, sorter), [], set()
    for _ in range(40):
        tests = []
        for _ in range(random.randrange(6)):
            word = word[: random.randrange(4)] + random.choices(names, k=random.randrange(3))
            tests.append(word)
        plain = b"".join(b"\t".join(test) + b"\n" for test in tests)
        other = random.choice([cell for cell in cells if cell not in names] + [stem * 2]) + b"\n"
        unended = b"\t".join(word)
        assert scanner.scan(plain + random.choice([other, unended]), 0, 9) == (
            len(plain),
            len(tests),
        )
        read |= {tuple(map(names.index, test)) for test in tests}
    assert words_of(*sorter.flush()) == closure(read)


@pytest.mark.parametrize("size", [1, 7, 8, 9, 16, 23, 24])
def test_a_name_that_differs_in_one_byte_is_another_name(size):
    """Some of the twins share a slot with the name; `c` differs from `b` in the lowest bit."""
    name = "b" * size
    for place in range(size):
        twins = [name[:place] + letter + name[place + 1 :] for letter in "c" + ascii_uppercase]
        for twin in twins:
            assert scanned([name], f"{twin}\n")[:2] == (0, 0)
        both = scanned([name, twins[0]], f"{name}\t{name}\n{twins[0]}\t{name}\n")
        assert both[2] == closure([(0, 0), (1, 0)])
