"""Characterisation sets, state identifiers and separating families, against Definition 5.1."""

from array import array
from collections.abc import Iterator, Set
from dataclasses import replace
from functools import cache
from itertools import permutations
from random import Random

from mealy_oracle._core.text import show_symbol
from mealy_oracle.validation import catalogue
from mealy_oracle.validation.case import (
    NON_MINIMAL,
    NULL_OUTPUT,
    Case,
    Finding,
    Json,
    Kind,
    Nonsense,
    excerpt,
    field_of,
    words_of,
)
from mealy_oracle.validation.ladder import Ladder, over_numerals
from mealy_oracle.validation.roles.role import Role
from mealy_oracle.validation.shapes import Shape
from spec_ref.apartness import is_witness
from spec_ref.identifiers import Family
from spec_ref.machine import Mealy, State
from spec_ref.semantics import are_equivalent_states
from spec_ref.words import Word, prefixes
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.table import Table
from verified.suite_builder import suite_of

REFERENCE_STATES = 8


class Identifiers(Role):
    fields = ("machine",)
    promises = ("harmonized", "identifying")
    examples = 1500

    def degenerate(self) -> list[Case]:
        return [Case(M) for M in catalogue.degenerate()]

    def exhaustive(self) -> list[Case]:
        return [Case(M) for M in catalogue.tiny()]

    def sample(self, rng: Random) -> Case:
        return Case(catalogue.sampled(rng))

    def large(self) -> list[Case]:
        return [Case(M) for M in catalogue.large()]

    def on_shape(self, shape: Shape, rng: Random) -> list[Case]:
        return [Case(shape.machine)]

    def on_model(self, model: Mealy, k: int, rng: Random) -> list[Case]:
        return [Case(model), Case(catalogue.shuffled(rng, model))]

    def ladders(self) -> list[Ladder]:
        return [*super().ladders(), over_numerals()]

    def probes(self) -> list[Case]:
        nulls = catalogue.with_null([catalogue.TWO, catalogue.lock("aab")])
        cases = [Case(M, probe=NON_MINIMAL) for M in catalogue.non_minimal()]
        return cases + [Case(M, probe=NULL_OUTPUT) for M in nulls]

    def judge(self, case: Case, reply: Json, promise: str | None, timeout: float) -> Finding | None:
        S, given = case.machine, field_of(reply, "identifiers")
        W = _family(S, given)
        for q, r in _suspects(case, W, shared=False):
            if _misses(S, W[q], q, r):
                if isinstance(given, list):
                    return _unseparated("of the set", q, r, "a characterisation set")
                return _unseparated(f"for {show_symbol(q)}", q, r, "a state identifier")
        for q, r in _suspects(case, W, shared=True) if promise == "harmonized" else ():
            # Running a word runs its prefixes, so a shared prefix is as good as a shared word.
            if _misses(S, prefixes(W[q]) & prefixes(W[r]), q, r):
                return _unseparated("or prefix that both share", q, r, "a separating family")
        return None

    def may_decline(self, case: Case) -> bool:
        return not catalogue.has_distinguishing_sequence(case.machine)

    def simpler(self, case: Case) -> Iterator[Case]:
        return (replace(case, machine=M) for M in catalogue.simpler(case.machine))


def _suspects(case: Case, W: Family, *, shared: bool) -> Iterator[tuple[State, State]]:
    """The pairs for the reference to judge: all, or in a large machine those the engine doubts.

    Two states are separated by a word of q's, or a shared one, if nodes with those words are apart.
    """
    if len(case.machine.states) <= REFERENCE_STATES or case.probe:
        yield from permutations(case.machine.states, 2)
        return
    spec, store = Table(case.machine), SubtreeStore()

    @cache
    def subtree(words: frozenset[Word]) -> int:
        suite = suite_of(spec.inputs, words)
        return store.adopt(suite.store, suite.root)

    own = array("i", [subtree(frozenset(W[q])) for q in spec.states])
    everyone, apartness = array("i", range(spec.n_states)), spec.apartness(store)
    for q, words in enumerate(own):
        theirs = own if shared else array("i", [words]) * spec.n_states
        for r in apartness.confusable(q, words, everyone, theirs):
            yield spec.states[q], spec.states[r]


def _family(S: Mealy, given: object) -> Family:
    if not isinstance(given, dict):
        return dict.fromkeys(S.states, frozenset(words_of(given, S.inputs, '"identifiers"')))
    states = set(S.states)
    for q in given:
        if q not in states:
            raise Nonsense(f'"identifiers" has the key {excerpt(q)}, which is not a state')
    return {
        q: frozenset(words_of(given.get(q, []), S.inputs, f"the identifier of {q}"))
        for q in S.states
    }


def _misses(S: Mealy, words: Set[Word], q: State, r: State) -> bool:
    separated = any(is_witness(S, word, q, r) for word in words)
    return not separated and not are_equivalent_states(S, q, S, r)


def _unseparated(which: str, q: State, r: State, item: str) -> Finding:
    cause = f"no word {which} separates {show_symbol(q)} from {show_symbol(r)}"
    return Finding(Kind.WRONG, cause, f"{item} (Definition 5.1)")
