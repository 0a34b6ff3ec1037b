"""This project's own engine as a subject. `generator.h` is m-complete only."""

from functools import lru_cache, partial
from types import SimpleNamespace

from mealy_oracle import check, counterexample, generate, minimise
from verified.generators.identifiers import harmonized
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.splitting_tree import SplittingTree
from verified.machines.table import MISSING, Table

METHODS = ("w", "wp", "uiov", "hsi", "ads", "hybrid-ads", "h", "small")

generator = SimpleNamespace(**{name: partial(generate, method=name) for name in METHODS})


def without_its_cover(spec, k):
    return list(generate(spec, k))


def checker(spec, suite, cover, k):
    return bool(check(spec, suite, k, cover=cover, condition_only=True))


def decider(spec, suite, cover, k):
    return bool(check(spec, suite, k, cover=cover))


minimiser = minimise
equivalence = counterexample


def identifiers(spec):
    table = Table(minimise(spec))
    if table.n_states < len(spec.states):
        raise ValueError("the machine is not minimal")
    family = zip(table.states, harmonized(SplittingTree(table)), strict=True)
    return {state: list(map(table.decode, words)) for state, words in family}


def apartness(tree, q, r):
    table, kernel, nodes = _shared_form(tree)
    word = kernel.witness(*nodes[q], *nodes[r])
    return word and table.decode(word)


@lru_cache(maxsize=1)
def _shared_form(tree):
    """A tree is its own specification. Each node is a state of that, and a subtree."""
    table, store, subtrees = Table(tree), SubtreeStore(), {}
    for state in reversed(range(table.n_states)):
        children = enumerate(table.successors(state))
        subtrees[state] = store.subtree([(i, subtrees[t]) for i, t in children if t != MISSING])
    nodes = {name: (state, subtrees[state]) for state, name in enumerate(table.states)}
    return table, table.apartness(store), nodes
