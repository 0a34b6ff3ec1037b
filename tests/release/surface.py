"""Describes what a release promises: names, signatures, flags and JSON keys.

`surface.json` is this description of release 0.1.0. To record one for another release, run this
file with that release installed: `python tests/release/surface.py > FILE`.
"""

import argparse
import contextlib
import dataclasses
import inspect
import io
import json
import os
import pkgutil
import shutil
import tempfile
from importlib import import_module
from pathlib import Path

FILES = Path(__file__).with_name("files")

# All of these modules' `__all__`, and the single names that the manual imports from elsewhere.
MODULES = ["", ".aalpy", ".claims", ".sampling", ".strategies", ".testing", ".running", ".domain"]
SINGLE_NAMES = ["mealy_oracle.pictures:draw"]
# Never documented: the engine's own form of a suite, and the constructor that takes it.
UNDOCUMENTED = {"Suite": {"__init__", "lines", "measures"}}

SPEC, FAULTY, SUITE = "model.dot", "witness.dot", "suite.txt"
JSON_COMMANDS = [
    f"info {SPEC}",
    f"check {SPEC} {SUITE} -k 1",
    f"check {SPEC} {SUITE} -k 2",
    f"check {SPEC} {SUITE} -k 2 --condition-only",
    f"check {SPEC} {SUITE} --max-states 4",
    f"generate {SPEC} -k 1",
    f"generate {SPEC} -k 1 --with-outputs --method h",
    f"generate {SPEC} -k 2 --extend {SUITE} -o out.txt",
    f"prune {SPEC} {SUITE} -k 0",
    f"prune {SPEC} {SUITE} -k 2",
    f"run {SPEC} {SUITE} --model {SPEC}",
    f"run {SPEC} -k 2 --model {FAULTY}",
    f"run {SPEC} {SUITE} --command false",
    f"domain {SPEC} {FAULTY}",
    f"draw {SPEC} {SUITE} -o out.dot",
    f"convert {SPEC} -o out.json",
    f"convert {SPEC}",
    "claims 4.3 --examples 20",
    "claims 4.9 --list",
    "validate identifiers --python builtins:repr --examples 0",
    "validate generator --python operator:is_ --examples 0",
    "vectors --schema -o out.json",
]


def parameters_of(function):
    """Each parameter's name, kind and default. A default that is an object counts as given."""

    def default(value):
        if value is inspect.Parameter.empty:
            return None
        return repr(value) if isinstance(value, int | float | str | tuple | None) else "given"

    return [
        [p.name, p.kind.name, default(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def members_of(cls):
    fields = [f.name for f in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    members = {name: None for name in fields if not name.startswith("_")}
    for owner in cls.__mro__:
        if owner.__module__.startswith(("mealy_oracle", "verified", "spec_ref")):
            for name, value in vars(owner).items():
                if not name.startswith("_") or name in ("__init__", "__iter__", "__bool__"):
                    is_method = inspect.isfunction(value)
                    members.setdefault(name, parameters_of(value) if is_method else None)
    hidden = UNDOCUMENTED.get(cls.__name__, ())
    return {name: members[name] for name in sorted(members) if name not in hidden}


def described(name):
    value = pkgutil.resolve_name(name)
    if inspect.isclass(value):
        return {"members": members_of(value)}
    return {"parameters": parameters_of(value)} if inspect.isfunction(value) else {}


def public_names():
    import spec_ref

    for module in (import_module(f"mealy_oracle{suffix}") for suffix in MODULES):
        yield from (f"{module.__name__}:{name}" for name in module.__all__)
    yield from SINGLE_NAMES
    for found in pkgutil.iter_modules(spec_ref.__path__, "spec_ref."):
        for name, value in vars(import_module(found.name)).items():
            if not name.startswith("_") and getattr(value, "__module__", None) == found.name:
                yield f"{found.name}:{name}"


def options_of(command):
    """By spelling. A positional argument is spelled as its position."""
    parser = argparse.ArgumentParser(add_help=False)
    import_module(f"mealy_oracle.cli.{command}").configure(parser)
    options, positions = {}, map(str, range(len(parser._actions)))
    for action in parser._actions:
        for spelling in action.option_strings or [next(positions)]:
            options[spelling] = {
                "nargs": action.nargs,
                "required": action.required,
                "choices": None if action.choices is None else list(action.choices),
            }
    return options


def key_paths(value, prefix=""):
    """Such as "witness.faults[].actual: list". A null says nothing about the type."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield f"{prefix}{key}"
            if item is not None:
                yield f"{prefix}{key}: {type(item).__name__}"
            yield from key_paths(item, f"{prefix}{key}.")
    elif isinstance(value, list):
        for item in value:
            yield from key_paths(item, f"{prefix.removesuffix('.')}[].")


def json_answer(command):
    """The exit status and the keys. Run it in a copy of FILES."""
    from mealy_oracle.cli.main import main

    out = io.TextIOWrapper(io.BytesIO(), write_through=True)
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(io.StringIO()):
        status = main([*command.split(), "--json"])
    text = out.buffer.getvalue()
    return {"status": status, "keys": sorted(set(key_paths(json.loads(text)))) if text else []}


def main():
    from mealy_oracle.cli.main import COMMANDS

    with tempfile.TemporaryDirectory() as folder:
        os.chdir(shutil.copytree(FILES, Path(folder, "files")))
        surface = {
            "names": {name: described(name) for name in public_names()},
            "options": {command: options_of(command) for command in COMMANDS},
            "json": {command: json_answer(command) for command in JSON_COMMANDS},
        }
    sections = (
        f'"{title}": {{\n'
        + ",\n".join(f"{json.dumps(key)}: {json.dumps(item)}" for key, item in section.items())
        + "\n}"
        for title, section in surface.items()
    )
    print("{\n" + ",\n".join(sections) + "\n}")


if __name__ == "__main__":
    main()
