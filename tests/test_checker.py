"""The two outside programs, against Sage's own arithmetic and against claims that are false."""

import math
import random
import re
import subprocess
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest
from sage.all import GF, matrix, vector

from skewcodes import FastLinearCode, QuantumCode, SkewQuasiTwistedCode, records
from skewcodes._hunt.confirmation import with_quantum_tail
from skewcodes._long_runs.run import Run
from skewcodes._ring import small_field_elements
from skewcodes._ring.standard import standard_ring
from skewcodes.records import RecordEntry
from skewcodes.records._claims import claim_text
from skewcodes.records._construction import Construction
from skewcodes.records._derivation import Parameters
from skewcodes.records._entry import CHECKER, RANDOM_SEARCH
from skewcodes.records._programs import HEADER, SOURCES, compiled

SAMPLE = Path(__file__).with_name("samples") / "records-format-1.csv"


def run(check, text, *arguments):
    command = [compiled(check), *map(str, arguments)]
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)


@pytest.fixture(params=[CHECKER, RANDOM_SEARCH], ids=["exact", "random"])
def checker(request):
    return lambda text: run(request.param, text, *[1e-6, 1] * (request.param == RANDOM_SEARCH))


def claim(made, n, k, distance, is_pure=True):
    source = Parameters(made.is_quantum, made.q, n, k, distance, is_pure)
    return claim_text(RecordEntry(*source[:5], 0, None, (), True, made, source))


def random_code(chance, q, power, size, blocks, constant=1):
    ring = standard_ring(q, power)
    elements = small_field_elements(ring.base_ring())
    factor = chance.choice([1, ring.gen() - 1])
    row = tuple(ring([chance.choice(elements) for _ in range(size)]) * factor for _ in range(blocks))
    return SkewQuasiTwistedCode(size, [row], elements[constant])


def least_weight(rows):
    words = [vector(rows.base_ring(), rows.ncols())]
    for row in rows:
        words = [word + multiple for multiple in [c * row for c in rows.base_ring()] for word in words]
    return sorted(word.hamming_weight() for word in words)[1]


# The field, the twist, the length and number of the blocks, and the constant. In two, X^m - c is not central.
SMALL = [(2, 0, 7, 3, 1), (3, 0, 5, 3, 2), (4, 1, 4, 3, 1), (4, 0, 3, 4, 2), (8, 1, 3, 3, 1), (9, 1, 2, 4, 2)]
SMALL += [(4, 1, 2, 2, 2), (4, 1, 3, 2, 1), (25, 0, 2, 3, 7), (7, 0, 3, 4, 3), (27, 0, 2, 3, 1), (243, 0, 1, 40, 1)]


@pytest.mark.parametrize("shape", SMALL)
def test_small_codes_with_tails_and_holes_against_brute_force(checker, shape):
    chance = random.Random(str(shape))
    for added, removed in product(range(3), range(2)):
        body = random_code(chance, *shape)
        rows, field = body.generator_matrix(), body.base_field()
        if not 0 < rows.nrows() < rows.ncols() - 1 or field.order() ** rows.nrows() > 5000:
            continue
        tail = matrix(field, rows.nrows(), added, lambda *_: chance.choice(small_field_elements(field)))  # noqa: B023
        holes = tuple(chance.sample(range(rows.ncols() + added), removed))
        made, final = Construction.of(body, rows.augment(tail), holes), rows.augment(tail).delete_columns(list(holes))
        distance = least_weight(final)
        verdicts = [checker(claim(made, *final.T.dimensions(), d)).returncode for d in (max(distance, 1), distance + 1)]
        assert verdicts == [0 if distance else 1, 1]


@pytest.mark.parametrize("shape", [(2, 0, 31, 2), (3, 0, 19, 2), (4, 1, 16, 2), (4, 0, 11, 4), (9, 1, 10, 2)])
def test_larger_codes_against_the_kernel(checker, shape):
    chance = random.Random(str(shape))
    for _ in range(2):
        body = random_code(chance, *shape)
        for code in body, body.dual_code():
            made, size, distance = Construction.of(code), (code.length(), code.dimension()), code.minimum_distance()
            assert checker(claim(made, *size, distance)).returncode == 0
            refusal = checker(claim(made, *size, distance + 1))
            labels = map(int, refusal.stdout.rpartition(":")[2].split())
            word = vector([small_field_elements(code.base_field())[label] for label in labels])
            assert refusal.returncode == 1 and word in code and word.hamming_weight() == distance


