r"""
The tables and the worked example of the paper, as data.

The paper is D. Boucher, W. Geiselmann and F. Ulmer, *Skew-cyclic codes* (2006).
``TABLE_1`` holds its eight codes over `GF(4)` and ``TABLE_2`` its code over
`GF(9)`, each as a :class:`PublishedCode`::

    sage: from skewcodes import paper
    sage: row = paper.TABLE_1[-1]
    sage: row.length, row.dimension, row.distance, row.number_found
    (30, 16, 9, 422)
    sage: row.code().minimum_distance()
    9

The worked example has `n = 10` over `GF(2^{10})`. The paper names no modulus; its
values are those of Sage's default. The code, which is not cyclic::

    sage: from skewcodes import SkewBCHCode, format_element, format_polynomial
    sage: K.<a> = GF(2^10); S.<X> = SkewPolynomialRing(K, K.frobenius_endomorphism())
    sage: B = SkewBCHCode(S, 10, 7)
    sage: G = B.generator_polynomial(); format_polynomial(G)
    'X^6 + a^345*X^5 + a^643*X^4 + a^878*X^3 + a^670*X^2 + a^1020*X + a^777'
    sage: B.is_cyclic()
    False

The codeword (the paper's `a`), the error, and their sum `b`::

    sage: example = paper.worked_example()
    sage: print(format_polynomial(example.codeword))
    a^654*X^9 + a^547*X^8 + a^650*X^7 + a^16*X^6 + a^567*X^5 + a^29*X^4 + a^87*X^3 + a^696*X^2 + a^252*X + a^555
    sage: B.word_of_polynomial(example.codeword) in B
    True
    sage: b = example.codeword + a^341*X^9 + a^682*X^8 + a^682
    sage: print(format_polynomial(b))
    a^818*X^9 + a^775*X^8 + a^650*X^7 + a^16*X^6 + a^567*X^5 + a^29*X^4 + a^87*X^3 + a^696*X^2 + a^252*X + a^557

Decoding gives the syndrome, `\sigma`, `w` and the error values::

    sage: trace = B.decoder().trace(B.word_of_polynomial(b)); trace
    syndrome         a^404*z^5 + a^403*z^4 + a^601*z^3 + a^645*z^2 + a^614*z + a^406
    pseudo-locator   a^766*z^3 + a^642*z^2 + a^241*z + 1
    evaluator        a^84*z^2 + a^185*z + a^406
    error positions  0, 8, 9
    error values     a^682, a^682, a^341
    codeword         (a^555, a^252, a^696, a^87, a^29, a^567, a^16, a^650, a^547, a^654)

The roots of `\sigma` are the `\alpha^{-j_k}`, and `j_k = 2^i - 1` for the position `i`::

    sage: roots = sorted(trace.pseudo_locator.roots(multiplicities=False), key=lambda root: root.log(a))
    sage: [format_element(root) for root in roots], [(1/root).log(a) for root in roots]
    (['1', 'a^512', 'a^768'], [0, 511, 255])

The paper compares `j_k` with `2^i - 1` only modulo `n`, which leaves six
candidates. One of them leads to a codeword::

    sage: for error in paper.candidate_errors(B, trace):
    ....:     print(format_polynomial(error), B.word_of_polynomial(b - error) in B)
    a^682*X^4 + a^341*X + a^682 False
    a^341*X^5 + a^682*X^4 + a^682 False
    a^341*X^9 + a^682*X^4 + a^682 False
    a^682*X^8 + a^341*X + a^682 False
    a^682*X^8 + a^341*X^5 + a^682 False
    a^341*X^9 + a^682*X^8 + a^682 True
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from sage.all import GF, PolynomialRing

from ._codes import ThetaCyclicCode
from ._decoders import DecodingTrace
from ._ring import Element, Polynomial, Ring, twisted_ring

__all__ = ["TABLE_1", "TABLE_2", "PublishedCode", "WorkedExample", "candidate_errors", "worked_example"]


def _from_logarithms(ring: Ring, logarithms: dict[int, int]) -> Polynomial:
    """Return the sum of the ``α^logarithms[i] X^i``."""
    field = ring.base_ring()
    return ring([field.gen() ** logarithms[i] if i in logarithms else 0 for i in range(max(logarithms) + 1)])


@dataclass(frozen=True)
class PublishedCode:
    r"""
    A row of the paper's tables, as printed.

    Its attributes are ``field_order``, ``length``, ``dimension``, ``distance``,
    ``number_found`` (the column "No": such codes among at most 5,000 tried) and
    ``logarithms``. The last has one character for each coefficient of the generator,
    highest first: its exponent as a power of `\alpha`, or a dot for zero.

    EXAMPLES::

        sage: from skewcodes import paper
        sage: row, = paper.TABLE_2
        sage: row.field_order, row.length, row.dimension, row.distance
        (9, 44, 20, 17)
    """

    field_order: int
    length: int
    dimension: int
    distance: int
    number_found: int
    logarithms: str

    def generator_polynomial(self) -> Polynomial:
        r"""
        Return the generator, over Sage's default field with the Frobenius twist.

        EXAMPLES::

            sage: from skewcodes import format_polynomial, paper
            sage: print(format_polynomial(paper.TABLE_1[-1].generator_polynomial()))
            x^14 + x^13 + a*x^11 + x^10 + x^9 + x^8 + a*x^7 + x^6 + a*x^5 + a^2*x^4 + a^2*x^2 + a*x + a^2
        """
        terms = {power: int(digit) for power, digit in enumerate(reversed(self.logarithms)) if digit != "."}
        return _from_logarithms(twisted_ring(GF(self.field_order, "a"), 1), terms)

    def code(self) -> ThetaCyclicCode:
        r"""
        Return the code, which knows nothing of the printed distance.

        EXAMPLES::

            sage: from skewcodes import paper
            sage: paper.TABLE_2[0].code()
            [44, 20] theta-cyclic code over GF(9)
        """
        return ThetaCyclicCode(self.length, self.generator_polynomial())


TABLE_1 = (
    PublishedCode(4, 56, 30, 14, 1, "0..01212210.00.12221212.022"),
    PublishedCode(4, 48, 19, 17, 2, "02.0121.112111001..1.1200020.2"),
    PublishedCode(4, 48, 25, 13, 2, "0201121..12.2.0.10..02.0"),
    PublishedCode(4, 42, 17, 16, 3, "0.01000022110.00.0...22010"),
    PublishedCode(4, 42, 23, 11, 92, "0.02121.121.0121..12"),
    PublishedCode(4, 40, 16, 15, 6, "01002111.000.12000212.1.2"),
    PublishedCode(4, 36, 20, 10, 13, "02.02010211.122.0"),
    PublishedCode(4, 30, 16, 9, 422, "00.10001012.212"),
)

TABLE_2 = (PublishedCode(9, 44, 20, 17, 5, "0..007343.554.27..4573724"),)


@dataclass(frozen=True)
class WorkedExample:
    r"""
    The values that the paper prints for its example; see :func:`worked_example`.

    ``generator``, ``codeword``, ``error``, ``received`` and the ``candidates`` are
    skew polynomials, and ``syndrome``, ``pseudo_locator`` and ``evaluator`` ordinary
    ones. ``exponents`` are the `j_k`, and ``values`` the error values in their order.

    EXAMPLES::

        sage: from skewcodes import paper
        sage: example = paper.worked_example()
        sage: example.length, example.designed_distance, example.exponents
        (10, 7, (0, 511, 255))
    """

    length: int
    designed_distance: int
    generator: Polynomial
    codeword: Polynomial
    error: Polynomial
    received: Polynomial
    syndrome: Polynomial
    pseudo_locator: Polynomial
    evaluator: Polynomial
    exponents: tuple[int, ...]
    values: tuple[Element, ...]
    candidates: tuple[Polynomial, ...]


def worked_example() -> WorkedExample:
    r"""
    Return the worked example as printed, with nothing recomputed.

    EXAMPLES::

        sage: from skewcodes import paper
        sage: example = paper.worked_example()
        sage: example.codeword + example.error == example.received
        True
    """
    field = GF(2**10, "a")
    skew, ordinary = twisted_ring(field, 1, "X"), PolynomialRing(field, "z")

    def dense(ring: Ring, *highest_first: int) -> Polynomial:
        return _from_logarithms(ring, dict(enumerate(reversed(highest_first))))

    return WorkedExample(
        length=10,
        designed_distance=7,
        generator=dense(skew, 0, 345, 643, 878, 670, 1020, 777),
        codeword=dense(skew, 654, 547, 650, 16, 567, 29, 87, 696, 252, 555),
        error=_from_logarithms(skew, {9: 341, 8: 682, 0: 682}),
        received=dense(skew, 818, 775, 650, 16, 567, 29, 87, 696, 252, 557),
        syndrome=dense(ordinary, 404, 403, 601, 645, 614, 406),
        pseudo_locator=dense(ordinary, 766, 642, 241, 0),
        evaluator=dense(ordinary, 84, 185, 406),
        exponents=(0, 511, 255),
        values=tuple(field.gen() ** logarithm for logarithm in (682, 341, 682)),
        candidates=tuple(_from_logarithms(skew, {0: 682, i: 341, j: 682}) for i in (1, 5, 9) for j in (4, 8)),
    )


def candidate_errors(code: ThetaCyclicCode, trace: DecodingTrace) -> Iterator[Polynomial]:
    r"""
    Iterate over the errors that the paper would try in turn, for a code with `\theta(a) = a^2`.

    They put each error value at any position `i` with `2^i - 1 \equiv j_k \pmod n`.
    The decoder has no need of them: modulo `2^n - 1` there is only one.

    EXAMPLES::

        sage: from skewcodes import ThetaCyclicCode, paper
        sage: example = paper.worked_example()
        sage: C = ThetaCyclicCode(10, example.generator)
        sage: trace = C.decoder().trace(C.word_of_polynomial(example.received))
        sage: set(paper.candidate_errors(C, trace)) == set(example.candidates)
        True
    """
    twist, length = code._twist, int(code.length())
    if twist.field.characteristic() != 2 or twist.power != 1:
        raise ValueError(f"expected a code twisted by squaring, got the twist {twist}")
    alike = [[i for i in range(length) if (2**i - 2**position) % length == 0] for position in trace.positions]
    placements = (dict(zip(places, trace.values)) for places in product(*alike) if len(set(places)) == len(places))
    return (twist.polynomial([error.get(i, 0) for i in range(length)]) for error in placements)
