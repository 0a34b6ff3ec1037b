"""The machine of each mutant of a subject. Every mutant lives in a process of its own."""

import multiprocessing
import resource
import signal
from enum import Enum
from importlib import import_module

from benchmarks.real_bugs.extraction import TooManyStates, extract
from benchmarks.real_bugs.subjects import Subject
from mealy_oracle import Mealy, minimise
from tests.mutation.mutants import Mutant, mutants_of

MOST_STATES = 3000  # before minimising; over 20 times as many as any original has
_CPU_SECONDS = 10  # an original takes under 0.1
_BYTES = 2 << 30


class Lost(Enum):
    """Why a mutant has no machine."""

    NO_START = "cannot be constructed"
    TOO_LARGE = "too many states"
    HANGS = "hangs or exhausts memory"


class _Hung(BaseException):
    """Not an `Exception`, which would pass for the mutant's answer."""


# Forked workers inherit these, which cannot be pickled.
_work: list[tuple[Subject, Mutant]] = []


def mutant_machines(subject: Subject, jobs: int) -> list[Mealy | Lost]:
    """Minimised, in the order of the source."""
    _work[:] = [
        (subject, mutant)
        for module, start in subject.mutated.items()
        for mutant in mutants_of(import_module(module).__file__, module)
        if mutant.function.__qualname__.startswith(start)
        and not mutant.function.__closure__  # one that calls `super` cannot be given other code
    ]
    with multiprocessing.get_context("fork").Pool(jobs, maxtasksperchild=1) as pool:
        return pool.map(_machine_of, range(len(_work)), chunksize=1)


def _machine_of(index: int) -> Mealy | Lost:
    subject, mutant = _work[index]
    mutant.apply()
    resource.setrlimit(resource.RLIMIT_AS, (_BYTES, _BYTES))
    signal.signal(signal.SIGPROF, _interrupt)
    # It goes on ringing, since a handler in the subject may hang too.
    signal.setitimer(signal.ITIMER_PROF, _CPU_SECONDS, 0.5)
    try:
        if not _starts(subject):
            return Lost.NO_START
        machine = extract(subject.driver, MOST_STATES)
    except TooManyStates:
        return Lost.TOO_LARGE
    except (_Hung, MemoryError):
        return Lost.HANGS
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return minimise(machine)


def _starts(subject: Subject) -> bool:
    try:
        subject.driver()
    except Exception:
        return False
    return True


def _interrupt(*_: object) -> None:
    raise _Hung
