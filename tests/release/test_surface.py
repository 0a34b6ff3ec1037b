"""A program written against release 0.1.0 keeps working. Additions are free."""

import json
import shutil
from pathlib import Path

import pytest

from tests.release import surface

RELEASED = json.loads(Path(__file__).with_name("surface.json").read_text())
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def breaks(released, now):
    """The parameters for which some call of the released function no longer works."""
    current = {name: (n, kind, default) for n, (name, kind, default) in enumerate(now)}
    broken = []
    for position, (name, kind, default) in enumerate(released):
        new_position, new_kind, new_default = current.pop(name, (None, None, None))
        moved = kind in POSITIONAL and new_position != position
        if new_kind != kind or moved or default not in (None, new_default):
            broken.append(name)
    newly_required = [
        name for name, (_, kind, default) in current.items() if not default and "VAR" not in kind
    ]
    return broken + newly_required


@pytest.mark.parametrize(
    ("changed", "broken"),
    [
        (lambda a, b=1, *, c=2, d=3: 0, []),
        (lambda a, d=3, b=1, *, c=2: 0, ["b"]),
        (lambda a, b=1, *, c=5: 0, ["c"]),
        (lambda a, b=1, *, c=2, d: 0, ["d"]),
        (lambda x, b=1, *, c=2: 0, ["a", "x"]),
    ],
)
def test_a_changed_signature_is_noticed(changed, broken):
    released = surface.parameters_of(lambda a, b=1, *, c=2: 0)
    assert breaks(released, surface.parameters_of(changed)) == broken


def test_names_and_signatures():
    assert set(RELEASED["names"]) <= set(surface.public_names())
    for name, released in RELEASED["names"].items():
        now = surface.described(name)
        assert breaks(released.get("parameters", []), now.get("parameters", [])) == [], name
        for member, parameters in released.get("members", {}).items():
            assert breaks(parameters or [], now["members"][member] or []) == [], (name, member)


@pytest.mark.parametrize("command", RELEASED["options"])
def test_flags(command):
    now = surface.options_of(command)
    for spelling, released in RELEASED["options"][command].items():
        option = now.pop(spelling)
        assert option["nargs"] == released["nargs"], spelling
        assert option["required"] <= released["required"], spelling
        if option["choices"] is not None:
            assert set(released["choices"]) <= set(option["choices"]), spelling
    assert [spelling for spelling, option in now.items() if option["required"]] == []


@pytest.mark.parametrize("command", RELEASED["json"])
def test_exit_statuses_and_json_keys(command, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(surface.FILES, tmp_path / "files"))
    released, now = RELEASED["json"][command], surface.json_answer(command)
    assert now["status"] == released["status"]
    assert set(released["keys"]) - set(now["keys"]) == set()
