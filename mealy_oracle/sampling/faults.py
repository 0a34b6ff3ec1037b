"""Machines in the fault domains: arbitrary ones, and near misses of a specification."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from random import Random

from mealy_oracle.sampling.choices import in_order, one_in, require_at_least, size
from mealy_oracle.sampling.hidden_faults import hidden_fault
from mealy_oracle.sampling.machines import Transitions, connected_machine, from_table, table_of
from mealy_oracle.sampling.tree_builder import TreeBuilder, strata
from spec_ref.enumeration import outputs_of
from spec_ref.machine import Mealy, Output, State, delta, is_complete, is_state_cover
from spec_ref.words import EPSILON, Input, Word, is_prefix_closed, prefixes
from verified.errors import InputError


def machine_in_U_m(rng: Random, spec: Mealy, m: int, *, partial: bool = False) -> Mealy:
    """Any machine with at most m states, over the inputs and outputs of `spec`."""
    require_at_least(1, m=m)
    n = size(rng, 1, m)
    return connected_machine(rng, n, spec.inputs, _outputs(spec), partial=partial, name="q")


def machine_in_U_k_A(
    rng: Random, spec: Mealy, cover: Iterable[Word], k: int, *, partial: bool = False
) -> Mealy:
    """Any machine in U_k^A over the inputs and outputs of `spec`, for a prefix-closed A.

    An arbitrary member fails nearly every test. So if `spec` is complete and A reaches all its
    states, three draws in four are `spec` with one fault that lies k inputs past the cover.
    """
    A = _prefix_closed(spec, cover)
    require_at_least(0, k=k)
    if not one_in(rng, 4) and is_complete(spec) and is_state_cover(spec, A):
        return hidden_fault(rng, spec, A, k, _outputs(spec))
    states = _some_words(rng, _words_within(spec, A, k), required=[EPSILON])
    known, O = set(states), _outputs(spec)
    table: Transitions = {}
    for q in states:
        for i in spec.inputs:
            if (*q, i) in known:
                table[q, i] = rng.choice(O), (*q, i)
            elif not partial or rng.randrange(3):
                table[q, i] = rng.choice(O), rng.choice(states)
    return from_table(EPSILON, spec.inputs, table, "q")


def machine_in_U_A(rng: Random, spec: Mealy, cover: Iterable[Word]) -> Mealy:
    """An unfolding of `spec` in which two words of the cover lead to equivalent states."""
    A = in_order(cover)
    if len(A) < 2:
        raise InputError("U^A is empty unless the cover has at least two words")
    _, table = _unfold(rng, spec, A, rng.randrange(2))
    sigma, rho = rng.choice(list(combinations(A, 2)))
    edge = rho[:-1], rho[-1]
    table[edge] = table[edge][0], sigma
    if one_in(rng, 2):
        # Equivalent is enough, so ρ may lead to a copy of σ's state.
        table[edge] = table[edge][0], "copy"
        table.update({("copy", i): table[sigma, i] for i in spec.inputs if (sigma, i) in table})
    return from_table(EPSILON, spec.inputs, table, "q")


def unfolding(rng: Random, spec: Mealy, cover: Iterable[Word], k: int) -> Mealy:
    """A machine in U_k^A that is equivalent to `spec`, of up to Proposition 3.9's size."""
    return from_table(EPSILON, spec.inputs, _unfold(rng, spec, cover, k)[1], "q")


def near_miss(
    rng: Random,
    spec: Mealy,
    cover: Iterable[Word],
    k: int,
    *,
    suite: Iterable[Word] = (),
    min_faults: int = 0,
    max_faults: int = 2,
    max_extra_states: int | None = None,
) -> Mealy:
    """An unfolding in U_k^A with a few edges redirected, relabelled or removed.

    Given a suite, the faults go mostly where its tree is blind to them.
    """
    require_at_least(0, min_faults=min_faults, max_extra_states=max_extra_states or 0)
    require_at_least(min_faults, max_faults=max_faults)
    state, table = _unfold(rng, spec, cover, k, max_extra_states)
    tree = TreeBuilder(spec)
    tree.add(*map(tuple, suite))
    for _ in range(min(size(rng, min_faults, max_faults), size(rng, min_faults, max_faults))):
        _add_fault(rng, spec, state, table, tree)
    return from_table(EPSILON, spec.inputs, table, "q")


