"""Skew quasi-twisted codes against plain linear algebra on words, which uses no polynomial arithmetic."""

import pickle
from itertools import product
from pathlib import Path
from random import Random

import pytest
from brute_force import all_weights, make_ring
from code_examples import corrupt, random_element, random_vector, ring, span
from sage.all import GF, ZZ, LinearCode, SkewPolynomialRing, VectorSpace, codes, latex, load, matrix
from sage.all import TestSuite as SageTestSuite
from sage.coding.encoder import EncodingError

from skewcodes import (
    FastLinearCode,
    SkewQuasiTwistedCode,
    ThetaCyclicCode,
    compare_with_best_known,
    plot_best_distances,
    plot_weight_distribution,
    right_factors,
)
from skewcodes._ring import element_of, twist_of

SAMPLES = Path(__file__).parent / "samples"

# Field order, power of Frobenius, block length, index, logarithm of the constant. X^m - c is often not central.
SHAPES = [
    (2, 0, 4, 3, 0),
    (3, 0, 3, 2, 1),
    (4, 0, 3, 3, 1),
    (4, 1, 4, 2, 0),
    (4, 1, 3, 3, 0),
    (4, 1, 1, 3, 1),
    (4, 1, 6, 1, 0),
    (8, 2, 4, 2, 3),
    (9, 1, 4, 2, 4),
    (9, 1, 3, 2, 1),
    (16, 2, 2, 3, 1),
    (2**10, 5, 2, 2, 0),
]


class Shape:
    def __init__(self, order, power, block_length, index, constant_log):
        self.ring, self.m, self.index = make_ring(order, power), block_length, index
        self.field = self.ring.base_ring()
        self.exponent = self.field.characteristic() ** power
        self.constant = self.field.multiplicative_generator() ** constant_log
        self.space = VectorSpace(self.field, block_length * index)
        self.random = Random(f"{order} {power} {block_length} {index} {constant_log}")

    def shift(self, word):
        m = self.m
        return self.space(
            [
                word[i - 1] ** self.exponent if i % m else self.constant * word[i + m - 1] ** self.exponent
                for i in range(len(word))
            ]
        )

    def closure(self, words):
        closed = self.space.subspace(words)
        while (larger := self.space.subspace([*closed.basis(), *map(self.shift, closed.basis())])) != closed:
            closed = larger
        return closed

    def code(self, words):
        rows = [[self.ring(list(word)[i : i + self.m]) for i in range(0, len(word), self.m)] for word in words]
        return SkewQuasiTwistedCode(self.m, rows, self.constant)

    def words(self):
        """Return random generators whose blocks are multiples of factors, since others generate nearly everything."""
        factors = right_factors(self.ring.gen() ** self.m - self.constant)

        def block():
            factor = factors.unrank(self.random.randrange(int(factors.cardinality())))
            multiplier = [random_element(self.field, self.random) for _ in range(self.m - factor.degree())]
            return (self.ring(multiplier) * factor).padded_list(self.m)

        count = self.random.choice([1, 1, 2, 3])
        return [self.space([c for _ in range(self.index) for c in block()]) for _ in range(count)]

    def examples(self, count):
        generators = [[self.space.zero()], self.space.basis(), *(self.words() for _ in range(count))]
        return [(self.code(words), self.closure(words)) for words in generators]


@pytest.fixture(params=SHAPES, ids=str)
def shape(request):
    return Shape(*request.param)


def test_the_code_is_the_closure_of_its_generators(shape):
    for code, words in shape.examples(4):
        assert span(code) == words and code.dimension() == words.dimension() == code.generator_matrix().nrows()
        for word in [*words.basis(), *(random_vector(shape.field, code.length(), shape.random) for _ in range(3))]:
            assert (word in code) == (word in words)
            assert code.theta_shift(word) == shape.shift(word)
            assert code.word_of_polynomials(code.polynomials_of_word(word)) == word


