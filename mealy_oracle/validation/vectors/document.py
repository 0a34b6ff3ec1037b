"""The vector file, and its schema."""

import json
from collections.abc import Iterable, Iterator
from importlib.resources import files

from mealy_oracle._processes.parallel import seeded
from mealy_oracle.validation.case import Case, Json, wire_form
from mealy_oracle.validation.ladder import UP_TO
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.roles.apartness import case_for, tiny_trees
from mealy_oracle.validation.roles.checker import failed_at_size, failed_premises
from mealy_oracle.validation.roles.decider import exact_verdict
from mealy_oracle.validation.vectors.flags import FLAGS, flags_of
from spec_ref.apartness import witness
from verified.machines.equivalence import counterexample
from verified.machines.minimise import minimise

FORMAT = "mealy-oracle vectors"
FORMAT_VERSION = 1
# A generator and identifiers have too many right answers for vectors.
SAMPLED = {"checker": 150, "apartness": 60, "minimiser": 100, "equivalence": 100, "decider": 150}
# The large files are kept in the repository, so a bulky rung gives just one shape's cases.
FEWEST_OF_A_RUNG, RUNG_BYTES = 7, 500_000


def schema() -> str:
    return files(__package__).joinpath("schema.json").read_text(encoding="utf-8")


def _cases(name: str) -> Iterable[Case]:
    role = ROLES[name]
    tiny = map(case_for, tiny_trees(3)) if name == "apartness" else ()
    sampled = (role.sample(seeded(0, "vectors", name, n)) for n in range(SAMPLED[name]))
    cases = [*role.degenerate(), *tiny, *role.probes(), *sampled, *role.large()]
    return {case.digest(): case for case in cases}.values()


def _expected(role: str, case: Case) -> Json:
    """Small trees and premises by the reference, and all else by the engine."""
    if role == "checker":
        failed = failed_premises(case) if case.expected is None else failed_at_size(case)[0]
        return {"holds": not failed, "failed_premises": failed}
    if role == "apartness":
        return {"witnesses": [witness(case.machine, *pair) for pair in case.pairs or ()]}
    if role == "minimiser":
        minimal = minimise(case.machine)
        return {"states": len(minimal.states), "machine": wire_form(minimal)}
    if role == "equivalence":
        return {"counterexample": counterexample(case.machine, case.other or case.machine)}
    verdict = exact_verdict(case, None)
    if verdict.verdict == "unknown":
        raise AssertionError(f"a vector has no verdict: {verdict.reason}")
    return {"complete": bool(verdict), "holds": verdict.failure is None}


def vector(role: str, case: Case, flags: list[str] | None = None) -> Json:
    """The id is a digest of the request, so it never comes to mean another case."""
    expected = _expected(role, case)
    flags = flags or flags_of(role, case, expected)
    head = {"id": f"{role}-{case.digest()}", "role": role, "flags": flags}
    return head | {"request": case.request(), "expected": expected}


def vectors(roles: Iterable[str]) -> Iterator[Json]:
    return (vector(role, case) for role in roles for case in _cases(role))


def _affordable(cases: Iterable[Case]) -> Iterator[Case]:
    size = 0
    for count, case in enumerate(cases):
        if count >= FEWEST_OF_A_RUNG and size > RUNG_BYTES:
            return
        size += len(json.dumps(case.request()))
        yield case


def large_vectors(roles: Iterable[str]) -> Iterator[Json]:
    """The top rung of each ladder that climbs all the way."""
    for role in roles:
        ladders = (each for each in ROLES[role].ladders() if (each.most or UP_TO) >= UP_TO)
        found = {
            case.digest(): (case, [f"large-{ladder.dimension}"])
            for ladder in ladders
            for case in _affordable(ladder.cases(ladder.rungs(UP_TO)[-1], seed=0))
        }
        yield from (vector(role, case, flags) for case, flags in found.values())


def render(items: Iterable[Json]) -> str:
    """One vector a line, so that two files compare well."""
    head = {"format": FORMAT, "format_version": FORMAT_VERSION, "flags": FLAGS}
    lines = ",\n".join(f"    {json.dumps(item, separators=(',', ':'))}" for item in items)
    return json.dumps(head, indent=2).removesuffix("\n}") + f',\n  "vectors": [\n{lines}\n  ]\n}}\n'
