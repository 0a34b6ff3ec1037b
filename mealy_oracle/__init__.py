"""Which faults is this test suite guaranteed to find? See docs/python.md."""

from mealy_oracle.api import check, check_max_states, generate
from mealy_oracle.formats.models import read_model, write_model
from mealy_oracle.notes import Note
from spec_ref.machine import Mealy
from spec_ref.premise import Premise
from verified.equivalence import counterexample
from verified.errors import InputError, LimitError
from verified.minimise import minimise
from verified.suite import Suite
from verified.verdict import Decision, Failure, Fault, Verdict, Witness

__version__ = "0.1.0"

__all__ = [
    "Decision",
    "Failure",
    "Fault",
    "InputError",
    "LimitError",
    "Mealy",
    "Note",
    "Premise",
    "Suite",
    "Verdict",
    "Witness",
    "check",
    "check_max_states",
    "counterexample",
    "generate",
    "minimise",
    "read_model",
    "write_model",
]
