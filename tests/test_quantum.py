"""Quantum codes against their definition, and against published ones."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from quantum_examples import F4, five_qubit_code, hashimoto_stabilizer, shor_code
from sage.all import (
    GF,
    SkewPolynomialRing,
    block_diagonal_matrix,
    codes,
    dumps,
    identity_matrix,
    latex,
    load,
    loads,
    matrix,
    random_matrix,
    set_random_seed,
    vector,
)
from symplectic_space import by_brute_force, conjugate, products, random_self_orthogonal

from skewcodes import FastLinearCode, QuantumCode, minimum_distance, search_codes
from skewcodes._quantum.code import restore_quantum_code

# For each q, the longest length whose q^(2n) operators are quickly listed.
LONGEST = {2: 8, 3: 5, 4: 4}


def check_operators(code):
    n, k, d = code.parameters()
    stabilizer, witness = code.stabilizer_matrix(), code.minimum_weight_operator()
    assert stabilizer.dimensions() == (n - k, 2 * n) and stabilizer.base_ring() is code.base_field()
    assert products(stabilizer, stabilizer.stack(witness)).is_zero()
    assert stabilizer.stack(witness).rank() == n - k + (k > 0)
    assert sum(1 for i in range(n) if witness[i] or witness[n + i]) == d
    assert code.distance_bounds().witness.hamming_weight() == d
    x, z = code.logical_operators()
    assert products(stabilizer, x.stack(z)).is_zero() and products(x, x).is_zero() and products(z, z).is_zero()
    assert products(x, z) == identity_matrix(code.base_field(), k)


def check(code):
    assert (*code.parameters(), code.is_pure()) == by_brute_force(code.stabilizer_matrix())
    check_operators(code)
    return code


def small_hermitian_codes(q):
    set_random_seed(q)
    for n in range(2, LONGEST[q] + 1):
        for s in range(n // 2 + 1):
            for light_word in (False, True) if s else (False,):
                yield random_self_orthogonal(GF(q * q, "a"), n, s, light_word)


@pytest.mark.parametrize("q", LONGEST)
def test_the_hermitian_construction_by_brute_force(q):
    for rows in small_hermitian_codes(q):
        code = check(QuantumCode(rows))
        assert code.dimension() == rows.ncols() - 2 * rows.nrows()
        assert QuantumCode(FastLinearCode(rows).hermitian_dual_code()) == code


@pytest.mark.parametrize("q", LONGEST)
def test_impure_codes_by_brute_force(q):
    # A good code beside a short one with k = 0 keeps its distance, and gains light stabilizers.
    set_random_seed(1)
    field = GF(q * q, "a")
    tries = iter(lambda: random_self_orthogonal(field, 5, 2), None)
    good = next(rows for rows in tries if minimum_distance(FastLinearCode(rows).dual_code()) == 3)
    code = check(QuantumCode(block_diagonal_matrix(good, random_self_orthogonal(field, 2, 1))))
    assert (*code.parameters(), code.is_pure()) == (7, 1, 3, False)
    assert minimum_distance(code.classical_codes()[0]) == 2
    assert check(code.subcode()).parameters() == (7, 0, 2)


@pytest.mark.parametrize("q", LONGEST)
def test_css_codes_by_brute_force(q):
    set_random_seed(q)
    field, n = GF(q, "a"), LONGEST[q]
    for large in range(n + 1):
        for small in range(large + 1):
            rows = random_matrix(field, large, n)
            code = check(QuantumCode.css(rows, FastLinearCode(rows[:small]).dual_code()))
            x, z = code.logical_operators()
            assert x[:, n:].is_zero() and z[:, :n].is_zero()


def test_shors_code_is_impure():
    code = check(shor_code())
    assert (*code.parameters(), code.is_pure()) == (9, 1, 3, False)


@pytest.mark.parametrize("q", LONGEST)
def test_construction_x_by_brute_force(q):
    set_random_seed(q)
    field, seen = GF(q * q, "a"), set()
    for n in range(1, LONGEST[q]):
        for k in range(n + 1):
            linear = FastLinearCode(random_matrix(field, k, n))
            k, dual = linear.dimension(), linear.hermitian_dual_code()
            added = n - k - linear.hermitian_hull().dimension()
            code = QuantumCode.construction_x(linear, "dual-containing")
            assert (code.length(), code.dimension()) == (n + added, 2 * k - n + added)
            assert QuantumCode.construction_x(dual, "self-orthogonal") == code
            assert QuantumCode.construction_x(linear).length() == min(n + added, 2 * k + added)
            if k:  # the bound of Lisoněk and Singh
                assert code.minimum_distance() >= min(linear.minimum_distance(), (linear + dual).minimum_distance() + 1)
            if code.length() <= LONGEST[q]:
                seen.add(check(code).length() - n)
    assert {1, 2} <= seen


def test_construction_x_where_every_row_is_isotropic():
    for field in (F4, GF(9, "a"), GF(9, "a", modulus=[1, 0, 1])):
        c = next(c for c in field if c ** (field.order().isqrt() + 1) == -1)
        rows = matrix(field, [[1, 0, c, 0], [0, 1, c, 0]])
        assert not any((rows * conjugate(rows).T).diagonal())
        code = QuantumCode.construction_x(rows)
        assert (code.length(), code.dimension()) == (6, 2)


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 8, 9, 11, 13, 16])
def test_every_field_with_another_modulus(q):
    set_random_seed(q)
    p, degree = GF(q * q, "a").characteristic(), GF(q * q, "a").degree()
    moduli = (f for f in GF(p)["y"].polynomials(of_degree=degree) if f.is_monic() and f.is_irreducible())
    field = GF(q * q, "b", modulus=next((f for f in moduli if not f.is_primitive()), None))
    # The Reed-Solomon code of dimension 2 on all of a field of q^2 > 4 elements gives a quantum MDS code.
    points = list(field)
    if 2 < q <= 7:
        code = QuantumCode(matrix(field, [[1] * len(points), points]))
        assert code.parameters() == (q * q, q * q - 4, 3)
    code = QuantumCode.construction_x(random_matrix(field, 2, 5))
    assert code.base_field().order() == q
    check_operators(code)
    assert loads(dumps(code)) == code


@pytest.mark.parametrize("q", LONGEST)
def test_derived_codes_by_brute_force(q):
    set_random_seed(q)
    field, n = GF(q * q, "a"), LONGEST[q]
    starts = [QuantumCode(random_self_orthogonal(field, length, (length - 1) // 2)) for length in (n - 1, n, n, n)]
    starts += [QuantumCode(random_self_orthogonal(field, n - 1, 1))]
    if q == 2:
        starts += [five_qubit_code(), QuantumCode.css(codes.HammingCode(GF(2), 3))]
    punctured = 0
    for code in starts:
        for k in range(code.dimension(), -1, -1):
            subcode = check(code.subcode(k))
            assert subcode.dimension() == k
            assert code.stabilizer_matrix().row_space() <= subcode.stabilizer_matrix().row_space()
            d = subcode.minimum_distance()
            assert d >= code.minimum_distance() or not (k or code.is_pure())
            assert loads(dumps(subcode)) == subcode
            if k and code.length() < n:
                assert check(subcode.padded()).parameters() == (code.length() + 1, k, d)
            if subcode.is_pure() and d > 1:
                shorter = check(subcode.punctured(0))
                assert (shorter.length(), shorter.dimension()) == (code.length() - 1, k + 1)
                assert shorter.minimum_distance() >= d - 1
                check(shorter.subcode())
                punctured += 1
    assert punctured >= 3


def test_the_published_code_of_length_33():
    code = QuantumCode(hashimoto_stabilizer())
    assert repr(code) == "[[33, 11]] quantum code over GF(2)"
    assert code.has_distance_at_least(7) and not code.has_distance_at_least(8)
    assert (*code.parameters(), code.is_pure()) == (33, 11, 7, True)
    assert (repr(code), latex(code)) == ("[[33, 11, 7]] quantum code over GF(2)", r"[\![33, 11, 7]\!]_{2}")
    check_operators(code)
    assert code.punctured([3, 20]).parameters() == (31, 13, 5)
    assert code.subcode().parameters() == (33, 10, 7)
    # Construction X finds the missing position again.
    assert QuantumCode.construction_x(hashimoto_stabilizer()[:, :32]).parameters() == (33, 11, 7)


def test_the_best_stabilizer_is_not_the_best_quantum_code():
    ring = SkewPolynomialRing(F4, F4.frobenius_endomorphism(), "x")
    small = search_codes(ring, 30, 10, duality="hermitian-self-orthogonal").best_code()
    large = search_codes(ring, 30, 20, duality="hermitian-dual-containing").best_code()
    assert QuantumCode(small).parameters() == (30, 10, 3)
    assert QuantumCode(large).parameters() == (30, 10, 6)


def test_a_refusal_names_two_words_whose_product_is_not_zero():
    set_random_seed(1)
    for k, words_in in ((3, lambda code: code), (6, lambda code: code.hermitian_dual_code())):
        linear = FastLinearCode(random_matrix(F4, k, 9))
        with pytest.raises(ValueError, match="construction_x") as error:
            QuantumCode(linear)
        found = re.search(r"\((.*)\) and \((.*)\) have the product (.*?);.*\[\[(\d+), (\d+)", str(error.value))
        u, v = (vector(F4, [F4(entry) for entry in text.split(", ")]) for text in found.group(1, 2))
        assert u in words_in(linear) and v in words_in(linear)
        assert sum(x * y**2 for x, y in zip(u, v)) == F4(found[3]) != 0
        lengthened = QuantumCode.construction_x(linear)
        assert (lengthened.length(), lengthened.dimension()) == (int(found[4]), int(found[5]))


@pytest.mark.parametrize(
    ("action", "error", "message"),
    [
        (lambda: QuantumCode("XZZXI"), TypeError, "Hamming metric or a generator matrix"),
        (lambda: QuantumCode(codes.HammingCode(GF(2), 3)), ValueError, "square.*css"),
        (lambda: QuantumCode(matrix(GF(289, "a"), 1, 3)), ValueError, "at most 256"),
        (lambda: QuantumCode.css(codes.HammingCode(GF(2), 3).dual_code()), ValueError, "have the product 1"),
        (lambda: QuantumCode.css(matrix(GF(2), 1, 3), matrix(GF(2), 1, 4)), ValueError, "one length"),
        (lambda: QuantumCode.construction_x(matrix(F4, 1, 3), "left"), ValueError, "side must be"),
        (lambda: five_qubit_code().subcode(2), ValueError, "between 0 and 1"),
        (lambda: five_qubit_code().subcode().subcode(), ValueError, "logical qudit"),
        (lambda: five_qubit_code().subcode().padded(), ValueError, "logical qudit"),
        (lambda: five_qubit_code().padded().subcode(), ValueError, "logical qudit"),
        (lambda: five_qubit_code().punctured([0, 1, 2]), ValueError, "fewer positions"),
        (lambda: five_qubit_code().punctured(5), ValueError, "between 0 and 4"),
        (lambda: shor_code().punctured(), ValueError, "impure"),
        (lambda: five_qubit_code().minimum_distance(time_limit=-1), ValueError, "time_limit"),
        (lambda: QuantumCode(matrix(GF(9, "a"), 1, 3)).pauli_strings(), ValueError, "qubits"),
    ],
)
def test_bad_input(action, error, message):
    with pytest.raises(error, match=message):
        action()


@pytest.mark.parametrize("is_css", [False, True])
def test_a_time_limit_gives_bounds_and_never_a_distance(is_css):
    set_random_seed(0)
    rows = random_matrix(F4, 110, 200)
    code = (
        QuantumCode.css(rows, FastLinearCode(rows[:90]).dual_code())
        if is_css
        else QuantumCode.construction_x(rows[:60])
    )
    bounds = code.distance_bounds(time_limit=0.05)
    assert bounds.lower < bounds.upper == bounds.witness.hamming_weight()
    with pytest.raises(TimeoutError, match="<= d <="):
        code.minimum_distance(time_limit=0)
    assert repr(code).startswith(f"[[{code.length()}, {code.dimension()}]]")


def test_an_easy_half_settles_a_lopsided_css_code():
    set_random_seed(0)
    # The X distance is hopeless, but it need only be shown to reach the Z distance.
    rows = random_matrix(GF(2), 100, 300)
    code = QuantumCode.css(rows, FastLinearCode(rows[:5]).dual_code())
    assert code.minimum_distance(time_limit=60) <= 2


def test_checkpoints_and_executors(tmp_path):
    with ThreadPoolExecutor(2) as executor:
        assert QuantumCode(hashimoto_stabilizer()).minimum_distance(executor=executor) == 7
    for _ in range(2):
        assert QuantumCode(hashimoto_stabilizer()).minimum_distance(checkpoint=tmp_path / "d.db") == 7
    with pytest.raises(ValueError, match="checkpoint"):
        five_qubit_code().minimum_distance(checkpoint=tmp_path / "d.db")
    assert shor_code().minimum_distance(checkpoint=tmp_path / "css.db") == 3


def stored_codes():
    five = five_qubit_code()
    return [five, five.subcode(), five.padded(2), shor_code(), QuantumCode(matrix(GF(9, "a"), [[1, 1, 1]]))]


def test_pickles():
    stored = load(str(Path(__file__).parent / "samples" / "quantum-codes-format-1.sobj"))
    assert [code.parameters() for code in stored] == [(5, 1, 3), (5, 0, 3), (7, 1, 3), (9, 1, 3), (3, 1, 2)]
    assert stored == stored_codes()
    assert len({*stored, *stored_codes()}) == len(stored)
    record = five_qubit_code().__reduce__()[1][0]
    with pytest.raises(ValueError, match="format 2"):
        restore_quantum_code({**record, "format": 2})
    with pytest.raises(ValueError, match="does not give a subcode"):
        restore_quantum_code({**record, "extra": [1, 0, 0, 0, 0]})
