"""Cython beside Numba, on the source of one kernel. Needs `pip install numba`."""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.measure import timed
from verified.kernels import collector

WORDS, LENGTH, WIDTH = 2_000_000, 12, 13
NUMBA_PRELUDE = """import numba, numpy as np
@numba.njit(cache=True)
def zeros(count):
    return np.zeros(count, np.int32)
@numba.njit(cache=True, boundscheck=True)
"""
CALL = "\ngroup_by_prefix(np.full(1, -1, np.int32), np.zeros(1, np.int32), 1, 1)\n"

text = Path(collector.__file__).with_name("collector.py").read_text()
source = (
    NUMBA_PRELUDE + text[text.index("def group_by_prefix") : text.index("class Collector")] + CALL
)
with tempfile.TemporaryDirectory() as folder:
    script = Path(folder, "with_numba.py")
    script.write_text(source)
    print("Numba, first start:", timed(sys.executable, script))
    print("Numba, cached start:", timed(sys.executable, script, repeats=5))
    print("Cython, start:", timed(sys.executable, "-c", f"import {collector.__name__}", repeats=5))
    sys.path.insert(0, folder)
    symbols = np.random.default_rng(0).integers(0, WIDTH, (WORDS, LENGTH + 1), np.int32)
    symbols[:, -1] = -1
    for name, module in (("Cython", collector), ("Numba", __import__(script.stem))):
        starts = np.arange(WORDS, dtype=np.int32) * np.int32(LENGTH + 1)
        started = time.perf_counter()
        module.group_by_prefix(symbols.ravel(), starts, WORDS, WIDTH)
        print(f"{name}, sorting {WORDS:,} words: {time.perf_counter() - started:.2f} s")