def test_quantum_codes_count_only_words_outside_the_stabilizer(checker):
    chance, impure, x = random.Random(1), 0, standard_ring(4, 0).gen()
    # The five-qubit code, beside ten qubits that stabilizers of weight 2 hold fixed.
    padded = SkewQuasiTwistedCode(5, [((x - 1) * (x**2 + x.base_ring().gen() * x + 1), 0, 0), (0, 1, 1)])
    for small in [
        padded,
        *(random_code(chance, 4, 0, chance.choice([2, 3]), chance.choice([3, 5])) for _ in range(50)),
    ]:
        added = small.dimension() - small.hermitian_hull().dimension()
        if not 0 < 2 * small.dimension() <= small.length() or added > 2:
            continue
        made = with_quantum_tail(Construction.of(small, is_quantum=True), Run())
        code = made.code()
        n, k, distance = map(int, code.parameters())
        impure += not code.is_pure()
        assert [checker(claim(made, n, k, d, False)).returncode for d in (distance, distance + 1)] == [0, 1]
        assert checker(claim(made, n, k, distance)).returncode == (not code.is_pure())
    assert impure


def test_a_record_is_not_better_than_it_says(checker):
    entry = records.entry(4, 42, 25, path=SAMPLE)
    assert re.match(
        r"(confirmed:|no proof, but evidence for) \[42, 25, at least 10]", checker(claim_text(entry)).stdout
    )
    assert checker(claim_text(replace(entry, _source=entry._source._replace(distance=11)))).returncode == 1


@pytest.mark.parametrize(
    "old, new, status, message",
    [
        ("twist 1", "twist 0", 2, "the shift does not keep"),
        ("constant 1", "constant 2", 2, "the shift does not keep"),
        ("blocks 1 block_length 42", "blocks 2 block_length 21", 2, "the shift does not keep"),
        ("matrix\n1 0", "matrix\n1 1", 2, "the shift does not keep"),
        ("modulus 1 1", "modulus 1 0", 2, "do not give a field"),
        ("characteristic 2 degree 2 modulus 1 1", "characteristic 4 degree 1 modulus 0", 2, "do not give a field"),
        ("rows 25", "rows 26", 2, "expected a number"),
        ("rows 25", "rows 24", 2, "nothing after the matrix"),
        ("quantum 0", "quantum 1", 1, "does not contain its Hermitian dual"),
        ("removed 0", "removed 1 5", 1, "has weight 9"),
    ],
)
def test_false_premises_are_noticed(old, new, status, message):
    text = claim_text(records.entry(4, 42, 25, path=SAMPLE))
    assert old in text
    # The random search makes no use of the shift.
    for check in [CHECKER] if "shift" in message else SOURCES:
        finished = run(check, text.replace(old, new), *[1e-6, 1] * (check == RANDOM_SEARCH))
        assert finished.returncode == status and message in finished.stdout


def brute_force_distances(code):
    """Return the least weight of a logical operator, and that of any operator that commutes with the stabilizer."""
    rows, n = code.stabilizer_matrix(), code.length()
    stabilizer, weights = set(map(tuple, rows.row_space())), {}
    for word in rows[:, n:].augment(-rows[:, :n]).right_kernel():
        weights[tuple(word)] = len({position % n for position in word.nonzero_positions()})
    every = sorted(weights.values())[1]
    return min((weight for word, weight in weights.items() if word not in stabilizer), default=every), every


