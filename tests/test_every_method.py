"""
Every public method that ``dir`` shows on our codes, against brute force.

A method that Sage supplies must have a check here, or be listed as refused or as bookkeeping. So a new Sage that adds
one fails this file until someone has looked at it.
"""

import re
from collections import Counter
from functools import cache
from itertools import combinations, permutations, product
from pathlib import Path

import pytest
from code_examples import ring
from listed_code import ListedCode, add, span_of, weight, words_of
from sage.all import (
    GF,
    QQ,
    Permutation,
    SymmetricGroup,
    binomial,
    dumps,
    loads,
    matrix,
    prod,
    set_random_seed,
    sqrt,
    vector,
)
from sage.coding.linear_code import LinearCode

import skewcodes
from skewcodes import (
    DecodingError,
    FastLinearCode,
    MatrixProductCode,
    ModuleThetaCode,
    SkewBCHCode,
    SkewQuasiTwistedCode,
    SkewReedSolomonCode,
    ThetaCyclicCode,
    ThetaCyclicRingCode,
    best_lengthening,
    best_puncturing,
    right_factors,
    skew_polynomial_ring,
)
from skewcodes._base import CodeBase


def names_in(text):
    return set(text.split())


# Sage's plumbing for categories, coercion, names and files, which says nothing about a code.
BOOKKEEPING = names_in(
    """
    CartesianProduct Element Hom add_decoder add_encoder algebra cartesian_product categories category coerce
    coerce_embedding coerce_map_from construction dump dumps element_class endomorphism_ring facade_for gens_dict
    gens_dict_recursive get_action get_custom_name has_coerce_map_from inject_variables latex_name latex_variable_names
    objgens parent register_action register_coercion register_conversion register_embedding rename reset_name save
    variable_name variable_names
    """
)
REFUSED = names_in(
    """
    addition_table annihilator annihilator_basis hom invariant_module objgen quotient quotient_module tensor
    tensor_square twisted_invariant_module
    """
)
CHECKS = {}


def checks(names):
    """Register a function of a code and its list of words as the check of these methods."""

    def register(check):
        CHECKS.update(dict.fromkeys(names_in(names), check))
        return check

    return register


def is_ours_with(code, words):
    return isinstance(code, CodeBase) and words_of(code) == words and code.cardinality() == len(words)


@cache
def partner(field, length):
    """Return a second code of this length, as one of Sage's and as a list."""
    rows = [[field.gen() ** i for i in range(length)]]
    return LinearCode(matrix(field, rows)), ListedCode(field, length, rows)


@checks("ambient_space base base_field base_ring cardinality characteristic dimension is_empty is_exact is_finite")
@checks("length metric rank rate zero")
def sizes(C, L):
    assert C.base() is C.base_field() is C.base_ring() is L.field and C.ambient_space() == L.field**L.n
    assert (C.length(), C.dimension(), C.cardinality()) == (L.n, L.k, len(L.words))
    assert not hasattr(C, "rank") or C.rank() == L.k  # Sage 9.5 has none
    assert C.rate() == QQ((L.k, L.n)) and C.characteristic() == L.field.characteristic() and C.metric() == "Hamming"
    assert C.is_finite() and C.is_exact() and not C.is_empty() and tuple(C.zero()) == L.space[0]


@checks("an_element convert_map_from is_parent_of list random_element some_elements syndrome")
def membership(C, L):
    assert Counter(map(tuple, C.list())) == Counter(tuple(C[i]) for i in range(len(C))) == Counter(L.words)
    assert {tuple(word) for word in [C.an_element(), C.random_element(), *C.some_elements()]} <= L.words
    for word in L.some_words:
        assert (word in C) == C.is_parent_of(word) == C.syndrome(word).is_zero() == (tuple(word) in L.words)
        if word in C:
            assert C.convert_map_from(word.parent())(word) == word
        else:
            pytest.raises(ValueError, C.convert_map_from(word.parent()), word)


