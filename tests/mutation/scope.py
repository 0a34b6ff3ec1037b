"""What is mutated, and the tests that must notice. Patterns are relative to the project."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Part:
    sources: list[str]
    tests: list[str]

    def files(self, prefixes=()):
        """All, or those whose path begins with one of the prefixes."""
        files = [str(path) for pattern in self.sources for path in sorted(Path().glob(pattern))]
        return [file for file in files if file.startswith(tuple(prefixes or [""]))]

    def has_test(self, node_id):
        return node_id.startswith(tuple(self.tests))


_CHECKER = (
    "checker/condition checker/groups checker/strata checker/cover_search machines/covers check "
    "suite_builder machines/table machines/minimise"
)
_KERNELS = "graph subtree_store dag_builder batch_sorter scanner apartness walkers"

# The reference is judged without the engine's tests, and the engine against the intact reference.
PARTS = [
    Part(
        ["spec_ref/*.py", "spec_ref/claims/*.py"],
        [
            "tests/reference",
            "tests/paper/test_paper_examples.py",
            "tests/paper/test_paper_remarks.py",
        ],
    ),
    Part(
        [f"verified/{name}.py" for name in _CHECKER.split()]
        + [f"verified/kernels/{name}.py" for name in _KERNELS.split()],
        [
            "tests/engine/checker",
            "tests/engine/kernels",
            "tests/engine/machines",
            "tests/engine/test_check.py",
            "tests/engine/test_suite_builder.py",
            "tests/mutation/test_uncompiled.py",
        ],
    ),
    Part(
        ["verified/exact/*.py", "verified/solver.py"],
        ["tests/engine/exact", "tests/engine/test_solver.py"],
    ),
]
# Parts of names. A survivor runs every test that calls its function, with the kernels uncompiled.
TOO_SLOW = [
    "test_departures",
    "test_spy_condition",
    "grow_with_the_states",
    "spec2",
    "covers_that_guessing_misses",
]
