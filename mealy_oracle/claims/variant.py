"""A claim with some premises dropped, and the cases that it is tried on."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from random import Random
from typing import Any, Self

from mealy_oracle._core.notes import Note, notify
from mealy_oracle.claims.cases import random_case
from mealy_oracle.claims.conjecture import Conjecture, Reference, users_code
from mealy_oracle.claims.convergence_cases import convergence_case
from mealy_oracle.claims.exhaustive import Shape
from mealy_oracle.claims.names import BUILT_IN, find_claim, require_premise
from mealy_oracle.claims.open_cases import open_case
from mealy_oracle.claims.variables import SORT_PREMISES, VARIABLES, with_context
from spec_ref.claims import CLAIMS
from spec_ref.claims.claim import Case, Claim, Statement, variables_of
from spec_ref.claims.shared import tree_and_basis
from spec_ref.extensions.claims import OPEN_CLAIMS
from spec_ref.extensions.convergence_claims import CONVERGENCE_CLAIMS
from verified.errors import InputError

_MACHINES = frozenset("SMN")
_lower_identified = CLAIMS["4.13"].conclusion

# Appendix A shows more than that condition (1) is needed: identifying F^{<k} does not replace it.
_IN_PLACE_OF_CONDITION_1: dict[str, Statement] = {
    "4.9": _lower_identified,
    "4.10": lambda S, T, A, k: _lower_identified(*tree_and_basis(S, T, A), k),
}


@dataclass(frozen=True)
class ClaimVariant:
    """Built-in claims go by number, so that a variant can be sent to a worker."""

    source: str | Reference | Claim
    dropped: tuple[str, ...] = ()

    @classmethod
    def of(cls, source: str | Reference | Claim, drop: Iterable[str] = ()) -> Self:
        if isinstance(source, str):
            source = find_claim(source)
        if isinstance(source, Claim) and BUILT_IN.get(source.id) is source:
            source = source.id
        whole = cls(source).whole
        variant = cls(source, tuple(dict.fromkeys(require_premise(whole, name) for name in drop)))
        variant._require_sense()
        if not (variant.is_built_in or variant.has_own_cases):
            _note_stray_premises(variant.claim)
        return variant

    def __reduce__(self) -> tuple[Any, ...]:
        return ClaimVariant, (self.source, self.dropped)

    @cached_property
    def whole(self) -> Claim:
        if isinstance(self.source, Reference):
            return self.source.load()
        return BUILT_IN[self.source] if isinstance(self.source, str) else self.source

    @cached_property
    def claim(self) -> Claim:
        claim = self.whole.without(*self.dropped)
        if not self.is_like_appendix_a:
            return claim
        extra = {"lower-strata-identified": _IN_PLACE_OF_CONDITION_1[claim.id]}
        return replace(claim, premises={**claim.premises, **extra})

    @property
    def is_built_in(self) -> bool:
        return isinstance(self.source, str)

    @property
    def is_about_open_specs(self) -> bool:
        return self.is_built_in and self.source in OPEN_CLAIMS

    @property
    def is_like_appendix_a(self) -> bool:
        return self.dropped == ("condition-1",) and self.source in _IN_PLACE_OF_CONDITION_1

    @property
    def has_own_cases(self) -> bool:
        return isinstance(self.whole, Conjecture) and self.whole.cases is not None

    @cached_property
    def variables(self) -> tuple[str, ...]:
        return with_context(self.whole.variables)

    def sample(self, rng: Random, size: Shape | None = None) -> Case:
        if self.is_about_open_specs:
            values = open_case(rng, self.whole.id, self.dropped, size)
            return {name: values[name] for name in self.variables}
        if self.is_built_in and self.source in CONVERGENCE_CLAIMS:
            values = convergence_case(rng, set(self.variables), self.dropped, size)
            return {name: values[name] for name in self.variables}
        if not (isinstance(self.whole, Conjecture) and self.whole.cases):
            return random_case(rng, self.variables, self.claim.premises, self.dropped, size)
        case = dict(self.whole.cases(rng))
        if missing := [name for name in self.claim.variables if name not in case]:
            raise ValueError(f"`cases` gave no value for {', '.join(missing)}")
        return case

    @contextmanager
    def running(self) -> Iterator[None]:
        """An exception in a built-in claim is our crash; in a user's claim it is bad input."""
        if self.is_built_in:
            yield
            return
        # The API's notes would come once a case, about machines that the user never sees.
        with users_code(self.whole.name), warnings.catch_warnings(action="ignore", category=Note):
            yield

    def _require_sense(self) -> None:
        claim = self.whole
        if self.is_built_in and (sorts := set(self.dropped) & set(SORT_PREMISES)):
            raise InputError(
                f"{claim.id} means nothing without the premise {min(sorts)}, which only says "
                "what sort of thing it speaks of; drop another"
            )
        unknown = [name for name in claim.variables if name not in VARIABLES]
        if unknown and not self.has_own_cases:
            raise InputError(
                f"{claim.name} has the unknown variable {unknown[0]}; use {', '.join(VARIABLES)}, "
                "or give the conjecture `cases` of its own"
            )


def _note_stray_premises(claim: Claim) -> None:
    """`is_minimal` calls its parameter M, so as a premise it says nothing of a conclusion's S."""
    concluded = set(variables_of(claim.conclusion))
    premises = {name: set(variables_of(premise)) for name, premise in claim.premises.items()}
    related = concluded.union(*(letters for letters in premises.values() if len(letters) > 1))
    # A map or a state can belong to a machine that the conclusion does not name.
    if not concluded & _MACHINES or related & {"f", "q", "r", "r2"}:
        return
    meant = min(concluded & _MACHINES)
    for name, letters in premises.items():
        if stray := (letters & _MACHINES) - related:
            notify(
                f"{claim.name}: the premise {name} is about {min(stray)}, which the conclusion "
                f"does not use; if you mean {meant}, write it as `lambda {meant}: ...`"
            )