@checks("basis generator_matrix gens parity_check_matrix redundancy_matrix standard_form systematic_generator_matrix")
@checks("information_set is_information_set")
def matrices(C, L):
    G, H, S = C.generator_matrix(), C.parity_check_matrix(), C.systematic_generator_matrix()
    assert list(C.basis()) == list(C.gens()) == G.rows() and G.nrows() == L.k and G.is_immutable()
    assert H.nrows() == L.n - L.k and span_of(L.field, L.n, H) == L.dual.words
    assert G.echelon_form() == S and C.redundancy_matrix() == S.delete_columns(S.pivots())
    standard, permutation = C.standard_form()
    assert is_ours_with(standard, words_of(C.permuted_code(permutation)))
    assert standard.generator_matrix().pivots() == tuple(range(L.k))
    for positions in (chosen for size in range(L.n + 1) for chosen in combinations(range(L.n), size)):
        is_one = len(positions) == L.k and len({tuple(w[i] for i in positions) for w in L.words}) == len(L.words)
        assert C.is_information_set(positions) == is_one
    assert C.is_information_set(C.information_set())


@checks("echelon_form from_vector linear_combination module_morphism monomial monomial_or_zero_if_none submodule sum")
@checks("sum_of_monomials sum_of_terms summation summation_from_element_class_add term")
def linear_algebra(C, L):
    G, a, indices = C.generator_matrix(), L.field.gen(), range(L.k)
    total = sum(G.rows(), C.zero())
    assert C.sum(G.rows()) == C.sum_of_monomials(indices) == total and C.monomial_or_zero_if_none(None) == 0
    assert C.linear_combination((row, a) for row in G) == C.sum_of_terms((i, a) for i in indices) == a * total
    assert C.from_vector(vector(L.field, [a] * L.k)) == a * total
    assert all(C.monomial(i) == G[i] and C.term(i, a) == a * G[i] for i in indices)
    assert C.summation(total, a * total) == C.summation_from_element_class_add(total, a * total) == (1 + a) * total
    assert C.module_morphism(function=lambda word: a * word, codomain=C.ambient_space())(total) == a * total
    assert is_ours_with(C.submodule([total, a * total]), span_of(L.field, L.n, [total]))
    assert C.echelon_form([*G, total]) == G.echelon_form().rows()


@checks("base_extend change_ring galois_closure is_galois_closed")
def fields(C, L):
    p, degree = L.field.characteristic(), L.field.degree()
    conjugates = [[entry ** (p**i) for entry in row] for row in L.rows for i in range(degree)]
    closure = span_of(L.field, L.n, conjugates)
    assert is_ours_with(C.galois_closure(GF(p)), closure) and C.is_galois_closed() == (closure == L.words)
    assert is_ours_with(C.galois_closure(L.field), L.words) and C.base_extend(L.field) == C
    larger = GF(L.q**2, "b")
    assert any(
        all(vector(map(embedding, row)) in C.change_ring(larger) for row in L.rows) for embedding in L.field.Hom(larger)
    )
    assert C.change_ring(larger).dimension() == L.k


@checks("decode_to_code decode_to_message decoder decoders_available encode encoder encoders_available unencode")
def coding(C, L):
    for name in C.encoders_available():
        assert all(C.encode(C.unencode(row, name), name) == row for row in C.generator_matrix())
        assert C.encoder(name).code() is C
    assert {"MinimumDistance", "Syndrome", "NearestNeighbor"} <= set(C.decoders_available())
    assert C.decoder().connected_encoder().generator_matrix() == C.generator_matrix()
    for word in L.some_words:
        error = vector(L.field, L.leader_of[tuple(word)])
        if L.k and 2 * weight(error) >= L.d:
            pytest.raises(DecodingError, C.decode_to_code, word, "MinimumDistance")
        else:
            assert C.decode_to_code(word, "MinimumDistance") == word - error
            assert C.encode(C.decode_to_message(word, "MinimumDistance")) == word - error
        if 2 * weight(error) < L.d:
            assert C.decode_to_code(word) == word - error
        assert weight(word - C.decode_to_code(word, "NearestNeighbor")) == weight(error)


