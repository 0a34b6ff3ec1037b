"""Characterisation sets, state identifiers and separating families, against Definition 5.1."""

from collections.abc import Iterator, Set
from dataclasses import replace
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
from mealy_oracle.validation.roles.role import Role
from spec_ref.apartness import is_witness
from spec_ref.identifiers import Family
from spec_ref.machine import Mealy, State
from spec_ref.semantics import are_equivalent_states
from spec_ref.words import Word, prefixes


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

    def probes(self) -> list[Case]:
        nulls = catalogue.with_null([catalogue.TWO, catalogue.lock("aab")])
        cases = [Case(M, probe=NON_MINIMAL) for M in catalogue.non_minimal()]
        return cases + [Case(M, probe=NULL_OUTPUT) for M in nulls]

    def judge(self, case: Case, reply: Json, promise: str | None, timeout: float) -> Finding | None:
        S, given = case.machine, field_of(reply, "identifiers")
        W = _family(S, given)
        for q, r in permutations(S.states, 2):
            if _misses(S, W[q], q, r):
                if isinstance(given, list):
                    return _unseparated("of the set", q, r, "a characterisation set")
                return _unseparated(f"for {show_symbol(q)}", q, r, "a state identifier")
        for q, r in permutations(S.states, 2) if promise == "harmonized" else ():
            # Running a word runs its prefixes, so a shared prefix is as good as a shared word.
            if _misses(S, prefixes(W[q]) & prefixes(W[r]), q, r):
                return _unseparated("or prefix that both share", q, r, "a separating family")
        return None

    def may_decline(self, case: Case) -> bool:
        return not catalogue.has_distinguishing_sequence(case.machine)

    def simpler(self, case: Case) -> Iterator[Case]:
        return (replace(case, machine=M) for M in catalogue.simpler(case.machine))


def _family(S: Mealy, given: object) -> Family:
    if not isinstance(given, dict):
        return dict.fromkeys(S.states, frozenset(words_of(given, S.inputs, '"identifiers"')))
    for q in given:
        if q not in S.states:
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
