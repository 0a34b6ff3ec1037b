"""`make bench`: runs the named benchmarks, or all, and fails if a target is missed."""

import sys
import tempfile
from pathlib import Path

from benchmarks import checking, deciding, generating, measure

BENCHMARKS = {
    "check": checking.large_suites,
    "start": checking.start_up,
    "algorithm1": checking.algorithm_1,
    "generate": generating.speed,
    "large": generating.large_model,
    "prune": generating.pruning,
    "sizes": generating.sizes,
    "methods": deciding.public_methods,
}

for name in sys.argv[1:] or BENCHMARKS:
    if name not in BENCHMARKS:
        sys.exit(f"no benchmark {name}; choose from {', '.join(BENCHMARKS)}")
    print(f"\n== {name}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        BENCHMARKS[name](Path(folder))
sys.exit(f"missed: {'; '.join(measure.missed)}" if measure.missed else 0)
