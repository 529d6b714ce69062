"""The independent checker, against Sage's own arithmetic and against claims that are false."""

import random
import re
import subprocess
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest
from sage.all import matrix, vector

from skewcodes import SkewQuasiTwistedCode, records
from skewcodes._hunt.confirmation import with_quantum_tail
from skewcodes._long_runs.run import Run
from skewcodes._ring import small_field_elements
from skewcodes._ring.standard import standard_ring
from skewcodes.records import RecordEntry
from skewcodes.records._checker import SOURCE, claim_text, compiled_checker
from skewcodes.records._construction import Construction
from skewcodes.records._derivation import Parameters

SAMPLE = Path(__file__).with_name("samples") / "records-format-1.csv"


@pytest.fixture(scope="module")
def checker(tmp_path_factory):
    program = compiled_checker(tmp_path_factory.mktemp("checker"))
    return lambda text: subprocess.run([program], input=text, capture_output=True, text=True, timeout=120)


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
    messages = product(rows.base_ring(), repeat=rows.nrows())
    return min((vector(message) * rows).hamming_weight() for message in messages if any(message))


# The field, the twist, the length and number of the blocks, and the constant. In two, X^m - c is not central.
SMALL = [(2, 0, 7, 3, 1), (3, 0, 5, 3, 2), (4, 1, 4, 3, 1), (4, 0, 3, 4, 2), (8, 1, 3, 3, 1), (9, 1, 2, 4, 2)]
SMALL += [(4, 1, 2, 2, 2), (4, 1, 3, 2, 1), (25, 0, 2, 3, 7)]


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
    for _ in range(4):
        body = random_code(chance, *shape)
        for code in body, body.dual_code():
            made, size, distance = Construction.of(code), (code.length(), code.dimension()), code.minimum_distance()
            assert checker(claim(made, *size, distance)).stdout.startswith("confirmed")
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
    assert checker(claim_text(entry)).stdout == "confirmed: [42, 25, at least 10]\n"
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
def test_false_premises_are_noticed(checker, old, new, status, message):
    text = claim_text(records.entry(4, 42, 25, path=SAMPLE))
    assert old in text
    finished = checker(text.replace(old, new))
    assert finished.returncode == status and message in finished.stdout


def test_it_stands_alone_and_is_short():
    source = SOURCE.read_text()
    assert not re.search(r'#include "', source) and source.count("\n") <= 250
