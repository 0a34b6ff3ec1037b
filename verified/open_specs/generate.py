"""Makes, extends and prunes suites for an open specification. Each result is certified."""

from collections.abc import Iterator, Sequence

from verified.checker.strata import Node, Nodes
from verified.errors import InputError
from verified.generators.editable_tree import EditableTree
from verified.generators.layers import Family, subtrees_of
from verified.generators.methods import refuse_huge_k
from verified.kernels.subtree_store import SubtreeStore
from verified.machines.covers import Cover, shortest_cover, words_of
from verified.open_specs import identifiers
from verified.open_specs.condition import OpenCondition, OpenCoverSearch
from verified.open_specs.table import OpenTable
from verified.progress import Progress, silent
from verified.suite import Suite

METHODS = ("small", "w", "wp", "hsi")
# Up to these sizes, each of the two costly steps of `small` takes a few seconds.
MAX_STATES_SEARCHED = 300
MAX_NODES_PRUNED = 300_000


def generate(
    spec: OpenTable, k: int, method: str, cover: Cover | None = None, progress: Progress = silent
) -> Suite:
    if method not in METHODS:
        raise InputError(
            f"the method {method!r} does not take an open specification; "
            f"these do: {', '.join(METHODS)}",
            remedy='choose one with `method`, or close missing cells with `complete="self-loop"`',
        )
    refuse_huge_k(spec, k)
    cover = cover or shortest_cover(spec)
    if method == "small":
        return certified(spec, _small(spec, cover, k, progress), cover, k, progress)
    family = identifiers.harmonized(spec)
    frontier = lower = family
    if method != "hsi":
        words = dict.fromkeys(word for identifier in family for word in identifier)
        frontier = lower = [[spec.defined_part(s, w) for w in words] for s in range(spec.n_states)]
    if method == "wp":
        frontier = [identifiers.trimmed(spec, *entry) for entry in enumerate(family)]
    return certified(spec, _layered(spec, cover, k, frontier, lower, lower), cover, k, progress)


def _small(spec: OpenTable, cover: Cover, k: int, progress: Progress) -> Suite:
    """The smallest of the suites for three families of identifiers, pruned."""
    family = identifiers.harmonized(spec)
    suites = [_layered(spec, cover, k, family, family, family)]
    if spec.n_states <= MAX_STATES_SEARCHED:
        restart, cheap = sum(map(len, cover)) // len(cover) + k + 2, []
        for state in range(spec.n_states):
            progress("choosing identifiers", state, spec.n_states)
            cheap.append(identifiers.cheap(spec, state, restart))
        for chosen in ([identifiers.trimmed(spec, *entry) for entry in enumerate(family)], cheap):
            lower = identifiers.witness_prefixes(spec, chosen)
            basis = [own + prefixes for own, prefixes in zip(chosen, lower, strict=True)]
            suites.append(_layered(spec, cover, k, chosen, lower, basis))
    pruned = (
        prune(spec, suite, k, cover, progress) if suite.nodes <= MAX_NODES_PRUNED else suite
        for suite in suites
    )
    return min(pruned, key=lambda suite: suite.size)


def _layered(
    spec: OpenTable, cover: Cover, k: int, frontier: Family, below: Family, basis: Family
) -> Suite:
    """The defined words of A · I^{≤k+1}. Each family follows the nodes that it is named after."""
    store = SubtreeStore()
    subtrees, tails = subtrees_of(store, frontier), subtrees_of(store, below)
    for _ in range(k):
        rows = ([(symbol, subtrees[t]) for symbol, t in steps] for steps in spec.steps)
        subtrees = list(map(store.union, map(store.subtree, rows), tails))
    of_basis = subtrees_of(store, basis)
    for state in sorted(range(spec.n_states), key=lambda state: -len(cover[state])):
        row = [
            (symbol, (of_basis if cover[t] == (*cover[state], symbol) else subtrees)[t])
            for symbol, t in spec.steps[state]
        ]
        of_basis[state] = store.union(store.subtree(row), of_basis[state])
    return Suite(spec.inputs, store, of_basis[0])


