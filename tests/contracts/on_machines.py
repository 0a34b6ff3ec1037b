"""The kernels that run machines, against spec_ref: apartness, rivals and runner."""

from itertools import product

from spec_ref.apartness import is_witness, witness
from spec_ref.machine import Mealy, delta, lam
from spec_ref.suites import passes, tree_of
from tests.contracts.cases import concretely, diagrams, machine, pick, spelled, trees, words
from tests.contracts.contract import Edit, contract
from tests.contracts.graphs import subtree_of
from verified.kernels.apartness import Apartness
from verified.kernels.runner import failing_tests
from verified.kernels.separation import Separation
from verified.kernels.subtree_store import SubtreeStore
from verified.kernels.walkers import ENDED, Walkers

APARTNESS, RIVALS, RUNNER = (
    f"verified.kernels.{name}" for name in ("apartness", "separation", "runner")
)

Four = tuple[int, int, int, int]

TWO_BY_TWO = diagrams(2, 2)
SMALL = diagrams(3, 1) + TWO_BY_TWO
THREE_BY_TWO = diagrams(3, 2)
TREES = trees(range(2), 4)


def two_subtrees(S, s, first, t, second):
    """One machine with both nodes' subtrees, whose roots are (0, ()) and (1, ())."""
    rows = []
    for side, (state, tree) in enumerate([(s, first), (t, second)]):
        subtree = tree_of(Mealy(state, S.inputs, S.transitions), map(spelled, tree))
        rows += [((side, q), i, o, (side, r)) for q, i, o, r in subtree.transitions]
    return Mealy((0, ()), S.inputs, rows, [(1, ())])


def agrees_on_apartness(kernel, both, s, a, t, b):
    expected, found = witness(both, (0, ()), (1, ())), kernel.witness(s, a, t, b)
    return (
        (found and spelled(found)) == expected
        and kernel.are_apart(s, a, t, b) == (expected is not None)
        and kernel.confusable(s, a, [t, s, t], [b, b, b], 1) == [2] * (s != t and not expected)
    )


@contract(
    "complete S of 3 × 1 and 2 × 2; states 0 and 1, with subtrees I^{≤3} and I^{≤2}",
    Edit("merging hides an output", APARTNESS, "if not differ and next_s", "if next_s"),
    Edit("single inputs only", APARTNESS, "tail += 6", "pass"),
)
def apartness_for_all_outputs(diagram: int, outputs: Four) -> bool:
    """post: _"""
    drawn = pick(diagram, SMALL)
    with concretely():
        first, second = (words(range(drawn[0]), depth) for depth in (3, 2))
        store, both = SubtreeStore(), two_subtrees(machine(drawn, outputs), 0, first, 1, second)
        a, b = subtree_of(store, first), subtree_of(store, second)
        kernel = Apartness(store, *drawn, outputs)
    found = kernel.witness(0, a, 1, b)
    return (found and spelled(found)) == witness(both, (0, ()), (1, ()))


@contract(
    "complete S of 2 × 2, with output 0 from q0 and 0 or 1 from q1; "
    "two states or one, with any two subtrees of up to 4 nodes",
    Edit(
        "a word of one subtree suffices",
        APARTNESS,
        "if next_b < 0:",
        "if next_b < 0 and not differ:",
    ),
    Edit("its own state is confusable", APARTNESS, "states[j] != s and ", ""),
    Edit("a leaf is a missing child", APARTNESS, "if next_b < 0:", "if next_b <= 0:"),
)
def apartness_of_subtrees(diagram: int, labelling: int) -> bool:
    """post: _"""
    drawn, outputs = (
        pick(diagram, TWO_BY_TWO),
        pick(labelling, list(product([0], [0], [0, 1], [0, 1]))),
    )
    with concretely():
        S, store = machine(drawn, outputs), SubtreeStore()
        subtrees = [(tree, subtree_of(store, tree)) for tree in TREES]
        kernel = Apartness(store, *drawn, outputs)
        return all(
            agrees_on_apartness(kernel, two_subtrees(S, s, first, t, second), s, a, t, b)
            for s, t in [(0, 1), (1, 1)]
            for (first, a), (second, b) in product(subtrees, subtrees)
        )