@checks("divisor genus minimum_distance minimum_weight_codeword relative_distance spectrum support")
@checks("characteristic_polynomial is_projective weight_distribution weight_enumerator")
def weights(C, L):
    assert (C.minimum_distance(), C.genus(), C.relative_distance()) == (L.d, L.n + 1 - L.k - L.d, QQ((L.d, L.n)))
    if L.k:
        assert tuple(C.minimum_weight_codeword()) in L.words and weight(C.minimum_weight_codeword()) == L.d
    assert C.weight_distribution() == C.spectrum() == L.counts and C.support() == L.weights
    assert C.divisor() == max(m for m in range(1, max(L.d, 1) + 1) if not any(w % m for w in L.weights))
    assert C.weight_enumerator()(2, 7) == sum(2 ** weight(word) * 7 ** (L.n - weight(word)) for word in L.words)
    x = QQ["x"].gen()
    assert C.characteristic_polynomial() == len(L.dual.words) * prod(1 - x / w for w in L.dual.weights[1:])
    assert C.is_projective() == (L.dual.d not in (1, 2))


@checks("count_words distance_bounds has_distance_at_least words_of_weight")
def light_words(C, L):
    C = loads(dumps(C))  # which has forgotten its distance and weights
    for w in range(1, L.n + 1):
        assert C.count_words(w) == L.counts[: w + 1]
        assert C.has_distance_at_least(w) == (L.d >= w)
        multiples = Counter(tuple(scalar * word) for word in C.words_of_weight(w) for scalar in L.field if scalar)
        assert multiples == Counter(word for word in L.words if weight(word) == w)
    assert (C.distance_bounds().lower, C.distance_bounds().upper) == (L.d, L.d)


def enumerator_of_zeta(zeta, L, d):
    """Return the counts of words that Duursma's definition gives for this zeta polynomial, without the zero word."""

    def mds(distance, w):
        terms = ((-1) ** j * binomial(w, j) * (L.q ** (w - distance + 1 - j) - 1) for j in range(w - distance + 1))
        return binomial(L.n, w) * sum(terms)

    return [sum(c * mds(d + i, w) for i, c in enumerate(zeta.list())) for w in range(1, L.n + 1)]


@checks("binomial_moment chinen_polynomial zeta_function zeta_polynomial")
def zeta(C, L):
    supports = Counter(frozenset(i for i, entry in enumerate(word) if entry) for word in L.words if any(word))
    for size in range(L.n + 2):
        sets = map(set, combinations(range(L.n), size))
        inside = sum(count for chosen in sets for support, count in supports.items() if support <= chosen)
        assert C.binomial_moment(size) * (L.q - 1) == inside
    if L.dual.d == 1:
        pytest.raises(ValueError, C.zeta_polynomial).match("always zero")
    else:
        assert enumerator_of_zeta(C.zeta_polynomial(), L, L.d) == L.counts[1:] and C.zeta_polynomial()(1) == 1
        assert C.zeta_function()(2) * (2 * L.q - 1) == C.zeta_polynomial()(2)
    if min(L.d, L.dual.d) <= 1:
        pytest.raises(ValueError, C.chinen_polynomial).match("always zero")
    else:
        scale = float(sqrt(L.q)) ** (2 * L.k - L.n)
        mixed = [(ours + scale * theirs) / (1 + scale) for ours, theirs in zip(L.counts[1:], L.dual.counts[1:])]
        found = enumerator_of_zeta(C.chinen_polynomial(), L, min(L.d, L.dual.d))
        assert list(map(float, found)) == pytest.approx(list(map(float, mixed)), abs=1e-9)


