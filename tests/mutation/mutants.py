"""mutmut's mutants, each made by giving one live function other code.

mutmut's own runner passes over properties and the lambdas that state the claims, starts pytest
anew for each mutant, and slows every call. So only its mutation operators are used.
"""

import __future__

import gc
import importlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import FunctionType

import libcst as cst
from libcst.metadata import MetadataWrapper, ParentNodeProvider, PositionProvider
from mutmut.mutation.file_mutation import MutationVisitor
from mutmut.mutation.mutators import mutation_operators
from mutmut.mutation.pragma_handling import get_ignored_lines


class _AlsoDecorated(MutationVisitor):
    def _skip_node_and_children(self, node):
        if isinstance(node, cst.FunctionDef) and node.decorators:
            return False
        return super()._skip_node_and_children(node)


def _code(node):
    return cst.Module([]).code_for_node(node)


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    function: FunctionType
    definition: cst.FunctionDef | cst.Lambda
    original: cst.CSTNode
    mutated: cst.CSTNode

    def change(self):
        return " -> ".join(" ".join(_code(node).split()) for node in (self.original, self.mutated))

    def apply(self):
        """For the rest of this process."""
        node, made = self.definition.deep_replace(self.original, self.mutated), {}
        if isinstance(node, cst.Lambda):
            source = f"function = ({_code(node)})"
        else:
            source = _code(node.with_changes(decorators=()))
        # Annotations stay text, since they may name what only a type checker imports.
        code = compile(source, "<mutant>", "exec", flags=__future__.annotations.compiler_flag)
        exec(code, self.function.__globals__, made)
        (new,) = made.values()
        for attribute in ("__code__", "__defaults__", "__kwdefaults__"):
            setattr(self.function, attribute, getattr(new, attribute))
        wrapper = self.function.__globals__.get(self.function.__name__)
        if hasattr(wrapper, "cache_clear"):
            wrapper.cache_clear()


def _live_functions(file, module_name):
    """The file's functions and lambdas, by first line and name."""
    module = importlib.import_module(
        module_name or file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
    )
    path = str(Path(file).resolve())
    if module.__file__ != path:
        raise RuntimeError(f"{file} is hidden by {module.__file__}")
    return {
        (f.__code__.co_firstlineno, f.__name__): f
        for f in gc.get_objects()
        if type(f) is FunctionType and f.__code__.co_filename == path
    }


def mutants_of(file, module_name=None):
    """Those within a function or lambda. Constants of modules and classes have none.

    A file outside the project needs its `module_name`.
    """
    source = Path(file).read_text(encoding="utf-8")
    wrapper = MetadataWrapper(cst.parse_module(source))
    visitor = _AlsoDecorated(mutation_operators, get_ignored_lines(file, source, wrapper, None))
    wrapper.visit(visitor)
    parents, positions = wrapper.resolve(ParentNodeProvider), wrapper.resolve(PositionProvider)
    live = _live_functions(file, module_name)

    @cache
    def outermost(node):
        around = outermost(parents[node]) if node in parents else None
        return around or (node if isinstance(node, cst.FunctionDef | cst.Lambda) else None)

    for mutation in visitor.mutations:
        original = mutation.original_node
        if definition := outermost(original):
            if isinstance(definition, cst.Lambda):
                first, name = definition, "<lambda>"
            else:
                first, name = [*definition.decorators, definition][0], definition.name.value
            function, line = (
                live.get((positions[first].start.line, name)),
                positions[original].start.line,
            )
            if function is not None:  # None for an overload, which the next definition replaces
                yield Mutant(file, line, function, definition, original, mutation.mutated_node)
