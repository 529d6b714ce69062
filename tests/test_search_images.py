"""The search for Gray images, against every code that brute force finds."""

import pickle
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import product
from multiprocessing import get_context
from pathlib import Path

import pytest
from ring_oracle import small_ring
from sage.all import GF, load, matrix

from skewcodes import GrayMap, minimum_distance, save_results, search_codes, search_gray_images, skew_polynomial_ring
from skewcodes._search.images.pieces import ImageWorker
from skewcodes._search.running.runner import Runner

# The ring, the length, the constant as a function of the first variable, and the Gray map.
CASES = {
    "fixed": ("fixed", 2, lambda v: 1, lambda a: [[1, a], [a, 1]]),
    "two constants": ("ternary", 4, lambda v: 1 - 2 * v, "hadamard"),
    "no shift": ("ternary", 3, lambda v: 1 - 2 * v, lambda a: [[1, 1, 1], [0, 1, 2]]),
    "swapped": ("swapped", 2, lambda v: 1, "components"),
    "swapped, odd": ("ternary swapped", 3, lambda v: -1, "hadamard"),
    "swapped, even": ("ternary swapped", 4, lambda v: -1, "hadamard"),
    "swapped, moved constant": ("ternary swapped", 4, lambda v: 1 - 2 * v, "hadamard"),
    "swapped, odd, moved constant": ("swapped", 1, lambda v: 1 + v * v.base_ring().gen(), "components"),
    "three": ("three", 2, lambda v: 1, lambda a: [[1, 0, 0], [0, 1, 1], [0, 1, 2]]),
    "two variables": ("two variables", 2, lambda v: 1, "coefficients"),
    "larger field": ("larger field", 2, lambda v: 1, "coefficients"),
}


def arguments(case):
    name, n, constant, rule = CASES[case]
    ring = small_ring(name)
    rule = matrix(ring.F, rule(ring.F.gen())) if callable(rule) else rule
    return ring, n, ring.A(constant(ring.A.gen())), GrayMap(ring.A, rule)


@cache
def all_images(case):
    """Return the image of every code, as a vector space: the spans of single words, and then all their sums."""
    ring, n, constant, phi = arguments(case)
    table, singles, seen = [tuple(phi(z)) for z in ring.elements], set(), set()
    units = [ring.products[unit] for unit in ring.numbers(ring.units)]

    def basis(rows):
        reduced = rows.echelon_form()
        return matrix(reduced[: reduced.rank()], immutable=True)

    for start in product(range(len(ring.elements)), repeat=n):
        word, words = start, set()
        while word not in seen:
            words |= {tuple(row[z] for z in word) for row in ring.products}
            seen |= {tuple(row[z] for z in word) for row in units}
            word = ring.shift(word, constant)
        if words:
            singles.add(basis(matrix(ring.F, [sum(zip(*(table[z] for z in w)), ()) for w in words])))
    sums = set()
    for single in sorted(singles, key=lambda rows: rows.nrows()):
        if single not in sums:
            sums |= {single, *(basis(rows.stack(single)) for rows in sums)}
    return [rows.row_space() for rows in sums]


def has_duality(space, duality):
    rows = space.basis_matrix()
    conjugates = rows.apply_map(lambda c: c**2) if duality.startswith("hermitian") else rows
    hull = rows.nrows() - (rows * conjugates.T).rank()
    k, rest = rows.nrows(), rows.ncols() - rows.nrows()
    return {"lcd": hull == 0, "orthogonal": hull == k, "containing": hull == rest}[duality.rpartition("-")[2]]


