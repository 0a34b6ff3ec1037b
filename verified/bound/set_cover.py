"""Weighted set cover, by the MaxSAT solver RC2 of python-sat. Sets are bit masks."""

from collections.abc import Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from verified.effort import Effort

_STEPS_A_CALL = 300  # of the SAT solver, with RC2's work on the core that it returns
_STEPS_A_CONFLICT = 20


class Choice(NamedTuple):
    """No cover costs less than `cost`. `chosen` has that cost, or is None after a cut-off."""

    cost: int
    chosen: list[int] | None


def cheapest_cover(sets: Sequence[int], costs: Sequence[int], effort: Effort) -> Choice:
    """The positions of some sets whose union is that of all. Costs are positive."""
    effort.spend(len(sets) ** 2 // 8 + 1)
    chosen: list[int] = []
    useful = _undominated(dict(enumerate(sets)), costs)
    # Most covers are forced, and the solver is slow to load.
    while needed := _sole_owners(useful):
        chosen += needed
        covered = reduce(or_, (sets[j] for j in needed))
        useful = _undominated({j: members & ~covered for j, members in useful.items()}, costs)
    paid = sum(costs[j] for j in chosen)
    rest = _solved(useful, costs, effort) if useful else Choice(0, [])
    return Choice(paid + rest.cost, None if rest.chosen is None else chosen + rest.chosen)


def _undominated(sets: dict[int, int], costs: Sequence[int]) -> dict[int, int]:
    """Without the empty sets, and those that lie within one that costs no more."""
    kept: dict[int, int] = {}
    for j in sorted(sets, key=lambda j: (costs[j], -sets[j].bit_count())):
        if sets[j] and not any(sets[j] | other == other for other in kept.values()):
            kept[j] = sets[j]
    everything = reduce(or_, kept.values(), 0)
    cheapest_two = sum(costs[j] for j in list(kept)[:2])
    whole = [j for j in kept if kept[j] == everything and costs[j] <= cheapest_two]
    return {whole[0]: everything} if whole else kept


def _sole_owners(sets: dict[int, int]) -> list[int]:
    """The sets with a member that no other has."""
    once = twice = 0
    for members in sets.values():
        twice |= once & members
        once |= members
    return [j for j, members in sets.items() if members & ~twice]


class _CutOff(Exception):
    pass


def _solved(sets: dict[int, int], costs: Sequence[int], effort: Effort) -> Choice:
    """RC2 raises its cost core by core, from below, so at any time that is a lower bound."""
    from pysat.examples.rc2 import RC2
    from pysat.formula import WCNF

    positions = list(sets)
    formula = WCNF()
    for member in range(max(sets.values()).bit_length()):
        if owners := [v for v, j in enumerate(positions, 1) if sets[j] >> member & 1]:
            formula.append(owners)
    for variable, j in enumerate(positions, 1):
        formula.append([-variable], weight=costs[j])

    with RC2(formula) as maxsat:
        oracle, solve = maxsat.oracle, maxsat.oracle.solve_limited

        def solve_within_effort(assumptions: Sequence[int] = (), **_: object) -> bool:
            effort.spend(_STEPS_A_CALL + len(assumptions))
            if effort.is_spent:
                raise _CutOff
            before = oracle.accum_stats()["conflicts"]
            oracle.conf_budget(effort.left // _STEPS_A_CONFLICT + 1)
            # This flag keeps python-sat from taking over Ctrl-C.
            answer: bool | None = solve(assumptions, expect_interrupt=True)
            effort.spend(_STEPS_A_CONFLICT * (oracle.accum_stats()["conflicts"] - before))
            if answer is None:
                raise _CutOff
            return answer

        # RC2 has no budget of its own. Which of the two it calls depends on its version.
        oracle.solve = oracle.solve_limited = solve_within_effort
        try:
            model = maxsat.compute()
        except _CutOff:
            return Choice(maxsat.cost, None)
        return Choice(maxsat.cost, [positions[literal - 1] for literal in model if literal > 0])
