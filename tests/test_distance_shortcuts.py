"""Block shifts, tails, lopsided codes, excluded subcodes and light words, forced onto small codes."""

import itertools
import random

import numpy
import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF, LinearCode, block_diagonal_matrix, codes, matrix, vector, zero_matrix

from skewcodes import (
    count_words,
    distance_bounds,
    has_distance_at_least,
    minimum_distance,
    minimum_weight_codeword,
    weight_distribution,
    words_of_weight,
)
from skewcodes._distance import block_shift_of, light_words
from skewcodes._long_runs.run import Run
from skewcodes._ring.fields import labels_of, small_field_elements
from skewcodes._ring.native import override

MOST_ROWS = {2: 13, 3: 8, 4: 7, 5: 5, 8: 4, 9: 4, 25: 3}


def random_rows(field, k, n, rng):
    return matrix(field, k, n, rng.choices(list(field), k=k * n))


def all_words(rows):
    """The labels of every word, by plain tables."""
    field = rows.base_ring()
    elements = small_field_elements(field)
    add = numpy.array([list(labels_of(field, (a + b for b in elements))) for a in elements], dtype=numpy.uint8)
    words = numpy.zeros((1, rows.ncols()), dtype=numpy.uint8)
    for row in rows.echelon_form().rows():
        if row:
            multiples = numpy.array([list(labels_of(field, c * row)) for c in elements])
            words = add[words[:, None, :], multiples[None, :, :]].reshape(-1, rows.ncols())
    return words


def shifted(word, m, power, constant):
    twisted = [c ** (c.parent().characteristic() ** power) for c in word]
    blocks = [twisted[start : start + m] for start in range(0, len(word), m)]
    return [c for block in blocks for c in [constant * block[-1], *block[:-1]]]


def closure(field, words, m, power, constant):
    """The least code that holds the words and that the shift keeps."""
    rows = matrix(field, words)
    while True:
        more = rows.stack(matrix(field, [shifted(row, m, power, constant) for row in rows])).echelon_form()
        more = more[: more.rank()]
        if more == rows:
            return rows
        rows = more


