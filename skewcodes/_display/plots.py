"""Plots, as Sage graphics."""

from __future__ import annotations

from sage.all import Graphics, line, points, text

from .._additive import AdditiveCode
from .._base import CodeBase, FastLinearCode
from .._formats.best_known.table import BestKnown, check_table
from .._ring.aliases import CodeLike
from .proved_parameters import ResultsLike, check_kinds, proved_parameters_of

_BLUE, _ORANGE = "#0072b2", "#d55e00"
_FRAME = {"frame": True, "axes": False, "axes_labels_size": 1.1, "figsize": [6.5, 3.8]}


def plot_weight_distribution(code: CodeLike | AdditiveCode) -> Graphics:
    """
    Plot the number of words of each weight of a linear or additive code or a generator matrix, on a logarithmic scale.

    EXAMPLES::

        sage: from skewcodes import plot_weight_distribution
        sage: plot_weight_distribution(codes.GolayCode(GF(2)))
        Graphics object consisting of 7 graphics primitives
    """
    code = code if isinstance(code, (CodeBase, AdditiveCode)) else FastLinearCode(code)
    counts = code.weight_distribution()
    # Counts can be too large for the floating-point numbers that a logarithmic axis would use.
    tops = [(weight, float(count.n().log10())) for weight, count in enumerate(counts) if count]
    picture = sum((line([(weight, 0), (weight, top)], color=_BLUE) for weight, top in tops), Graphics())
    shape = f"[{code.length()}, {code.dimension()}] over GF({code.base_field().order()})"
    title = str(code) if isinstance(code, AdditiveCode) else shape
    picture += text(title, (0.03, 0.93), axis_coords=True, horizontal_alignment="left", color="black")
    labels = ["weight", r"$\log_{10}$ of the number of words"]
    return picture + points(tops, color=_BLUE, size=25, axes_labels=labels, **_FRAME)


def plot_best_distances(results: ResultsLike, table: BestKnown | None = None) -> Graphics:
    """
    Plot distance against dimension for one field and length, beside a table of bounds if there is one.

    Distances that are proved optimal in their class are filled dots, and the others are hollow.

    INPUT:

    - ``results`` -- a list of search results, atlas entries or linear codes
    - ``table`` -- from :func:`read_best_known`, or ``None``

    EXAMPLES::

        sage: from skewcodes import atlas, plot_best_distances
        sage: plot_best_distances(atlas.entries(4, 6), {(4, 6, 2): (4, 4), (4, 6, 3): (4, 4)})
        Graphics object consisting of 3 graphics primitives
    """
    table = {} if table is None else table
    check_table(table)
    with_distance = [proved for proved in proved_parameters_of(results) if proved.distance is not None]
    check_kinds(table, with_distance)
    shapes = sorted({(proved.q, proved.n) for proved in with_distance})
    if not shapes:
        raise ValueError("expected at least one code, or a search that found one, got none")
    if len(shapes) != 1:
        raise ValueError(f"expected codes of one field and length, got (q, n) in {shapes}")
    ((q, n),) = shapes

    picture = Graphics()
    bounds = sorted((cell[2], *pair) for cell, pair in table.items() if cell[:2] == (q, n))
    for column, label, dashes in ((2, "upper bound", ":"), (1, "best known", "-")):
        if known := [(row[0], row[column]) for row in bounds if row[column] is not None]:
            picture += line(known, color="gray", linestyle=dashes, marker="_", legend_label=label)
    labels = [f"dimension, at length {n} over GF({q})", "minimum distance"]
    dots: dict[tuple[str, str, str, str], list[tuple[int, int | None]]] = {}
    for proved in with_distance:
        if not proved.is_optimal:
            style = ("found", "o", _ORANGE, "white")
        elif proved.duality:
            style = (f"optimal among {proved.duality} codes", "^", _BLUE, _BLUE)
        else:
            style = ("optimal in its class", "o", _BLUE, _BLUE)
        dots.setdefault(style, []).append((proved.k, proved.distance))
    for (label, marker, edge, face), places in dots.items():
        marks = {"marker": marker, "markeredgecolor": edge, "markerfacecolor": face, "markersize": 5}
        picture += line(places, linestyle="None", legend_label=label, axes_labels=labels, **marks, **_FRAME)
    return picture
