"""Premises and conclusions say what they should: each is true here, and false there.

Trying a claim cannot notice a conclusion that is too weak, or a premise that is too strong.
"""

# ruff: noqa: C408 (a case reads best as the paper's letters with their values)

from functools import cache
from random import Random

import pytest

from mealy_oracle.claims.variant import ClaimVariant
from spec_ref.claims import CLAIMS
from spec_ref.claims.claim import holds
from spec_ref.condition import meets_h_condition, premises
from tests.support import paper
from tests.support.paper import machine, states, word, words
from tests.support.tiny_machines import FLIP, ONE, TWINS, ZERO

STUB, PATH = machine("a", "0 a/0 1"), machine("a", "0 a/0 1, 1 a/1 2, 2 a/0 3")
LATE = machine("a", "0 a/0 1, 1 a/0 2, 2 a/1 2")
IDENTIFIERS = {"0": words("a"), "1": words("a")}
CHERRY = {"tree": paper.CHERRY_TREE, "B": paper.CHERRY_BASIS}


@cache
def samples(number):
    """Cases that meet the premises."""
    variant = ClaimVariant.of(number)
    cases = (variant.sample(Random(seed)) for seed in range(16))
    return [case for case in cases if variant.claim.premises_hold(case)]


@pytest.mark.parametrize("number", CLAIMS)
def test_a_claim_holds_where_its_premises_do(number):
    claim = CLAIMS[number]
    assert len(samples(number)) >= 2
    for case in samples(number):
        assert claim.premises_hold(case)
        assert claim.conclusion_holds(case)


@cache
def suites_and_premises(aim):
    cases = [ClaimVariant.of("4.10", [aim]).sample(Random(seed)) for seed in range(4)]
    values = [[case[name] for name in ("S", "T", "A", "k")] for case in cases]
    return [(c, premises(*v), meets_h_condition(*v)) for c, v in zip(cases, values, strict=True)]


@pytest.mark.parametrize("aim", ["cover-in-tree", "basis", "complete", "identified", "condition-1"])
def test_the_premises_about_suites(aim):
    for case, expected, meets_h in suites_and_premises(aim):
        assert {name: holds(CLAIMS["4.10"].premises[name], case) for name in expected} == expected
        assert CLAIMS["5.4"].without("in-domain").premises_hold(case) == meets_h


# The claim, the statement, its value, and the case.
VALUES = [
    ("2.9", "conclusion", True, dict(S=FLIP, T=words("aa"))),
    ("2.10", "conclusion", True, dict(S=FLIP, T=words("aa"), M=ZERO)),
    ("3.2", "suite", False, dict(S=STUB, T=words("a"), T2=words("aa"))),
    ("3.2", "suite", False, dict(S=STUB, T=words("aa"), T2=words("a"))),
    ("3.2", "subset", True, dict(T=words("a"), T2=words("a"))),
    ("3.3", "subset", True, dict(U=[ZERO], U2=[ZERO])),
    ("3.9", "k-positive", False, dict(k=0)),
    ("3.9", "k-positive", True, dict(k=1)),
    ("3.9", "proof", False, dict(M=paper.ONE_STATE, A=words("ε aa"), k=1)),
    ("3.11", "in-domain", True, dict(M=LATE, A=words("ε a"), k=1)),
    ("3.11", "cover-defined", False, dict(M=STUB, A=words("ε aa"))),
    ("3.11", "conclusion", True, dict(M=LATE, A=words("ε"), k=2)),
    ("3.11", "conclusion", False, dict(M=LATE, A=words("ε"), k=1)),
    ("4.2", "conclusion", False, dict(tree=PATH, M=FLIP, q="0", r="2")),
    ("4.3", "conclusion", True, dict(M=FLIP, q="0", r="0", r2="1")),
    ("4.3", "conclusion", True, dict(M=FLIP, q="1", r="0", r2="1")),
    ("4.5", "conclusion", False, dict(tree=PATH, M=TWINS, B=states("0 1"))),
    ("4.5", "conclusion", False, dict(tree=PATH, M=FLIP, B=states("0 3"))),
    ("4.5", "conclusion", False, dict(tree=PATH, M=FLIP, B=states("0"))),
    ("4.6", "proof", False, dict(S=ZERO, T=words("a"), M=ZERO)),
    ("4.13", "conclusion", False, dict(tree=PATH, B=states("0 1"), k=2)),
    ("4.14", "conclusion", False, dict(**CHERRY, k=1)),
    ("4.14", "conclusion", True, dict(**CHERRY, k=0)),
    ("4.14", "conclusion", False, dict(tree=PATH, B=states("0 1"), k=1)),
    ("4.15", "conclusion", True, dict(tree=PATH, B=states("0 1"), q="2", r="3")),
    ("4.15", "conclusion", True, dict(tree=PATH, B=states("0 1"), q="2", r="0")),
    ("4.15", "conclusion", True, dict(tree=PATH, B=states("0 1"), q="2", r="1")),
    ("4.15", "conclusion", False, dict(tree=PATH, B=states("0 1"), q="3", r="2")),
    ("5.2", "conclusion", False, dict(S=STUB, A=words("ε a"), W=IDENTIFIERS, k=0, M=STUB)),
    ("5.2", "conclusion", False, dict(S=ZERO, A=words("ε"), W={"0": words("")}, k=0, M=LATE)),
    ("5.3", "conclusion", False, dict(S=STUB, A=words("ε"), W=IDENTIFIERS, k=0, M=STUB)),
    ("5.3", "conclusion", True, dict(S=STUB, A=words("ε"), W={"0": set(), "1": set()}, k=0, M=ONE)),
    ("5.3", "conclusion", False, dict(S=STUB, A=words("ε"), W={}, k=1, M=ONE)),
    ("5.4", "in-domain", True, dict(S=FLIP, M=LATE, k=1)),
    ("5.4", "cover-in-tree", True, dict(S=FLIP, T=words("a"), A=words("ε a"))),
    ("5.4", "proof", False, dict(S=ZERO, T=words("a"), A=words("ε"), k=0, M=LATE)),
    ("5.4", "proof", True, dict(S=ZERO, T=words("a"), A=words("ε"), k=0, M=ONE)),
    ("C.1", "conclusion", True, dict(M=STUB, q="0", sigma=word("a"), i="a")),
    ("C.2", "conclusion", False, dict(f={"0": "0"}, M=ZERO, N=ONE, q="0", sigma=word("a"))),
    ("C.2", "conclusion", False, dict(f={"0": "0"}, M=ZERO, N=TWINS, q="0", sigma=word("a"))),
    ("C.2", "conclusion", True, dict(f={"1": "1"}, M=STUB, N=STUB, q="1", sigma=word("a"))),
    ("C.5", "conclusion", False, dict(tree=PATH, M=FLIP, B=states("0 2"))),
    ("C.6", "conclusion", False, dict(tree=PATH, M=FLIP, B=states("0"), q="3")),
    ("C.6", "conclusion", False, dict(tree=PATH, M=ZERO, B=states("0"), q="1")),
]


@pytest.mark.parametrize(("number", "name", "value", "case"), VALUES)
def test_a_statement(number, name, value, case):
    claim = CLAIMS[number]
    assert holds(claim.premises.get(name) or getattr(claim, name), case) == value
