"""Imports the project from its .py files, which compiled kernels would otherwise shadow."""

import sys
from importlib.machinery import SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PACKAGES = ("spec_ref", "verified")


def source_of(module):
    path = ROOT.joinpath(*module.split("."))
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


def is_ours(module):
    return module.partition(".")[0] in PACKAGES


class EditingLoader(SourceFileLoader):
    """Neither reads nor writes cached bytecode, so an edit cannot outlive its process."""

    def __init__(self, module, edits):
        super().__init__(module, str(source_of(module)))
        self.edits = [edit for edit in edits if edit.module == module]

    def get_code(self, fullname):
        source = self.get_source(fullname)
        for edit in self.edits:
            source = edit.apply(source)
        return compile(source, self.path, "exec", dont_inherit=True)


class SourceFinder:
    def __init__(self, edits):
        self.edits = edits

    def find_spec(self, module, path=None, target=None):
        if not is_ours(module):
            return None
        loader = EditingLoader(module, self.edits)
        return spec_from_file_location(module, loader.path, loader=loader)


def load_from_source(edits):
    sys.meta_path.insert(0, SourceFinder(edits))


def require_source(edits):
    """Fails unless all of the project that is loaded came through the finder, with every edit."""
    for name, module in list(sys.modules.items()):
        if is_ours(name) and not isinstance(module.__loader__, EditingLoader):
            raise ImportError(f"{name} was loaded from {module.__file__}, past the source finder")
    for edit in edits:
        if edit.module not in sys.modules or not is_ours(edit.module):
            raise ImportError(f"the edit {edit.name!r} is to {edit.module}, which is not loaded")
