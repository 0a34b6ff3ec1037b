"""Which fault domains hold an implementation's model. See docs/domains.md."""

from dataclasses import dataclass

from mealy_oracle._core.arguments import require_machine
from mealy_oracle._core.notes import notify
from mealy_oracle._core.specification import Words, prepare, prepare_cover
from mealy_oracle._core.text import counted, show_some
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.errors import InputError
from verified.machines.covers import Cover, shortest_cover, words_of
from verified.machines.distances import distances, merged_words
from verified.machines.equivalence import counterexample
from verified.machines.minimise import minimal_table
from verified.machines.table import Table

__all__ = ["Placement", "place"]


@dataclass(frozen=True, kw_only=True)
class Placement:
    """Where an implementation lies, for the cover A.

    `k` is the least with the model, as it is written, in U_k^A. `minimal_k` is the same for the
    minimised model, and no equivalent machine has a smaller one.
    """

    cover: tuple[Word, ...]
    k: int
    minimal_k: int
    states: int
    minimal_states: int
    merged: tuple[Word, Word] | None  # two words of A that reach equivalent states
    counterexample: Word | None  # a shortest word that tells it from the specification

    @property
    def equivalent(self) -> bool:
        return self.counterexample is None

    @property
    def merges_cover(self) -> bool:
        """Whether it is in U^A."""
        return self.merged is not None

    @property
    def extra_states(self) -> int:
        """What U_m must allow beyond the specification's states, to hold the model as written."""
        return max(0, self.states - len(self.cover))

    @property
    def minimal_extra_states(self) -> int:
        return max(0, self.minimal_states - len(self.cover))

    @property
    def sufficient_k(self) -> int:
        """The least k with an equivalent machine in U_k^A ∪ U^A: what a suite needs."""
        return 0 if self.merges_cover else self.minimal_k


def place(spec: Mealy, implementation: Mealy, *, cover: Words | None = None) -> Placement:
    """Finds the least k and m whose fault domains hold the model of an implementation.

    The model may be partial, and must have the specification's inputs. The default `cover` is the
    breadth-first one.

    >>> spec = read_model("examples/server/login.dot")
    >>> found = place(spec, read_model("examples/server/login_buggy.dot"))
    >>> found.equivalent, found.k
    (False, 1)
    """
    table = prepare(spec)
    return _placement(table, require_machine(implementation), prepare_cover(table, cover))


def _placement(spec: Table, implementation: Mealy, cover: Cover | None) -> Placement:
    _require_same_inputs(spec, implementation)
    # With the specification's order of inputs, a path means the same in both tables.
    table = Table(Mealy(implementation.initial, spec.inputs, implementation.transitions))
    if unreachable := len(implementation.states) - table.n_states:
        notify(f"ignoring {counted(unreachable, 'unreachable state')} of the implementation")
    minimal, words = minimal_table(table), words_of(spec, cover or shortest_cover(spec))
    paths = list(map(spec.encode, words))
    met = merged_words(minimal, paths)
    return Placement(
        cover=words,
        k=max(distances(table, paths)),
        minimal_k=max(distances(minimal, paths)),
        states=table.n_states,
        minimal_states=minimal.n_states,
        merged=None if met is None else (spec.decode(met[0]), spec.decode(met[1])),
        counterexample=counterexample(spec.machine, minimal.machine),
    )


def _require_same_inputs(spec: Table, implementation: Mealy) -> None:
    ours, theirs = set(spec.inputs), set(implementation.inputs)
    sides = {
        "specification": [name for name in spec.inputs if name not in theirs],
        "implementation": [name for name in implementation.inputs if name not in ours],
    }
    if ours != theirs:
        differences = " and ".join(
            f"only the {side} has {show_some(names, most=5)}"
            for side, names in sides.items()
            if names
        )
        raise InputError(
            f"the inputs differ: {differences}; give both the same ones", about="implementation"
        )
