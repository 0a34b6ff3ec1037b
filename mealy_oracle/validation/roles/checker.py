"""A checker says whether the premises of Corollary 4.10 hold; `spec_ref` knows."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, count
from math import isqrt
from random import Random

from mealy_oracle._core.text import show_some, show_symbol
from mealy_oracle.sampling import boundary_case
from mealy_oracle.sampling.choices import in_order
from mealy_oracle.sampling.machines import input_names
from mealy_oracle.sampling.tree_builder import (
    TreeBuilder,
    pairs_of_h_method,
    pairs_to_separate,
    strata,
)
from mealy_oracle.sampling.words import walk
from mealy_oracle.validation import catalogue, shapes
from mealy_oracle.validation.case import (
    NULL_OUTPUT,
    Case,
    Finding,
    Json,
    Kind,
    truth_of,
)
from mealy_oracle.validation.catalogue import ONE, TWO, machine
from mealy_oracle.validation.edge_suites import EdgeSuites, around_model, around_pair
from mealy_oracle.validation.ladder import MAX_UP_TO, Ladder, over, over_all
from mealy_oracle.validation.roles.role import Role
from mealy_oracle.validation.shapes import Shape, Shapes
from mealy_oracle.validation.sizes import Sizes, longest_separator, sizes_of
from spec_ref.condition import premises
from spec_ref.enumeration import outputs_of
from spec_ref.machine import Mealy, Output, shortest_words_from
from spec_ref.premise import Premise
from spec_ref.suites import maximal_tests
from spec_ref.words import Word, words_up_to
from verified.checker.condition import Condition
from verified.checker.strata import stratum_size
from verified.errors import InputError
from verified.machines.covers import Cover, cover_of
from verified.machines.table import Table
from verified.suite_builder import suite_of

_PREMISES = {
    Premise.COVER_IN_TREE: "every word of the cover is in the tree",
    Premise.BASIS: "the cover's nodes are a basis",
    Premise.BASIS_SIZE: "the basis has as many nodes as the machine has states",
    Premise.COMPLETE: "B and F^{<k} are complete",
    Premise.IDENTIFIED: "every node of F^k is identified",
    Premise.CONDITION_1: "condition (1)",
}


_TWINS_NODES = 100  # about the tree of the smallest twins, which is to lie beyond the ballast


def failed_premises(case: Case) -> list[Premise]:
    held = premises(case.machine, case.suite or (), case.cover or (), case.k or 0)
    return [premise for premise in held if not held[premise]]


def cover_in(spec: Table, case: Case) -> Cover | None:
    """None if the case's cover is no minimal state cover."""
    try:
        return cover_of(spec, case.cover or ())
    except InputError:
        return None


def failed_at_size(case: Case) -> tuple[list[Premise], str]:
    """By the fast checker: the premises that fail, and where the first one does."""
    spec = Table(case.machine)
    if (cover := cover_in(spec, case)) is None:
        return [Premise.BASIS], ""
    condition = Condition(spec, suite_of(spec.inputs, case.suite or ()), cover, case.k or 0)
    if not (failed := list(condition.failed_premises())):
        return [], ""
    places = (
        f"{show_some(spec.decode(path), 20)} ({show_symbol(spec.states[spec.after(0, path)])})"
        for path in failed[0].paths
    )
    return list(dict.fromkeys(f.premise for f in failed)), f"; at {' and '.join(places)}"


def _small_twins(l: int, rng: Random) -> Shape:
    return shapes.twins(shapes.FEWEST_TWINS, (4, 5), rng, l, l - 1)


def _with_ballast(nodes: int, rng: Random) -> Iterator[Case]:
    """All the nodes that matter come after the ballast, and then before it."""
    for case in around_pair(_small_twins(4, rng), 0, rng, nodes + _TWINS_NODES, each=1):
        yield case
        yield replace(case, suite=tuple(reversed(case.suite or ())))


