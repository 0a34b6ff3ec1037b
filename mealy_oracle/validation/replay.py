"""Replay files: one failing case. They never name a program, so opening one runs nothing."""

import json
from dataclasses import dataclass
from itertools import islice

from mealy_oracle.formats.output import atomic_output
from mealy_oracle.formats.source import display_name, read_chunks
from mealy_oracle.validation import probes
from mealy_oracle.validation.case import (
    HASH_SEED,
    NON_MINIMAL,
    PROBES,
    STREAMING,
    Case,
    Json,
    Nonsense,
    case_of,
    words_of,
)
from mealy_oracle.validation.catalogue import is_specification
from mealy_oracle.validation.client import Client, Outcome, Plan
from mealy_oracle.validation.result import Result, outcome_json
from mealy_oracle.validation.roles import ROLES
from spec_ref.machine import is_complete
from spec_ref.trees import is_tree
from verified.errors import InputError

FORMAT = "mealy-oracle replay"
FORMAT_VERSION = 1
MAX_CHUNKS = 64  # of a mebibyte; no replay file is that large


@dataclass(frozen=True)
class Replay:
    role: str
    promise: str | None
    case: Case


def write_replay(path: str, plan: Plan, failure: Outcome) -> None:
    found = outcome_json(failure)
    value = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "role": plan.role,
        "promise": plan.promise,
        "probe": failure.case.probe,
        "request": failure.case.request(),
        "found": {key: found[key] for key in ("kind", "cause", "item", "answer", "witness")},
    }
    fields = ",\n".join(f'  "{key}": {json.dumps(item)}' for key, item in value.items())
    with atomic_output(path) as stream:
        stream.write(f"{{\n{fields}\n}}\n".encode())


def read_replay(path: str) -> Replay:
    file, remedy = display_name(path), "give a file that `validate` wrote"
    text = b"".join(islice(read_chunks(path), MAX_CHUNKS))
    try:
        value = json.loads(text)
    except (ValueError, RecursionError) as error:
        line = getattr(error, "lineno", None)
        raise InputError(f"this is not JSON; {remedy}", file=file, line=line) from None
    if not isinstance(value, dict) or value.get("format") != FORMAT:
        raise InputError(f"this is not a replay file; {remedy}", file=file)
    if (version := value.get("format_version")) != FORMAT_VERSION:
        cause = f"the format version is {version!r}, and this release reads {FORMAT_VERSION}"
        raise InputError(f"{cause}; upgrade mealy-oracle", file=file)
    try:
        return _replay(value)
    except (KeyError, TypeError, ValueError, Nonsense) as error:
        cause = f"{error} is missing or unknown" if isinstance(error, KeyError) else str(error)
        raise InputError(f"the replay file is damaged ({cause}); {remedy}", file=file) from None


def _replay(value: Json) -> Replay:
    role, request, probe = ROLES[value["role"]], value["request"], value["probe"]
    if probe not in (None, *PROBES) or value["promise"] not in (role.promises or [None]):
        raise ValueError("its probe or promise is unknown")
    if probe in (HASH_SEED, STREAMING) and value["role"] != "generator":
        raise ValueError(f"only a generator has the {probe} probe")
    if set(request) - {"max_states"} != set(role.fields) or None in request.values():
        raise ValueError(f"the request must have {', '.join(role.fields)}")
    case = case_of(request, probe)
    for name, least in ("k", 0), ("max_states", 1):
        if name in request and (type(request[name]) is not int or request[name] < least):
            raise ValueError(f"{name} must be a whole number, {least} or more")
    for name in ("suite", "cover"):
        words_of(request.get(name, []), case.machine.inputs, f"the {name}")
    _require_machine(case)
    return Replay(value["role"], value["promise"], case)


def _require_machine(case: Case) -> None:
    M = case.machine
    if not all(isinstance(q, str) for q in M.states):
        raise ValueError("states must be strings")
    if case.pairs is not None:
        if not is_tree(M) or not all(q in M.states and r in M.states for q, r in case.pairs):
            raise ValueError("it must hold a tree, and pairs of its states")
    elif not (is_complete(M) if case.probe == NON_MINIMAL else is_specification(M)):
        raise ValueError("the machine must be complete, connected and minimal")


def run_replay(plan: Plan, case: Case) -> Result:
    """Here no answer is always a failure: the case was written down because it was one."""
    result = Result()
    if case.probe == STREAMING:
        probes.try_streaming(plan, case, result)
    else:
        with Client(plan) as client:
            result.record("replayed", client.attempt(case))
    if case.probe == HASH_SEED and not result.failure:
        probes.try_hash_seeds(plan, [case], result)
    result.stages = {"replayed": 1}
    return result
