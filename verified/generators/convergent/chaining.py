"""For k = 0: ruins a suite a little and mends it, over and over."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, chain, pairwise
from random import Random

from verified.effort import Effort
from verified.generators.convergent.mending import Mender
from verified.generators.convergent.words import Words
from verified.generators.layers import Family
from verified.generators.small.search import beam_width
from verified.generators.small.words import searched_words
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord, Table
from verified.progress import Progress
from verified.solver import GaveUp
from verified.suite import Suite
from verified.suite_builder import suite_of

Tests = list[CodedWord]

# These trade size for time.
_STEPS = 600_000_000  # ten or twenty seconds
_BEAM_STEPS = 10_000_000  # of `Effort`, for the words of all states: some seconds
_MOST_ROUNDS_A_CELL = 100  # so that small machines, which gain nothing from more, end early
_MOST_RUINED = 0.03  # tests in one round, as a share of the cells
_LONGEST_END = 10  # inputs that a test loses, unless it is cut anywhere
_CUT_ANYWHERE = 0.2  # the share of such cuts
_TOLERANCE = 6  # by how much a suite may grow in an early round, to get out of a local minimum


def chained(
    separators: SplittingTree,
    start: Suite,
    cover: Cover,
    cheapest: Sequence[Family],
    effort: int,
    progress: Progress,
) -> Suite:
    """`start`, which converges, or a smaller suite that folds up."""
    spec, random, steps = separators.table, Random(0), effort * _STEPS
    best = list(start.paths())
    with suppress(GaveUp):
        words = _words(separators, cover, cheapest, effort, progress)
        mender = Mender(spec, cover, words, random, steps)
        for tests in _walk(spec, mender, best, random, progress):
            best = min(best, tests, key=_size)
    return suite_of(spec.inputs, map(spec.decode, best))


def _walk(
    spec: Table, mender: Mender, start: Tests, random: Random, progress: Progress
) -> Iterator[Tests]:
    """From suite to suite, mostly to smaller ones. Raises `GaveUp` when the steps are spent."""
    progress("chaining tests", 0, None)
    cells = len(spec.targets)
    tests, order = _maximal(mender.mended(start, range(cells))), mender.order
    rounds = cells * min(cells, _MOST_ROUNDS_A_CELL)
    for done in range(rounds):
        spent = max(mender.spent, done / rounds)
        progress("chaining tests", min(int(100 * spent), 100), 100)
        mended = _maximal(mender.mended(_maximal(_ruined(spec, tests, random)), order))
        if _size(mended) <= _size(tests) + _TOLERANCE * random.random() * (1 - spent):
            tests, order = mended, mender.order
            yield tests


def _words(
    separators: SplittingTree,
    cover: Cover,
    cheapest: Sequence[Family],
    effort: int,
    progress: Progress,
) -> Words:
    """A further word costs the input of its cell, and the way there: half of a new test's."""
    spec = separators.table
    words = Words(spec, overhead=1 + sum(map(len, cover)) / len(cover) / 2)
    width = beam_width(spec.n_states, spec.n_inputs, effort)
    for state in range(spec.n_states):
        progress("searching for words", state, spec.n_states)
        share = Effort(effort * _BEAM_STEPS // spec.n_states)
        words.offer(state, chain.from_iterable(cheapest[state]))
        words.offer(state, searched_words(separators, state, width, share))
        words.offer(state, _maximal([separators.separator(state, t) for t in spec.others(state)]))
        if words.work > effort * _STEPS // 2:
            raise GaveUp("the words alone take half of the steps")
    return words


def _size(tests: Tests) -> int:
    return sum(map(len, tests)) + len(tests)


def _maximal(tests: Tests) -> Tests:
    """In order, without the empty test and those that another begins with."""
    pairs = pairwise([*sorted(tests), ()])
    return [test for test, following in pairs if following[: len(test)] != test]


def _ruined(spec: Table, tests: Tests, random: Random) -> Tests:
    """Shortens a few tests: either any, or neighbours, which compete for the same cells."""
    tests = list(tests)
    if random.random() < 1 / 2:
        _cross(spec, tests, random)
    count = 1 + int(2 * random.random() + _MOST_RUINED * len(spec.targets) * random.random() ** 2)
    number, neighbours = random.randrange(len(tests)), random.random() < 1 / 2
    for _ in range(count):
        number = (number + 1) % len(tests) if neighbours else random.randrange(len(tests))
        test = tests[number]
        most = len(test) if random.random() < _CUT_ANYWHERE else _LONGEST_END
        tests[number] = test[: -1 - int(most * random.random())]
    return tests


def _cross(spec: Table, tests: Tests, random: Random) -> None:
    """Two tests swap their ends at a common state. So the middle of a long test can change too."""
    i, j = random.randrange(len(tests)), random.randrange(len(tests))
    first, second = tests[i], tests[j]
    cut = random.randrange(len(first) + 1)
    state = spec.after(0, first[:cut])
    states = accumulate(second, spec.target, initial=0)
    meetings = [position for position, other in enumerate(states) if other == state]
    if i != j and meetings:
        other_cut = random.choice(meetings)
        tests[i], tests[j] = first[:cut] + second[other_cut:], second[:other_cut] + first[cut:]