@checks("assmus_mattson_designs")
def designs(C, L):
    for t in 1, 2:
        answer = C.assmus_mattson_designs(t)
        assert bool(answer) == (t < L.d and sum(1 <= w <= L.n - t for w in L.dual.weights) <= L.d - t)
        for listed, found in zip([L, L.dual], answer[3::4] if answer else []):
            for _, (_, w, index) in found:
                blocks = {frozenset(i for i, c in enumerate(word) if c) for word in listed.words if weight(word) == w}
                assert {sum(set(T) <= block for block in blocks) for T in combinations(range(L.n), t)} == {index}


@checks("cosetGraph covering_radius")
def cosets(C, L):
    assert C.covering_radius() == max(map(weight, L.leader_of.values()))
    if len(L.space) <= 100 * len(L.words):
        leaders, units = set(L.leader_of.values()), [word for word in L.space if weight(word) == 1]
        edges = {frozenset([u, L.leader_of[add(u, unit)]]) for u in leaders for unit in units}
        graph = C.cosetGraph()
        assert (graph.order(), graph.size()) == (len(leaders), sum(len(edge) == 2 for edge in edges))
        assert graph.diameter() == C.covering_radius()


def check_duality(C, L, dual, prefix):
    hull = L.words & dual.words
    assert is_ours_with(getattr(C, f"{prefix}dual_code")(), dual.words)
    assert is_ours_with(getattr(C, f"{prefix}hull")(), hull) and getattr(C, f"is_{prefix}lcd")() == (len(hull) == 1)
    assert getattr(C, f"is_{prefix}self_orthogonal")() == (hull == L.words)
    assert getattr(C, f"is_{prefix}dual_containing")() == (hull == dual.words)
    assert getattr(C, f"is_{prefix}self_dual")() == (L.words == dual.words)


@checks("dual_code hull is_dual_containing is_lcd is_self_dual is_self_orthogonal")
def euclidean(C, L):
    check_duality(C, L, L.dual, "")


@checks("hermitian_dual_code hermitian_hull is_hermitian_dual_containing is_hermitian_lcd is_hermitian_self_dual")
@checks("is_hermitian_self_orthogonal")
def hermitian(C, L):
    if L.q.is_square():
        check_duality(C, L, L.hermitian_dual, "hermitian_")
    else:
        for name in (name for name, check in CHECKS.items() if check is hermitian):
            pytest.raises(ValueError, getattr(C, name)).match("square")


@checks("extended_code intersection is_subcode punctured shortened")
def derived_from_one_space(C, L):
    other, M = partner(L.field, L.n)
    assert is_ours_with(C.punctured([1]), {word[:1] + word[2:] for word in L.words})
    assert is_ours_with(C.shortened([1]), {word[:1] + word[2:] for word in L.words if not word[1]})
    assert is_ours_with(C.extended_code(), {(*word, -sum(word)) for word in L.words})
    assert is_ours_with(C.intersection(other), L.words & M.words) and C.is_subcode(other) == (L.words <= M.words)
    assert is_ours_with(C + other, span_of(L.field, L.n, L.rows + M.rows)) and other + C == C + other


@checks("construction_x direct_sum juxtapose product_code u_u_plus_v_code")
def derived_from_two(C, L):
    (other, M), zero = partner(L.field, L.n), L.space[0]

    def has_rows(code, rows):
        spanned = matrix(L.field, len(rows), code.length(), rows).row_space()
        return isinstance(code, FastLinearCode) and code.generator_matrix().row_space() == spanned

    assert has_rows(C.direct_sum(other), [u + zero for u in L.rows] + [zero + v for v in M.rows])
    assert has_rows(C.u_u_plus_v_code(other), [u + u for u in L.rows] + [zero + v for v in M.rows])
    assert has_rows(C.product_code(other), [[a * b for a in u for b in v] for u in L.rows for v in M.rows])
    assert has_rows(C.juxtapose(C), [u + u for u in L.rows])
    if L.k:
        subcode = C.submodule(C.gens()[1:])
        lengthened = words_of(C.construction_x(subcode, other))
        assert {word[: L.n] for word in lengthened} == L.words and {word[L.n :] for word in lengthened} == M.words
        assert {word[: L.n] for word in lengthened if not any(word[L.n :])} == words_of(subcode)


