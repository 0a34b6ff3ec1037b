from random import Random

from tests.support.subtrees import closure, ints, random_words, subtree_of
from verified.kernels.apartness import Apartness
from verified.kernels.subtree_store import SubtreeStore


def test_apartness_and_shortest_witnesses():
    for seed in range(20):
        random, store = Random(seed), SubtreeStore()
        targets, outputs = random.choices(range(4), k=8), random.choices((0, 0, 0, 1), k=8)
        engine = Apartness(store, 2, ints(targets), ints(outputs))

        def response(state, word, targets=targets, outputs=outputs):
            for i in word:
                yield outputs[2 * state + i]
                state = targets[2 * state + i]

        left, right = (closure(random_words(seed + n, 2, 6)) for n in (0, 1))
        a, b = subtree_of(store, left), subtree_of(store, right)
        for s in range(4):
            confusable = []
            for t in range(4):
                telling = [w for w in left & right if [*response(s, w)] != [*response(t, w)]]
                assert engine.are_apart(s, a, t, b) == bool(telling)
                found = engine.witness(s, a, t, b)
                assert found in [w for w in telling if len(w) == min(map(len, telling))] or (
                    found is None and not telling
                )
                confusable += [t] * (t != s and not telling)
            assert engine.confusable(s, a, ints(range(4)), ints([b] * 4)) == confusable


def test_a_witness_behind_exponentially_many_words():
    """Every input moves along a ring. Only the third input, in the last state, shows anything."""
    n, store = 41, SubtreeStore()
    targets = [(q + 1) % n for q in range(n) for _ in range(3)]
    outputs = [int((q, i) == (n - 1, 2)) for q in range(n) for i in range(3)]
    engine, full = Apartness(store, 3, ints(targets), ints(outputs)), [0]
    for _ in range(n):
        full.append(store.subtree([(i, full[-1]) for i in range(3)]))
    assert engine.witness(0, full[n - 1], 1, full[n])[n - 2 :] == (2,)
    assert not engine.are_apart(0, full[n - 2], 1, full[n])


def test_outputs_that_overlap_do_not_make_nodes_apart():
    allowed, store = [{0}, {1}, {0, 1}, {2}], SubtreeStore()
    overlap = bytes(bool(first & second) for first in allowed for second in allowed)
    engine = Apartness(store, 1, ints(range(4)), ints(range(4)), overlap)
    test = subtree_of(store, [(0,)])
    for s in range(4):
        for t in range(4):
            assert engine.are_apart(s, test, t, test) == allowed[s].isdisjoint(allowed[t])
