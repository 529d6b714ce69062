"""Time what a hunt for records needs: turning candidates away, the first find, and pruning by duals."""

from time import process_time

from sage.all import set_random_seed
from timing import frobenius_ring, timed

from skewcodes import search_codes
from skewcodes._ring import twist_of
from skewcodes._ring.native import kernel, override
from skewcodes._search.families import family_for
from skewcodes._search.pieces import native_family, new_searcher
from skewcodes._search.question import Question


def seconds_to_turn_away(n, k, d, index):
    """For a uniform sample, in the compiled loop alone. The first round only makes the plans."""
    twist = twist_of(frobenius_ring(4))
    family = family_for(Question(twist, n, k, twist.field.one(), index))._replace(use_symmetries=False)
    searcher, size = new_searcher(family, kernel.Control()), native_family(family).size
    begin, _ = searcher.sample(0, size, 1, d, 0.05)
    start = process_time()
    end, _ = searcher.sample(begin, size, 1, d, 0.3)
    return (process_time() - start) / (end - begin)


def seconds_to_first_find(q, n, k, d, index, rounds, **options):
    """The mean processor time on one thread. A round that finds nothing in time counts as its time limit."""
    ring, start = frobenius_ring(q), process_time()
    for seed in range(rounds):
        search_codes(
            ring, n, k, index=index, min_distance=d, stop_after=1, seed=seed, threads=1, time_limit=2, **options
        )
    return (process_time() - start) / rounds


def seconds_for_dual_containing(n, k, d, prunes):
    ring, start = frobenius_ring(4), process_time()
    with override(use_structure=prunes):
        result = search_codes(ring, n, k, duality="hermitian-dual-containing", min_distance=d, threads=1)
    assert result.exhaustive
    return process_time() - start


if __name__ == "__main__":
    set_random_seed(1)
    print("First find from a cold start, on every core")
    for n, k, d in ((100, 74, 11), (48, 12, 24)):
        options = {"index": 2, "min_distance": d, "stop_after": 1, "time_limit": 120}
        result, seconds = timed(lambda n=n, k=k, options=options: search_codes(frobenius_ring(4), n, k, **options))
        print(f"  [{n}, {k}, {result.distance}] over GF(4), index 2: {seconds:.2f} s", flush=True)

    print("Turning one candidate away over GF(4): θ-cyclic, index 2, ratio")
    for n, k, d in ((36, 20, 11), (48, 19, 18), (48, 12, 24), (56, 30, 15), (60, 30, 17)):
        one, two = (seconds_to_turn_away(n, k, d, index) for index in (1, 2))
        print(f"  [{n}, {k}, {d}]: {1e6 * one:6.1f} us {1e6 * two:6.1f} us {two / one:5.1f}", flush=True)

    print("First find: stop_after alone, with uniform samples, ratio")
    for q, n, k, d, index in ((4, 42, 25, 10, 1), (4, 50, 21, 17, 1), (4, 54, 29, 14, 1), (8, 42, 28, 10, 1),
                              (9, 32, 19, 10, 1), (4, 48, 12, 24, 2), (4, 40, 16, 15, 2)):  # fmt: skip
        seconds_to_first_find(q, n, k, 1, index, 1)
        own, uniform = (seconds_to_first_find(q, n, k, d, index, 4, samples=samples) for samples in (None, 10**5))
        print(
            f"  [{n}, {k}, {d}] over GF({q}), index {index}: {own:6.3f} s {uniform:6.3f} s {own / uniform:5.2f}",
            flush=True,
        )

    print("All Hermitian dual-containing θ-cyclic codes over GF(4): with pruning, without, gain")
    for n, k, d in ((60, 36, 13), (70, 41, 13), (70, 47, 9), (72, 48, 10), (90, 60, 12)):
        seconds_for_dual_containing(n, k, n, True)
        pruned, plain = (seconds_for_dual_containing(n, k, d, prunes) for prunes in (True, False))
        print(f"  [{n}, {k}, {d}]: {pruned:6.2f} s {plain:6.2f} s {plain / pruned:5.1f}", flush=True)
