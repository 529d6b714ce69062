"""
Time distances and decoding in the rank metric, beside Sage's where it has them. Times are processor time on one thread.

With ``--reach``, time codes near the limits too, which takes about a minute.
"""

from __future__ import annotations

import sys
import warnings
from time import process_time

from sage.all import GF, codes, matrix, random_matrix, set_random_seed
from sage.coding.linear_rank_metric import LinearRankMetricCode
from timing import frobenius_ring

from skewcodes import (
    LinearizedReedSolomonCode,
    RankErrorChannel,
    rank_distance,
    rank_weight_distribution,
    sum_rank_distance,
)


def seconds_for(action):
    start = process_time()
    return action(), process_time() - start


def disguised_gabidulin(q, m, n, k):
    """Return a generator matrix after random changes of the basis and of the positions, which keep the ranks."""
    field = GF(q**m, "a")
    rows = matrix(field, [[field.gen() ** (j * q**i) for j in range(n)] for i in range(k)])

    def invertible(ring, size):
        return next(square for square in iter(lambda: random_matrix(ring, size), None) if square.is_invertible())

    return invertible(field, k) * rows * invertible(GF(q), n).change_ring(field)


def against_sages_distance() -> None:
    matrices = [random_matrix(GF(64), 2, 6) for _ in range(20)]
    theirs, slow = seconds_for(LinearRankMetricCode(matrices[0], GF(2)).minimum_distance)
    ours, first = seconds_for(lambda: rank_distance(matrices[0], threads=1))
    _, later = seconds_for(lambda: [rank_distance(rows, threads=1) for rows in matrices[1:]])
    if ours != theirs:
        raise SystemExit(f"the distances differ: {ours} and {theirs}")
    later /= len(matrices) - 1
    print(f"[6, 2] over GF(64): Sage {slow:.2f} s")
    print(f"  first call, with the field's tables {1000 * first:6.2f} ms, {slow / first:6.0f} times as fast")
    print(f"  each further code                   {1000 * later:6.2f} ms, {slow / later:6.0f} times as fast")


def against_sages_decoder() -> None:
    theirs = codes.GabidulinCode(GF(2**32, "a"), 32, 16)
    ours = LinearizedReedSolomonCode(frobenius_ring(2**32), 16, [32])
    channel = RankErrorChannel(ours.ambient_space(), 8)
    sent = [ours.random_element() for _ in range(3)]
    received = list(map(channel, sent))
    times = []
    for decoder in theirs.decoder("Gao"), ours.decoder():
        decoder.decode_to_code(received[0])  # what is set up on first use does not count
        decoded, seconds = seconds_for(lambda decoder=decoder: list(map(decoder.decode_to_code, received)))
        if decoded != sent:
            raise SystemExit(f"{decoder} returned a wrong codeword")
        times.append(1000 * seconds / len(sent))
    print(f"[32, 16] over GF(2^32), errors of rank 8: Sage's Gao decoder {times[0]:.0f} ms a word")
    print(f"  ours {times[1]:.2f} ms, {times[0] / times[1]:.0f} times as fast")


def show(title, action) -> None:
    answer, seconds = seconds_for(action)
    print(f"{title:<62}{seconds:8.2f} s   {answer}", flush=True)


def distances(gabidulin, random) -> None:
    for q, m, n, k in gabidulin:
        rows = disguised_gabidulin(q, m, n, k)
        show(f"disguised Gabidulin [{n}, {k}] over GF({q}^{m})", lambda rows=rows: rank_distance(rows, threads=1))
    for q, m, blocks, k in random:
        rows = random_matrix(GF(q**m, "a"), k, sum(blocks))
        title = f"random [{sum(blocks)}, {k}] over GF({q}^{m}), {len(blocks)} block(s)"
        show(title, lambda rows=rows, blocks=blocks: sum_rank_distance(rows, blocks, threads=1))


def main() -> None:
    set_random_seed(0)
    warnings.simplefilter("ignore", FutureWarning)
    against_sages_distance()
    against_sages_decoder()
    distances([(2, 10, 10, 5)], [])
    if "--reach" in sys.argv:
        distances(
            [(2, 11, 11, 5), (2, 16, 11, 6), (3, 8, 8, 4), (2, 32, 7, 3)],
            [(2, 12, [12], 6), (2, 10, [40], 15), (2, 4, [4] * 6, 8)],
        )
        rows = random_matrix(GF(2**10, "a"), 5, 10)
        show("weights of a random [10, 5] over GF(2^10)", lambda: rank_weight_distribution(rows, threads=1)[:5])


if __name__ == "__main__":
    main()
