"""A second opinion on completeness, for cases too large to enumerate.

It states the whole problem at once, with none of the engine's pruning, and asks another solver.
"""

from itertools import combinations, product

from pysat.formula import IDPool
from pysat.solvers import Minisat22

from spec_ref.machine import delta
from spec_ref.suites import tree_of
from spec_ref.words import concatenate, words_up_to


def has_survivor(spec, suite, words):
    """Is there a faulty passing machine whose states are these prefix-closed words?"""
    ids, states, tree = IDPool(), sorted(words), tree_of(spec, suite)
    spec_state = {word: delta(spec, spec.initial, word) for word in states}
    outputs = {output for _, _, output, _ in spec.transitions}
    clauses, faults = [[ids.id(("at", (), ()))]], []
    for p, i in product(states, spec.inputs):
        output, target = spec.step(spec_state[p], i)
        allowed = [(*p, i)] if (*p, i) in words else states
        clauses.append([ids.id(("to", p, i, q)) for q in allowed])
        for pair in combinations(outputs, 2):
            clauses.append([-ids.id(("out", p, i, o)) for o in pair])
        faults += [ids.id(("to", p, i, q)) for q in allowed if spec_state[q] != target]
        faults.append(-ids.id(("out", p, i, output)))
    for (node, i, output, child), p in product(tree.transitions, states):
        here = ids.id(("at", node, p))
        clauses.append([-here, ids.id(("out", p, i, output))])
        clauses += [[-here, -ids.id(("to", p, i, q)), ids.id(("at", child, q))] for q in states]
    with Minisat22(bootstrap_with=[*clauses, faults]) as solver:
        return solver.solve()


def is_m_complete(spec, suite, m):
    skeletons = {frozenset([()])}
    for _ in range(m - 1):
        steps = [(i,) for i in spec.inputs]
        skeletons = {ws | {w} for ws in skeletons for w in concatenate(ws, steps) - ws}
    return not any(has_survivor(spec, suite, words) for words in skeletons)


def can_merge(spec, suite, first, second):
    tree = tree_of(spec, [*suite, first, second])
    block = {node: node for node in tree.states}
    pending = [(first, second)]
    while pending:
        kept, gone = (block[node] for node in pending.pop())
        block = {node: kept if name == gone else name for node, name in block.items()}
        steps = {}
        for node, symbol, output, child in tree.transitions:
            seen_output, seen_child = steps.setdefault((block[node], symbol), (output, child))
            if seen_output != output:
                return False
            if block[seen_child] != block[child]:
                pending = [(seen_child, child)]
    return True


def is_k_A_complete(spec, suite, cover, k):
    if any(can_merge(spec, suite, *pair) for pair in combinations(cover, 2)):
        return False
    return not has_survivor(spec, suite, concatenate(cover, words_up_to(spec.inputs, k)))