def certified(spec: OpenTable, suite: Suite, cover: Cover, k: int, progress: Progress) -> Suite:
    """The suite, once the checker has passed it. A failure here is a fault of the generator."""
    store = SubtreeStore()
    own = Suite(spec.inputs, store, store.adopt(suite.store, suite.root), words_of(spec, cover))
    if failed := next(OpenCondition(spec, own, cover, k, progress).failed_premises(), None):
        raise AssertionError(f"the generated suite is not certified: {failed}")
    return own


def prune(
    spec: OpenTable, suite: Suite, k: int, cover: Cover, progress: Progress = silent
) -> Suite:
    """The suite must be certified for this cover and k. In the result, every input is needed."""
    tree = _OpenTree(spec, suite, cover, k)
    tree.prune(progress)
    return certified(spec, tree.suite(), cover, k, progress)


def extend(
    spec: OpenTable, suite: Suite, k: int, cover: Cover | None = None, progress: Progress = silent
) -> Suite:
    """Every given test remains, perhaps as a prefix. No added input can be spared."""
    refuse_huge_k(spec, k)
    search = OpenCoverSearch(spec, suite, progress)
    cover = cover or search.certifying(k) or search.guesses()[0]
    if search.failed_premise(cover, k) is not None:
        suite = min(_extensions(spec, suite, cover, k, progress), key=lambda suite: suite.size)
    return certified(spec, suite, cover, k, progress)


def _extensions(
    spec: OpenTable, suite: Suite, cover: Cover, k: int, progress: Progress
) -> Iterator[Suite]:
    """Mending pair by pair suits a suite that is nearly there; `small` suits one that is not."""
    for mend in (True, False):
        tree = _OpenTree(spec, suite, cover, k)
        if mend:
            basis = tree.strata.basis
            tree.mend(tree.strata.frontier, Nodes(basis + tree.strata.frontiers_below), progress)
            tree.mend(basis, Nodes(basis), progress)
        else:
            tree.include(_small(spec, cover, k, progress))
        tree.prune(progress, kept=tree.given_nodes)
        yield tree.suite()


class _OpenTree(EditableTree):
    _spec: OpenTable

    def _frontier_size(self) -> int:
        """The size of the largest frontier up to F^k, as they need not grow."""
        spec, cover = self._spec, self._cover
        counts = [0] * spec.n_states
        for state, steps in enumerate(spec.steps):
            for symbol, target in steps:
                counts[target] += cover[target] != (*cover[state], symbol)
        most = sum(counts)
        for _ in range(self._k):
            before, counts = counts, [0] * spec.n_states
            for state, steps in enumerate(spec.steps):
                for _, target in steps:
                    counts[target] += before[state]
            most = max(most, sum(counts))
        return most

    def _add_strata(self) -> None:
        add, steps = self._trie.add, self._spec.steps
        level = [(state, add(0, path)) for state, path in enumerate(self._cover)]
        for _ in range(self._k + 1):
            level = [(t, add(node, (symbol,))) for s, node in level for symbol, t in steps[s]]

    def mend(self, nodes: Sequence[Node], others: Nodes, progress: Progress) -> None:
        """Adds tests until each node is apart from those of the others that are of a rival."""
        spec, apartness = self._spec, self._apartness
        for done, node in enumerate(nodes):
            progress("mending", done, len(nodes))
            for j in apartness.confusable(node.state, node.subtree, others.states, others.subtrees):
                other = others.all[j]
                if spec.pairs.are_apart(node.state, other.state) and not apartness.are_apart(
                    node.state, node.subtree, other.state, other.subtree
                ):
                    word = spec.separator(node.state, other.state)
                    self._trie.add(node.subtree, word)
                    self._trie.add(other.subtree, word)
