"""The search for quantum codes, against a census of its class whose distances come from listing words."""

import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from census import census as every_code
from quantum_census import lengthenings, orthonormal_bases, quantum_distance
from sage.all import GF, SkewPolynomialRing, dumps, identity_matrix, load, loads, matrix, random_matrix, set_random_seed
from symplectic_space import conjugate

from skewcodes import (
    FastLinearCode,
    QuantumCode,
    ThetaCyclicCode,
    compare_with_best_known,
    load_results,
    right_factors,
    save_results,
    search_quantum_codes,
)
from skewcodes._cli import main
from skewcodes._quantum.best_tail import tail_count
from skewcodes._ring.native import override

SAMPLES = Path(__file__).parent / "samples"


def ring(order, power=1):
    field = GF(order, "a")
    return SkewPolynomialRing(field, field.frobenius_endomorphism(power), "x") if power else field["x"]


R = ring(4)


def theta_cyclic_codes(R, length, constant):
    return [
        ThetaCyclicCode(length, g, constant).generator_matrix() for g in right_factors(R.gen() ** length - constant)
    ]


def quasi_cyclic_codes(power, length, index):
    """From every subspace that the shift keeps."""
    if length % index:
        return []
    table = every_code(4, power, length // index, index, 1)
    bases = [
        [[table.elements[label] for label in table.words[word]] for word in basis] for _, basis in table.codes.values()
    ]
    return [matrix(table.ring.base_ring(), len(rows), length, rows) for rows in bases]


def census(codes_of_length, length, most_added):
    """For each k, how many codes give each distance. Each code is the start of a stabilizer."""
    distances = {}
    for added in range(most_added + 1):
        for rows in codes_of_length(length - added):
            if (rows * conjugate(rows).T).rank() == added:
                best = max(quantum_distance(stabilizer) for stabilizer in lengthenings(rows, added))
                distances.setdefault(length - 2 * rows.nrows(), Counter())[best] += 1
    return distances


def check_against(distances, R, length, **options):
    for k in range(length % 2, length + (length % options.get("index", 1) == 0), 2):
        best = max(distances.get(k, [None]))
        for scramble in (0, 1):
            with override(scramble=scramble):
                result = search_quantum_codes(R, length, k, threads=1, **options)
            assert (k, result.exhaustive, result.distance) == (k, True, best)
            assert result.count == (distances[k][best] if best else 0)
        if best:
            assert result.best_code().parameters() == (length, k, best)
            assert search_quantum_codes(R, length, k, min_distance=best, threads=1, **options).count == result.count


@pytest.mark.parametrize(
    ("order", "power", "length", "constant_power", "most_added"),
    [(4, 1, 8, 0, 2), (4, 1, 11, 0, 3), (4, 0, 12, 0, 3), (4, 0, 16, 1, 1), (9, 1, 6, 0, 2), (9, 0, 10, 2, 2)],
)
def test_theta_cyclic_codes_against_a_census(order, power, length, constant_power, most_added):
    R = ring(order, power)
    constant = R.base_ring().gen() ** constant_power
    distances = census(lambda n: theta_cyclic_codes(R, n, constant), length, most_added)
    assert distances
    check_against(distances, R, length, constant=constant, construction_x=most_added)


@pytest.mark.parametrize(("power", "length", "index", "most_added"), [(1, 5, 2, 1), (0, 6, 2, 2), (0, 7, 2, 1)])
def test_quasi_cyclic_codes_against_a_census(power, length, index, most_added):
    distances = census(lambda n: quasi_cyclic_codes(power, n, index), length, most_added)
    check_against(distances, ring(4, power), length, index=index, construction_x=most_added)


@pytest.mark.parametrize(("order", "added", "distance"), [(4, 1, 2), (4, 3, 4), (9, 4, 4), (25, 2, 3)])
def test_the_zero_code_does_not_cap_the_distance(order, added, distance):
    R = ring(order, 0)
    # Listing every lengthening takes too long for the largest of these.
    if added < 4:
        assert max(map(quantum_distance, lengthenings(identity_matrix(R.base_ring(), added), added))) == distance
    result = search_quantum_codes(R, 2 * added, 0, index=added, construction_x=added, min_distance=distance, threads=1)
    assert (result.exhaustive, result.distance) == (True, distance)
    assert {code.parameters() for code in result.codes()} == {(2 * added, 0, distance)}


@pytest.mark.parametrize(("order", "added", "length"), [(4, 3, 7), (9, 2, 5), (16, 2, 5)])
def test_the_best_new_positions_against_every_unitary_matrix(order, added, length):
    set_random_seed(order)
    field = GF(order, "a")
    bases = orthonormal_bases(field, added)
    assert len(bases) == tail_count(field, added) > 1
    improved = 0
    while improved < 2:
        linear = FastLinearCode(random_matrix(field, added, length))
        plain = QuantumCode.construction_x(linear, "self-orthogonal")
        if plain.length() == length + added:
            rows = plain.classical_codes()[0].hermitian_dual_code().generator_matrix()
            every = [QuantumCode(rows[:, :length].augment(rows[:, length:] * basis.T)) for basis in bases]
            best = QuantumCode.construction_x(linear, "self-orthogonal", optimize=True)
            assert best.minimum_distance() == max(code.minimum_distance() for code in every)
            improved += best.minimum_distance() > plain.minimum_distance()


def test_only_a_finished_search_is_a_proof():
    sampled = search_quantum_codes(R, 31, 11, construction_x=1, samples=20, seed=1)
    assert sampled == search_quantum_codes(R, 31, 11, construction_x=1, samples=20, seed=1)
    stopped = search_quantum_codes(R, 42, 14, index=2, construction_x=2, min_distance=5, stop_after=2)
    timed = search_quantum_codes(R, 90, 40, index=3, construction_x=3, time_limit=0.3)
    outcomes = [(result.status, result.stopped_by) for result in (sampled, stopped, timed)]
    assert outcomes == [("sampled", None), ("cut short", "stop_after"), ("cut short", "time_limit")]
    for result in (sampled, stopped, timed):
        assert "NOT exhaustive" in repr(result) and "proved" not in repr(result)
    assert len(stopped.codes()) >= 2 and all(code.minimum_distance() >= 5 for code in stopped.codes())
    none = search_quantum_codes(R, 30, 10, min_distance=7)
    assert "no code of distance at least 7, pure or impure (proved)" in repr(none)
    with pytest.raises(ValueError, match="found no code"):
        none.best_code()


def test_checkpoints_and_executors(tmp_path):
    plain = search_quantum_codes(R, 22, 8, construction_x=2)
    search_quantum_codes(R, 22, 8, construction_x=2, checkpoint=tmp_path / "q.db", time_limit=0)
    with ThreadPoolExecutor(2) as executor:
        resumed = search_quantum_codes(R, 22, 8, construction_x=2, checkpoint=tmp_path / "q.db", executor=executor)
    assert resumed.exhaustive and resumed.linear_codes() == plain.linear_codes()
    with pytest.raises(ValueError, match="checkpoint"):
        search_quantum_codes(R, 22, 6, checkpoint=tmp_path / "q.db")


def stored_results():
    return [search_quantum_codes(R, 13, 1, construction_x=1), search_quantum_codes(R, 9, 1, index=2, construction_x=1)]


def test_results_are_saved_and_loaded(tmp_path):
    results, path = stored_results(), tmp_path / "results.json"
    save_results(results, path)
    assert load_results(path) == loads(dumps(results)) == results
    expected = [(result.distance, result.count, result.best_code().parameters()) for result in results]
    json_sample, pickle_sample = SAMPLES / "quantum-results-format-1.json", SAMPLES / "quantum-results-format-1.sobj"
    for stored in (load_results(json_sample), load(str(pickle_sample))):
        assert [(result.distance, result.count, result.best_code().parameters()) for result in stored] == expected
    with pytest.raises(ValueError, match=".json"):
        save_results(results, tmp_path / "results.csv")

    document = json.loads(path.read_text())
    record = document["results"][0]
    for change, message in (({"k": 5}, "no place"), ({"distance": 6}, "distance 5"), ({"construction_x": 2}, "cut")):
        path.write_text(json.dumps({**document, "results": [{**record, **change}]}))
        with pytest.raises(ValueError, match=message):
            load_results(path)


def test_a_result_beside_a_table():
    (row,) = compare_with_best_known(search_quantum_codes(R, 30, 10), {(2, 30, 10): (6, 7)})
    assert (row.q, row.n, row.k, row.distance, row.verdict, row.source) == (2, 30, 10, 6, "equal", "exhaustive")


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((ring(8), 6, 2), {}, r"GF\(q\^2\)"),
        ((R, 10, 3), {}, r"\[\[10, 4\]\] and take a subcode"),
        ((R, 10, 12), {}, "between 0 and 10"),
        ((R, 11, 1), {"index": 4, "construction_x": 2}, "must divide one of the lengths from 9 to 11"),
        ((R, 30, 2), {"construction_x": 6}, "at most 5"),
        ((R, 30, 2), {"construction_x": -1}, "at least 0"),
        ((ring(9), 6, 2), {"constant": GF(9, "a").gen()}, r"constant\^4 = 1"),
    ],
)
def test_bad_arguments(arguments, options, message):
    with pytest.raises(ValueError, match=message):
        search_quantum_codes(*arguments, **options)


def test_the_command(capsys, tmp_path):
    command = ["search", "--field", "4", "--length", "13", "--dimension", "1", "--construction-x", "1"]
    assert main([*command, "--quantum"]) == 0
    assert capsys.readouterr().out == f"{stored_results()[0]}\n"
    assert main([*command, "--quantum", "--json"]) == 0
    (tmp_path / "out.json").write_text(capsys.readouterr().out)
    assert load_results(tmp_path / "out.json")[0].best_code().parameters() == (13, 1, 5)
    assert main(command) == main([*command, "--quantum", "--duality", "self-dual"]) == 2
    assert "needs --quantum" in capsys.readouterr().err
