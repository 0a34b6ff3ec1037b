"""The faults that a vector can catch. A flag is set if a tool with that fault answers wrongly."""

from mealy_oracle.validation.case import Case, Json
from mealy_oracle.validation.ladder import UNITS
from spec_ref.apartness import is_apart, witness
from spec_ref.condition import is_certified, meets_h_condition
from spec_ref.enumeration import outputs_of
from spec_ref.machine import Mealy, Output, State, lam, shortest_words_from
from spec_ref.premise import Premise
from spec_ref.semantics import are_equivalent_states

FLAGS = {
    **{
        f"lacks-{premise}": f"A checker that leaves out the premise {premise}, which alone fails."
        for premise in Premise
    },
    "always-yes": "A checker that certifies every suite, or a routine that finds every pair apart.",
    "always-no": "A checker that certifies no suite, or a routine that finds no pair apart.",
    "depth-one-short": "A checker that checks k - 1.",
    "depth-one-long": "A checker that checks k + 1.",
    "h-condition": "A checker that takes condition (3) of the H-method for condition (1).",
    "one-step-only": "A routine that compares the first outputs only.",
    "first-branch-only": "A routine that follows only the first input that both nodes have.",
    "undefined-differs": "A routine that takes a missing transition for a different output.",
    "null-is-undefined": "A tool that takes the output null for a missing transition.",
    "empty-is-undefined": "A tool that takes the empty output for a missing transition.",
    "split-symbols": "A tool that splits inputs of several letters into letters.",
    "keeps-unreachable": "A minimiser that keeps unreachable states.",
    "keeps-equivalent": "A minimiser that keeps equivalent states.",
    "merges-by-first-outputs": "A minimiser that merges states whose first outputs agree.",
    "merges-everything": "A minimiser that always gives one state.",
    "changes-the-minimal": "A minimiser that does not leave a minimal machine as large as it is.",
    "always-equivalent": "An equivalence checker that never finds a word.",
    "never-equivalent": "An equivalence checker that always gives a word.",
    "compares-sizes": "An equivalence checker that takes machines of different sizes to differ.",
    "always-complete": "A decider that always says complete.",
    "never-complete": "A decider that never says complete.",
    "premises-only": "A decider that says complete only if the premises of Corollary 4.10 hold.",
    **{
        f"large-{dimension}": f"Aimed at a tool that goes wrong beyond some number of {unit}."
        for dimension, unit in (UNITS | {"k": "strata"}).items()
    },
}


def flags_of(role: str, case: Case, expected: Json) -> list[str]:
    M = case.machine
    if role == "checker":
        return checker_flags(case, expected["failed_premises"])
    if role == "apartness":
        return apartness_flags(case)
    if role == "minimiser":
        reachable = shortest_words_from(M, M.initial)
        rows = {tuple(lam(M, q, (i,)) for i in M.inputs) for q in reachable}
        flags = {
            "keeps-unreachable": len(reachable) < len(M.states),
            "keeps-equivalent": expected["states"] < len(reachable),
            "merges-by-first-outputs": len(rows) < expected["states"],
            "merges-everything": expected["states"] > 1,
            "changes-the-minimal": expected["states"] == len(M.states),
        }
    elif role == "equivalence":
        word, sizes = expected["counterexample"], {len(N.states) for N in (M, case.other or M)}
        flags = {
            "always-equivalent": word is not None,
            "one-step-only": len(word or ()) > 1,
            "never-equivalent": word is None,
            "compares-sizes": word is None and len(sizes) > 1,
        }
    else:
        flags = {
            "always-complete": not expected["complete"],
            "never-complete": expected["complete"],
            "premises-only": expected["complete"] and not expected["holds"],
        }
    return [flag for flag, caught in flags.items() if caught]


def checker_flags(case: Case, failed: list[Premise]) -> list[str]:
    S, T, A, k = case.machine, case.suite or (), case.cover or (), case.k or 0
    if failed:
        flags = {
            f"lacks-{failed[0]}": len(failed) == 1,
            "always-yes": True,
            "depth-one-short": k > 0 and is_certified(S, T, A, k - 1),
            "h-condition": failed == [Premise.CONDITION_1] and meets_h_condition(S, T, A, k),
        }
    else:
        # With two outputs, every witness ends in both.
        lost = outputs_of(S) if len(outputs_of(S)) == 2 and len(S.states) > 1 else ()
        flags = {
            "always-no": True,
            "depth-one-long": not is_certified(S, T, A, k + 1),
            "null-is-undefined": None in lost,
            "empty-is-undefined": "" in lost,
            "split-symbols": any(len(i) > 1 for i in S.inputs),
        }
    return [flag for flag, caught in flags.items() if caught]


def apartness_flags(case: Case) -> list[str]:
    tree = case.machine
    words = {pair: witness(tree, *pair) for pair in case.pairs or ()}
    apart = {pair: word for pair, word in words.items() if word is not None}
    together = [pair for pair in words if pair not in apart]

    def needs(output: Output) -> bool:
        rest = Mealy(tree.initial, tree.inputs, (t for t in tree.transitions if t[2] != output))
        return not all(is_apart(rest, q, r) for q, r in apart)

    flags = {
        "always-yes": bool(together),
        "always-no": bool(apart),
        "one-step-only": any(len(word) > 1 for word in apart.values()),
        "first-branch-only": not all(_apart_on_first_branch(tree, q, r) for q, r in apart),
        "undefined-differs": not all(are_equivalent_states(tree, q, tree, r) for q, r in together),
        "null-is-undefined": needs(None),
        "empty-is-undefined": needs(""),
        "split-symbols": bool(apart) and all(len(i) > 1 for i in tree.inputs),
    }
    return [flag for flag, caught in flags.items() if caught]


def _apart_on_first_branch(tree: Mealy, q: State, r: State) -> bool:
    for i in tree.inputs:
        if (one := tree.step(q, i)) and (other := tree.step(r, i)):
            return one[0] != other[0] or _apart_on_first_branch(tree, one[1], other[1])
    return False
