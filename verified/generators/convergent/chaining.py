"""For k = 0: ruins a suite a little and mends it, over and over."""

from collections.abc import Sequence
from itertools import accumulate, chain, pairwise
from random import Random

from verified.generators.convergent.mending import Mender
from verified.generators.convergent.words import Words
from verified.generators.layers import Family
from verified.generators.small.search import beam_width
from verified.generators.small.words import searched_words
from verified.machines.covers import Cover
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import CodedWord, Table
from verified.progress import Progress
from verified.suite import Suite
from verified.suite_builder import suite_of

# These trade size for time. Halving or doubling any but the first two changed sizes by about 1 %.
_STEPS = 600_000_000  # some seconds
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
    progress: Progress,
) -> Suite:
    """A suite that folds up, and is no larger than `start`, which is certified."""
    spec, random = separators.table, Random(0)
    mender = Mender(spec, cover, _words(separators, cover, cheapest, progress), random)
    best = tests = mender.mended(list(start.paths()), order=())
    order = mender.order
    cells = len(spec.targets)
    rounds = cells * min(cells, _MOST_ROUNDS_A_CELL)
    for done in range(rounds):
        spent = max(mender.work, _STEPS * done // rounds)
        if spent >= _STEPS:
            break
        progress("chaining tests", spent, _STEPS)
        mended = _maximal(mender.mended(_maximal(_ruined(spec, tests, random)), order))
        if _size(mended) <= _size(tests) + _TOLERANCE * random.random() * (1 - spent / _STEPS):
            tests, order = mended, mender.order
            best = min(best, tests, key=_size)
    return suite_of(spec.inputs, map(spec.decode, best))


def _words(
    separators: SplittingTree, cover: Cover, cheapest: Sequence[Family], progress: Progress
) -> Words:
    """A further word costs the input of its cell, and the way there: half of a new test's."""
    spec = separators.table
    words = Words(spec, overhead=1 + sum(map(len, cover)) / len(cover) / 2)
    width = beam_width(spec.n_states, spec.n_inputs)
    for state in range(spec.n_states):
        progress("searching for words", state, spec.n_states)
        words.offer(state, chain.from_iterable(cheapest[state]))
        words.offer(state, searched_words(separators, state, width))
        words.offer(state, {separators.separator(state, t): 0 for t in spec.others(state)})
    return words


def _size(tests: list[CodedWord]) -> int:
    return sum(map(len, tests)) + len(tests)


def _maximal(tests: list[CodedWord]) -> list[CodedWord]:
    """In order, without the empty test and those that another begins with."""
    pairs = pairwise([*sorted(tests), ()])
    return [test for test, following in pairs if following[: len(test)] != test]


def _ruined(spec: Table, tests: list[CodedWord], random: Random) -> list[CodedWord]:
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


def _cross(spec: Table, tests: list[CodedWord], random: Random) -> None:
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
