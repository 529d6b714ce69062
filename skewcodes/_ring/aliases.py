"""
What the public functions take, under the names that their signatures show. The manual's reference explains each.

Sage ships no type information, so a checker learns little from these names. They are for the reader.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from typing import Any, Protocol, Union

from sage.coding.linear_code import AbstractLinearCode
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector

from .twist import Element


class DaskClient(Protocol):
    """What is asked of a ``dask.distributed.Client``, which is an optional extra."""

    asynchronous: bool

    def nthreads(self) -> Any: ...

    def get_executor(self) -> Any: ...


IntegerLike = Union[int, Integer]
Seconds = Union[float, Integer]
FilePath = Union[str, os.PathLike]
ExecutorLike = Union[Executor, DaskClient]
#: A Sage linear code with the Hamming metric, or a matrix over a finite field whose rows span one.
CodeLike = Union[AbstractLinearCode, Matrix]
WordLike = Union[Vector, Sequence[Element]]
#: One position or several, counted from 0.
PositionsLike = Union[IntegerLike, Iterable[IntegerLike]]
