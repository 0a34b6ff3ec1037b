"""Observation trees with a basis."""

from dataclasses import dataclass
from itertools import combinations
from random import Random

from mealy_oracle.sampling.choices import in_order, one_in
from mealy_oracle.sampling.machines import minimal_machine, partial_machine
from mealy_oracle.sampling.tree_builder import TreeBuilder
from mealy_oracle.sampling.words import cover, suite
from spec_ref.machine import Mealy
from spec_ref.suites import tree_of
from spec_ref.words import EPSILON, Word


@dataclass(frozen=True)
class TreeWithBasis:
    """`tree` is Tree(spec, suite). Its states are words, so `basis` is also access(B)."""

    spec: Mealy
    suite: tuple[Word, ...]
    tree: Mealy
    basis: frozenset[Word]


def tree_with_basis(
    rng: Random, *, max_states: int = 4, max_inputs: int = 3, max_outputs: int = 3
) -> TreeWithBasis:
    """A tree for a machine that may be partial. Often the basis is as large as the machine."""
    machine = partial_machine if one_in(rng, 3) else minimal_machine
    S = machine(rng, max_states=max_states, max_inputs=max_inputs, max_outputs=max_outputs)
    builder, nodes = TreeBuilder(S), cover(rng, S)
    builder.add(*suite(rng, S))
    if one_in(rng, 4):
        nodes = in_order(builder.state)
    else:
        builder.add(*nodes)
        builder.separate(rng, combinations(nodes, 2), shortest=False)
    B = [EPSILON]
    for q in nodes:
        if q[:-1] in B and all(builder.are_apart(q, r) for r in B):
            B.append(q)
    return TreeWithBasis(S, builder.tests(), tree_of(S, builder.tests()), frozenset(B))
