"""Imports the function or class that a user names."""

import importlib.util
import sys
from collections.abc import Callable
from functools import reduce
from importlib import import_module, invalidate_caches
from pathlib import Path
from types import ModuleType
from typing import Any

from verified.errors import InputError


def load_callable(name: str) -> Callable[..., Any]:
    """What `MODULE:NAME` or `FILE.py:NAME` names. Modules in the current folder are found too."""
    where, _, attribute = name.rpartition(":")
    if not where or not attribute:
        raise InputError(f"expected MODULE:NAME or FILE.py:NAME, not {name!r}")
    _search(Path.cwd())
    try:
        module = _import_file(Path(where)) if where.endswith(".py") else import_module(where)
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot import {where}: {type(error).__name__}: {error}") from error
    try:
        found: object = reduce(getattr, attribute.split("."), module)
    except AttributeError as error:
        raise InputError(f"{where} defines no {attribute!r}") from error
    if not callable(found):
        raise InputError(f"{name} is not callable; name a function or a class")
    return found


def _search(folder: Path) -> None:
    if str(folder) not in sys.path:
        sys.path.insert(0, str(folder))
    invalidate_caches()


def _import_file(path: Path) -> ModuleType:
    # A name of its own, so that a file called random.py replaces no module.
    spec = importlib.util.spec_from_file_location(f"_subject_{path.stem}", path)
    if not path.is_file() or spec is None or spec.loader is None:
        raise InputError("there is no such file", file=str(path))
    _search(path.resolve().parent)
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
