"""The public search for images, and the checks of its arguments."""

from __future__ import annotations

from typing import cast

from ..._long_runs.run import Run
from ..._ring import Element, Ring, integer_argument, twisted_ring
from ..._ring.aliases import ExecutorLike, FilePath, IntegerLike, Seconds
from ..._ring_codes.components import is_split
from ..._ring_codes.gray_maps import GrayMap, GrayMapLike
from ..._ring_codes.skew_ring import AlgebraTwist, algebra_twist_of
from ..find_best_codes import run_search
from ..question import MAX_LENGTH, Options, Ranking, checked_question
from .parts import Part
from .result import GraySearchResult
from .subject import Images


def search_gray_images(
    ring: Ring,
    length: IntegerLike,
    dimension: IntegerLike,
    gray_map: GrayMapLike,
    *,
    constant: Element = 1,
    duality: str | None = None,
    min_distance: IntegerLike | None = None,
    stop_after: IntegerLike | None = None,
    samples: IntegerLike | None = None,
    seed: IntegerLike | None = None,
    time_limit: Seconds | None = None,
    threads: IntegerLike | None = None,
    checkpoint: FilePath | None = None,
    executor: ExecutorLike | None = None,
) -> GraySearchResult:
    r"""
    Find the θ-constacyclic codes over a product of fields whose Gray images have the greatest distance.

    The answer is a :class:`GraySearchResult`. The search covers every :class:`ThetaCyclicRingCode` whose image has
    this dimension, however that is shared among the components.

    INPUT:

    - ``ring`` -- a ring from :func:`skew_polynomial_ring`, over a product of fields of at most 256 elements each
    - ``length`` -- the length `n` of the codes *over the ring*; their images are longer, and at most 1024 long
    - ``dimension`` -- the dimension of the images
    - ``gray_map`` -- a name, a matrix or a function, as :class:`GrayMap` takes them
    - ``constant`` -- (default: 1) the unit `c` of `X^n - c`
    - ``duality`` -- as for :func:`search_codes`. The Gray map must keep duals, so that a code has it exactly when
      its image has. Samples are then drawn independently, and only roughly uniformly

    The other options are those of :func:`search_codes`.

    EXAMPLES::

        sage: from skewcodes import search_gray_images, skew_polynomial_ring
        sage: F.<a> = GF(9); P.<v> = F[]; A.<v> = P.quotient(v^2 - v); S = skew_polynomial_ring(A)
        sage: r = search_gray_images(S, 8, 12, "hadamard", duality="dual-containing"); r
        Search for dual-containing [16, 12] Gray images over GF(9)
          ring        GF(9)[v]/(v^2 + 2*v)
          twist       a |--> a^3, v |--> v
          coverage    exhaustive
          distance    4 (proved optimal in this class)
          reached by  16 codes
          first       v*x^3 + ...
        sage: r.best_code().ring_code()
        Theta-cyclic code of length 8 and size 9^12 over GF(9)[v]/(v^2 + 2*v)
    """
    run, twist = Run.checked(time_limit, threads, checkpoint, executor), algebra_twist_of(ring)
    phi, constant = GrayMap(twist.algebra.ring, gray_map), twist.checked_constant(constant)
    width = int(phi._matrix.ncols())
    length = integer_argument("length", length, 1, MAX_LENGTH // width)
    options = Options(1, 1, min_distance, stop_after, samples, seed)
    question = checked_question(twisted_ring(twist.field, 0), length * width, dimension, duality, options, Ranking())
    images = Images(twist, length, constant, phi)
    if duality is not None:
        _check_duality(duality, twist, phi, constant, images.parts)
    return cast(GraySearchResult, run_search(question, run, images))


def _check_duality(duality: str, twist: AlgebraTwist, phi: GrayMap, constant: Element, parts: list[Part]) -> None:
    is_hermitian = duality.startswith("hermitian")
    if is_hermitian and not is_split(twist.algebra):
        raise ValueError(f"a search for {duality} images needs a product of copies of the field, got {twist.algebra}")
    if not (phi.keeps_hermitian_duals() if is_hermitian else phi.keeps_duals()):
        raise ValueError(
            f"a search for {duality} images needs a Gray map that keeps such duals, such as a square matrix with "
            f"orthogonal rows, got the {phi}"
        )
    exponent = twist.field.order().isqrt() + 1 if is_hermitian else 2
    scales = (z for part in parts if part.size > 1 for z in part.blocks.scales)
    moves_idempotents = any(part.size > 1 for part in parts)
    if (moves_idempotents and constant**exponent != 1) or any(z**exponent != 1 for z in scales):
        raise ValueError(
            f"where theta moves the idempotents, a search for {duality} images needs a shift that keeps the inner "
            f"product, so expected a constant c with c^{exponent} = 1 that theta fixes, got {constant}"
        )
