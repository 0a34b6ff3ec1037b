"""The separators of the splitting tree are shortest, by the reference's search."""

from itertools import combinations
from random import Random

import pytest

from benchmarks.families import chain, lock, random_machine
from mealy_oracle import Mealy, sampling
from spec_ref.apartness import is_witness, witness
from verified.generators import ads, identifiers
from verified.machines.splitting_tree import Block, SplittingTree, common_block
from verified.machines.table import Table

SPECS = [chain(20), lock(20, 2), lock(15, 3), random_machine(30, 2, 2), random_machine(25, 3, 3)]
SPECS += [sampling.minimal_machine(Random(seed), max_states=8) for seed in range(40)]


def test_each_separator_is_a_shortest_witness():
    for spec in SPECS:
        table = Table(spec)
        tree = SplittingTree(table)
        for (s, q), (t, r) in combinations(enumerate(table.states), 2):
            word = table.decode(tree.separator(s, t))
            assert is_witness(spec, word, q, r)
            assert len(word) == len(witness(spec, q, r))


def test_a_machine_that_is_not_minimal_is_refused():
    with pytest.raises(ValueError, match="not minimal"):
        SplittingTree(Table(Mealy(0, "a", [(0, "a", 0, 1), (1, "a", 1, 2), (2, "a", 1, 1)])))


def test_the_common_block_is_the_lowest_common_ancestor():
    random, blocks = Random(0), [Block()]
    above = {blocks[0]: [blocks[0]]}
    for _ in range(80):
        blocks.append(block := Block(random.choice(blocks[-3:])))
        above[block] = [block, *above[block.parent]]
    for one, other in combinations(blocks, 2):
        assert common_block(one, other) is next(b for b in above[one] if b in above[other])


def test_the_separators_among_some_states_are_those_of_all_their_pairs():
    for spec in SPECS:
        tree = SplittingTree(Table(spec))
        states = list(range(tree.table.n_states))[:: len(spec.inputs)]
        for s, words in ads._separators_among(tree, states):
            assert words == list(dict.fromkeys(tree.separator(s, t) for t in states if t != s))


def test_an_irredundant_identifier_separates_all_and_can_spare_no_word():
    for spec in SPECS:
        table = Table(spec)
        for q, words in zip(table.states, identifiers.trimmed(SplittingTree(table)), strict=True):
            rivals = [r for r in spec.states if r != q]
            by = [[w for w in words if is_witness(spec, table.decode(w), q, r)] for r in rivals]
            assert all(by)
            assert all([word] in by for word in words)
