"""Compiles the kernels. Everything else is in pyproject.toml."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# A kernel is plain Python; the .pxd beside it gives its C types.
KERNELS = [
    # Optional: without a C compiler the same source runs, slowly, and the command says so.
    Extension(f"verified.kernels.{pxd.stem}", [pxd.with_suffix(".py").as_posix()], optional=True)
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
    extension.optional = True  # cythonize drops the flag
setup(ext_modules=extensions)