@pytest.mark.parametrize(
    "case, duality",
    [(case, None) for case in CASES]
    + [(case, "dual-containing") for case in ("fixed", "two constants", "swapped, moved constant", "three")]
    + [("swapped, odd", "self-orthogonal"), ("swapped, even", "lcd"), ("swapped", "hermitian-dual-containing")],
)
def test_against_every_code(case, duality):
    ring, n, constant, phi = arguments(case)
    total = max(space.dimension() for space in all_images(case))
    first, last = (
        (total // 2, total) if "containing" in str(duality) else (0, total // (2 if "orth" in str(duality) else 1))
    )
    for k in range(first, last + 1):
        spaces = [space for space in all_images(case) if space.dimension() == k]
        distances = {s: minimum_distance(s.basis_matrix(), 1) for s in spaces if not duality or has_duality(s, duality)}
        result = search_gray_images(ring.S, n, k, phi, constant=constant, duality=duality, threads=1)
        best = {space for space, distance in distances.items() if distance == max(distances.values())}
        assert (result.status, result.candidates) == ("exhaustive", len(spaces))
        assert (result.distance, result.count) == (max(distances.values(), default=None), len(best))
        assert {code.generator_matrix().row_space() for code in result.codes()} == best


def test_components_map_gives_the_best_pair_of_codes():
    ring = small_ring("fixed")
    field_ring = skew_polynomial_ring(ring.F)
    best = {k: search_codes(field_ring, 12, k, threads=1).distance for k in range(1, 12)}
    expected = max(min(best[k], best[12 - k]) for k in best)
    assert search_gray_images(ring.S, 12, 12, "components", threads=1).distance == expected


@pytest.mark.parametrize("duality", [None, "dual-containing"])
def test_samples_and_stop_after(duality):
    ring, _, _, phi = arguments("fixed")
    options = {"duality": duality, "threads": 1}
    sampled = search_gray_images(ring.S, 24, 32, phi, samples=30, seed=3, **options)
    assert sampled.status == "sampled" and sampled == search_gray_images(
        ring.S, 24, 32, phi, samples=30, seed=3, **options
    )
    stopped = search_gray_images(ring.S, 24, 32, phi, min_distance=4, stop_after=2, **options)
    assert stopped.stopped_by == "stop_after" and "NOT exhaustive" in repr(stopped)
    for code, distance in [(sampled.best_code(), sampled.distance), *zip(stopped.codes(), stopped.distances)]:
        rows = code.generator_matrix()
        assert (rows.rank(), minimum_distance(rows, 1)) == (32, distance)
        assert not duality or has_duality(rows.row_space(), duality)
    assert search_gray_images(ring.S, 4, 6, phi, samples=10**4, **options).exhaustive


def test_checkpoints_and_executors(tmp_path):
    ring, _, _, phi = arguments("fixed")
    path, expected = tmp_path / "images.db", search_gray_images(ring.S, 10, 10, phi, threads=1)
    assert search_gray_images(ring.S, 10, 10, phi, time_limit=0, threads=1).status == "cut short"
    with ProcessPoolExecutor(1, get_context("fork")) as executor:
        assert search_gray_images(ring.S, 10, 10, phi, executor=executor, checkpoint=path) == expected
    assert search_gray_images(ring.S, 10, 10, phi, checkpoint=path, threads=1) == expected
    with pytest.raises(ValueError, match="belongs to another search, with Gray map"):
        search_gray_images(ring.S, 10, 10, "components", checkpoint=path)


def test_an_interrupt_keeps_what_was_found(monkeypatch):
    ring, _, _, phi = arguments("fixed")
    take = Runner._take

    def take_then_interrupt(runner, future):
        is_first = runner.state.distance is None
        take(runner, future)
        if is_first and runner.state.distance is not None:
            raise KeyboardInterrupt

    monkeypatch.setattr(Runner, "_take", take_then_interrupt)
    result = search_gray_images(ring.S, 24, 24, phi, threads=1, time_limit=100)
    assert (result.status, result.stopped_by) == ("cut short", "interrupt")
    assert minimum_distance(result.best_code().generator_matrix(), 1) == result.distance


def test_a_walk_may_stop_after_every_step(monkeypatch):
    ring, _, _, phi = arguments("three")
    expected = search_gray_images(ring.S, 6, 8, phi, threads=1)
    run = ImageWorker.run
    monkeypatch.setattr(ImageWorker, "run", lambda worker, piece: run(worker, piece._replace(seconds=0)))
    assert expected.count > 1 and search_gray_images(ring.S, 6, 8, phi, threads=1) == expected


def test_stored_results_open(tmp_path):
    ring, n, constant, phi = arguments("swapped, even")
    result = search_gray_images(ring.S, n, 4, phi, constant=constant, threads=1)
    for copy in (
        pickle.loads(pickle.dumps(result)),
        load(str(Path(__file__).parent / "samples" / "image-result-format-1.sobj")),
    ):
        assert copy == result and copy.codes() == result.codes() and copy._repr_html_() == result._repr_html_()
    with pytest.raises(TypeError, match="Sage's save"):
        save_results(result, tmp_path / "result.json")


def test_what_cannot_be_searched_is_refused():
    swapped = small_ring("swapped")
    for call, message in [
        (lambda: search_gray_images(small_ring("chain").S, 4, 4, "(b, a+b)"), "product of fields"),
        (lambda: search_gray_images(swapped.S, 4, 4, "components", constant=swapped.F.gen(), duality="lcd"), "c.2 = 1"),
        (lambda: search_gray_images(swapped.S, 4, 4, "(b, a+b)", duality="self-dual"), "keeps such duals"),
        (lambda: search_gray_images(swapped.S, 4, 9, "components"), "between 0 and 8"),
        (lambda: search_gray_images(small_ring("fixed").S, 160, 160, "components"), "far too many"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
    with pytest.raises(TypeError, match="search_codes"):
        search_gray_images(GF(4)["x"], 4, 4, "components")
