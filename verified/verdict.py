"""The answers that the engine gives."""

from dataclasses import dataclass, field
from typing import Literal

from spec_ref.machine import Mealy, Output, State, Transition
from spec_ref.premise import Premise
from spec_ref.words import Word

Answer = Literal["complete", "incomplete", "unknown"]
Argument = Literal[
    "corollary-4.10",
    "convergence",
    "proposition-5.4",
    "spy-condition",
    "theorem-3.11",
    "open-condition",
    "exact",
]
Domain = Literal["U_k^A", "U^A", "U_m"]


@dataclass(frozen=True)
class Failure:
    """The first premise of Corollary 4.10 that fails.

    `words` is one word that no test begins with, or two that the suite does not tell apart.
    `states` are the specification's states after them. Adding the tests in `mend` ends this
    failure, though there may be others.
    """

    premise: Premise
    words: tuple[Word, ...]
    states: tuple[State, ...]
    mend: tuple[Word, ...]


@dataclass(frozen=True)
class Fault:
    """A transition of a witness, and the specification's transition that it departs from."""

    actual: Transition
    expected: Transition


@dataclass(frozen=True)
class Witness:
    """A machine in `domain` that passes the suite, yet answers `word` wrongly."""

    machine: Mealy
    domain: Domain
    word: Word
    expected: tuple[Output, ...]
    observed: tuple[Output, ...]
    faults: tuple[Fault, ...]


@dataclass(frozen=True, kw_only=True)
class Openness:
    """What a specification leaves open, and the pairs of states that no test can tell apart."""

    missing: int  # cells without a transition
    alternatives: int  # cells with alternative outputs
    compatible_count: int
    compatible: tuple[tuple[State, State], ...]  # the first 1,000 of them


@dataclass(frozen=True)
class Decision:
    """`complete` comes with an argument, `incomplete` with a witness, `unknown` with a reason."""

    verdict: Answer
    argument: Argument | None = None
    witness: Witness | None = None
    reason: str | None = None

    def __bool__(self) -> bool:
        """True only if complete, so that `assert check(...)` can fail."""
        return self.verdict == "complete"


@dataclass(frozen=True, kw_only=True)
class Verdict(Decision):
    """Whether a suite is k-A-complete, for this k and this cover A.

    `failure` is None exactly if the premises of Corollary 4.10 hold. For an open specification
    those are the parts of its own condition, and `open` is set.
    """

    k: int
    cover: tuple[Word, ...]
    failure: Failure | None
    tests: int
    nodes: int
    size: int = field(default=0, compare=False)  # inputs plus resets
    open: Openness | None = None