@pytest.fixture(scope="module")
def additive_codes():
    chance, found = random.Random(2), []
    for q, size, blocks, constant in [
        (2, 7, 1, 1),
        (2, 9, 1, 1),
        (2, 3, 2, 1),
        (3, 2, 2, 2),
        (3, 5, 1, 1),
        (5, 3, 1, 4),
    ] * 2:
        # Rows (u | u M) commute if M is symmetric. It commutes with the shift, being a sum over its powers.
        n, field = size * blocks, GF(q)
        shift = matrix.block_diagonal([matrix.companion([-field(constant), *[0] * (size - 1), 1], "bottom")] * blocks)
        seed = matrix(field, n, n, lambda *_: chance.randrange(q))  # noqa: B023
        half = sum(shift**i * seed * shift**-i for i in range(size))
        rows = random_code(chance, q, 0, size, blocks, constant).generator_matrix()
        if rows.nrows() and q ** (2 * n - rows.nrows()) <= 2**12:
            code = QuantumCode.from_stabilizers(rows.augment(rows * (half + half.T)))
            found.append((Construction.of_additive(code, size, constant), code, *brute_force_distances(code)))
    assert len(found) > 5
    # Shor's code is impure.
    pairs = [[i, (i + 1) % 3] for i in range(3)]
    shor = [
        "".join("Z" if at // 3 == b and at % 3 in pair else "I" for at in range(9)) for b in range(3) for pair in pairs
    ]
    code = QuantumCode.from_stabilizers([*shor, "XXXXXXIII", "IIIXXXXXX"])
    return [*found, (Construction.of_additive(code, 3), code, 3, 2)]


def test_additive_codes_against_brute_force(checker, additive_codes):
    for made, code, *distances in additive_codes:
        for is_pure, distance in enumerate(distances):
            texts = (claim(made, code.length(), code.dimension(), d, is_pure) for d in (distance, distance + 1))
            assert [checker(text).returncode for text in texts] == [0, 1]
    not_commuting = claim(made, 9, 1, 3).replace("rows 10", "rows 1").partition("matrix")[0] + "matrix" + " 1" * 9
    assert "does not contain its symplectic dual" in checker(not_commuting).stdout


def planted_claim(q, n, k, weight, copies):
    """Return a claim whose only flaw is one word and its multiples. Repeated columns make many sets lose rank."""
    chance, elements = random.Random(q), small_field_elements(GF(q, "a"))
    for _ in range(50):
        rows = matrix(GF(q, "a"), k, n, lambda i, j: chance.choice(elements[i == 0 :]) * (i > 0 or j < weight))
        rows = rows.augment(rows[:, n - copies :])
        if FastLinearCode(rows).weight_distribution()[: weight + 1] == [1, *[0] * (weight - 1), q - 1]:
            body = SkewQuasiTwistedCode.from_code(rows, standard_ring(q, 0), 1)
            return claim(Construction.of(body), n + copies, k, weight + 1)
    pytest.fail("every code had another light word")


@pytest.mark.parametrize(
    "shape", [(2, 56, 20, 8, 0), (2, 40, 16, 6, 20), (3, 36, 11, 10, 0), (4, 32, 9, 11, 0), (9, 20, 5, 10, 0)]
)
def test_planted_words_are_missed_at_the_stated_rate(shape):
    text, count = planted_claim(*shape), 150
    outcomes = [run(RANDOM_SEARCH, text, 0.6, seed) for seed in range(count)]
    misses = [float(outcome.stdout.split()[-1]) for outcome in outcomes if outcome.returncode == 0]
    assert {outcome.returncode for outcome in outcomes} == {0, 1} and 0.2 < misses[0] <= 0.6
    # The bound is exact for a single word, so too few misses would be a fault as well.
    assert abs(len(misses) - count * misses[0]) < 3.5 * math.sqrt(count * misses[0] * (1 - misses[0]))


@pytest.mark.parametrize("arguments", [["1"], ["0"], ["half"], ["0.1", "x"], ["0.1", "1", "2"]])
def test_the_random_search_refuses_a_bad_chance_or_seed(arguments):
    finished = run(RANDOM_SEARCH, claim_text(records.entry(4, 42, 25, path=SAMPLE)), *arguments)
    assert finished.returncode == 2 and "a chance between 0 and 1" in finished.stdout


def test_they_stand_alone_and_are_short():
    for path in HEADER, *SOURCES.values():
        source = path.read_text()
        assert set(re.findall(r'#include "(.*)"', source)) <= {HEADER.name} and source.count("\n") <= 250
