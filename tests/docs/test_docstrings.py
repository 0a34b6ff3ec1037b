"""Runs the examples in docstrings. They may use the names of `mealy_oracle`, and `examples/`."""

import doctest
import importlib
import inspect
import shutil
from pathlib import Path

import pytest

import mealy_oracle
from mealy_oracle import claims, testing

ROOT = Path(__file__).parents[2]
PUBLIC = {name: getattr(mealy_oracle, name) for name in mealy_oracle.__all__}
WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for package in ("mealy_oracle", "verified")
    for path in sorted((ROOT / package).rglob("*.py"))
    if ">>> " in path.read_text()
]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_examples_run(name, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    module = importlib.import_module(name)
    # A module's own imports must not hide the public names, which are what a user has.
    names = vars(module) | PUBLIC if name.startswith("mealy_oracle") else PUBLIC | vars(module)
    failed, tried = doctest.testmod(module, globs=names, optionflags=doctest.ELLIPSIS)
    assert tried and not failed


@pytest.mark.parametrize("module", [mealy_oracle, claims, testing], ids=lambda m: m.__name__)
def test_every_public_function_has_an_example(module):
    functions = filter(inspect.isfunction, (getattr(module, name) for name in module.__all__))
    assert [f.__name__ for f in functions if ">>> " not in (f.__doc__ or "")] == []
