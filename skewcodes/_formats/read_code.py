"""Read a linear code from whatever text holds it."""

from __future__ import annotations

import math
import re
from typing import Any, NamedTuple

from sage.rings.finite_rings.finite_field_base import FiniteField

from .._base import FastLinearCode
from .._long_runs.run import Run
from .files import FilePath, decode, located, read_text
from .matrices.entries import matrix_of, separate_entries
from .matrices.layouts import Layout, find_matrix
from .matrices.rows import stated_parameters, without_margins
from .matrices.stated_field import StatedField, field_of_text, generator_names, order_of, stated_orders
from .matrices.surroundings import check_surroundings, is_called_parity_check, refuse_other_kinds
from .pages.reader import PAGE, is_page
from .polynomials.symbols import check_labels
from .programs.described_codes import read_described_code
from .reading import Request


class Reading(NamedTuple):
    """A code, and what its text says or shows besides. Nothing here is proved."""

    code: Any
    stated_distance: int | None = None
    dependent_rows: int = 0


def _refuse_redefined_generator(context: str, stated: StatedField, cells: set[str]) -> None:
    """After ``w := F.1^3``, w is not the generator. Over GF(4) every choice gives an equivalent code."""
    for name in re.findall(r"(?<![\w^*])([aw])\s*:?=", context):
        if stated.field.order() > 4 and name not in stated.names and any(name in cell for cell in cells):
            raise ValueError(f"the text gives {name} a value that cannot be read; state its polynomial instead")


def _matrix(layout: Layout, field: Any, labels: str | None) -> Any:
    context = layout.context
    cells = {cell for row in layout.rows for cell in row.cells}
    stated = field_of_text(context, field, cells)
    order = int(stated.field.order())
    _refuse_redefined_generator(context, stated, cells)
    are_residues = stated.has_modulus or bool(re.search(r":=|Linear Code over|[Mm]atrix\(|Finite Field", context))
    try:
        rows = separate_entries(without_margins(layout.rows, layout.heading(), order), stated)
        result = matrix_of(rows, stated.field, labels, are_residues)
    except ValueError as error:
        if field is None and not stated_orders(context) and re.search(r"GF\(2\)", str(error)):
            raise ValueError(f"{error}; if the matrix is not binary, name its field, as in field=4") from None
        raise
    check_surroundings(layout, result.ncols(), order)
    if result.nrows() > result.ncols() == result.rank():
        raise ValueError(
            f"these {result.nrows()} rows of length {result.ncols()} span the whole space; "
            "if the words are the columns, transpose the matrix"
        )
    return result


def _stated_distance(text: str, code: Any, parity_check: bool) -> int | None:
    """Return the distance that the text states, after checking the length and dimension that it states."""
    claims, length, dimension = stated_parameters(text), code.length(), code.dimension()
    distances = {d for n, k, d in claims if (n, k) == (length, dimension)}
    is_about_dual = parity_check and any((n, k) == (length, length - dimension) for n, k, _ in claims)
    if claims and not distances and not is_about_dual:
        n, k, _ = claims[0]
        advice = "; for a parity-check matrix, pass parity_check=True" * ((n, n - k) == (length, dimension))
        raise ValueError(f"the text speaks of a [{n}, {k}] code, but what was read is a {code}{advice}")
    distances.discard(None)
    return distances.pop() if len(distances) == 1 else None


def reading_of(
    text: str,
    field: Any = None,
    labels: str | None = None,
    parity_check: bool | None = None,
    deadline: float = math.inf,
) -> Reading:
    """Return the code in ``text``; the arguments are those of :func:`parse_code`."""
    order_of(field)
    check_labels(labels)
    if parity_check not in (None, True, False):
        raise TypeError(f"parity_check must be True, False or None, got {parity_check!r}")
    text = decode(text.encode(errors="replace"))
    refuse_other_kinds(text)
    page = PAGE.read(text, Request(field, run=Run(deadline))) if is_page(text) else None
    code, distance = (page.code, page.stated_distance) if page else (read_described_code(text, field), None)
    if code is not None:
        if parity_check:
            raise ValueError("parity_check=True is for a matrix, and this text builds a code in another way")
        return Reading(code, distance if is_page(text) else _stated_distance(text, code, False))
    names = [str(field.variable_name())] if isinstance(field, FiniteField) and field.degree() > 1 else []
    layout = find_matrix(text, next(iter([*generator_names(text), *names]), None))
    rows = _matrix(layout, field, labels)
    if parity_check is None and is_called_parity_check(layout):
        raise ValueError(
            "the text seems to call this a parity-check matrix; pass parity_check=True if it is one, "
            "or parity_check=False if its rows span the code"
        )
    span = FastLinearCode(rows)
    code = span.dual_code() if parity_check else span
    return Reading(code, _stated_distance(layout.context, code, bool(parity_check)), rows.nrows() - span.dimension())


def parse_code(text: str, field: Any = None, labels: str | None = None, *, parity_check: bool | None = None) -> Any:
    r"""
    Read a linear code from a matrix as it is pasted, or from a construction page of codetables.de.

    The text is parsed, never evaluated, and what could mean two things is refused with its line.
    :doc:`/own_codes` lists all that is read.

    INPUT:

    - ``text`` -- rows of entries, CSV, a nested list, LaTeX, what Magma, GAP or Sage print, what
      :func:`export_code` writes, or a page
    - ``field`` -- (optional) a finite field or its order. It is needed unless the text names the field or the
      matrix is binary
    - ``labels`` -- (optional) how integers stand for the elements of a field that is not prime: with ``"digits"``,
      3 is `a + 1` in GF(8), and with ``"powers"`` it is `a^2`. It is needed where the two differ
    - ``parity_check`` -- (optional) ``True`` if the rows are parity checks. By default they span the code, and a
      matrix that the text calls a parity-check matrix, or ``H``, is refused unless this is ``True`` or ``False``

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
    if not isinstance(text, str):
        raise TypeError(
            f"expected a string, got an object of type {type(text).__name__}; read_code takes the path of a file, "
            "FastLinearCode a matrix, and a list of lists can be passed as str(rows)"
        )
    return reading_of(text, field, labels, parity_check).code


def read_code(path: FilePath, field: Any = None, labels: str | None = None, *, parity_check: bool | None = None) -> Any:
    r"""
    Read a linear code from a file in UTF-8 or UTF-16. The other arguments are those of :func:`parse_code`.

    EXAMPLES::

        sage: from pathlib import Path
        sage: from skewcodes import read_code
        sage: path = Path(tmp_filename(ext=".csv"))
        sage: _ = path.write_text("The tetracode\n1;0;1;1\n0;1;1;2\n")
        sage: read_code(path, GF(3)).minimum_distance()
        3
    """
    with located(path):
        return reading_of(read_text(path), field, labels, parity_check).code