@checks("is_permutation_automorphism is_permutation_equivalent permutation_automorphism_group permuted_code")
@checks("module_composition_factors")
def permutation_groups(C, L):
    rotation, group = [*range(1, L.n), 0], C.permutation_automorphism_group()
    rotated = C.permuted_code(Permutation([i + 1 for i in rotation]))
    assert is_ours_with(rotated, {word[1:] + word[:1] for word in L.words})
    automorphisms = [images for images in permutations(range(L.n)) if L.is_mapped_onto(L, images)]
    assert group.order() == len(automorphisms) and all(map(C.is_permutation_automorphism, group.gens()))
    cycle = SymmetricGroup(L.n)([i + 1 for i in rotation])
    assert C.is_permutation_automorphism(cycle) == (tuple(rotation) in automorphisms)
    scaled = ListedCode(L.field, L.n, [(L.field.gen() * row[0], *row[1:]) for row in L.rows])
    is_equivalent = any(L.is_mapped_onto(scaled, images) for images in permutations(range(L.n)))
    assert C.is_permutation_equivalent(FastLinearCode(matrix(L.field, len(L.rows), L.n, scaled.rows))) == is_equivalent
    assert C.is_permutation_equivalent(rotated)
    if L.k:
        assert sum(int(factor["dimension"]) for factor in C.module_composition_factors(group)) == L.k


@checks("automorphism_group_gens canonical_representative is_equivalent")
def isometries(C, L):
    # Scalars commute with everything, so the first position keeps its scale.
    units, order = [entry for entry in L.field if entry], 0
    for power, images in product(range(L.field.degree()), permutations(range(L.n))):
        rows = [[row[i] ** (L.field.characteristic() ** power) for i in images] for row in L.rows]
        for scales in product(units, repeat=L.n - 1):
            order += all((row[0], *(s * c for s, c in zip(scales, row[1:]))) in L.words for row in rows)
    assert C.automorphism_group_gens()[1] == order * len(units)
    rows = [[L.field.gen() * row[-1].frobenius(), *(c.frobenius() for c in row[:-1])] for row in L.rows if L.q > 2]
    image = FastLinearCode(matrix(L.field, len(L.rows), L.n, rows or [row[::-1] for row in L.rows]))
    canonical = C.canonical_representative()[0]
    assert is_ours_with(image.canonical_representative()[0], words_of(canonical))
    assert canonical.weight_distribution() == L.counts and C.is_equivalent(image)
    other, M = partner(L.field, L.n)
    assert C.is_equivalent(other) == (L.counts == M.counts)


@checks("original_code punctured_positions structured_representation")
def origins(C, L):
    original = words_of(C.original_code())
    if hasattr(C, "punctured_positions"):
        assert {tuple(c for i, c in enumerate(w) if i not in C.punctured_positions()) for w in original} == L.words
        assert is_ours_with(C.structured_representation(), L.words)
    elif hasattr(C, "removed_positions"):
        assert {tuple(c for i, c in enumerate(w) if i not in C.removed_positions()) for w in original} == L.words
    else:
        assert original == {word[:-1] for word in L.words}


@checks("polynomial_of_word word_of_polynomial")
def polynomials(C, L):
    for word in L.some_words:
        assert C.polynomial_of_word(word).padded_list(L.n) == list(word)
        assert C.word_of_polynomial(C.polynomial_ring()(list(word))) == word


@checks("offset primitive_root")
def roots(C, L):
    root = C.primitive_root() ** C.offset()
    assert not C.generator_polynomial().right_quo_rem(C.polynomial_ring().gen() - root)[1]


@checks("block_length index")
def blocks(C, L):
    m = C.block_length()
    assert m * C.index() == L.n
    for row in L.rows:
        assert tuple(C.theta()(row[i - i % m + (i - 1) % m]) for i in range(L.n)) in L.words