def test_the_polynomial_matrix_is_canonical(shape):
    twist = twist_of(shape.ring)
    for code, words in shape.examples(4):
        form = code.polynomial_generator_matrix()
        assert form.is_immutable()
        for i, j in product(range(shape.index), repeat=2):
            if i == j:
                assert form[i, i].is_monic() and twist.right_divides(
                    form[i, i], twist.binomial(shape.m, shape.constant)
                )
            else:
                assert form[i, j].degree() < form[j, j].degree() if i < j else not form[i, j]
        for same in (
            shape.code([shape.space.zero(), *reversed(words.basis())]),
            SkewQuasiTwistedCode(shape.m, form, shape.constant),
            SkewQuasiTwistedCode(shape.m, code.generator_polynomials(), shape.constant),
            SkewQuasiTwistedCode.from_code(words.basis_matrix(), shape.ring, shape.m, shape.constant),
            pickle.loads(pickle.dumps(code)),
        ):
            assert same.polynomial_generator_matrix() == form and same == code and hash(same) == hash(code)


def test_generators_of_high_degree_are_reduced(shape):
    (word, *_), x = shape.words(), shape.ring.gen()
    code, shifted = shape.code([word]), word
    for _ in range(2 * shape.m + 1):
        shifted = shape.shift(shifted)
    row = [x ** (2 * shape.m + 1) * f for f in code.polynomials_of_word(word)]
    assert code.word_of_polynomials(row) == shifted
    assert SkewQuasiTwistedCode(shape.m, [row], shape.constant) == code


def test_duals_keep_the_class(shape):
    order = shape.field.order()
    for code, words in shape.examples(4):
        dual = code.dual_code()
        assert span(dual) == words.basis_matrix().right_kernel() == code.parity_check_matrix().row_space()
        assert dual.constant() == 1 / shape.constant and dual.dual_code() == code
        assert span(code.hull()) == words.intersection(span(dual))
        if order.is_square():
            dual = code.hermitian_dual_code()
            conjugates = [[c ** order.isqrt() for c in word] for word in words.basis()]
            assert span(dual) == matrix(shape.field, len(conjugates), code.length(), conjugates).right_kernel()
            assert dual == SkewQuasiTwistedCode.from_code(dual, shape.ring, shape.m, dual.constant())


def test_sums_and_intersections_keep_the_class(shape):
    examples = shape.examples(2)
    for (first, first_words), (second, second_words) in product(examples, examples[1:]):
        total, common = first + second, first.intersection(second)
        assert isinstance(total, SkewQuasiTwistedCode) and span(total) == first_words + second_words
        assert isinstance(common, SkewQuasiTwistedCode) and span(common) == first_words.intersection(second_words)
        assert first.is_subcode(second) == first_words.is_subspace(second_words)
        assert (first == second) == (first_words == second_words) != (first != second)


def test_encoders_invert_each_other(shape):
    for code, words in shape.examples(3):
        message = random_vector(shape.field, code.dimension(), shape.random)
        word = code.encode(message)
        assert word == message * code.generator_matrix() and code.unencode(word) == message
        polynomials = code.unencode(word, "Polynomial")
        assert code.encode(polynomials, "Polynomial") == word
        assert code.encode(code.encoder("Polynomial").message_space()(polynomials), "Polynomial") == word
        outside = next((unit for unit in shape.space.basis() if unit not in words), None)
        for name in ("Vector", "Polynomial") if outside else ():
            with pytest.raises(EncodingError):
                code.unencode(outside, name)


