"""Compiles the kernels. Everything else is in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# A kernel is plain Python; the .pxd beside it gives its C types.
KERNELS = [
    Extension(f"verified.kernels.{pxd.stem}", [pxd.with_suffix(".py").as_posix()])
    for pxd in sorted(Path("verified/kernels").glob("*.pxd"))
]
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "wraparound": False,
    "initializedcheck": False,
}

extensions = cythonize(KERNELS, compiler_directives=DIRECTIVES, build_dir="build")
for extension in extensions:
    # Without a C compiler the same source runs, slowly, and the command says so.
    extension.optional = True
    if os.name == "posix":
        extension.extra_compile_args = ["-O2", "-g0"]  # halves the wait
setup(ext_modules=extensions, options={"build_ext": {"parallel": os.cpu_count()}})
