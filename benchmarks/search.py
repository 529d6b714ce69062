"""Time the exhaustive search and the paper's sampled one, for the parameters of its tables, on every core."""

import resource

from timing import frobenius_ring, timed

from skewcodes import paper, search_codes


def run(rows, **options):
    total = 0
    for row in rows:
        ring = frobenius_ring(row.field_order)
        result, seconds = timed(lambda ring=ring, row=row: search_codes(ring, row.length, row.dimension, **options))
        total += seconds
        print(
            f"  [{row.length}, {row.dimension}] over GF({row.field_order}): {result.candidates:>13,} codes, "
            f"d = {result.distance:>2} for {result.count:>7,} in {result.orbit_count:>5,} orbits {seconds:6.2f} s",
            flush=True,
        )
    print(f"  in all {total:.1f} s")


if __name__ == "__main__":
    print("Exhaustive, not told the distance")
    run(paper.TABLE_1)
    print("5,000 samples each")
    run(paper.TABLE_1 + paper.TABLE_2, samples=5000, seed=1)
    print("Two threads against one, [48, 25] over GF(4)")
    one, two = (timed(lambda t=t: search_codes(frobenius_ring(4), 48, 25, threads=t))[1] for t in (1, 2))
    print(f"  {one:.2f} s, {one / two:.2f} times as fast")
    print(f"Peak memory, Sage included: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
