"""Time the search for additive stabilizers, and the draws of self-orthogonal codes, on one thread."""

from time import process_time

from sage.all import GF

from skewcodes import search_codes, search_quantum_codes

R = GF(4, "a")["x"]


def seconds(search, *arguments, **options):
    start = process_time()
    return search(R, *arguments, threads=1, **options), process_time() - start


if __name__ == "__main__":
    print("Every additive code")
    for n, k, index in ((21, 0, 1), (31, 6, 1), (35, 7, 1), (14, 3, 2)):
        result, spent = seconds(search_quantum_codes, n, k, index=index, additive=True)
        print(f"  [[{n}, {k}, {result.distance}]], index {index}: {spent:5.2f} s", flush=True)

    print("Drawing a candidate and turning it away, in ms: additive, linear, ratio")
    for n, k, d, index in ((42, 14, 9, 2), (60, 20, 12, 2), (93, 53, 11, 3), (126, 90, 9, 2), (140, 104, 9, 4)):
        options = {"index": index, "min_distance": d, "samples": 200, "seed": 1}
        additive, linear = (seconds(search_quantum_codes, n, k, additive=a, **options)[1] / 0.2 for a in (True, False))
        print(f"  [[{n}, {k}, {d}]], index {index}: {additive:5.2f} {linear:5.2f} {additive / linear:5.1f}")

    print("Self-orthogonal samples with repeated roots")
    for n, k in ((32, 11), (64, 32), (128, 50)):
        spent = seconds(search_codes, n, k, index=2, duality="self-orthogonal", min_distance=n, samples=300, seed=1)[1]
        print(f"  [{n}, {k}], index 2: {300 / spent:,.0f} a second", flush=True)
