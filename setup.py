"""Declare the compiled kernel. Everything else is in pyproject.toml."""

from glob import glob

from pybind11.setup_helpers import ParallelCompile, Pybind11Extension
from setuptools import setup

ParallelCompile().install()

setup(
    ext_modules=[
        Pybind11Extension(
            "skewcodes._kernel",
            sorted(glob("skewcodes/kernel/**/*.cpp", recursive=True)),
            depends=sorted(glob("skewcodes/kernel/**/*.hpp", recursive=True)),
            include_dirs=sorted(glob("skewcodes/kernel/*/")),
            cxx_std=17,
            extra_compile_args=["-O3", "-pthread"],
            extra_link_args=["-pthread"],
        )
    ]
)
