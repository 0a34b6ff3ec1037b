"""The user's own machines as cases."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from mealy_oracle._core.notes import notify
from mealy_oracle._core.text import show_symbol
from mealy_oracle._processes.parallel import seeded
from mealy_oracle.formats.model.recognition import format_named_by
from mealy_oracle.formats.source import FilePath, display_name, extension_of
from mealy_oracle.validation import catalogue
from mealy_oracle.validation.case import Case, Finding, Kind
from mealy_oracle.validation.client import Client, Model, Outcome
from mealy_oracle.validation.result import Result
from mealy_oracle.validation.roles import ROLES
from spec_ref.enumeration import outputs_of
from spec_ref.extensions.alternatives import AnyOf
from spec_ref.machine import Mealy, is_complete
from verified.checker.strata import stratum_size
from verified.errors import InputError, LimitError
from verified.machines.minimise import minimise
from verified.progress import Progress

ROOM = 10  # times the usual limits, since the user asked for these cases
MAX_CASES = 100  # for one model and k
MAX_SYMBOLS = 10_000_000  # in the requests for one model and k, once a few have been asked
FEWEST_CASES = 6
DEFAULT_FRONTIER = 20_000  # without a given k, k = 1 is tried where F^1 is no larger

Reader = Callable[[str], Mealy]


def model_files(paths: Iterable[FilePath]) -> list[str]:
    """A folder stands for the model files in it and below it, by their extensions."""
    files = []
    for path in (os.fspath(given) for given in paths):
        if not os.path.isdir(path):
            files.append(path)
        elif found := sorted(str(p) for p in Path(path).rglob("*") if _is_model_file(p)):
            files += found
        else:
            raise InputError("this folder has no model file, such as *.dot or *.json", file=path)
    return list(dict.fromkeys(files))


def _is_model_file(path: Path) -> bool:
    """Markdown in a folder is more often prose, and replay files are ours."""
    is_model = format_named_by(extension_of(path)) not in (None, "markdown")
    return is_model and path.is_file() and not path.name.startswith("replay-")


def load_models(role: str, given: Iterable[Mealy | FilePath], read: Reader) -> tuple[Model, ...]:
    models = []
    for number, item in enumerate(given, 1):
        if isinstance(item, Mealy):
            models.append(Model(f"model {number}", item))
        else:
            files = model_files([item])
            models += (Model(display_name(f), read(f)) for f in files)
    return tuple(Model(model.name, _fit_for(role, model)) for model in models)


def _fit_for(role: str, model: Model) -> Mealy:
    """The machine as the protocol promises it: complete, named by strings, perhaps minimal."""
    name, M = model
    if not is_complete(M):
        q, i = next((q, i) for q in M.states for i in M.inputs if M.step(q, i) is None)
        cause = f"the model is partial: state {show_symbol(q)} lacks input {show_symbol(i)}"
        remedy = 'add what is missing, or read it with `complete="self-loop"` or `complete="sink"`'
        raise InputError(cause, remedy=remedy, file=name)
    if any(isinstance(output, AnyOf) for output in outputs_of(M)):
        raise InputError("a transition allows several outputs; a subject gets just one", file=name)
    if any(len(set(map(str, names))) < len(names) for names in (M.states, outputs_of(M))):
        raise InputError("two states or two outputs are written alike; rename one", file=name)
    M = Mealy(str(M.initial), M.inputs, (tuple(map(str, row)) for row in M.transitions))
    if ROLES[role].takes_any_machine or catalogue.is_specification(M):
        return M
    minimal = minimise(M)
    notify(f"{name} was minimised, from {len(M.states):,} to {len(minimal.states):,} states")
    return minimal


def try_models(client: Client, result: Result, progress: Progress) -> None:
    """A model that meets a limit is undecided: the subject is not wrong, nor did it pass."""
    plan = client.plan
    models = plan.models
    if not models and plan.k is not None:
        models = (Model("a lock", catalogue.lock("aab")),)
    for done, model in enumerate(models):
        progress("models", done, len(models))
        for k in _depths(client, model.machine):
            origin = model.name + (f", k = {k}" if "k" in client.role.fields else "")
            for outcome in _outcomes(client, model.machine, k):
                result.record("models", replace(outcome, origin=origin))
                if outcome.kind == Kind.DECLINED:
                    result.notes.append(f"it declined {origin}")
                if result.failure:
                    return


def _depths(client: Client, machine: Mealy) -> list[int]:
    if client.plan.k is not None:
        return [client.plan.k]
    cheap = stratum_size(len(machine.states), len(machine.inputs), 1) <= DEFAULT_FRONTIER
    return [0, 1] if cheap and "k" in client.role.fields else [0]


def _outcomes(client: Client, machine: Mealy, k: int) -> Iterator[Outcome]:
    cases, symbols = 0, 0
    try:
        for case in islice(
            client.role.on_model(machine, k, seeded(client.plan.seed, k)), MAX_CASES
        ):
            outcome = client.attempt(case, room=ROOM)
            if (found := outcome.finding) and (found.kind in _TOO_MUCH or found.out_of_memory):
                cause = f"{found.cause}; lower k, or raise the time limit"
                yield replace(outcome, finding=Finding(Kind.UNDECIDED, cause))
                return
            yield outcome
            cases += 1
            symbols += 20 * len(case.machine.transitions) + sum(map(len, case.suite or ()))
            if outcome.kind == Kind.UNDECIDED or (symbols > MAX_SYMBOLS and cases >= FEWEST_CASES):
                return
    except LimitError as error:
        finding = Finding(Kind.UNDECIDED, f"the model is too large: {error.cause}")
        yield Outcome(Case(machine, k), None, finding)


_TOO_MUCH = (Kind.HUNG, Kind.FLOODED)
