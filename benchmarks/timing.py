"""What the benchmarks share."""

from time import perf_counter

from sage.all import GF, SkewPolynomialRing


def frobenius_ring(q):
    field = GF(q, "a")
    return SkewPolynomialRing(field, field.frobenius_endomorphism(), "x")


def timed(action, rounds=1):
    """Return the answer and the least wall-clock time of a few rounds."""
    times = []
    for _ in range(rounds):
        start = perf_counter()
        answer = action()
        times.append(perf_counter() - start)
    return answer, min(times)