@cache
def examples(q):
    """Return small codes of every class, with the awkward cases: no words, all words, zero and repeated positions."""
    R = ring(q)
    F, x, n = R.base_ring(), R.gen(), {2: 6, 4: 4, 8: 3, 9: 3}[q]
    a = F.gen()
    cyclic = ThetaCyclicCode(n, max(right_factors(x**n - 1, degree=n // 2), key=lambda g: len(str(g))))
    longer = FastLinearCode(matrix(F, [[1] * (n + 1), [a**i if q > 2 else i % 3 // 2 for i in range(n + 1)]]))
    codes = {
        "cyclic": cyclic,
        "zero": ThetaCyclicCode(2, x**2 - 1),
        "full": ThetaCyclicCode(2, R.one()),
        "module": ModuleThetaCode(n, x**2 + a * x),
        "quasi-twisted": SkewQuasiTwistedCode(2 if q < 8 else 1, [(x + 1, x + a) if q < 8 else (x, a * x, x)]),
        "matrix": FastLinearCode(matrix(F, [[0, a, 1], [0, a * a, a]])),
        "punctured": longer.punctured([0]),
        "extended": longer.punctured([0, n]).extended_code(),
    }
    if q == 8:
        codes["lengthening"], codes["puncturing"] = (
            best_lengthening(cyclic.punctured([0]), 1),
            best_puncturing(longer, 1),
        )
        codes["Reed-Solomon"] = SkewReedSolomonCode(R, 3)
        codes["BCH"] = SkewBCHCode(R, 3, 2)
        codes["matrix product"] = MatrixProductCode([matrix(F, [[1, a]])] * 2, matrix(F, [[1, a], [0, 1]]))
        v = F["v"].gen()
        y = skew_polynomial_ring(v.parent().quotient(v**2 - v)).gen()
        codes["Gray image"] = ThetaCyclicRingCode(2, y + 1).gray_image(matrix(F, [[1, a], [a, 1]]))
    return codes


def public_names(code):
    return {name for name in dir(code) if not name.startswith("_")}


EXAMPLES = [(q, kind) for q in (2, 4, 8, 9) for kind in examples(q)]


@pytest.mark.parametrize("q, kind", EXAMPLES)
def test_methods_against_brute_force(q, kind):
    set_random_seed(0)
    code = examples(q)[kind]
    listed = ListedCode(code.base_field(), code.length(), code.generator_matrix())
    for check in dict.fromkeys(CHECKS[name] for name in sorted(public_names(code) & CHECKS.keys())):
        check(code, listed)
    for name in REFUSED:
        pytest.raises(NotImplementedError, getattr(code, name)).match(f"{name} is not available .*; ")


def unexamined_names(code):
    """Return the methods that nobody has looked at. One that only a family defines may be tested with the family."""
    foreign = [base for base in type(code).__mro__ if not base.__module__.startswith("skewcodes")]
    names = public_names(code) - CHECKS.keys() - REFUSED - BOOKKEEPING
    is_inherited = {
        name: not hasattr(type(code), name) or any(name in vars(base) for base in foreign) for name in names
    }
    return {name for name in names if is_inherited[name] or name not in names_used_in_tests()}


@cache
def names_used_in_tests():
    return {name for path in Path(__file__).parent.glob("*.py") for name in re.findall(r"\.(\w+)\(", path.read_text())}


def test_every_method_has_been_looked_at():
    assert {kind: names for kind, code in examples(8).items() if (names := unexamined_names(code))} == {}


def test_a_method_that_sage_adds_is_noticed(monkeypatch):
    monkeypatch.setattr(LinearCode, "split", lambda self: None, raising=False)
    assert unexamined_names(examples(8)["matrix"]) == {"split"}


def test_every_family_is_among_the_examples():
    exported = (getattr(skewcodes, name) for name in skewcodes.__all__)
    families = {item for item in exported if isinstance(item, type) and issubclass(item, CodeBase)}
    assert families <= {type(code).__base__ for code in examples(8).values()}
