"""NumPy's .npy and .npz files, and the sparse matrices that SciPy saves in the latter. Pickles are never opened."""

from __future__ import annotations

import io
import zipfile
import zlib
from dataclasses import replace
from tokenize import TokenError

import numpy

from ..matrices.found import CHECKS, IntegerMatrix, check_shape
from ..quantum.pauli import listed_operators, pauli_reading
from ..reading import Reading, Request
from .named_matrices import reading_of_named

Arrays = dict[str, numpy.ndarray]

_SINGLE = "array"


def is_numpy(data: bytes) -> bool:
    return data.startswith(b"\x93NUMPY") or (data.startswith(b"PK\x03\x04") and b".npy" in data[:300])


def _arrays(data: bytes) -> Arrays:
    try:
        loaded = numpy.load(io.BytesIO(data), allow_pickle=False)
        return (
            {_SINGLE: loaded}
            if isinstance(loaded, numpy.ndarray)
            else {key: numpy.asarray(loaded[key]) for key in loaded}
        )
    except (
        ValueError,
        EOFError,
        OSError,
        MemoryError,
        zipfile.BadZipFile,
        zlib.error,
        SyntaxError,
        TokenError,
    ) as error:
        if "allow_pickle" in str(error):
            raise ValueError(
                "expected arrays of numbers, got pickled objects, which are never opened; save plain arrays"
            ) from None
        raise ValueError(f"the NumPy file is damaged or cut short: {error}") from None


def _matrix(
    shape: tuple[int, int], rows: numpy.ndarray, columns: numpy.ndarray, values: numpy.ndarray, name: str
) -> IntegerMatrix:
    check_shape(*shape)
    if values.dtype.kind not in "biuf":
        raise ValueError(f"expected an array of whole numbers, got one of {values.dtype}")
    for index in numpy.flatnonzero(
        (values != numpy.floor(values.astype(float))) | ~(abs(values.astype(float)) < 2**53)
    )[:1]:
        raise ValueError(
            f"row {rows[index] + 1}, column {columns[index] + 1}: expected a whole number, got {values[index]}"
        )
    entries = {"rows": rows.tolist(), "columns": columns.tolist(), "values": values.astype(numpy.int64).tolist()}
    return IntegerMatrix(shape=shape, name="" if name == _SINGLE else name, **entries)


def _dense(array: numpy.ndarray, name: str) -> IntegerMatrix:
    rows, columns = array.nonzero()
    return _matrix((len(array), array.shape[1]), rows, columns, array[rows, columns], name)


def _sparse(data: bytes) -> IntegerMatrix:
    from scipy.sparse import load_npz

    try:
        loaded = load_npz(io.BytesIO(data))
        if hasattr(loaded, "check_format"):
            loaded.check_format(full_check=True)
    except (KeyError, NotImplementedError, TypeError, ValueError) as error:
        raise ValueError(f"the sparse matrix is damaged: {error}") from None
    entries = loaded.tocoo()
    entries.sum_duplicates()
    return replace(_matrix(entries.shape, entries.row, entries.col, entries.data, _SINGLE), role=CHECKS)


def _context(arrays: Arrays) -> str:
    return "\n".join(
        f'"{name}": {array.item()}' for name, array in arrays.items() if array.ndim < 2 and array.size == 1
    )


def numpy_matrix(data: bytes) -> IntegerMatrix | None:
    """Return the matrix of a file that has one without a name."""
    arrays = _arrays(data)
    if {"format", "shape", "data"} <= arrays.keys():
        return _sparse(data)
    is_nameless = set(arrays) in ({_SINGLE}, {"arr_0"}) and all(array.ndim == 2 for array in arrays.values())
    return _dense(arrays.popitem()[1], _SINGLE) if is_nameless else None


def numpy_reading(data: bytes, request: Request) -> Reading:
    """Return the code of named arrays, or of Pauli strings."""
    arrays = _arrays(data)
    matrices, context = [name for name, array in arrays.items() if array.ndim == 2], _context(arrays)
    strings = {
        name: array for name, array in arrays.items() if array.ndim == 1 and array.dtype.kind in "US" and array.size
    }
    if strings and not matrices:
        operators = listed_operators({name: array.astype(str).tolist() for name, array in strings.items()})
        return pauli_reading(operators, context, request)
    if not matrices:
        raise ValueError(
            f"expected an array with two axes, got the shapes {[array.shape for array in arrays.values()]}"
        )
    return reading_of_named(matrices, lambda name: replace(_dense(arrays[name], name), context=context), request)
