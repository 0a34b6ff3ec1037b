"""A question for a subject, its form on the wire, and what can be wrong with the answer."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from itertools import chain
from typing import Any

from mealy_oracle._core.text import shortened, show_symbol
from spec_ref.machine import Mealy
from spec_ref.words import Word
from verified.verdict import Witness

Json = dict[str, Any]

EXCERPT = 200
SMALL = 150  # transitions
SMALL_STATES = 24
SMALL_SUITE = 3000  # inputs

# Probes ask for more than the paper does. docs/validating.md says how each is judged.
NON_MINIMAL = "non-minimal"
STATE_BOUND = "state-bound"
NULL_OUTPUT = "null-output"
HASH_SEED = "hash-seed"
STREAMING = "streaming"
PROBES = (NON_MINIMAL, STATE_BOUND, NULL_OUTPUT, HASH_SEED, STREAMING)


class Kind(StrEnum):
    """What a finding is about."""

    WRONG = "wrong"
    NONSENSE = "nonsense"  # the reply is not of the protocol's form
    REFUSED = "refused"  # a case that it should have answered
    CRASHED = "crashed"
    HUNG = "hung"
    FLOODED = "flooded"
    UNDECIDED = "undecided"  # we could not judge the answer
    EXCUSED = "excused"  # it refused, and that was the right answer
    DECLINED = "declined"  # it refused, as its method does not apply


FAILURES = (Kind.WRONG, Kind.NONSENSE, Kind.REFUSED, Kind.CRASHED, Kind.HUNG, Kind.FLOODED)


@dataclass(frozen=True)
class Case:
    """All names are strings, but an output may be None. With `pairs`, the machine is a tree.

    `probe` and `expected` are not sent. `expected` is a verdict known from the construction.
    """

    machine: Mealy
    k: int | None = None
    suite: tuple[Word, ...] | None = None
    cover: tuple[Word, ...] | None = None
    pairs: tuple[tuple[str, str], ...] | None = None
    max_states: int | None = None
    probe: str | None = None
    other: Mealy | None = None
    expected: bool | None = None

    def request(self) -> Json:
        fields = {name: getattr(self, name) for name in _FIELDS}
        given = {name: value for name, value in fields.items() if value is not None}
        other = {} if self.other is None else {"other": wire_form(self.other)}
        key = "machine" if self.pairs is None else "tree"
        return {key: wire_form(self.machine), **other, **given}

    def digest(self) -> str:
        """Depends on the request alone."""
        text = json.dumps(self.request(), sort_keys=True, separators=(",", ":"))
        return hashlib.sha256(text.encode()).hexdigest()[:12]

    @property
    def is_small(self) -> bool:
        """The reference can judge it at once, and a person can read it."""
        M, symbols = self.machine, sum(map(len, self.suite or ()))
        few_states = len(M.states) <= SMALL_STATES or self.pairs is not None
        return few_states and len(M.transitions) <= SMALL and symbols <= SMALL_SUITE


def wire_form(M: Mealy) -> Json:
    return {"initial": M.initial, "inputs": M.inputs, "transitions": M.transitions}


def _from_wire(machine: Json) -> Mealy:
    return Mealy(machine["initial"], machine["inputs"], machine["transitions"])


_FIELDS = ("k", "suite", "cover", "pairs", "max_states")


def case_of(request: Json, probe: str | None = None) -> Case:
    """The inverse of `Case.request`."""
    machine = request["tree" if "pairs" in request else "machine"]
    fields: Json = {name: request[name] for name in _FIELDS if name in request}
    for name in ("suite", "cover", "pairs"):
        if name in fields:
            fields[name] = tuple(map(tuple, fields[name]))
    other = _from_wire(request["other"]) if "other" in request else None
    return Case(_from_wire(machine), probe=probe, other=other, **fields)


@dataclass(frozen=True)
class Finding:
    """What is wrong with an answer, or with getting one. `item` is the paper's item it breaks."""

    kind: Kind
    cause: str
    item: str | None = None
    witness: Witness | None = None
    stderr: str = ""
    out_of_memory: bool = False

    @property
    def is_limit(self) -> bool:
        """On a large case this shows where the subject or the judge ends, and is no fault."""
        return self.out_of_memory or self.kind not in (Kind.WRONG, Kind.NONSENSE, Kind.CRASHED)


class Nonsense(Exception):
    """The answer does not have the form that the protocol asks for."""


def excerpt(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, default=repr)
    return text if len(text) <= EXCERPT else text[:EXCERPT] + " ..."


def field_of(reply: Json, key: str) -> Any:
    if key not in reply:
        raise Nonsense(f'the answer has no "{key}"')
    return reply[key]


def truth_of(reply: Json, key: str) -> bool:
    if not isinstance(value := field_of(reply, key), bool):
        raise Nonsense(f'"{key}" must be true or false, not {excerpt(value)}')
    return value


def word_of(value: object, inputs: Sequence[str], where: str) -> Word:
    if not isinstance(value, list):
        raise Nonsense(f"a word is a list of inputs, but {where} has {excerpt(value)}")
    for symbol in value:
        if symbol not in inputs:
            known = shortened(", ".join(map(show_symbol, inputs)), EXCERPT)
            raise Nonsense(f"{where} has {excerpt(symbol)}, which is none of the inputs {known}")
    return tuple(value)


def words_of(value: object, inputs: Sequence[str], where: str) -> list[Word]:
    if not isinstance(value, list):
        raise Nonsense(f"{where} must be a list of words, not {excerpt(value)}")
    with suppress(TypeError):  # The slow way below finds what is wrong.
        if set(map(type, value)) <= {list} and set(chain.from_iterable(value)) <= set(inputs):
            return list(map(tuple, value))
    return [word_of(word, inputs, where) for word in value]
