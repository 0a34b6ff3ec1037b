"""Definitions 2.4 and 2.5: functional simulations and observation trees."""

from collections.abc import Iterable, Mapping

from spec_ref.machine import (
    UNDEFINED,
    Mealy,
    State,
    delta,
    is_initially_connected,
    lam,
    shortest_words_from,
)
from spec_ref.words import Word


def is_simulation(f: Mapping[State, State], M: Mealy, N: Mealy) -> bool:
    """Definition 2.4. f: M → N preserves the initial state, the transitions and the outputs."""
    return (
        all(q in f and f[q] in N.states for q in M.states)
        and f[M.initial] == N.initial
        and all(
            f[r] == delta(N, f[q], (i,)) and (o,) == lam(N, f[q], (i,))
            for q, i, o, r in M.transitions
        )
    )


def simulation(M: Mealy, N: Mealy) -> dict[State, State] | None:
    """The functional simulation from an initially connected M to N, if there is one.

    Departure (proofs_notes/departures.md): only one map is tried, which sends the state that σ
    reaches in M to δ(q0, σ) in N.
    """
    f = {q: delta(N, N.initial, sigma) for q, sigma in shortest_words_from(M, M.initial).items()}
    return f if UNDEFINED not in f.values() and is_simulation(f, M, N) else None


def is_tree(M: Mealy) -> bool:
    """Definition 2.5. Each state is reachable via a unique sequence.

    Departure (proofs_notes/departures.md): all states are reachable, by |Q| - 1 transitions.
    """
    return is_initially_connected(M) and len(M.transitions) == len(M.states) - 1


def access(tree: Mealy, q: State) -> Word:
    """Definition 2.5. The sequence of inputs that leads to q."""
    return shortest_words_from(tree, tree.initial)[q]


def access_set(tree: Mealy, U: Iterable[State]) -> frozenset[Word]:
    """Definition 2.5. access(U)."""
    return frozenset(access(tree, q) for q in U)


def parent(tree: Mealy, q: State) -> State:
    """Definition 2.5. The unique state with a transition to q, for q other than the root."""
    (source,) = (p for p, _, _, r in tree.transitions if r == q)
    return source


def is_observation_tree(tree: Mealy, M: Mealy) -> bool:
    """Definition 2.5. A tree with a functional simulation to M."""
    return is_tree(tree) and simulation(tree, M) is not None
