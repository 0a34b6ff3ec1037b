"""A second opinion on an open specification, for machines too large to enumerate.

It states the definitions for any machine with so many states. It knows nothing of frames.
"""

from itertools import combinations, product

from pysat.formula import IDPool
from pysat.solvers import Minisat22

from spec_ref.extensions.alternatives import allowed_by
from spec_ref.extensions.open_specs import frontier, is_apart, near
from spec_ref.machine import delta
from spec_ref.words import prefixes


def has_survivor(S, T, A, k, size):
    """Is there a machine of the domain with at most `size` states that passes, and is faulty?"""
    ids, Q = IDPool(), range(size)

    def var(*name):
        return ids.id(name)

    def exactly_one(variables):
        return [variables, *([-a, -b] for a, b in combinations(variables, 2))]

    words = sorted(prefixes(T) | near(S, A, k + 1), key=lambda w: (w not in A, len(w), w))
    f = {w: delta(S, S.initial, w) for w in words}
    outputs = sorted({o for row in S.transitions for o in allowed_by(row[2])} | {"other"})
    clauses = []
    for q, i in product(Q, S.inputs):
        clauses += exactly_one([var("to", q, i, r) for r in Q])
        clauses += exactly_one([var("out", q, i, o) for o in outputs])
    for position, w in enumerate(words):
        clauses += exactly_one([var("at", w, q) for q in Q])
        # States are numbered in the order in which the words first reach them.
        clauses += [[-var("at", w, q), *(var("at", v, q - 1) for v in words[:position])]
                    for q in Q[1:]]  # fmt: skip
        for q, r in product(Q, Q) if w else ():
            clauses.append([-var("at", w[:-1], q), -var("to", q, w[-1], r), var("at", w, r)])
    for w, q in product(sorted(prefixes(T) - {()}), Q):
        allowed = allowed_by(S.step(f[w[:-1]], w[-1])[0])
        clauses.append([-var("at", w[:-1], q), *(var("out", q, w[-1], o) for o in allowed)])

    apart = {(s, t) for s, t in product(S.states, repeat=2) if is_apart(S, s, t)}
    P = sorted(near(S, A, k))
    for w, q in product(sorted(frontier(S, A, k)), Q):
        stand_ins = [v for v in P if f[v] == f[w] or (f[v], f[w]) in apart]
        clauses.append([-var("U_k^A"), -var("at", w, q), *(var("at", v, q) for v in stand_ins)])
    pairs = [(v, w) for v, w in combinations(A, 2) if (f[v], f[w]) in apart]
    for (v, w), q in product(pairs, Q):
        clauses.append([-var("merged", v, w), -var("at", v, q), var("at", w, q)])
    clauses.append([var("U_k^A"), *(var("merged", v, w) for v, w in pairs)])

    # From the pair (s, q), a forbidden output comes within so many inputs.
    longest = len(S.states) * size
    for within, s, q in product(range(longest + 1), S.states, Q):
        ways = []
        for i in S.inputs if within else ():
            if step := S.step(s, i):
                now, later = var("now", s, q, i), var("later", within, s, q, i)
                ways += [now, later]
                clauses += [[-now, -var("out", q, i, o)] for o in allowed_by(step[0])]
                clauses += [[-later, -var("to", q, i, r), var("faulty", within - 1, step[1], r)]
                            for r in Q]  # fmt: skip
        clauses.append([-var("faulty", within, s, q), *ways])
    with Minisat22(bootstrap_with=[*clauses, [var("faulty", longest, S.initial, 0)]]) as solver:
        return solver.solve()