@contract(
    "complete S of 3 × 2 in which one transition has output 1; "
    "states 0 and 1, with subtrees I^{≤3}",
    Edit("the witness is backwards", APARTNESS, "tuple(reversed(word))", "tuple(word)"),
    Edit(
        "states are not remembered",
        APARTNESS,
        "(next_s, next_t, next_a, next_b) in seen",
        "(next_a, next_b) in {key[2:] for key in seen}",
    ),
    scaled=[
        Edit("remember from the start", APARTNESS, "tail > 6 * 512 and tail > head + 6", "True")
    ],
)
def apartness_with_memory(odd_one: int) -> bool:
    """post: _"""
    cell = pick(odd_one, range(6))
    with concretely():
        outputs, store, full = (
            [int(j == cell) for j in range(6)],
            SubtreeStore(),
            words(range(2), 3),
        )
        a = subtree_of(store, full)
        return all(
            agrees_on_apartness(
                Apartness(store, *drawn, outputs),
                two_subtrees(machine(drawn, outputs), 0, full, 1, full),
                0,
                a,
                1,
                a,
            )
            for drawn in THREE_BY_TWO
        )


def separating_length(S, s, t, word):
    lengths = range(1, len(word) + 1)
    return next((n for n in lengths if is_witness(S, spelled(word[:n]), s, t)), 0)


@contract(
    "complete machines of 3 × 1 and 2 × 2; state 0 against the others; words of 2 inputs",
    Edit(
        "the rival stays put",
        RIVALS,
        "self._targets[from_s], self._targets[from_t]",
        "self._targets[from_s], t",
    ),
    Edit("merged rivals are kept", RIVALS, "and self._targets[cell] != self._targets[from_s]", ""),
)
def rivals_are_separated(diagram: int, outputs: Four) -> bool:
    """post: _"""
    drawn = pick(diagram, SMALL)
    S, kernel = machine(drawn, outputs), Separation(*drawn, outputs)
    others = S.states[1:]
    for word in product(range(len(S.inputs)), repeat=2):
        lengths = [separating_length(S, 0, t, word) for t in others]
        left = [t for t, length in zip(others, lengths, strict=True) if length == 0]
        ours, *theirs = [delta(S, t, spelled(word[:1])) for t in S.states]
        moved = [q for q, length in zip(theirs, lengths, strict=True) if length != 1 and q != ours]
        if (
            [kernel.separating_length(0, t, word) for t in others] != lengths
            or list(kernel.unseparated(0, others, word)) != left
            or list(kernel.after(0, others, word[0])) != moved
        ):
            return False
    return True


def outlook(S, s, rivals, i):
    beside = [delta(S, t, (i,)) for t in rivals if not is_witness(S, (i,), s, t)]
    merged = beside.count(delta(S, s, (i,)))
    return len(beside) - merged, merged


@contract(
    "complete machines of 3 × 2 with 2 outputs; state 1 against the others; the words ab and bba",
    Edit("a merged rival is left", RIVALS, "append((left, merged))", "append((left + merged, 0))"),
    Edit("a word merges nothing", RIVALS, "if self._targets[cell] == s:", "if False:"),
    Edit(
        "the last state is missed", RIVALS, "for t in range(count)]", "for t in range(count - 1)]"
    ),
)
def rivals_are_counted(labelling: int) -> bool:
    """post: _"""
    outputs = pick(labelling, list(product([0, 1], repeat=6)))
    with concretely():
        for drawn in THREE_BY_TWO:
            S, kernel = machine(drawn, outputs), Separation(*drawn, outputs)
            if kernel.outlook(1, [0, 2]) != [outlook(S, 1, [0, 2], i) for i in S.inputs]:
                return False
            for word in [(0, 1), (1, 1, 0)]:
                lengths = [separating_length(S, 1, t, word) for t in S.states]
                if kernel.separating_lengths(1, word) != lengths:
                    return False
                found, *totals = kernel.reach(1, word)
                bits = sum(1 << t for t in S.states if lengths[t])
                if (list(found), totals) != (lengths, [max(lengths), sum(lengths), bits]):
                    return False
                ours = delta(S, 1, spelled(word))
                alike = [delta(S, t, spelled(word)) for t in (0, 2) if lengths[t] == 0]
                left = [t for t in alike if t != ours]
                if kernel.after_word(1, [0, 2], word) != (left, alike.count(ours)):
                    return False
        return True