def _frontier(nodes: int, rng: Random) -> Iterator[Case]:
    """At k = 0, where no lower node gives away that one of F^k is not identified.

    Each of the n · l nodes of F^0 has three more below it. An eighth lie beyond the size.
    """
    n = max(shapes.FEWEST_TWINS, isqrt(nodes // 14) + 1)
    return around_pair(shapes.twins(n, (n - 2, n - 1), rng, 4 * n, 4 * n - 1), 0, rng, each=1)


def _wide(nodes: int, rng: Random) -> Iterator[Case]:
    """Each of the about 6 l² nodes of F^1 has three more below it."""
    return around_pair(_small_twins(isqrt(nodes // 20) + 2, rng), 1, rng, each=2)


def _deep(nodes: int, rng: Random) -> Iterator[Case]:
    """Condition (1) fails for a node of each lower stratum in turn."""
    k = next(k for k in count(1) if 4 * stratum_size(shapes.FEWEST_TWINS, 4, k) >= nodes)
    return around_pair(shapes.relay(k), k, rng, each=1)


def _bare(size: int, rng: Random) -> Iterator[Case]:
    """A node has all states as candidates. A narrow counter takes 2^j + 1 of them for one."""
    for n in range(max(size - 1, shapes.FEWEST_TWINS), size + 1):
        suites = EdgeSuites(shapes.twins(n, (n - 2, n - 1), rng).machine, 0)
        yield suites.bare(suites.spare_nodes()[-1])


def _one_input(k: int, rng: Random) -> Iterator[Case]:
    return around_pair(next(shapes.ring(2, rng)), k, rng)


def _spelled(S: Mealy, k: int, suite: str, cover: str = "") -> Case:
    return Case(
        S, k, in_order(map(tuple, suite.split())), in_order([(), *map(tuple, cover.split())])
    )


def lone_failures() -> list[Case]:
    """For each premise a case in which it alone fails. Sampling would meet some of them rarely."""
    everything = in_order(maximal_tests(words_up_to("ab", 4)))
    three_inputs = machine("01 01 00, 01 20 02, 02 01 01", "abc")
    return [
        _spelled(ONE, 0, "b"),
        _spelled(machine("01, 10", "a"), 0, "aa", "a"),
        _spelled(TWO, 0, "a b"),
        _spelled(TWO, 0, "a b", "aa"),
        Case(TWO, 0, everything, ((), ("b", "a"))),
        _spelled(three_inputs, 0, "ab bab bbb ccb bbcb bcbb bccb cccb bcaab", "b bc"),
        _spelled(
            machine("01 11, 21 02, 11 10"), 1, "baa aaaa aaba bbba abaaa ababa abbaa abbbb", "a ab"
        ),
    ]


def filled(S: Mealy, k: int, *, h_method: bool = False) -> Case:
    """A suite with just what Corollary 4.10 asks for, or Proposition 5.4."""
    A = in_order(shortest_words_from(S, S.initial).values())
    builder, layers = TreeBuilder(S), strata(S, A, k)
    builder.add(*layers[-1])
    builder.separate(Random(0), (pairs_of_h_method if h_method else pairs_to_separate)(layers))
    return Case(S, k, builder.tests(), A)


def _with_names(case: Case, inputs: Sequence[str], outputs: Sequence[Output]) -> Case:
    name = dict(zip(case.machine.inputs, inputs, strict=False))

    def words(old: Iterable[Word] | None) -> tuple[Word, ...]:
        return tuple(tuple(name[i] for i in word) for word in old or ())

    S = catalogue.renamed(case.machine, inputs, outputs)
    return replace(case, machine=S, suite=words(case.suite), cover=words(case.cover))


def _with_a_stray_cover(rng: Random, case: Case) -> Case:
    """A word is dropped, added or replaced."""
    S, words = case.machine, list(case.cover or ())
    if len(words) > 1 and rng.randrange(3):
        del words[rng.randrange(1, len(words))]
    if rng.randrange(3):
        words.append(walk(rng, S, S.initial, 4))
    return replace(case, cover=in_order(words))


class Checker(Role):
    fields = ("machine", "k", "suite", "cover")
    examples = 600

    def degenerate(self) -> list[Case]:
        cases = [_spelled(ONE, 0, ""), Case(ONE, 0, ((),), ((),)), _spelled(TWO, 0, "", "a")]
        cases += [filled(S, k) for S in catalogue.degenerate() for k in (0, 1)]
        untidy = filled(TWO, 0)
        tests = untidy.suite or ()
        cases.append(replace(untidy, suite=(*reversed(tests), (), tests[0], tests[0][:1])))
        return cases + lone_failures()

    def exhaustive(self) -> list[Case]:
        """All suites of words of two inputs, and a certified suite with each test cut short."""
        words = in_order(maximal_tests(words_up_to("ab", 2)))
        suites = [T for n in range(len(words) + 1) for T in combinations(words, n)]
        cases = [Case(ONE, k, T, ((),)) for k in (0, 1, 2) for T in suites]
        for whole in (filled(S, 0) for S in catalogue.tiny()):
            cases += [whole, replace(whole, k=1), *_with_a_test_cut(whole)]
        return cases

    def sample(self, rng: Random) -> Case:
        drawn, twist = boundary_case(rng), rng.randrange(12)
        case = Case(drawn.spec, drawn.k, drawn.suite, drawn.cover)
        if twist == 0:
            return _with_a_stray_cover(rng, case)
        if twist == 1:
            return filled(drawn.spec, drawn.k, h_method=True)
        if twist in (2, 3):
            case = _with_names(
                case, rng.choice(catalogue.ODD_INPUTS), rng.choice(catalogue.ODD_OUTPUTS)
            )
            return replace(case, machine=catalogue.shuffled(rng, case.machine))
        return case

    def large(self) -> list[Case]:
        whole = [filled(TWO, 3), filled(ONE, 4), *(filled(S, 0) for S in catalogue.large()[:4])]
        return [case for one in whole for case in (one, [*_with_a_test_cut(one)][-1])]

    def on_shape(self, shape: Shape, rng: Random) -> Iterable[Case]:
        return around_pair(shape, 0, rng, each=2)

    def on_model(self, model: Mealy, k: int, rng: Random) -> Iterable[Case]:
        return around_model(model, k, rng)

    def ladders(self) -> list[Ladder]:
        def one_deeper(shape: Shape, rng: Random) -> Iterable[Case]:
            return around_pair(shape, 1, rng, each=1)

        def two_deeper(shape: Shape, rng: Random) -> Iterable[Case]:
            return around_pair(shape, 2, rng, each=1)

        # A lock's or a grid's suite would be far longer than its defect needs.
        most: dict[Shapes, int] = {shapes.combination: 32, shapes.needles: 32, shapes.leaves: 64}
        # Comparing all nodes of a longer ring is cubic, and a wide frontier stands for many cells.
        most |= {shapes.ring: MAX_UP_TO, shapes.twin_cells: 0}
        return [
            *over_all(self.on_shape, leap=7, most=most),  # as many as one shape has
            over(shapes.twin_states, one_deeper, None, "-k1", first=2),
            over(shapes.twin_states, two_deeper, 32, "-k2", first=1),
            over(shapes.twin_inputs, one_deeper, 16, "-k1"),
            Ladder("states", "bare", _bare),
            Ladder("nodes", "ballast", _with_ballast, leap=10),
            Ladder("nodes", "frontier", _frontier),
            Ladder("nodes", "wide", _wide),
            Ladder("nodes", "deep", _deep, 4096),
            Ladder("k", "one-input", _one_input),
        ]

    def near(self, case: Case, rng: Random) -> list[Case]:
        found = [*super().near(case, rng), _with_a_stray_cover(rng, case)]
        found += rng.sample(cuts := list(_with_a_test_cut(case)), min(2, len(cuts)))
        return rng.sample(found, len(found))

    def sizes(self, case: Case) -> Sizes:
        nodes = suite_of(case.machine.inputs, case.suite or ()).nodes
        return sizes_of(case, longest_separator(case.machine), nodes)

    def probes(self) -> list[Case]:
        cases = [filled(S, 0) for S in catalogue.with_null([TWO, catalogue.lock("aab")])]
        cases += [cut for case in cases for cut in _with_a_test_cut(case)]
        return [replace(case, probe=NULL_OUTPUT) for case in cases]

    def may_refuse(self, case: Case) -> bool:
        """The premises imply a minimal state cover, so to refuse any other is to say no."""
        return super().may_refuse(case) or cover_in(Table(case.machine), case) is None

    def judge(self, case: Case, reply: Json, promise: str | None, timeout: float) -> Finding | None:
        if (holds := truth_of(reply, "holds")) == case.expected:
            return None
        failed, where = (failed_premises(case), "") if case.is_small else failed_at_size(case)
        if case.expected == bool(failed):
            raise AssertionError("a case was built for a verdict that it does not have")
        if holds == (not failed):
            return None
        named = "; ".join(f"{premise}: {_PREMISES[premise]}" for premise in failed) + where
        cause = f"it certified the suite, but a premise fails ({named})"
        return Finding(
            Kind.WRONG,
            cause if holds else "it rejected the suite, but every premise holds",
            "Corollary 4.10",
        )

    def simpler(self, case: Case) -> Iterator[Case]:
        S, T, case = case.machine, case.suite or (), replace(case, expected=None)
        yield from (replace(case, k=k) for k in range(case.k or 0))
        for i in S.inputs if len(S.inputs) > 1 else ():
            smaller = catalogue.without_input(S, i)
            if catalogue.is_specification(smaller) and all(i not in w for w in case.cover or ()):
                yield replace(case, machine=smaller, suite=in_order(_before(i, w) for w in T))
        outputs = [str(number) for number in range(len(outputs_of(S)))]
        named = _with_names(case, input_names(len(S.inputs)), outputs)
        if named.machine.inputs != S.inputs:
            yield named
        yield from (replace(case, suite=T[:n] + T[n + 1 :]) for n in range(len(T)))
        yield from _with_a_test_cut(case)


def _before(i: str, word: Word) -> Word:
    return word[: word.index(i)] if i in word else word


def _with_a_test_cut(case: Case) -> Iterator[Case]:
    T = case.suite or ()
    for n, test in enumerate(T):
        if test:
            yield replace(case, suite=(*T[:n], test[:-1], *T[n + 1 :]))
