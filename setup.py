"""Compile each module that has a .pxd file beside it. Without a compiler, skip them."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# Cython's code for memoryviews, compiled once and not into every module.
SHARED = "circumnav._columns.cython_shared"
# These repay the compiler's full effort. The others are mostly calls into Python.
HOTTEST = (
    "scanner",
    "two_way.search",
    "cost_queue",
    "minplus",
    "bounds.table",
    "states",
    "window",
    "splitter",
    "loops",
    "boards",
    "waits",
    "landings",
    "arcs",
    "airways",
    "lowering",
    "charges",
    "tours.cells",
    "tours.lattice",
    "tours.refining",
    "tours.table",
    "tours.sweep",
    "tours.ways",
)

extensions = cythonize(
    [
        Extension(".".join(types.with_suffix("").parts[1:]), [str(types.with_suffix(".py"))])
        for types in sorted(Path("src").rglob("*.pxd"))
    ]
    + [Extension(SHARED, ["cython_shared.c"])],
    shared_utility_qualified_name=SHARED,
    build_dir="build",
    include_path=["src"],
    compiler_directives={
        "language_level": 3,
        # Annotations are for mypy. C types come from the .pxd, so the source needs no Cython.
        "annotation_typing": False,
        # Every index is checked, and a negative one is an error.
        "boundscheck": True,
        "wraparound": False,
        "initializedcheck": False,
        "auto_pickle": False,
    },
)
for extension in extensions:
    extension.optional = True  # Set here because cythonize drops it.
    if os.name == "posix":
        # Debug data would only slow the build.
        extension.extra_compile_args = ["-g0", "-O3" if extension.name.endswith(HOTTEST) else "-O1"]
        if extension.name.endswith("minplus"):
            extension.extra_compile_args.append("-funroll-loops")

setup(ext_modules=extensions, options={"build_ext": {"parallel": os.cpu_count() or 1}})
