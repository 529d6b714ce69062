"""Gray maps, images and matrix-product codes, against brute force."""

import pickle
from itertools import product
from random import Random

import pytest
from ring_oracle import small_ring
from sage.all import GF, LinearCode, codes, matrix, vector

from skewcodes import (
    FastLinearCode,
    GrayMap,
    MatrixProductCode,
    QuantumCode,
    ThetaCyclicRingCode,
    export_code,
    parse_code,
    skew_polynomial_ring,
)
from skewcodes._distance.block_shifts import block_shift_of

NAMED = [
    ("fixed", "components", lambda z: (z[0], z[0] + z[1])),
    ("swapped", "(a+b, a)", lambda z: (z[0] + z[1], z[0])),
    ("ternary swapped", "hadamard", lambda z: (2 * z[0] + z[1], -z[1])),
    ("ternary", "(-b,2a+b)", lambda z: (-z[1], 2 * z[0] + z[1])),
    ("chain", "(b, a+b)", lambda z: (z[1], z[0] + z[1])),
    ("chain", "(a, a+b)", lambda z: (z[0], z[0] + z[1])),
    ("chain", "homogeneous", lambda z: (z[1], z[1] + z[0], z[1] + 2 * z[0])),
    ("long chain", "homogeneous", lambda z: (z[2], z[2] + z[1], z[2] + z[0], z[2] + z[1] + z[0])),
    ("larger field", "coefficients", lambda z: z.list()),
]


@pytest.mark.parametrize("name, rule, function", NAMED)
def test_images_by_name(name, rule, function):
    ring, random = small_ring(name), Random(2)
    assert GrayMap(ring.A, rule) == GrayMap(ring.A, function)
    for constant in (1, random.choice(ring.units)):
        g = (ring.x - constant) * random.choice(ring.elements[1:])
        code, words = ThetaCyclicRingCode(2, g, constant), ring.span(2, [g], constant)
        image, expected = code.gray_image(rule), ring.image(words, function)
        assert set(map(tuple, image)) == expected
        assert image.ring_code() is code and image.gray_map() == GrayMap(ring.A, function)
        assert image.minimum_distance(threads=1) == min((sum(map(bool, w)) for w in expected if any(w)), default=0)
        assert image.dual_code() == LinearCode(image.parity_check_matrix())
        mixed = code.gray_image(rule, interleaved=True)
        assert set(map(tuple, mixed)) == {sum((tuple(function(ring.elements[z])) for z in w), ()) for w in words}
    assert (
        pickle.loads(pickle.dumps(mixed)).generator_matrix().echelon_form() == mixed.generator_matrix().echelon_form()
    )


@pytest.mark.parametrize("name", ["ternary", "chain over GF(4)", "fixed"])
def test_keeps_duals_exactly_when_it_does(name):
    ring, random = small_ring(name), Random(0)
    matrices = [m for entries in product(ring.F, repeat=4) if (m := matrix(2, entries)).is_invertible()]
    seen = set()
    for mixing in [matrices[0], matrix([[0, 1], [1, 1]]), *random.sample(matrices, 12)]:
        phi = GrayMap(ring.A, mixing)
        images = [phi(z) for z in ring.elements]
        for hermitian in range(ring.F.degree()):
            conjugates = [image.apply_map(lambda c, r=hermitian + 1: c**r) for image in images]
            bar = [ring.number([c ** (hermitian + 1) for c in z.list()]) for z in ring.elements]
            # The products of the codes A(1, y) with their duals.
            keeps = all(
                images[y] * conjugates[z] == images[ring.number(1)] * conjugates[ring.products[bar[y]][z]]
                for y, z in product(range(len(images)), repeat=2)
            )
            assert (phi.keeps_hermitian_duals() if hermitian else phi.keeps_duals()) == keeps
            seen.add(keeps)
    assert seen == {False, True}


def quotient(q, relation, image=lambda v: v, power=1):
    v = GF(q, "a")["v"].gen()
    ring = v.parent().quotient(relation(v), "v")
    return skew_polynomial_ring(ring, power, [image(ring.gen())]).gen(), ring.gen(), v.base_ring().gen()


