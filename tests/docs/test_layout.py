"""The test of a module is found by the module's name."""

from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
MIRRORS = {"tests/engine": "verified", "tests/product": "mealy_oracle"}
# These are about a whole package.
ACROSS = {
    "tests/engine/exact/test_planted_survivors.py",
    "tests/engine/test_deadline.py",
    "tests/engine/test_extremes.py",
    "tests/engine/test_independence.py",
}


def names_of_tests(source):
    """`_core/text.py` is tested in `core/test_text.py`, and `cli/` also in `cli/test_cli.py`."""
    for path in source.rglob("*.py"):
        *folders, name = (
            part.strip("_") for part in path.relative_to(source).with_suffix("").parts
        )
        if name == "init" and folders:
            name = folders[-1]
        yield Path(*folders, f"test_{name}.py")


@pytest.mark.parametrize(("tests", "source"), MIRRORS.items())
def test_each_test_file_is_named_after_a_module(tests, source):
    expected = {ROOT / tests / name for name in names_of_tests(ROOT / source)}
    strays = set((ROOT / tests).rglob("test_*.py")) - expected
    assert {path.relative_to(ROOT).as_posix() for path in strays} <= ACROSS
