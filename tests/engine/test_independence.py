"""The import linter sees modules; this sees that only types are taken from them."""

import ast
from pathlib import Path

import verified

TYPES = {"AnyOf", "Input", "Mealy", "Output", "Premise", "State", "Transition", "Word"}


def test_only_the_audit_uses_functions_of_the_reference():
    users = {
        path.name
        for path in Path(verified.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("spec_ref")
        if not {alias.name for alias in node.names} <= TYPES
    }
    assert users == {"audit.py"}
