"""k-A-completeness for a tiny open specification, by trying every machine up to a size."""

from functools import cache

from spec_ref.enumeration import all_machines
from spec_ref.extensions import open_specs
from spec_ref.extensions.alternatives import allowed_by
from spec_ref.machine import Mealy, delta
from spec_ref.words import prefixes


@cache
def shapes(inputs, states):
    """The machines' targets. Their outputs are chosen afterwards."""
    return list(all_machines(inputs, [None], states, partial=False))


def survivor(S, T, A, k, states):
    """A machine of the domain with at most so many states that passes T and does not conform."""
    steps = [(w[:-1], w[-1], set(allowed_by(S.step(delta(S, S.initial, w[:-1]), w[-1])[0])))
             for w in sorted(prefixes(T), key=len) if w]  # fmt: skip
    anything = {o for row in S.transitions for o in allowed_by(row[2])} | {"other"}
    for shape in shapes(S.inputs, states):
        choices = _passing_outputs(shape, steps, anything)
        # Words that reach equivalent states reach one state of a smaller machine, so the
        # outputs have no say in the domain. They only need to be wrong somewhere.
        for M in _variants(shape, choices) if choices else ():
            if not open_specs.conforms(M, S):
                if open_specs.in_domain(M, S, k, A):
                    assert open_specs.passes(M, S, T)
                    return M
                break
    return None


def _passing_outputs(shape, steps, anything):
    choices, reached = {row[:2]: anything for row in shape.transitions}, {(): 0}
    for before, i, allowed in steps:
        q = reached[before]
        reached[(*before, i)] = shape.step(q, i)[1]
        choices[q, i] = choices[q, i] & allowed
        if not choices[q, i]:
            return None
    return choices


def _variants(shape, choices):
    """Among them, each cell has each of its choices."""
    for turn in range(max(map(len, choices.values()))):
        rows = [
            (q, i, sorted(choices[q, i])[turn % len(choices[q, i])], r)
            for q, i, _, r in shape.transitions
        ]
        yield Mealy(0, shape.inputs, rows)
