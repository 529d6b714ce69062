"""Time counting, drawing and listing right factors over GF(4), each from a cold start."""

import tracemalloc
from itertools import islice

from sage.all import set_random_seed
from timing import frobenius_ring, timed

from skewcodes import right_factors
from skewcodes._factors.lattice import _cached_lattice


def cold(action):
    _cached_lattice.cache_clear()
    return timed(action)


def peak_bytes(factors, count):
    tracemalloc.start()
    for _ in islice(factors, count):
        pass
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


if __name__ == "__main__":
    set_random_seed(1)
    x = frobenius_ring(4).gen()
    print("Right factors over GF(4)")
    print(f"  count those of X^200 - 1   {cold(lambda: right_factors(x**200 - 1).cardinality())[1]:6.3f} s")
    print(f"  draw one of X^200 - 1      {cold(lambda: right_factors(x**200 - 1).random_element())[1]:6.3f} s")
    print(f"  draw one of X^58 - 1       {cold(lambda: right_factors(x**58 - 1, 29).random_element())[1]:6.3f} s")
    count, seconds = cold(lambda: sum(1 for _ in right_factors(x**30 - 1)))
    print(f"  list all {count:,} of X^30 - 1: {count / seconds:,.0f} a second")
    factors = right_factors(x**30 - 1, 14)
    print(f"  peak memory for 30,000 over that for 3,000: {peak_bytes(factors, 30000) / peak_bytes(factors, 3000):.2f}")
