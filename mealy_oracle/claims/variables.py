"""What the variables of a claim range over."""

from collections.abc import Iterable
from typing import Any

from spec_ref.claims.claim import Case, is_considered
from spec_ref.machine import Mealy
from spec_ref.suites import is_suite, tree_of
from spec_ref.trees import is_tree

MACHINES = ("S", "M", "N")
DOMAINS = ("U", "U2")
SUITES = ("T", "T2")
STATES = ("r", "r2", "q")

# In the order in which they are enumerated and shown.
VARIABLES = (
    "S",
    "A",
    "k",
    "W",
    *SUITES,
    "tree",
    "B",
    "M",
    "N",
    "f",
    *DOMAINS,
    "sigma",
    *STATES,
    "i",
)

# These premises only say what sort of thing a variable is, so dropping them leaves no claim.
SORT_PREMISES = ("suite", "tree")

_NEEDS = {"T2": {"S"}, "T": {"S"}, "W": {"S"}, "U": {"S"}, "U2": {"S"}, "N": {"M"}, "f": {"M", "N"}}


def with_context(variables: Iterable[str]) -> tuple[str, ...]:
    """The variables and those that give them meaning, such as the S that T is a suite for."""
    names = set(variables)
    names |= {needed for name in names for needed in _NEEDS.get(name, ())}
    if "B" in names and "T" not in names:
        names.add("tree")
    if not names & {"S", "M"}:
        names.add("S")
    return tuple(name for name in VARIABLES if name in names)


def base_machine(case: Case) -> Mealy:
    """The machine that the other values are made for."""
    machine: Mealy = case["S"] if "S" in case else case["M"]
    return machine


def owner_of_states(case: Case) -> Mealy:
    """The machine that q, r and r2 are states of."""
    machine: Mealy = next(case[name] for name in ("tree", "M", "S") if name in case)
    return machine


def owner_of_basis(case: Case) -> Mealy:
    tree: Mealy = case["tree"] if "tree" in case else tree_of(case["S"], case["T"])
    return tree


def machines_in(case: Case) -> list[Mealy]:
    in_domains = (M for name in DOMAINS for M in case.get(name, ()))
    return [*(case[name] for name in MACHINES if name in case), *in_domains]


def tidied(case: Case) -> dict[str, Any] | None:
    """The case with its dependent values brought up to date, or None if it makes no sense."""
    new = dict(case)
    if not all(is_suite(case["S"], case[name]) for name in SUITES if name in case):
        return None
    if "T" in case and "tree" in case:
        new["tree"] = tree_of(case["S"], case["T"])
    if "A" in case and "B" in case:
        new["B"] = frozenset(case["A"]) & set(owner_of_basis(new).states)
    if "W" in case:
        new["W"] = {q: case["W"].get(q, frozenset()) for q in case["S"].states}
    if "f" in case:
        new["f"] = {q: case["f"].get(q) for q in case["M"].states}
    return new if _is_well_formed(new) else None


def _is_well_formed(case: Case) -> bool:
    return (
        is_considered(case)
        and ("tree" not in case or is_tree(case["tree"]))
        and ("B" not in case or case["B"] <= set(owner_of_basis(case).states))
        and ("f" not in case or set(case["f"].values()) <= set(case["N"].states))
        and all(case[name] in owner_of_states(case).states for name in STATES if name in case)
        and ("i" not in case or case["i"] in base_machine(case).inputs)
    )