def shifted_images():
    """Yield codes with maps that hide their shift from the kernel, and the length of the blocks that they have."""
    x, v, a = quotient(3, lambda v: v**2 - v, lambda v: 1 - v)
    yield ThetaCyclicRingCode(8, x**4 + (1 + v) * x**3 + x + 2).dual_code(), "hadamard", 8
    x, v, a = quotient(3, lambda v: v**2, lambda v: -v)
    yield ThetaCyclicRingCode(12, (x**2 + v * x + 2) ** 2), "homogeneous", 12
    yield ThetaCyclicRingCode(12, (x**2 + v * x + 2) ** 2), "(b, a+b)", 6
    x, v, a = quotient(2, lambda v: v**2)
    yield ThetaCyclicRingCode(7, (x + 1 + v) * (x**3 + x + 1 + v), 1 + v), "(b, a+b)", 14
    x, v, a = quotient(5, lambda v: v**2 - v)
    yield ThetaCyclicRingCode(6, (1 - v) * (x**2 + x + 1) + v * (x**4 - x**2 + 1), 1 - 2 * v), "hadamard", 12
    x, v, a = quotient(9, lambda v: v**2 - v)
    yield ThetaCyclicRingCode(8, (1 - v) * (x**4 + 1) + v * (x**2 + 1)), matrix([[1, a], [-a, 1]]), 4


def test_the_shift_reaches_the_kernel():
    for code, rule, block_length in shifted_images():
        image = code.gray_image(rule)
        plain, subcode = FastLinearCode(image), image.generator_matrix()[:1]
        assert 1 < image.dimension() < image.length() - 1
        [question] = image._distance_questions(None)
        assert block_shift_of(question.words.matrix()).block_length >= block_length
        word = image.minimum_weight_codeword(threads=1)
        assert word in plain and word.hamming_weight() == plain.minimum_distance(threads=1)
        word = image.minimum_weight_codeword(excluding=subcode, threads=1)
        assert word in plain and word not in subcode.row_space()
        assert word.hamming_weight() == plain.minimum_distance(excluding=subcode, threads=1)


def test_image_is_a_matrix_product_code_and_gives_a_quantum_code():
    x, v, _ = quotient(5, lambda v: v**2 - v)
    code, mixing = ThetaCyclicRingCode(10, (x - 1) * ((1 - v) + v * (x - 1) * (x + 1))), matrix([[1, 1], [1, -1]])
    image = code.gray_image(mixing)
    assert image == MatrixProductCode(code.components(), mixing) == parse_code(export_code(image, "magma"))
    assert code.is_dual_containing() and image.is_dual_containing()
    assert QuantumCode.css(image, image).minimum_distance(threads=1) == image.minimum_distance(threads=1) == 3


def test_quantum_code_of_an_image_in_other_coordinates():
    x, v, _ = quotient(5, lambda v: v**2 - v)
    code = ThetaCyclicRingCode(10, (1 - v) * (x - 1) + v * (x - 2) ** 3 * (x + 2), 1 - 2 * v).gray_image(
        "hadamard", interleaved=True
    )
    plain = FastLinearCode(code.generator_matrix())
    assert code._blocks.block_length == 20
    assert code.minimum_distance(threads=1) == plain.minimum_distance(threads=1)
    assert QuantumCode.css(code, code).parameters() == QuantumCode.css(plain, plain).parameters()


def test_matrix_product_codes():
    parts = [codes.HammingCode(GF(3), 2), LinearCode(matrix(GF(3), [[1, 1, 1, 1]]))]
    for mixing in (matrix([[1, 2], [0, 1]]), matrix([[1, 1, 1], [0, 1, 2]]), matrix([[1], [1]])):
        code = MatrixProductCode(parts, mixing)
        expected = {tuple((mixing.T * matrix(words)).list()) for words in product(*parts)}
        assert set(map(tuple, code)) == expected and pickle.loads(pickle.dumps(code)) == code
        assert code.components() == parts and code.mixing_matrix() == mixing
        assert code.dual_code() == LinearCode(matrix(list(expected))).dual_code()
    with pytest.raises(ValueError, match="a row for each of the 2 codes"):
        MatrixProductCode(parts, matrix([[1, 1]]))
    with pytest.raises(ValueError, match="one length over one field"):
        MatrixProductCode([parts[0], codes.HammingCode(GF(2), 2)], matrix([[1], [1]]))


@pytest.mark.parametrize(
    "rule, message",
    [
        (lambda z: (z[0] ** 2, z[1]), r"linear over GF\(4\)"),
        (lambda z: (z[0] + 1, z[1]), "linear"),
        (lambda z: vector([z[0], z[0]]), "injective, but it takes v to zero"),
        (matrix([[1, 1], [1, -1]]), "injective"),
        (matrix([[1, 2], [0, 1]]), "reduced modulo 2"),
        (matrix([[1, 1]]), "must have 2 rows"),
        ("hadamard", "odd characteristic"),
        ("homogeneous", "needs a small ring"),
        ("lee", "must be one of"),
    ],
)
def test_bad_maps_are_refused(rule, message):
    with pytest.raises(ValueError, match=message):
        ThetaCyclicRingCode(2, small_ring("fixed").x + 1).gray_image(rule)
