"""The vector file, and its schema."""

import json
from collections.abc import Iterable, Iterator
from importlib.resources import files

from mealy_oracle._processes.parallel import seeded
from mealy_oracle.validation.case import Case, Json
from mealy_oracle.validation.roles import ROLES
from mealy_oracle.validation.roles.apartness import case_for, tiny_trees
from mealy_oracle.validation.roles.checker import failed_premises
from mealy_oracle.validation.vectors.flags import FLAGS, apartness_flags, checker_flags
from spec_ref.apartness import witness

FORMAT = "mealy-oracle vectors"
FORMAT_VERSION = 1
SAMPLED = {"checker": 150, "apartness": 60}


def schema() -> str:
    return files(__package__).joinpath("schema.json").read_text(encoding="utf-8")


def _cases(name: str) -> Iterable[Case]:
    role = ROLES[name]
    tiny = map(case_for, tiny_trees(3)) if name == "apartness" else ()
    sampled = (role.sample(seeded(0, "vectors", name, n)) for n in range(SAMPLED[name]))
    cases = [*role.degenerate(), *tiny, *role.probes(), *sampled, *role.large()]
    return {case.digest(): case for case in cases}.values()


def vector(role: str, case: Case) -> Json:
    """The id is a digest of the request, so it never comes to mean another case."""
    expected: Json
    if role == "checker":
        failed = failed_premises(case)
        flags = checker_flags(case, failed)
        expected = {"holds": not failed, "failed_premises": failed}
    else:
        flags = apartness_flags(case)
        expected = {"witnesses": [witness(case.machine, *pair) for pair in case.pairs or ()]}
    head = {"id": f"{role}-{case.digest()}", "role": role, "flags": flags}
    return head | {"request": case.request(), "expected": expected}


def vectors(roles: Iterable[str]) -> Iterator[Json]:
    return (vector(role, case) for role in roles for case in _cases(role))


def render(items: Iterable[Json]) -> str:
    """One vector a line, so that two files compare well."""
    head = {"format": FORMAT, "format_version": FORMAT_VERSION, "flags": FLAGS}
    lines = ",\n".join(f"    {json.dumps(item, separators=(',', ':'))}" for item in items)
    return json.dumps(head, indent=2).removesuffix("\n}") + f',\n  "vectors": [\n{lines}\n  ]\n}}\n'
