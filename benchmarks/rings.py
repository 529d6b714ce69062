"""
Time the distance of Gray images against quasi-twisted codes of the same parameters. Times are CPU time on one thread.

Each time includes building the code from its generators. The last column is for the image as a plain matrix.
"""

from __future__ import annotations

from time import process_time

from sage.all import GF, matrix, set_random_seed

from skewcodes import (
    SkewQuasiTwistedCode,
    ThetaCyclicRingCode,
    minimum_distance,
    right_factors,
    search_codes,
    search_gray_images,
    skew_polynomial_ring,
)

ROUNDS = 3


def ring(q, relation, image=lambda v: v):
    v = GF(q, "a")["v"].gen()
    algebra = v.parent().quotient(relation(v), "v")
    return skew_polynomial_ring(algebra, images=[image(algebra.gen())])


def searched(skew_ring, n, k, d, gray_map, constant=1):
    result = search_gray_images(skew_ring, n, k, gray_map, constant=constant, min_distance=d, stop_after=1, threads=1)
    return result.best_code().ring_code(), gray_map


def free_over_chain_ring(q, n, k, d):
    """Multiplying a factor on the right by a unit gives a free code that is no product of codes over the field."""
    skew_ring, plain = ring(q, lambda u: u**2), skew_polynomial_ring(GF(q, "a"))
    factors, u = right_factors(plain.gen() ** n - 1, n - k // 2), skew_ring.base_ring().gen()
    while True:
        g, r = (skew_ring(f.list()) for f in (factors.random_element(), plain.random_element(n - 1)))
        code = ThetaCyclicRingCode(n, g * (1 + u * r), 1)
        if code.gray_image("(b, a+b)").has_distance_at_least(d, threads=1):
            return code, "(b, a+b)"


def cases():
    a = GF(4, "a").gen()
    yield "idempotents fixed", searched(ring(4, lambda v: v**2 - v), 36, 36, 14, matrix([[1, a], [a, 1]]))
    yield "idempotents swapped", searched(ring(3, lambda v: v**2 - v, lambda v: 1 - v), 44, 44, 15, "hadamard")
    skew_ring = ring(5, lambda v: v**2 - v)
    yield "constant 1 - 2v", searched(skew_ring, 31, 30, 14, "hadamard", 1 - 2 * skew_ring.base_ring().gen())
    yield "chain ring", free_over_chain_ring(4, 36, 36, 16)


def rival(image, block_length):
    """Return a quasi-twisted code with the parameters of the image."""
    field_ring, d = skew_polynomial_ring(image.base_field()), image.minimum_distance(threads=1)
    while True:
        options = {"index": image.length() // block_length, "min_distance": d, "stop_after": 1, "threads": 1}
        result = search_codes(field_ring, image.length(), image.dimension(), **options)
        if result.distance == d:
            return result.best_code()


def least_time(build):
    times = []
    for _ in range(ROUNDS):
        start = process_time()
        minimum_distance(build(), threads=1)
        times.append(process_time() - start)
    return min(times)


def report(name, code, gray_map):
    image, n = code.gray_image(gray_map), code.length()
    generators, twisted = code.generator_polynomials(), rival(image, n)
    ours = least_time(lambda: ThetaCyclicRingCode(n, generators, code.constant()).gray_image(gray_map))
    theirs = least_time(lambda: SkewQuasiTwistedCode(n, twisted.generator_polynomials()))
    plain = least_time(image.generator_matrix)
    parameters = f"[{image.length()}, {image.dimension()}, {image.minimum_distance()}]_{image.base_field().order()}"
    print(f"{name:20} {parameters:16} {ours:7.3f} {theirs:14.3f} {ours / theirs:6.2f} {plain:7.3f}", flush=True)


def main() -> None:
    set_random_seed(0)
    print(f"{'':37} {'image':>7} {'quasi-twisted':>14} {'ratio':>6} {'matrix':>7}")
    for name, (code, gray_map) in cases():
        report(name, code, gray_map)


if __name__ == "__main__":
    main()
