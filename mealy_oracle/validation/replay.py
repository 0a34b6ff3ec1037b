"""Replay files: one failing case. They never name a program, so opening one runs nothing."""

import json
from dataclasses import dataclass
from itertools import islice

from mealy_oracle._core.text import strict_json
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
from mealy_oracle.validation.client import Client, Outcome, Plan
from mealy_oracle.validation.models import ROOM
from mealy_oracle.validation.report import outcome_json
from mealy_oracle.validation.result import Result
from mealy_oracle.validation.roles import ROLES, Role
from spec_ref.machine import is_complete
from verified.errors import InputError

FORMAT = "mealy-oracle replay"
FORMAT_VERSION = 1
MAX_CHUNKS = 1024  # of a mebibyte; no replay file is that large


@dataclass(frozen=True)
class Replay:
    role: str
    promise: str | None
    case: Case
    before: tuple[Case, ...] = ()  # to be asked first, of the same process


def write_replay(path: str, plan: Plan, failure: Outcome) -> None:
    found = outcome_json(failure)
    value = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "role": plan.role,
        "promise": plan.promise,
        "probe": failure.case.probe,
        "request": failure.case.request(),
        **({"before": found["before"]} if failure.before else {}),
        "found": {key: found[key] for key in ("kind", "cause", "item", "answer", "witness")},
    }
    fields = ",\n".join(f'  "{key}": {strict_json(item)}' for key, item in value.items())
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
    role, probe = ROLES[value["role"]], value["probe"]
    if probe not in (None, *PROBES) or value["promise"] not in (role.promises or [None]):
        raise ValueError("its probe or promise is unknown")
    if probe in (HASH_SEED, STREAMING) and value["role"] != "generator":
        raise ValueError(f"only a generator has the {probe} probe")
    before = tuple(_case(role, request, None) for request in value.get("before", ()))
    return Replay(value["role"], value["promise"], _case(role, value["request"], probe), before)


def _case(role: Role, request: Json, probe: str | None) -> Case:
    if set(request) - {"max_states"} != set(role.fields) or None in request.values():
        raise ValueError(f"the request must have {', '.join(role.fields)}")
    case = case_of(request, probe)
    for name, least in ("k", 0), ("max_states", 1):
        if name in request and (type(request[name]) is not int or request[name] < least):
            raise ValueError(f"{name} must be a whole number, {least} or more")
    for name in ("suite", "cover"):
        words_of(request.get(name, []), case.machine.inputs, f"the {name}")
    M = case.machine
    if not all(isinstance(q, str) for q in M.states):
        raise ValueError("states must be strings")
    if not (is_complete(M) if probe == NON_MINIMAL else role.accepts(case)):
        raise ValueError(role.promised)
    return case


def run_replay(plan: Plan, replay: Replay) -> Result:
    """Here no answer is always a failure: the case was written down because it was one."""
    result, case = Result(plan), replay.case
    if case.probe == STREAMING:
        probes.try_streaming(plan, case, result)
    else:
        with Client(plan) as client:
            for earlier in replay.before:
                client.ask(earlier, room=ROOM)
            result.record("replayed", client.attempt(case, room=1 if case.is_small else ROOM))
    if case.probe == HASH_SEED and not result.failure:
        probes.try_hash_seeds(plan, [case], result)
    result.stages, result.failed_stage = {"replayed": 1}, "replayed"
    return result
