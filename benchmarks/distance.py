"""Time whole calls of minimum_distance: by kind of code, against Sage, by instruction path, and by threads."""

from distance_cases import CASES
from sage.all import GF, LinearCode, random_matrix, set_random_seed
from timing import frobenius_ring, timed

from skewcodes import ThetaCyclicCode, minimum_distance, paper, right_factors, search_codes
from skewcodes._ring.native import kernel, override


def best_time(make_code, threads=1, rounds=5, **switches):
    with override(**switches):
        return timed(lambda: minimum_distance(make_code(), threads), rounds)


def maker(code):
    if isinstance(code, ThetaCyclicCode):
        return lambda: ThetaCyclicCode(code.length(), code.generator_polynomial())
    rows = code.generator_matrix()
    return lambda: LinearCode(rows)


def name(code, distance):
    kind = "theta-cyclic" if isinstance(code, ThetaCyclicCode) else "random"
    return f"{kind} [{code.length()}, {code.dimension()}, {distance}] over GF({code.base_field().order()})"


def by_kind():
    print("By kind of code, one thread")
    for kind, make_rows in CASES.items():
        rows = make_rows()
        distance, seconds = best_time(lambda rows=rows: LinearCode(rows), rounds=3)
        shape = f"[{rows.ncols()}, {rows.nrows()}, {distance}] over GF({rows.base_ring().order()})"
        print(f"  {kind:<40}{shape:<27}{1e3 * seconds:8.1f} ms", flush=True)


def against_sage():
    print("Against Sage's LinearCode.minimum_distance(), one thread")
    cyclic = search_codes(frobenius_ring(4), 24, 12).best_code()
    for code in (cyclic, LinearCode(random_matrix(GF(4, "a"), 12, 24))):
        distance, ours = best_time(maker(code))
        theirs, sage = timed(lambda code=code: LinearCode(code.generator_matrix()).minimum_distance())
        assert theirs == distance
        print(
            f"  {name(code, distance):<42}{1e3 * ours:8.2f} ms   Sage {sage:6.2f} s   {sage / ours:6.0f} times",
            flush=True,
        )


def by_instructions():
    print(
        "AVX2 against the portable path, one thread" if kernel.avx2_available() else "No AVX2 here: both are portable"
    )
    published = [row.code() for row in (paper.TABLE_1[0], paper.TABLE_1[2], *paper.TABLE_2)]
    unstructured = [LinearCode(random_matrix(GF(q, "a"), k, n)) for q, n, k in ((2, 128, 64), (4, 72, 36), (9, 40, 20))]
    for code in published + unstructured:
        distance, vector = best_time(maker(code), rounds=3)
        same, portable = best_time(maker(code), rounds=3, portable=True)
        assert same == distance
        print(
            f"  {name(code, distance):<42}{1e3 * vector:8.1f} ms   {portable / vector:4.1f} times as fast", flush=True
        )


def by_threads():
    print("Two threads against one")
    x = frobenius_ring(4).gen()
    code = ThetaCyclicCode(98, right_factors(x**98 - 1, 49).random_element())
    distance, one = best_time(maker(code), rounds=2)
    same, two = best_time(maker(code), threads=2, rounds=2)
    assert same == distance
    print(f"  {name(code, distance):<42}{one:8.2f} s    {one / two:4.2f} times as fast")


if __name__ == "__main__":
    for benchmark in (by_kind, against_sage, by_instructions, by_threads):
        set_random_seed(1)
        benchmark()