def fails_last(M, S, word):
    return passes(M, S, [word[:-1]]) and not passes(M, S, [word])


def runs_the_suite(S, M, tree, found, most):
    tests, failures = [spelled(word) for word in tree], [spelled(word) for word in found]
    expected = [test for test in tests if test and fails_last(M, S, test)]
    return (
        len(set(failures)) == len(failures) <= most
        and set(failures) <= set(expected)
        and failures == sorted(failures, key=len)
        and [len(word) for word in failures[:1]] == sorted(map(len, expected))[:1]
    )


SUITES = [*trees(range(2), 4), sorted(words(range(2), 3))]


@contract(
    "complete S and M of 2 × 2 with 2 outputs, S having 1 on its last transition at most; "
    "trees of up to 4 nodes, and I^{≤3}; 1 or 9 failures",
    Edit(
        "the candidate's state is forgotten",
        RUNNER,
        "if (child, s, q) not in seen:",
        "if (child, s) not in [x[:2] for x in seen]:",
    ),
    Edit("last inputs are skipped", RUNNER, "graph.child[e]) > 0:", "graph.child[e]) > 1:"),
)
def runner_finds_failures(spec: int, candidate: int) -> bool:
    """post: _"""
    ours, theirs = pick(spec, TWO_BY_TWO), pick(candidate, TWO_BY_TWO)
    with concretely():
        store = SubtreeStore()
        subtrees = [(tree, subtree_of(store, tree)) for tree in SUITES]
        for expected, given in product([(0, 0, 0, 0), (0, 0, 0, 1)], product([0, 1], repeat=4)):
            S, M = machine(ours, expected), machine(theirs, given)
            for (tree, root), most in product(subtrees, [1, 9]):
                found = failing_tests(store, root, *ours, expected, theirs[1], given, most)
                if not runs_the_suite(S, M, tree, found, most):
                    return False
        return True


WALKERS = "verified.kernels.walkers"


@contract(
    "complete S of 2 × 2 with 2 outputs; each state with each tree of up to 4 nodes; "
    "all words of 2 inputs, one after another",
    Edit("a leaf has ended", WALKERS, "if child >= 0:", "if child > 0:"),
    Edit("a walker keeps its state", WALKERS, "= self._targets[cell], ", "= self._states[j], "),
)
def walkers_sort_by_output(diagram: int) -> bool:
    """post: _"""
    drawn = pick(diagram, TWO_BY_TWO)
    with concretely():
        store, nodes = SubtreeStore(), list(product(range(2), TREES))
        states, subtrees = [s for s, _ in nodes], [subtree_of(store, tree) for _, tree in nodes]
        for outputs in product([0, 1], repeat=4):
            S, walkers = machine(drawn, outputs), Walkers(store, *drawn, outputs, states, subtrees)
            for word in product(range(2), repeat=2):
                group = list(range(len(nodes)))
                walkers.restart(group)
                for prefix in (word[:1], word):
                    expected = {}
                    for j in group:
                        s, tree = nodes[j]
                        output = lam(S, s, spelled(prefix))[-1] if prefix in tree else ENDED
                        expected.setdefault(output, []).append(j)
                    if walkers.step(group, prefix[-1]) != expected:
                        return False
                    group = [j for j in group if prefix in nodes[j][1]]
        return True