def mutant(rng: Random, M: Mealy) -> Mealy:
    """M with one transition set anew or removed, whatever domain that puts it in."""
    table, edge = table_of(M), (rng.choice(M.states), rng.choice(M.inputs))
    table[edge] = rng.choice(_outputs(M)), rng.choice(M.states)
    if one_in(rng, 4):
        del table[edge]
    return from_table(M.initial, M.inputs, table, "q")


def _add_fault(
    rng: Random, S: Mealy, state: dict[Word, State], table: Transitions, tree: TreeBuilder
) -> None:
    # Only edges that leave the unfolded words may move, or the machine could leave U_k^A.
    free = [(q, i) for q in state for i in S.inputs if (q, i) in table and (*q, i) not in state]
    if not free:
        return
    blind = [edge for edge in free if _blind_targets(edge, state, table, tree)]
    untested = [(q, i) for q, i in free if (*q, i) not in tree.state]
    edge = rng.choice(free if one_in(rng, 4) else untested or blind or free)
    o, r = table[edge]
    kind = rng.choice(["redirect"] * 4 + ["relabel", "remove"])
    wrong = [word for word in state if state[word] != _state_after(edge, state, table)]
    if kind == "redirect" and wrong:
        table[edge] = o, rng.choice(_blind_targets(edge, state, table, tree) or wrong)
    elif kind == "remove":
        del table[edge]
    else:
        table[edge] = rng.choice([other for other in _outputs(S) if other != o]), r


def _state_after(edge: tuple[Word, Input], state: dict[Word, State], table: Transitions) -> State:
    target = table[edge][1]
    assert isinstance(target, tuple)
    return state[target]


def _blind_targets(
    edge: tuple[Word, Input], state: dict[Word, State], table: Transitions, tree: TreeBuilder
) -> list[Word]:
    """The wrong targets that the tree does not tell from the right one."""
    right, node = _state_after(edge, state, table), (*edge[0], edge[1])
    return [word for word in state if state[word] != right and not tree.are_apart(node, word)]


def _unfold(
    rng: Random, S: Mealy, A: Iterable[Word], k: int, extra: int | None = None
) -> tuple[dict[Word, State], Transitions]:
    """Words between A and A · I^{≤k} as states, each with the state of S that it copies."""
    A = in_order(A)
    if not is_state_cover(S, A):
        raise InputError("the cover must be prefix-closed, and reach every state")
    words = _some_words(rng, _words_within(S, A, k), required=A)
    if extra is not None:
        words = grown(rng, A, words, len(A) + extra)
    state = {word: q for word in words if (q := delta(S, S.initial, word)) in S.states}
    copies = {q: [word for word in state if state[word] == q] for q in S.states}
    table: Transitions = {}
    for word, q in state.items():
        for i in S.inputs:
            if step := S.step(q, i):
                child = (*word, i)
                table[word, i] = step[0], child if child in state else rng.choice(copies[step[1]])
    return state, table


def _words_within(S: Mealy, A: Iterable[Word], k: int) -> list[Word]:
    """A · I^{≤k}, each word after its prefixes."""
    require_at_least(0, k=k)
    return [word for layer in strata(S, _prefix_closed(S, A), k - 1) for word in layer]


def _prefix_closed(S: Mealy, words: Iterable[Word]) -> tuple[Word, ...]:
    A = in_order(words)
    if not A or not is_prefix_closed(A) or not {i for word in A for i in word} <= set(S.inputs):
        raise InputError("the cover must be a nonempty, prefix-closed set of words of inputs")
    return A


def _some_words(rng: Random, words: Sequence[Word], required: Iterable[Word]) -> Sequence[Word]:
    """A prefix-closed part of the words, and all of them half of the time."""
    if one_in(rng, 2):
        return words
    extra = [rng.choice(words) for _ in range(rng.randrange(4))]
    return in_order(prefixes([*required, *extra]))


def grown(
    rng: Random, start: Iterable[Word], words: Sequence[Word], count: int
) -> tuple[Word, ...]:
    """A prefix-closed set, grown within `words` until it has `count` of them or all."""
    chosen = set(start)
    while len(chosen) < count and (
        new := [w for w in words if w not in chosen and w[:-1] in chosen]
    ):
        chosen.add(rng.choice(new))
    return in_order(chosen)


def _outputs(S: Mealy) -> list[Output]:
    """The outputs of S, and at least two, so that one can be wrong."""
    O = outputs_of(S)
    return list(dict.fromkeys([*O, "0", "1"]))[: max(2, len(O))]