def quasi_twisted_rows(q, rng):
    """Some have short orbits, and some have blocks that are zero, repeated or of low rank."""
    field = GF(q, "a")
    while True:
        m, blocks = rng.randint(2, MOST_ROWS[q]), rng.randint(1, 4)
        power, constant = rng.randrange(field.degree()), rng.choice([field(1), rng.choice(list(field)[1:])])
        period = rng.choice([d for d in range(1, m + 1) if m % d == 0])

        def block(m=m, period=period):
            return (
                rng.choices(list(field), k=m)
                if rng.random() < 0.7
                else rng.choices(list(field), k=period) * (m // period)
            )

        words = [[c for _ in range(blocks) for c in block()] for _ in range(rng.choice([1, 1, 2]))]
        rows = closure(field, words, m, power, constant)
        if 0 < rows.nrows() <= MOST_ROWS[q]:
            interleaved = [b * m + i for i in range(m) for b in range(blocks)]
            return (rows.matrix_from_columns(interleaved) if rng.random() < 0.5 else rows), m


def check_against_all_words(rows, rng, subcode=None):
    field = rows.base_ring()
    words = all_words(rows)
    weights = (words != 0).sum(axis=1)
    distance = int(weights[1:].min())
    max_weight = distance + rng.randint(0, 3)
    leading = words[numpy.arange(len(words)), (words != 0).argmax(axis=1)]
    lines = sorted(map(bytes, words[(leading == 1) & (weights <= max_weight)]))

    if subcode is None:
        # It holds a lightest word, and the shift seldom keeps it.
        lightest = [small_field_elements(field)[label] for label in words[1 + weights[1:].argmin()]]
        subcode = (random_rows(field, rng.randrange(rows.nrows()), rows.nrows(), rng) * rows).stack(vector(lightest))
    inside = set(map(bytes, all_words(subcode)))
    outside = next((weights[i] for i in weights.argsort() if bytes(words[i]) not in inside), None)

    for scramble in (0, rng.randint(1, 10**6), rng.randint(1, 10**6)):
        threads = rng.randint(1, 2)
        with override(scramble=scramble, portable=rng.random() < 0.3):
            assert minimum_distance(rows, threads) == distance
            assert has_distance_at_least(rows, distance, threads) and not has_distance_at_least(rows, distance + 1)
            assert list(map(bytes, light_words(rows, max_weight, Run(threads=threads)))) == lines
            counts = numpy.bincount(weights, minlength=max_weight + 1)[: max_weight + 1].tolist()
            assert count_words(rows, max_weight, threads) == counts
            if outside is not None:
                assert minimum_distance(rows, threads, excluding=subcode) == outside


@pytest.mark.parametrize("q", MOST_ROWS)
def test_quasi_twisted_codes_with_and_without_a_tail(q):
    rng = random.Random(q)
    for _ in range(8):
        rows, m = quasi_twisted_rows(q, rng)
        assert block_shift_of(rows).block_length >= m
        check_against_all_words(rows, rng)
        tail = rng.randint(1, 4)
        longer = rows.augment(random_rows(rows.base_ring(), rows.nrows(), tail, rng))
        if 2 * tail <= longer.ncols() - longer.nrows():
            assert block_shift_of(longer).block_length >= m
        check_against_all_words(longer, rng)


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_a_word_that_lives_on_the_tail_alone(q):
    rng = random.Random(q)
    for _ in range(4):
        rows, _ = quasi_twisted_rows(q, rng)
        longer = rows.augment(random_rows(rows.base_ring(), rows.nrows(), 3, rng))
        check_against_all_words(longer.stack(vector([0] * rows.ncols() + [1, 0, 1])), rng)


@pytest.mark.parametrize("position", range(9))
def test_only_one_shift_of_the_lightest_word_is_light_on_the_tail(position):
    """The words of weight 2 are one orbit. Each has two nonzero symbols on the tail, but for the chosen one."""
    field = GF(3)
    body = matrix(field, 9, 18, lambda i, j: j % 9 == i)
    tail = matrix(field, 9, 3, lambda i, j: i != position and [1, 1 + i % 2, 1 + i // 2 % 2][j])
    rows = body.augment(tail)
    assert block_shift_of(rows).tail == 3
    for scramble in range(4):
        with override(scramble=scramble):
            assert list(words_of_weight(rows, 2)) == [rows[position]]
            assert minimum_distance(rows, excluding=rows[position : position + 1]) > 2


@pytest.mark.parametrize("q", MOST_ROWS)
def test_lopsided_codes(q):
    rng, field, k = random.Random(q), GF(q, "a"), MOST_ROWS[q] - 1
    for _ in range(2):
        plain = random_rows(field, k, 2 * k + rng.randint(0, 6), rng)
        copies = rng.randint(2, 9)
        variants = [
            plain.augment(zero_matrix(field, k, copies)),
            block_diagonal_matrix(plain, matrix(field, [[1] * copies]), subdivide=False),
            plain.augment(matrix(field, k, 1, [1] + [0] * (k - 1)) * random_rows(field, 1, copies, rng)),
            plain.augment(plain),
            plain.augment(plain[:, :2] * random_rows(field, 2, copies, rng)),
            block_diagonal_matrix(plain[: k // 2], plain[k // 2 :], subdivide=False),
        ]
        for rows in variants:
            check_against_all_words(rows.matrix_from_columns(rng.sample(range(rows.ncols()), rows.ncols())), rng)


@pytest.mark.parametrize(("q", "n"), [(2, 40), (2, 90), (3, 30), (4, 24), (4, 80), (8, 45), (9, 40), (25, 20)])
def test_codes_without_symmetry(q, n):
    rng = random.Random(n)
    rows = random_rows(GF(q, "a"), MOST_ROWS[q], n, rng)
    assert block_shift_of(rows) is None
    check_against_all_words(rows, rng)


@pytest.mark.parametrize(("q", "m", "blocks"), [(2, 24, 2), (2, 22, 5), (4, 12, 3), (4, 11, 7), (8, 8, 6), (9, 8, 2)])
def test_real_plans_count_as_the_weight_distribution_does(q, m, blocks):
    rng, field = random.Random(m), GF(q, "a")
    rows = closure(field, [rng.choices(list(field), k=m * blocks)], m, 0, field(1))
    scattered = rows.matrix_from_columns(rng.sample(range(m * blocks), m * blocks))
    for code in (rows, scattered, rows.augment(random_rows(field, rows.nrows(), 2, rng))):
        counts = weight_distribution(code)
        distance = next(w for w, count in enumerate(counts) if w and count)
        found = numpy.bincount((light_words(code, distance + 2) != 0).sum(axis=1), minlength=distance + 3)
        assert [(q - 1) * lines for lines in found[1:]] == counts[1 : distance + 3]
        assert minimum_distance(code) == distance


def test_published_counts_where_the_distribution_is_hopeless():
    # The lightest words of a Reed-Muller code are the flats of a dimension (MacWilliams and Sloane, chapter 13).
    flats = 2**3 * (127 * 126 * 124 * 120) // (15 * 14 * 12 * 8)
    assert count_words(codes.BinaryReedMullerCode(3, 7), 17) == [1] + [0] * 15 + [flats, 0]


def test_reed_solomon_codes_answer_by_their_theorem():
    field = GF(256, "a")
    code = codes.GeneralizedReedSolomonCode(field.list()[:200], 100, field.list()[1:201])
    assert minimum_distance(code) == 101 and minimum_weight_codeword(code) in code
    assert has_distance_at_least(code, 101) and not has_distance_at_least(code, 102)
    short = codes.GeneralizedReedSolomonCode(GF(8, "a").list(), 3)
    assert count_words(short, 10) == LinearCode(short.generator_matrix()).weight_distribution() + [0, 0]


def test_large_fields_against_every_support():
    rng, field = random.Random(1), GF(257)
    for _ in range(15):
        rows = matrix(field, 3, 6, lambda i, j: rng.choice([0, 1, rng.randrange(257)]))
        if rows.rank() < 3:
            continue
        subcode = matrix([minimum_weight_codeword(rows)])
        outside = min(
            6 - len(zeros)
            for size in range(6)
            for zeros in itertools.combinations(range(6), size)
            if subcode.stack(rows.matrix_from_columns(zeros).left_kernel().basis_matrix() * rows).rank() > 1
        )
        assert minimum_distance(rows, excluding=subcode) == outside
        assert has_distance_at_least(rows, outside, excluding=subcode)
        assert not has_distance_at_least(rows, outside + 1, excluding=subcode)
        assert 256 * len(set(map(tuple, words_of_weight(rows, 3)))) == count_words(rows, 3)[3]


def test_words_come_one_by_one_from_more_than_memory_holds():
    code = codes.HammingCode(GF(2), 8)
    words = list(itertools.islice(words_of_weight(code, 7), 200))
    assert len(set(map(tuple, words))) == 200 and all(word.hamming_weight() == 7 for word in words)
    assert (code.parity_check_matrix() * matrix(words).T).is_zero()
    with pytest.raises(OverflowError, match="at most 1000 words"):
        light_words(code, 7, limit=1000)


def test_long_counts_and_lists_can_be_stopped():
    rows = random_rows(GF(4, "a"), 60, 120, random.Random(1))
    for work in (lambda: count_words(rows, 22), lambda: list(words_of_weight(rows, 22))):
        with pytest.raises(AlarmInterrupt):
            alarm(0.2)
            work()
        cancel_alarm()
    with pytest.raises(TimeoutError):
        light_words(rows, 22, Run().within(0.1))


def test_a_time_limit_never_turns_a_bound_into_an_answer():
    rows = random_rows(GF(4, "a"), 100, 200, random.Random(1))
    for function in (minimum_distance, minimum_weight_codeword):
        with pytest.raises(TimeoutError, match="only .* <= d <= ") as caught:
            function(rows, time_limit=0.05)
        assert not caught.value.bounds.exact
    with pytest.raises(TimeoutError):
        has_distance_at_least(rows, 30, time_limit=0.05)
    assert distance_bounds(rows, 0, excluding=rows[:99]).witness not in rows[:99].row_space()


@pytest.mark.parametrize("q", [4, 257])
def test_what_is_excluded_must_be_a_proper_subcode(q):
    rows = matrix(GF(q, "a"), [[1, 1, 0, 0], [0, 1, 1, 1]])
    assert minimum_distance(rows, excluding=rows[:0]) == 2
    with pytest.raises(ValueError, match="proper subcode"):
        minimum_distance(rows, excluding=rows)
    with pytest.raises(ValueError, match="not in the code"):
        minimum_distance(rows[:1], excluding=rows[1:])
    with pytest.raises(ValueError, match="got one of length 3"):
        minimum_distance(rows, excluding=rows[:, :3])


def test_the_zero_code_and_bad_weights():
    zero = zero_matrix(GF(4, "a"), 2, 5)
    assert count_words(zero, 6) == [1, 0, 0, 0, 0, 0, 0] and weight_distribution(zero) == [1, 0, 0, 0, 0, 0]
    assert list(words_of_weight(zero, 1)) == [] and not has_distance_at_least(zero, 1)
    with pytest.raises(ValueError, match="weight must be at least 1"):
        words_of_weight(zero, 0)
    with pytest.raises(TypeError, match="max_weight must be an integer"):
        count_words(zero, 1.5)
