"""Users' own claims, and how the command line and the workers of a campaign find them."""

import importlib
import runpy
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from random import Random

from spec_ref.claims.claim import Case, Claim
from verified.errors import InputError


@dataclass(frozen=True, kw_only=True, eq=False)
class Conjecture(Claim):
    """A claim of your own. `cases` builds a case from a `Random`; the paper's letters need none."""

    id: str = ""
    cases: Callable[[Random], Case] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, statement in [*self.premises.items(), ("conclusion", self.conclusion)]:
            if not callable(statement):
                raise InputError(f"{self.name}: {name} must be a function, not {statement!r}")
        object.__setattr__(self, "id", self.id or self.name)


@dataclass(frozen=True)
class Reference:
    """Where a claim is defined. Unlike the claim's functions, this can always be pickled."""

    source: str
    attribute: str

    def load(self) -> Claim:
        return _claims_in(self.source)[self.attribute]


def references(text: str) -> list[Reference]:
    """The claims that FILE.py, MODULE, FILE.py:NAME or MODULE:NAME stands for."""
    source, colon, attribute = text.rpartition(":")
    if not (colon and attribute.isidentifier()):
        source, attribute = text, ""
    if source.endswith(".py"):
        if not Path(source).is_file():
            raise InputError("there is no such file", file=source)
        source = str(Path(source).resolve())
    found = _claims_in(source)
    if attribute and attribute not in found:
        known = ", ".join(found) or "none"
        raise InputError(f"no conjecture is called {attribute}; there are: {known}", file=source)
    own = [name for name, claim in found.items() if isinstance(claim, Conjecture)] or list(found)
    if not own:
        raise InputError("it defines no mealy_oracle.claims.Conjecture", file=source)
    return [Reference(source, name) for name in ([attribute] if attribute else own)]


@cache
def _claims_in(source: str) -> dict[str, Claim]:
    is_file = source.endswith(".py")
    folder = str(Path(source).parent if is_file else Path.cwd())
    if folder not in sys.path:
        sys.path.append(folder)
    writes, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        with users_code(f"loading {source}"):
            names = runpy.run_path(source) if is_file else vars(importlib.import_module(source))
    finally:
        sys.dont_write_bytecode = writes
    return {name: value for name, value in names.items() if isinstance(value, Claim)}


@contextmanager
def users_code(doing: str) -> Iterator[None]:
    """What it raises is bad input, with its place, and neither a verdict nor our crash."""
    try:
        with redirect_stdout(sys.stderr):
            yield
    except (Exception, SystemExit) as error:
        cause = f"{doing} raised {type(error).__name__}: {error}"
        if isinstance(error, SyntaxError):
            raise InputError(cause, file=error.filename, line=error.lineno) from error
        for frame in traceback.extract_tb(error.__traceback__):
            if not _is_ours(frame.filename):
                raise InputError(cause, file=frame.filename, line=frame.lineno) from error
        raise InputError(cause) from error


def _is_ours(filename: str) -> bool:
    root = Path(__file__).parents[2]
    ours = [root / "mealy_oracle", root / "spec_ref", Path(traceback.__file__).parent]
    return filename.startswith("<frozen") or any(map(Path(filename).is_relative_to, ours))
