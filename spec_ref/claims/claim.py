"""The form of a claim: for all values of its variables, the premises imply the conclusion."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from inspect import Parameter, signature
from typing import Any, Self

from spec_ref.machine import Mealy, is_initially_connected

Statement = Callable[..., bool]
Case = Mapping[str, Any]


@lru_cache(maxsize=1024)
def variables_of(statement: Statement) -> tuple[str, ...]:
    """A statement's variables are its parameters that have no default."""
    return tuple(
        p.name
        for p in signature(statement).parameters.values()
        if p.default is Parameter.empty and p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    )


def holds(statement: Statement, case: Case) -> bool:
    """The statement is true for the values that the case gives to its variables."""
    answer = statement(**{name: case[name] for name in variables_of(statement)})
    if answer is None:
        raise TypeError("a premise or conclusion returned None, and not True or False")
    return bool(answer)


def is_considered(case: Case) -> bool:
    """Section 2's standing assumptions: one set of inputs, and initially connected machines."""
    machines = [value for value in case.values() if isinstance(value, Mealy)]
    alphabets = {frozenset(M.inputs) for M in machines}
    return len(alphabets) <= 1 and all(is_initially_connected(M) for M in machines)


@dataclass(frozen=True, kw_only=True, eq=False)
class Claim:
    """Premises and a conclusion, each a function of some of the paper's letters.

    `proof` is what the paper's argument establishes on the way, where that is more than the
    conclusion. It must hold too, unless a premise has been dropped.
    """

    id: str
    name: str
    text: str = ""
    premises: Mapping[str, Statement] = field(default_factory=dict)
    conclusion: Statement
    proof: Statement | None = None

    def __post_init__(self) -> None:
        premises = {str(name): premise for name, premise in self.premises.items()}
        object.__setattr__(self, "premises", premises)

    @property
    def variables(self) -> tuple[str, ...]:
        statements = [*self.premises.values(), self.conclusion, *filter(None, [self.proof])]
        return tuple(dict.fromkeys(name for s in statements for name in variables_of(s)))

    def premises_hold(self, case: Case) -> bool:
        """They are tried in order, so a premise may rely on the earlier ones."""
        return all(holds(premise, case) for premise in self.premises.values())

    def conclusion_holds(self, case: Case) -> bool:
        return holds(self.conclusion, case) and (self.proof is None or holds(self.proof, case))

    def is_violated_by(self, case: Case) -> bool:
        return is_considered(case) and self.premises_hold(case) and not self.conclusion_holds(case)

    def without(self, *names: str) -> Self:
        """The claim with fewer premises. Only a false conclusion can violate it."""
        for name in names:
            if name not in self.premises:
                raise KeyError(f"{self.id} has no premise {name!r}")
        kept = {name: p for name, p in self.premises.items() if name not in names}
        return replace(self, premises=kept, proof=None) if names else self
