"""Counterexamples for people and for programs."""

from collections.abc import Iterator, Mapping, Set
from itertools import product
from typing import Any

from mealy_oracle._core.text import show_symbol, show_word
from mealy_oracle.sampling.choices import in_order
from spec_ref.apartness import is_apart
from spec_ref.basis import candidates, frontier, frontiers_below
from spec_ref.claims.claim import Case
from spec_ref.claims.shared import tree_and_basis
from spec_ref.extensions import open_specs
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import UNDEFINED, Mealy, lam, shortest_words_from
from spec_ref.semantics import telling_words
from spec_ref.suites import maximal_tests, passes
from spec_ref.words import Word


def as_json(value: Any) -> Any:
    """Words become lists, and machines are written as `validate` sends them."""
    if isinstance(value, Mealy):
        parts = {"initial": value.initial, "inputs": value.inputs, "transitions": value.transitions}
        return as_json(parts)
    if isinstance(value, AnyOf):
        return [*value.values, *({"bits": pattern} for pattern in value.patterns)]
    if isinstance(value, Mapping):
        return {str(key): as_json(part) for key, part in value.items()}
    if isinstance(value, Set):
        return [as_json(part) for part in _sorted(value)]
    if isinstance(value, tuple | list):
        return [as_json(part) for part in value]
    return value


def as_lines(case: Case) -> Iterator[str]:
    for name, value in case.items():
        if name == "tree" and isinstance(value, Mealy):
            yield "tree, as its tests and their outputs:"
            for test in in_order(maximal_tests(shortest_words_from(value, value.initial).values())):
                yield f"  {show_word(test)} / {_outputs(value, test)}"
        elif isinstance(value, Mealy):
            yield from _machine_lines(name, value)
        elif isinstance(value, tuple) and value and all(isinstance(M, Mealy) for M in value):
            for number, M in enumerate(value, 1):
                yield from _machine_lines(f"machine {number} of {name}", M)
        else:
            yield f"{name} = {_text(value, is_set=name in ('A', 'T', 'T2', 'U', 'U2'))}"


def difference(case: Case, *, is_open: bool = False) -> Iterator[str]:
    """Why M is not equivalent to S, or does not conform to an open one, if the case has both."""
    S, M = case.get("S"), case.get("M")
    if isinstance(S, Mealy) and isinstance(M, Mealy):
        for word in telling_words(S, S.initial, M, M.initial):
            if is_open:
                differ = not open_specs.passes(M, S, open_specs.defined_words(S, [word]))
            else:
                differ = not passes(M, S, [word])
            if differ:
                right, wrong = _outputs(S, word), _outputs(M, word)
                yield f"On {show_word(word)}, S gives {right} but M gives {wrong}."
                return


def failure_of_condition_1(case: Case) -> Iterator[str]:
    """The first pair for which it fails, in a case for Theorem 4.9 or Corollary 4.10."""
    if "tree" in case:
        tree, B = case["tree"], case["B"]
    else:
        tree, B = tree_and_basis(case["S"], case["T"], case["A"])
    top, below = frontier(tree, B, case["k"]), frontiers_below(tree, B, case["k"])
    for q, r in product(_sorted(top), _sorted(below)):
        C_q, C_r = candidates(tree, B, q), candidates(tree, B, r)
        if C_q != C_r and not is_apart(tree, q, r):
            yield (
                f"Every state of F^{{≤k}} is identified, but C({_text(q)}) = {_text(C_q)} and "
                f"C({_text(r)}) = {_text(C_r)}, and the two are not apart."
            )
            return


def _machine_lines(name: str, M: Mealy) -> Iterator[str]:
    yield f"{name}, with inputs {show_word(M.inputs)}, from {_text(M.initial)}:"
    for q in M.states:
        steps = [f"{_text(i)}/{_text(o)} -> {_text(r)}" for p, i, o, r in M.transitions if p == q]
        yield f"  {_text(q)}: {', '.join(steps) or 'no transitions'}"


def _outputs(M: Mealy, word: Word) -> str:
    outputs = lam(M, M.initial, word)
    return "no answer" if outputs is UNDEFINED else show_word(outputs)


def _text(value: Any, *, is_set: bool = False) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{_text(key)} -> {_text(part)}" for key, part in value.items())
    if isinstance(value, Set) or (is_set and isinstance(value, tuple | list)):
        return "{" + ", ".join(map(_text, _sorted(value))) + "}"
    if isinstance(value, tuple) and all(isinstance(i, str) for i in value):
        return show_word(value)
    return show_symbol(value) if isinstance(value, str | AnyOf) else repr(value)


def _sorted(values: Any) -> list[Any]:
    return sorted(
        values, key=lambda value: (len(value) if isinstance(value, tuple) else 0, repr(value))
    )
