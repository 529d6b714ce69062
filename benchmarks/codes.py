"""Time the building of a long code against Sage's division alone, and a covering radius. Times are CPU time."""

from __future__ import annotations

from time import process_time

from sage.all import GF, SkewPolynomialRing

from skewcodes import ThetaCyclicCode, paper


def timed(work):
    start = process_time()
    result = work()
    return result, process_time() - start


def main() -> None:
    field = GF(4, "a")
    x = SkewPolynomialRing(field, field.frobenius_endomorphism(), "x").gen()
    code, ours = timed(lambda: ThetaCyclicCode(6000, x**3000 + 1))
    (quotient, _), theirs = timed(lambda: (x**6000 - 1).right_quo_rem(x**3000 + 1))
    if quotient != code.check_polynomial():
        raise SystemExit("the two divisions disagree")
    print(f"Building the {code}: {ours:.3f} s; Sage's division: {theirs:.1f} s, {theirs / ours:.0f} times as long")

    code = paper.TABLE_1[-1].code()
    radius, seconds = timed(code.covering_radius)
    print(f"Covering radius {radius} of the {code}, with 4^{code.length() - code.dimension()} cosets: {seconds:.1f} s")


if __name__ == "__main__":
    main()
