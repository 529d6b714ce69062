"""Time sorting the optimal θ-cyclic [30, 16] codes over GF(4) into equivalence classes."""

from timing import frobenius_ring, timed

from skewcodes import search_codes

if __name__ == "__main__":
    result = search_codes(frobenius_ring(4), 30, 16)
    codes, (classes, seconds) = result.codes(), timed(result.inequivalent_codes)
    print("Equivalence")
    print(f"  {len(codes)} orbits of optimal [30, 16] codes into {len(classes)} classes: {seconds:.1f} s")
