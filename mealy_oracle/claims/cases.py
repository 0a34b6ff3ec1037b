"""A random case for any claim over the paper's letters."""

from collections.abc import Collection, Sequence
from random import Random

from mealy_oracle import sampling
from mealy_oracle.claims.completeness_cases import Values, method_case, sloppy_case, suite_case
from mealy_oracle.claims.exhaustive import Shape
from mealy_oracle.claims.growing import grown_case
from mealy_oracle.claims.variables import DOMAINS, STATES, owner_of_states
from mealy_oracle.sampling.choices import in_order, one_in
from mealy_oracle.sampling.faults import grown, mutant
from mealy_oracle.sampling.machines import connected_machine
from mealy_oracle.sampling.words import separators, walk
from spec_ref.claims.shared import image
from spec_ref.machine import Mealy, State, is_state_cover
from spec_ref.premise import Premise
from spec_ref.suites import tree_of
from spec_ref.words import EPSILON, prefixes, words_up_to


def random_case(
    rng: Random,
    variables: Sequence[str],
    premises: Collection[str],
    dropped: Sequence[str],
    size: Shape | None = None,
) -> Values:
    """A case of at most this size, or without one a small case that aims at the premises.

    The names of the premises, kept or dropped, only steer what is likely.
    """
    wanted, named = set(variables), {*premises, *dropped}
    if size is not None:
        case = grown_case(rng, wanted, named, size)
    elif "W" in wanted:
        case = method_case(rng, dropped, harmonized="separating-family" in named or one_in(rng, 4))
        case["T"] = sampling.suite(rng, case["S"])
    elif wanted & {"A", "k"} and wanted & {"S", "tree"}:
        sloppy = "M" not in wanted and "N" not in wanted and one_in(rng, 2 if dropped else 5)
        h_method = "condition-3" in named or (not named & set(Premise) and one_in(rng, 5))
        case = sloppy_case(rng) if sloppy else suite_case(rng, dropped, h_method=h_method)
    elif wanted & {"S", "tree"}:
        case = _tree_case(rng, wanted, merging="in-domain" in named)
    else:
        case = _machine_case(rng, wanted, extreme=bool(dropped))
    if wanted & {"tree", "B"}:
        if "T" in wanted or "tree" not in case:
            case["tree"] = tree_of(case["S"], case["T"])
        case["B"] = frozenset(case["A"]) & set(case["tree"].states)
    if wanted & {"T2", *DOMAINS}:
        case |= _domains(rng, case)
    if "N" in wanted:
        case |= _second_machine(rng, case["M"])
    if wanted & {*STATES, "sigma", "i"}:
        M = owner_of_states({name: case[name] for name in variables if name in case})
        basis = in_order(case["B"]) if "tree" in wanted else ()
        case |= _states_and_words(rng, M, basis or M.states, separating="N" not in wanted)
    return {name: case[name] for name in variables}


def _tree_case(rng: Random, wanted: set[str], *, merging: bool) -> Values:
    drawn = sampling.tree_with_basis(rng)
    S, A = drawn.spec, in_order(drawn.basis)
    if one_in(rng, 6):
        A = in_order(rng.choice(in_order(prefixes([EPSILON, *drawn.suite]))) for _ in S.states)
    M = mutant(rng, S) if one_in(rng, 2 if "S" in wanted else 6) else S
    if merging and len(A) > 1 and is_state_cover(S, A) and not one_in(rng, 6):
        M = sampling.machine_in_U_A(rng, S, A)
    elif one_in(rng, 8):
        M = sampling.near_miss(rng, S, sampling.cover(rng, S), 1, suite=drawn.suite)
    elif merging and one_in(rng, 2):
        M = sampling.machine_in_U_m(rng, S, 2)
    return {"S": S, "A": A, "T": drawn.suite, "tree": drawn.tree, "M": M}


def _machine_case(rng: Random, wanted: set[str], *, extreme: bool) -> Values:
    machine = sampling.partial_machine if one_in(rng, 2) else sampling.complete_machine
    M = machine(rng, max_states=5)
    if not wanted & {"A", "k"}:
        return {"M": M}
    words, k = in_order(words_up_to(M.inputs, 3)), rng.choice([0, 1, 1, 2, 2])
    A = grown(rng, [EPSILON], words, rng.randint(1, 4))
    if one_in(rng, 2 if extreme else 10):
        # The premises about A matter only for a machine that has no state to spare.
        A = in_order(rng.choice(words[:7]) for _ in A) if one_in(rng, 2) else A
        n = len(A) + k + rng.randrange(2)
        return {
            "M": connected_machine(rng, n, M.inputs, "01", partial=True, name="q"),
            "A": A,
            "k": k,
        }
    if one_in(rng, 3):
        M = sampling.machine_in_U_k_A(rng, M, A, k, partial=one_in(rng, 2))
    elif one_in(rng, 2):
        M = sampling.machine_in_U_m(rng, M, len(A) + k, partial=one_in(rng, 2))
    if one_in(rng, 5):
        A = in_order(rng.choice(words) for _ in A)
    return {"M": M, "A": A, "k": k}


def _domains(rng: Random, case: Values) -> Values:
    S, T = case["S"], case["T"]
    U = tuple(mutant(rng, S) for _ in range(rng.randrange(3)))
    U2 = (mutant(rng, S),) if one_in(rng, 4) else U[: rng.randint(0, len(U))]
    more = sampling.suite(rng, S)
    return {"U": U, "U2": U2, "T2": more if one_in(rng, 6) else in_order([*T, *more])}


def _second_machine(rng: Random, N: Mealy) -> Values:
    """M becomes an unfolding of N, at times a faulty one, and f sends it back."""
    M = sampling.near_miss(rng, N, sampling.cover(rng, N), 1, max_faults=rng.randrange(2))
    f = {q: r if r in N.states else N.initial for q, r in image(M, N).items()}
    return {"M": M, "N": N, "f": f}


def _states_and_words(
    rng: Random, M: Mealy, favoured: Sequence[State], *, separating: bool
) -> Values:
    """Often σ separates r and r2, or is defined from q."""

    def another(r: State) -> State:
        return rng.choice(M.states if one_in(rng, 4) else [p for p in favoured if p != r] or [r])

    r = rng.choice(M.states if one_in(rng, 4) else favoured)
    q, r2 = another(r), another(r)
    sigma = walk(rng, M, q, 4)
    if one_in(rng, 6):
        sigma += (rng.choice(M.inputs),)
    elif separating and (words := separators(M, r, r2)):
        sigma = rng.choice(words)
    return {"q": q, "r": r, "r2": r2, "sigma": sigma, "i": rng.choice(M.inputs)}
