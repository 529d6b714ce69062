"""
What a shift saves.

In the sum-rank metric, a shift by one block lets the search assume that a word starts with its lighter blocks.

In the rank metric, a θ-cyclic code is closed under the plain shift `T` by `g` positions, where `g` is the greatest
common divisor of the length and the order of θ. The words with entries in a given span are closed under `T` and under
sums, so they form a module over `K[T]`. If it is not zero it has a simple submodule, which an irreducible factor
of `T^(n/g) - c` takes to zero. Each factor thus gives a much smaller code, and one of these has a lightest word.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd

from sage.all import GF, ZZ, PolynomialRing, matrix, vector

from ..._codes import ThetaCyclicCode
from ..._distance import Span
from ..._distance.matrices import dual_basis
from ..._ring.extensions import embedding_of, extension_field
from ..._ring.factoring import checked_factors
from ..._ring.words import Matrix
from ..metric import Metric
from .methods import BlockCode


def smaller_codes(code: object, rows: Matrix, metric: Metric) -> Iterator[tuple[BlockCode, Matrix | None]]:
    """
    Yield codes whose least distance is that of ``code``, which ``rows`` span in echelon form.

    A word of a shorter code is multiplied by the matrix that comes with it, which keeps its weight.
    """
    if len(metric.blocks) > 1:
        yield BlockCode(rows, metric, _rotates_blocks(code, rows, metric)), None
        return
    bases = _bases_of_components(code, metric) if isinstance(code, ThetaCyclicCode) else []
    if not bases:
        yield BlockCode(rows, metric), None
        return
    checks = dual_basis(rows)
    for basis in bases:
        messages = dual_basis(checks * basis.transpose())
        if messages.nrows():
            shorter = Metric(metric.field, metric.subfield_order, (basis.nrows(),))
            yield BlockCode(messages.echelon_form(), shorter), basis


def _rotates_blocks(code: object, rows: Matrix, metric: Metric) -> bool:
    if len(set(metric.blocks)) > 1:
        return False
    # The block that wraps around is multiplied by conjugates of the constant, which must not change its rank.
    if isinstance(code, ThetaCyclicCode) and code.theta()(code.constant()) == code.constant():
        return True
    size = metric.blocks[0]
    return all(vector(metric.field, row[size:] + row[:size]) in Span(rows) for row in map(list, rows))


def _bases_of_components(code: ThetaCyclicCode, metric: Metric) -> list[Matrix]:
    """Return bases over the subfield of the kernels of the irreducible polynomials in `T`, or none if `T` is no use."""
    field, length, constant = metric.field, metric.length, code.constant()
    step, p = gcd(length, code._twist.order), field.characteristic()
    if step == length or constant**metric.subfield_order != constant or code.theta()(constant) != constant:
        return []
    embedding = embedding_of(extension_field(GF(p), ZZ(metric.subfield_order).exact_log(p)), field)
    binomial = PolynomialRing(embedding.small, "y").gen() ** (length // step) - embedding.restrict(constant)
    bases = []
    for irreducible, _ in checked_factors(binomial):
        count = step * irreducible.degree()
        spread = [field.zero()] * (length - count + 1)
        spread[::step] = embedding.lift((binomial // irreducible).list())
        bases.append(matrix(field, [[0] * i + spread + [0] * (count - 1 - i) for i in range(count)]))
    return bases