def test_weights_and_decoding(shape):
    for code, words in shape.examples(4):
        if 1 < words.cardinality() <= 10**5 and shape.field.order() <= 256:
            weights = all_weights(words.basis_matrix())
            distance = next(w for w, count in enumerate(weights) if w and count)
            assert code.minimum_distance() == distance and code.weight_distribution() == weights
            word = code.encode(random_vector(shape.field, code.dimension(), shape.random))
            assert code.decode_to_code(corrupt(word, (distance - 1) // 2, 0, shape.random)[0]) == word


@pytest.mark.parametrize("parameters", [(2, 0, 2, 2, 0), (3, 0, 2, 2, 1), (4, 1, 2, 2, 0), (4, 1, 2, 2, 1)])
def test_from_code_takes_exactly_the_closed_subspaces(parameters):
    shape, found, closed = Shape(*parameters), set(), 0
    for words in (words for dimension in range(5) for words in shape.space.subspaces(dimension)):
        arguments = words.basis_matrix(), shape.ring, shape.m, shape.constant
        if all(shape.shift(word) in words for word in words.basis()):
            code = SkewQuasiTwistedCode.from_code(*arguments)
            assert span(code) == words
            found.add(code)
            closed += 1
        else:
            with pytest.raises(ValueError, match="but not its shift"):
                SkewQuasiTwistedCode.from_code(*arguments)
    assert len(found) == closed > 2


@pytest.mark.parametrize("parameters", [(2, 0, 2, 2, 0), (2, 0, 3, 2, 0), (4, 1, 2, 2, 0), (4, 1, 1, 3, 1)])
def test_no_fewer_words_generate_the_code(parameters):
    shape = Shape(*parameters)
    # The codes that need r generators are the new sums of one that needs r - 1 and one that needs 1.
    single = {shape.closure([word]) for word in shape.space if word}
    needing, seen, count = single, set(), 1
    while needing:
        for words in needing:
            generators = (code := shape.code(words.basis())).minimal_generators()
            assert len(generators) == count
            assert shape.closure([code.word_of_polynomials(row) for row in generators]) == words
        seen |= needing
        needing, count = {first + second for first in needing for second in single} - seen, count + 1
    assert count > 2


def test_minimal_generators_are_no_more_than_those_given(shape):
    for words in [[shape.space.zero()], *(shape.words() for _ in range(4))]:
        generators = (code := shape.code(words)).minimal_generators()
        assert len(generators) <= len(words) and SkewQuasiTwistedCode(shape.m, generators, shape.constant) == code


def test_from_code_finds_the_block_length_and_undoes_interleaving():
    binary = ring(2)
    y = binary.gen()
    code = SkewQuasiTwistedCode(5, [(1, y + 1, y**3 + y + 1)])
    assert SkewQuasiTwistedCode.from_code(LinearCode(code), binary) == code
    assert SkewQuasiTwistedCode.from_code(code, binary, index=3) == code
    mixed = code.generator_matrix().matrix_from_columns([5 * block + i for i in range(5) for block in range(3)])
    assert SkewQuasiTwistedCode.from_code(mixed, binary, interleaved=True) == code
    with pytest.raises(ValueError, match="any block length above 1"):
        SkewQuasiTwistedCode.from_code(mixed, binary)
    with pytest.raises(ValueError, match="length 15, got block length 5 and index 2"):
        SkewQuasiTwistedCode.from_code(code, binary, 5, index=2)
    with pytest.raises(ValueError, match="expected a code over"):
        SkewQuasiTwistedCode.from_code(code, ring(4))
    cyclic = codes.CyclicCode(length=7, generator_pol=y**3 + y + 1)
    assert SkewQuasiTwistedCode.from_code(cyclic, binary).generator_polynomials() == [(y**3 + y + 1,)]


def test_the_published_33_11_code():
    # Hashimoto, qecc-codetables-2026: its Hermitian dual has distance 7, for a [[33, 11, 7]] quantum code.
    ordinary = ring(4, 0)
    blocks = [
        ordinary([element_of(ordinary.base_ring(), int(c)) for c in text]) for text in ("31322101312", "11002202103")
    ]
    code = SkewQuasiTwistedCode(11, [(1, *blocks)])
    assert repr(code) == "[33, 11] quasi-cyclic code of index 3 over GF(4)"
    assert code.is_hermitian_self_orthogonal() and code.hermitian_dual_code().minimum_distance() == 7


def test_codes_of_other_classes_and_shifts():
    skew = ring(4)
    x, a = skew.gen(), skew.base_ring().gen()
    code = SkewQuasiTwistedCode(4, [(x + 1, x + a)])
    for plain in (LinearCode(code), FastLinearCode(code)):
        assert code == plain and plain == code and code + plain == code and code.intersection(plain) == code
    assert hash(code) == hash(FastLinearCode(code))
    renamed = SkewPolynomialRing(skew.base_ring(), skew.base_ring().hom([a**2]), "t")
    assert SkewQuasiTwistedCode(4, [(renamed([1, 1]), renamed([a, 1]))]) == code

    twisted = SkewQuasiTwistedCode(2, [(1, x, x + a, 0)], constant=a)
    assert code != twisted and span(code + twisted) == span(code) + span(twisted)
    assert span(code.intersection(twisted)) == span(code).intersection(span(twisted))

    one_block, cyclic = SkewQuasiTwistedCode(4, [(x + 1,)]), ThetaCyclicCode(4, x + a)
    assert one_block == ThetaCyclicCode(4, x + 1) == one_block
    assert one_block.intersection(cyclic).generator_polynomials() == [(x**2 + 1,)]
    assert (one_block + cyclic).generator_polynomials() == [(1,)]


def test_bad_arguments_are_refused():
    x, y = ring(4).gen(), ring(4, 0).gen()
    for arguments, error, message in [
        ((0, [(x,)]), ValueError, "block length must be at least 1"),
        ((2.5, [(x,)]), TypeError, "block length must be an integer"),
        ((2**16, [(x, x)]), ValueError, "between 1 and 65536"),
        ((3, [x, x + 1]), TypeError, r"such as \[\(f1, f2\)\]"),
        ((3, x), TypeError, "list of tuples"),
        ((3, []), ValueError, "at least one polynomial"),
        ((3, [(1, 0)]), ValueError, "at least one polynomial"),
        ((3, [(x, 1), (x,)]), ValueError, "each of the 2 blocks, got 1"),
        ((3, [(x, y)]), ValueError, "twist"),
        ((3, [(x, 2)]), ValueError, "reduced modulo 2"),
        ((3, [(x, [1, 0])]), TypeError, "polynomial or a constant"),
        ((3, [(x, "x")]), TypeError, "polynomial or a constant"),
        ((3, [(ZZ["t"].gen(), 1)]), TypeError, "finite field"),
        ((3, [(x, 1)], 0), ValueError, "nonzero"),
        ((3, [(x, 1)], GF(9, "b").gen()), TypeError, "the constant must be in"),
    ]:
        with pytest.raises(error, match=message):
            SkewQuasiTwistedCode(*arguments)
    with pytest.raises(ValueError, match="entry 0 of the message must have degree below 3"):
        SkewQuasiTwistedCode(3, [(1, x)]).encode((x**3, 0), "Polynomial")


def sample_codes():
    x, y = ring(4).gen(), ring(9, 0, modulus=[1, 0, 1]).gen()
    a, i = x.base_ring().gen(), y.base_ring().gen()
    return [
        SkewQuasiTwistedCode(4, [(x + 1, x + a), (0, x**2 + 1)]),
        SkewQuasiTwistedCode(3, [(1, y + i, y**2)], constant=i),
        SkewQuasiTwistedCode(2, [(0 * x, 0)]),
    ]


def test_the_first_pickle_format_opens():
    assert load(str(SAMPLES / "quasi-twisted-format-1.sobj")) == sample_codes()


def test_sage_conventions():
    for code in sample_codes():
        SageTestSuite(code).run(raise_on_failure=True)
        for name in ("Vector", "Polynomial"):
            assert pickle.loads(pickle.dumps(code.encoder(name))) == code.encoder(name)
    assert latex(sample_codes()[1]) == (
        r"[9, 3]\text{ quasi-twisted code of index 3 over }\Bold{F}_{3^{2}}\text{ with constant }a"
    )


def test_tables_and_plots():
    x = ring(4).gen()
    code = SkewQuasiTwistedCode(4, [(1, x**2 + x.base_ring().gen() * x + 1)])
    weights = all_weights(code.generator_matrix())
    (row,) = compare_with_best_known(code, {(4, 8, 4): (4, 4)})
    assert (row.distance, row.verdict, row.source) == (4, "equal", "one code") and weights[:4] == [1, 0, 0, 0]
    assert list(plot_weight_distribution(code)[-1].xdata) == [w for w, count in enumerate(weights) if count]
    assert list(plot_best_distances([code])[-1]) == [(4, 4)]

    rows = code.generator_matrix().stack(code.generator_matrix())
    assert compare_with_best_known(rows, {(4, 8, 4): (4, 4)}) == (row,)
    assert list(plot_weight_distribution(rows)[-1]) == list(plot_weight_distribution(code)[-1])
    with pytest.raises(ValueError, match="at least one code"):
        plot_best_distances([])
