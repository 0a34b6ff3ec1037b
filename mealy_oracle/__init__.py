"""Which faults is this test suite guaranteed to find? See docs/python.md."""

from importlib import import_module
from typing import TYPE_CHECKING

from mealy_oracle._core.notebooks import draw_in_notebooks
from mealy_oracle._core.notes import Note
from mealy_oracle.api import (
    Description,
    NotCertified,
    check,
    check_max_states,
    counterexample,
    describe,
    extend,
    generate,
    lower_bound,
    minimise,
    prune,
    write_certificate,
)
from mealy_oracle.formats.models import read_model, write_model, write_witness
from mealy_oracle.formats.suites import read_suite, read_words, write_suite, write_words
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy
from spec_ref.premise import Premise
from verified.errors import InputError, LimitError
from verified.suite import Suite
from verified.verdict import Decision, Failure, Fault, Verdict, Witness

if TYPE_CHECKING:
    from mealy_oracle.domain import Placement, place
    from mealy_oracle.learning import Learned, learn
    from mealy_oracle.pictures import draw, draw_verdict
    from mealy_oracle.pictures.page import write_page
    from mealy_oracle.running import RunResult, run

__version__ = "0.2.0"

__all__ = [
    "AnyOf",
    "Decision",
    "Description",
    "Failure",
    "Fault",
    "InputError",
    "Learned",
    "LimitError",
    "Mealy",
    "NotCertified",
    "Note",
    "Placement",
    "Premise",
    "RunResult",
    "Suite",
    "Verdict",
    "Witness",
    "check",
    "check_max_states",
    "counterexample",
    "describe",
    "draw",
    "draw_verdict",
    "extend",
    "generate",
    "learn",
    "lower_bound",
    "minimise",
    "place",
    "prune",
    "read_model",
    "read_suite",
    "read_words",
    "run",
    "write_certificate",
    "write_model",
    "write_page",
    "write_suite",
    "write_witness",
    "write_words",
]

draw_in_notebooks(Mealy, Decision)

# Imported on first use, so that a check starts quickly.
_LAZY = {
    "Placement": "domain",
    "place": "domain",
    "draw": "pictures",
    "draw_verdict": "pictures",
    "write_page": "pictures.page",
    "Learned": "learning",
    "learn": "learning",
    "RunResult": "running",
    "run": "running",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)
