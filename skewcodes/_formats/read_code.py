"""Read a linear or quantum code from whatever holds it. This is the one place that chooses among the readers."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import cast

from sage.rings.finite_rings.finite_field_base import FiniteField

from .._base import CodeBase
from .._quantum import QuantumCode
from .._ring.aliases import FilePath
from .data_files.alist import alist_matrix, is_alist
from .data_files.claim import CLAIM
from .data_files.json_object import JSON_OBJECT
from .data_files.matrix_market import is_matrix_market, matrix_market_matrix
from .data_files.numpy_arrays import is_numpy, numpy_matrix, numpy_reading
from .files import as_path, decode, located
from .kind_of_matrix import reading_of_matrix, refuse_long_rows, refuse_quantum
from .matrices.found import FoundMatrix
from .matrices.printed import printed_matrix
from .matrices.stated_field import order_of
from .pages.reader import PAGE
from .polynomials.symbols import check_labels
from .programs.interpreter import PROGRAM
from .programs.sentences import SENTENCE
from .quantum.css_pair import CSS_PAIR, css_reading
from .quantum.page import QUANTUM_PAGE
from .quantum.pauli import PAULI_STRINGS
from .quantum.stabilizer_rows import FORMS, reading_as_stabilizer
from .reading import FieldLike, Reading, Request

#: The formats of one matrix that have a mark of their own.
_MATRIX_FORMATS: list[tuple[Callable[[str], bool], Callable[[str], FoundMatrix]]] = [
    (is_matrix_market, matrix_market_matrix),
    (is_alist, alist_matrix),
]
#: The first that recognises a text reads it. What none recognises must be a printed matrix.
_READERS = (JSON_OBJECT, CLAIM, QUANTUM_PAGE, PAGE, SENTENCE, PROGRAM, PAULI_STRINGS, CSS_PAIR)
#: These build a code without a matrix that could be one of parity checks.
_BUILDERS = (CLAIM, PAGE, SENTENCE, PROGRAM)
_LONG_ROW = re.compile(r"([0-9][0-9 ,;&\t]{200})[0-9 ,;&\t]+")


def _check(request: Request) -> None:
    order_of(request.field)
    check_labels(request.labels)
    if request.parity_check not in (None, True, False):
        raise TypeError(f"parity_check must be True, False or None, got {request.parity_check!r}")
    if request.form not in (None, *FORMS):
        raise ValueError(f"form must be one of {', '.join(map(repr, FORMS))}, got {request.form!r}")


def _marked_matrix(text: str) -> FoundMatrix | None:
    return next((read(text) for recognises, read in _MATRIX_FORMATS if recognises(text)), None)


def _reading_of_text(text: str, request: Request) -> Reading:
    if found := _marked_matrix(text):
        return reading_of_matrix(found, request)
    refuse_long_rows(text, request)
    # No format is known by the middle of a long row of numbers, which would take most of the time.
    outline = text if "{" in text[:1000] else _LONG_ROW.sub(r"\1", text)
    reader = next((reader for reader in _READERS if reader.recognises(outline)), None)
    if reader is None:
        return reading_of_matrix(printed_matrix(text, request), request)
    if reader in _BUILDERS and request.parity_check:
        raise ValueError("parity_check=True is for a matrix, and this text builds a code in another way")
    return reader.read(text, request)


def reading_of(data: bytes, request: Request) -> Reading:
    """Return the code in the contents of a file, which is of the kind that ``request`` asks for."""
    _check(request)
    if is_numpy(data):
        found = numpy_matrix(data)
        reading = numpy_reading(data, request) if found is None else reading_of_matrix(found, request)
    else:
        reading = _reading_of_text(decode(data), request)
    if isinstance(reading.code, QuantumCode):
        refuse_quantum(request)
    elif request.quantum:
        quantum = reading_as_stabilizer(reading.code, "", request)
        return quantum._replace(notes=reading.notes + quantum.notes)
    return reading


def _one_matrix(data: bytes, request: Request) -> FoundMatrix:
    if not is_numpy(data):
        text = decode(data)
        return _marked_matrix(text) or printed_matrix(text, request)
    if (found := numpy_matrix(data)) is None:
        raise ValueError("expected one matrix without a name; a file with both kinds of checks is given alone")
    return found


def reading_of_pair(x_file: tuple[str, bytes], z_file: tuple[str, bytes], request: Request) -> Reading:
    """Return the CSS code of two files, each given by its name and its contents."""
    _check(request)
    matrices = []
    for name, data in (x_file, z_file):
        with located(name):
            matrices.append(_one_matrix(data, request))
    return css_reading(matrices[0], matrices[1], request, (x_file[0], z_file[0]))


def _encoded(text: str, others: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected a string, got an object of type {type(text).__name__}; {others}")
    return text.encode(errors="replace")


def parse_code(
    text: str, field: FieldLike | None = None, labels: str | None = None, *, parity_check: bool | None = None
) -> CodeBase:
    r"""
    Read a linear code from a matrix as it is pasted, from Magma or GAP, or from a page of codetables.de.

    The text is parsed, never run, and what could mean two things is refused with its line.
    :doc:`/own_codes` lists all that is read.

    INPUT:

    - ``text`` -- rows of entries, CSV, a nested list, JSON, LaTeX, alist, Matrix Market, what Magma, GAP or Sage
      print, a short program, what :func:`export_code` writes, or a page
    - ``field`` -- (optional) a finite field or its order. It is needed unless the text names the field or the
      matrix is binary
    - ``labels`` -- (optional) how integers stand for the elements of a field that is not prime: with ``"digits"``,
      3 is `a + 1` in GF(8), and with ``"powers"`` it is `a^2`. It is needed where the two differ
    - ``parity_check`` -- (optional) ``True`` if the rows are parity checks, and ``False`` if they span the code. By
      default they span it, except in alist and Matrix Market files. It is needed if the text calls its matrix ``H``
      or a parity-check matrix, or if the rows look like the stabilizers of a quantum code

    OUTPUT: a :class:`FastLinearCode`, or a code of one of our families where the text gives polynomials

    EXAMPLES::

        sage: from skewcodes import parse_code
        sage: C = parse_code("100122 \n 010212 \n 001221", 4); C
        [6, 3] linear code over GF(4)
        sage: C.minimum_distance()
        4
        sage: parse_code("[[1,0,1,0,1,0,1], [0,1,1,0,0,1,1], [0,0,0,1,1,1,1]]", parity_check=True)
        [7, 4] linear code over GF(2)
        sage: parse_code("1 2 3", 8, labels="powers").generator_matrix()
        [  1   a a^2]
        sage: parse_code("1 2 3", 8)
        Traceback (most recent call last):
        ...
        ValueError: line 1, entry 3: over GF(8), 3 may mean a + 1 (labels='digits') or a^2 (labels='powers'); say which
    """
    others = (
        "read_code takes the path of a file, FastLinearCode a matrix, and a list of lists can be passed as str(rows)"
    )
    return cast(CodeBase, reading_of(_encoded(text, others), Request(field, labels, parity_check, quantum=False)).code)


def read_code(
    path: FilePath, field: FieldLike | None = None, labels: str | None = None, *, parity_check: bool | None = None
) -> CodeBase:
    r"""
    Read a linear code from a text file, or from NumPy's .npy or .npz.

    The other arguments are those of :func:`parse_code`.

    EXAMPLES::

        sage: from pathlib import Path
        sage: from skewcodes import read_code
        sage: path = Path(tmp_filename(ext=".csv"))
        sage: _ = path.write_text("The tetracode\n1;0;1;1\n0;1;1;2\n")
        sage: read_code(path, GF(3)).minimum_distance()
        3
    """
    with located(path):
        return cast(
            CodeBase, reading_of(as_path(path).read_bytes(), Request(field, labels, parity_check, quantum=False)).code
        )


def _quantum_request(q: FieldLike | None, labels: str | None, form: str | None) -> Request:
    try:
        request = Request(labels=labels, quantum=True, levels=order_of(q), form=form)
    except TypeError:
        raise TypeError(
            f"q must be the number of levels of a qudit, such as 2, or a field of that order, got {q!r}"
        ) from None
    return replace(request, field=q) if isinstance(q, FiniteField) else request


def parse_quantum_code(
    text: str, q: FieldLike | None = None, *, labels: str | None = None, form: str | None = None
) -> QuantumCode:
    r"""
    Read a stabilizer code from Pauli strings, a matrix, a pair of check matrices, or a page of codetables.de.

    The text is parsed, never run. If it states `[[n, k, d]]`, then `n` and `k` are checked.
    :doc:`/own_codes` lists all that is read.

    INPUT:

    - ``text`` -- Pauli strings; a matrix in any form that :func:`parse_code` reads; two named ``Hx`` and ``Hz``;
      JSON; a page; or what :func:`export_code` writes
    - ``q`` -- (optional) the number of levels of a qudit. It is needed unless the text states it or is binary
    - ``labels`` -- (optional) as for :func:`parse_code`
    - ``form`` -- (optional) what a row of the matrix is, which is needed only where it could be two of these:

      - ``"halves"`` -- a stabilizer `(X \mid Z)` over `GF(q)`
      - ``"interleaved"`` -- a stabilizer `x_1 z_1 x_2 z_2 \dots` over `GF(q)`
      - ``"hermitian"`` -- a generator of a linear code over `GF(q^2)`, as :class:`QuantumCode` takes it
      - ``"additive"`` -- a stabilizer with a symbol of `GF(q^2)` for each qudit

    EXAMPLES::

        sage: from skewcodes import parse_quantum_code
        sage: parse_quantum_code("XZZXI \n IXZZX \n XIXZZ \n ZXIXZ").parameters()
        (5, 1, 3)
        sage: parse_quantum_code("1 1 1 | 0 0 0 \n 0 0 0 | 1 1 1", q=3).parameters()
        (3, 1, 2)
        sage: parse_quantum_code("11110000 \n 00001111")
        Traceback (most recent call last):
        ...
        ValueError: these rows commute both as (X | Z) (form='halves') and as x1 z1 x2 z2 ... (form='interleaved');
        say which
    """
    others = "read_quantum_code takes the path of a file, and QuantumCode.from_stabilizers a list or a matrix"
    return cast(QuantumCode, reading_of(_encoded(text, others), _quantum_request(q, labels, form)).code)


def read_quantum_code(
    path: FilePath,
    z_path: FilePath | None = None,
    q: FieldLike | None = None,
    *,
    labels: str | None = None,
    form: str | None = None,
) -> QuantumCode:
    r"""
    Read a stabilizer code from a text file, or from NumPy's .npy or .npz.

    With ``z_path``, the two files hold the X checks and the Z checks of a CSS code. The other arguments are those of
    :func:`parse_quantum_code`.

    EXAMPLES::

        sage: from pathlib import Path
        sage: from skewcodes import read_quantum_code
        sage: path = Path(tmp_filename(ext=".txt"))
        sage: _ = path.write_text("1010101\n0110011\n0001111\n")
        sage: read_quantum_code(path, path).parameters()
        (7, 1, 3)
    """
    request, data = _quantum_request(q, labels, form), as_path(path).read_bytes()
    if z_path is not None:
        return cast(
            QuantumCode, reading_of_pair((str(path), data), (str(z_path), as_path(z_path).read_bytes()), request).code
        )
    with located(path):
        return cast(QuantumCode, reading_of(data, request).code)
