"""Codes that are given by generators or checks, against their definition and against published ones."""

import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import reduce
from itertools import product
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse
from quantum_examples import bacon_shor_gauge, dodecacode_rows, five_qubit_code, hashimoto_stabilizer, toric_checks
from sage.all import GF, ZZ, Zmod, codes, dumps, identity_matrix, load, loads, matrix, random_matrix, set_random_seed
from symplectic_space import (
    by_brute_force,
    commuting_with,
    products,
    random_self_orthogonal,
    random_symplectic_basis,
    weight_counts,
)

from skewcodes import AdditiveCode, QuantumCode, export_code
from skewcodes._quantum.generators.arguments import NumberedRows

from_stabilizers, from_checks = QuantumCode.from_stabilizers, QuantumCode.from_checks
FIVE = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]
LONGEST = {2: 7, 3: 4, 4: 3, 5: 3}


def check(code):
    """Compare the parameters with brute force, and the operators with their definition."""
    stabilizer, gauge = code.stabilizer_matrix(), code.gauge_matrix()
    n, k, d = code.parameters(threads=1)
    assert (n, k, d, code.is_pure(1)) == by_brute_force(stabilizer, gauge)
    group, operator = stabilizer.stack(gauge), code.minimum_weight_operator()
    assert gauge.nrows() == 2 * code.gauge_dimension() == products(gauge, gauge).rank()
    assert products(stabilizer, matrix(operator)).is_zero() and (operator in group.row_space()) == (k == 0)
    assert sum(1 for i in range(n) if operator[i] or operator[n + i]) == d
    witness = code.distance_bounds().witness
    assert witness.hamming_weight() == d and len(witness) == n
    x, z = code.logical_operators()
    assert products(group, x.stack(z)).is_zero() and products(x, x).is_zero() and products(z, z).is_zero()
    assert products(x, z) == identity_matrix(code.base_field(), k)
    return code


def with_dependent_rows(rows):
    return rows.stack(random_matrix(rows.base_ring(), 2, rows.nrows()) * rows) if rows.nrows() else rows


@pytest.mark.parametrize("q", LONGEST)
def test_random_stabilizers_and_subsystem_codes_by_brute_force(q):
    set_random_seed(q)
    field, n = GF(q, "a"), LONGEST[q]
    for s, r in product(range(n + 1), range(3)):
        if s + r <= n:
            x, z = random_symplectic_basis(field, n)
            rows, gauge = x[:s], x[s : s + r].stack(z[s : s + r])
            code = check(from_stabilizers(with_dependent_rows(rows), with_dependent_rows(gauge)))
            assert (code.dimension(), code.gauge_dimension(), code.stabilizer_matrix()) == (n - s - r, r, rows)
            assert from_stabilizers([], gauge.stack(rows)) == code == loads(dumps(code))
            expected = weight_counts(rows.stack(gauge).row_space()), weight_counts(commuting_with(rows))
            assert code.weight_distributions(1) == tuple(map(list, expected))
            assert code.is_css() or code.distance_bounds().witness in code.classical_codes()[0]


@pytest.mark.parametrize("q", [2, 3, 4])
def test_impure_codes_by_brute_force(q):
    # A qudit that is fixed by an operator of its own brings one pivot, and makes a code of distance 2 impure.
    set_random_seed(q)
    field, n = GF(q, "a"), 5 if q == 2 else 4
    tries = iter(lambda: random_symplectic_basis(field, n)[0][: n - 1], None)
    rows = next(rows for rows in tries if by_brute_force(rows)[2] > 1)
    zero = matrix(field, n - 1, 1)
    rows = zero.augment(rows[:, :n]).augment(zero).augment(rows[:, n:]).stack(matrix(field, [([1] + [0] * n) * 2]))
    code = check(from_stabilizers(rows))
    assert not code.is_pure() and not code.is_css() and check(code.subcode()).minimum_distance() == 1


@pytest.mark.parametrize("q", [2, 3, 4])
def test_css_codes_by_brute_force(q):
    set_random_seed(q)
    field, n = GF(q, "a"), LONGEST[q] + (q == 4)
    for a, b in [(0, 0), (0, n), (0, 2), (1, 1), (2, 1), (1, n - 1), (n // 2, (n - 1) // 2)]:
        x = random_matrix(field, a, n)
        z = random_matrix(field, b, n - x.rank()) * x.right_kernel_matrix().dense_matrix()
        code = check(from_checks(with_dependent_rows(x), with_dependent_rows(z)))

        def least(checks, harmless, code=code):
            harmless = harmless.row_space() if code.dimension() else [0]
            return min((word.hamming_weight() for word in checks.right_kernel() if word not in harmless), default=0)

        assert code.css_distances() == (least(z, x), least(x, z))
        linear = QuantumCode.css(z.right_kernel_matrix(), x.right_kernel_matrix())
        assert linear == code and linear.css_distances() == code.css_distances()
        assert linear.classical_codes() == code.classical_codes()
        # Generators of mixed type hide nothing.
        rows = code.stabilizer_matrix()
        mixed = from_stabilizers(matrix(field, len(rows.rows()), rows.nrows(), lambda i, j: int(i <= j)) * rows)
        assert mixed.is_css() and mixed.css_distances() == code.css_distances()


@pytest.mark.parametrize("q", [2, 3, 4])
def test_derived_codes_by_brute_force(q):
    set_random_seed(q)
    field, n, punctured = GF(q, "a"), 6 if q == 2 else 4, set()
    for r in (0, 1):
        tries = iter(lambda: random_symplectic_basis(field, n), None)
        starts = (from_stabilizers(x[: n - 1 - r], x[n - r :].stack(z[n - r :])) for x, z in tries)
        start = next(code for code in starts if code.has_distance_at_least(2, 1) and code.is_pure(1))
        assert check(start.padded()).parameters() == (n + 1, 1, start.minimum_distance())
        for code in (start, check(start.subcode())):
            assert code.minimum_distance() >= start.minimum_distance() and code.gauge_dimension() == r
            shorter = check(code.punctured(1))
            assert shorter.stabilizer_matrix().row_space() == trivial_on(code.stabilizer_matrix(), [1])
            assert shorter.minimum_distance() >= code.minimum_distance() - 1
            punctured.add((shorter.dimension(), shorter.gauge_dimension()))
    assert punctured == {(1, 0), (2, 0), (1, 1), (2, 1)}


def trivial_on(rows, positions):
    columns = positions + [rows.ncols() // 2 + position for position in positions]
    combinations = rows.matrix_from_columns(columns).left_kernel().basis_matrix()
    return (combinations * rows).delete_columns(columns).row_space()


def test_puncturing_a_subcode_of_a_linear_code():
    field = GF(9, "a")
    qutrits = QuantumCode(matrix(field, [[1] * 9, list(field)]))
    subcodes = [five_qubit_code().subcode(), QuantumCode(codes.HammingCode(GF(4), 3)).subcode()]
    for code in [*subcodes, qutrits.subcode(), qutrits.subcode(2), qutrits.subcode(0)]:
        for positions in ([0], [3], [1, 4]):
            shorter = code.punctured(positions)
            assert shorter.stabilizer_matrix().row_space() == trivial_on(code.stabilizer_matrix(), positions)
            assert shorter.parameters() == from_stabilizers(shorter.stabilizer_matrix()).parameters()
            assert loads(dumps(shorter)) == shorter


@pytest.mark.parametrize("q", [2, 3, 4, 16])
def test_a_linear_stabilizer_is_noticed(q):
    set_random_seed(q)
    linear = QuantumCode(hashimoto_stabilizer() if q == 2 else random_self_orthogonal(GF(q * q, "a"), 6, 2))
    code = from_stabilizers(with_dependent_rows(linear.stabilizer_matrix()))
    (question,) = code._distance_questions(None)
    assert (question.words.field.order(), question.symbol_width) == (q * q, 1)
    assert (question.words.matrix() * question.checks.matrix().T).is_zero()
    assert code == linear == QuantumCode(code.additive_code()) and code.parameters() == linear.parameters()
    assert code.classical_codes() == linear.classical_codes()


def test_the_generators_are_handed_down_as_given():
    x, z = (matrix(GF(2), checks.tolist()) for checks in toric_checks(4))
    code = from_checks(x, z)
    for each in (code, loads(dumps(code))):
        given = [(q.checks.matrix(), q.excluded.matrix()) for q in each._distance_questions(None)]
        assert given == [(z, x), (x, z)]
    assert code.subcode().is_css() and code.subcode()._distance_questions(None)[1].checks.row_count == x.nrows() + 1
    (question,) = from_stabilizers(["XZI", "ZXZ", "YYZ"])._distance_questions(None)
    assert question.symbol_width == 2 and question.checks.row_count == question.excluded.row_count == 3
    assert question.checks.matrix().row_space() == question.words.matrix().right_kernel()


def test_published_codes():
    assert from_stabilizers(FIVE).parameters() == (5, 1, 3)
    # Gottesman's code is neither linear nor CSS.
    eight = check(from_stabilizers(["XXXXXXXX", "ZZZZZZZZ", "IXIXYZYZ", "IXZYIXZY", "IYXZXZIY"]))
    assert eight.parameters() == (8, 3, 3) and isinstance(eight.classical_codes()[0], AdditiveCode)
    x, y = eight.weight_enumerators()[0].parent().gens()
    assert eight.weight_enumerators()[0] == y**8 + 28 * x**6 * y**2 + 3 * x**8
    twelve = QuantumCode(AdditiveCode(dodecacode_rows()))
    assert (twelve.parameters(), twelve.punctured().parameters()) == ((12, 0, 6), (11, 1, 5))
    toric = from_checks(*toric_checks(5))
    assert (toric.parameters(), toric.is_pure()) == ((50, 2, 5), False)
    bacon_shor = from_stabilizers([], bacon_shor_gauge(3, 4))
    assert sorted(bacon_shor.css_distances()) == [3, 4]
    assert repr(bacon_shor) == "[[12, 1, 3]] subsystem code over GF(2) with 6 gauge qubits"
    assert QuantumCode(matrix(GF(4), [[1, 1, 1, 1]])).padded().css_distances() == (2, 2)


def test_every_form_of_the_same_generators():
    code = from_stabilizers(FIVE)
    rows = code.stabilizer_matrix()
    array = np.array([list(map(int, row)) for row in rows])
    texts = ["\n\n ".join(FIVE), ["+XZZX_", "- _ X Z Z X", "X⊗I⊗X⊗Z⊗Z", "ZXIXZ", "IIIII"], iter(FIVE), np.array(FIVE)]
    sage = [rows.sparse_matrix(), rows.change_ring(ZZ), matrix(Zmod(2), array.tolist()), rows.rows()]
    arrays = [array.astype(bool), array.astype(float), array.tolist(), list(array), scipy.sparse.csr_matrix(array)]
    assert all(from_stabilizers(given).pauli_strings() == FIVE for given in texts + sage + arrays)
    assert from_stabilizers([[1, -1, 0, 0]], q=3) == from_stabilizers(matrix(GF(3), [[1, 2, 0, 0]]))
    field = GF(4, "w")
    assert from_stabilizers([[1, 2]], q=field) == from_stabilizers([[1, field.gen()]], q=4)
    assert from_checks([[1, 1, 1]], [], q=251).parameters() == (3, 2, 1)


def test_signs_against_products_of_matrices():
    paulis = {
        "I": np.eye(2),
        "X": np.array([[0, 1], [1, 0]]),
        "Y": np.array([[0, -1j], [1j, 0]]),
        "Z": np.diag([1, -1]),
    }
    for strings in (["XX", "ZZ", "YY"], ["XYZ", "YXI", "ZZZ", "IIZ", "ZZI"], ["Y", "Y"], ["II"]):
        for signs in product("+-", repeat=len(strings)):
            operators = [int(sign + "1") * reduce(np.kron, map(paulis.get, s)) for sign, s in zip(signs, strings)]
            projector = reduce(np.matmul, (each + np.eye(len(each)) for each in operators))
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                code = from_stabilizers([sign + string for sign, string in zip(signs, strings)])
                assert code == from_stabilizers(strings)
            assert ["is -I" in str(each.message) for each in caught] == ([] if projector.any() else [True])


@pytest.mark.parametrize(
    ("action", "error", "message"),
    [
        (lambda: from_stabilizers("XX\n\nZZ\nZI"), ValueError, "line 1 and line 4 do not"),
        (lambda: from_stabilizers(NumberedRows(["X", "Z"], [7, 9], "f")), ValueError, "line 7 of f and line 9 of f"),
        (lambda: from_stabilizers([[1, 0], [0, 2]], q=9), ValueError, "line 1 and line 2"),
        (lambda: from_stabilizers(["XX"], ["XI", "ZI"]), ValueError, "line 1 and line 2 of the gauge"),
        (lambda: from_stabilizers(["XXI"], ["IIZ"]), ValueError, "lacks IIZ"),
        (lambda: from_checks([[1, 1], [1, 0]], [[1, 1]]), ValueError, "line 2 of Hx and line 1 of Hz"),
        (lambda: from_stabilizers(["XX", "ZQ"]), ValueError, "line 2.*'Q'"),
        (lambda: from_stabilizers(["XX", "ZZZ"]), ValueError, "line 2: expected length 2"),
        (lambda: from_stabilizers("XXXX ZZZZ"), ValueError, "one Pauli string on a line"),
        (lambda: from_stabilizers([[GF(4).gen(), 2]]), ValueError, "line 1.*reduced modulo 2"),
        (lambda: from_stabilizers(["+iXX"]), ValueError, "factor i"),
        (lambda: from_stabilizers(["XX", [1, 1, 0, 0]]), TypeError, "line 1: expected all"),
        (lambda: from_stabilizers([]), ValueError, "at least one qudit"),
        (lambda: from_stabilizers(5), TypeError, "Pauli strings or a matrix"),
        (lambda: from_stabilizers([[1, 0, 1]]), ValueError, "even number"),
        (lambda: from_stabilizers([[1, 2]]), ValueError, "from 0 to 1, got 2"),
        (lambda: from_stabilizers([[0.5, 1]]), ValueError, "got 0.5"),
        (lambda: from_stabilizers(["XX"], q=3), ValueError, "one field"),
        (lambda: from_stabilizers([[1, 1]], q=6), ValueError, "prime power"),
        (lambda: from_stabilizers([[1, 1]], q=17), ValueError, "q = 17"),
        (lambda: from_checks([[1, 1]], [[1, 1, 0]]), ValueError, "one length"),
        (lambda: from_checks(["XX"], ["ZZ"]), TypeError, "from_stabilizers"),
        (lambda: from_stabilizers(FIVE).css_distances(), ValueError, "expected a CSS code"),
        (lambda: QuantumCode(AdditiveCode(matrix(GF(4), [[1, 0], [GF(4).gen(), 0]]))), ValueError, "neither"),
        (lambda: export_code(from_stabilizers([], ["XI", "ZI"]), "magma"), ValueError, "gauge"),
    ],
)
def test_bad_input(action, error, message):
    with pytest.raises(error, match=message):
        action()


def test_a_false_witness_is_never_handed_out():
    code = from_stabilizers(["XXXX", "ZZZZ"])
    (question,) = code._distance_questions(None)
    for labels in ([1, 0, 0, 0], [1, 1, 1, 1]):
        with pytest.raises(RuntimeError, match="logical operator"):
            question.as_witness(matrix(GF(2), [labels])[0])


def test_time_limits_checkpoints_and_executors(tmp_path):
    set_random_seed(0)
    hard = from_stabilizers(random_symplectic_basis(GF(2), 130, 400)[0][:110])
    bounds = hard.distance_bounds(0.05, 1)
    assert bounds.lower < bounds.upper == bounds.witness.hamming_weight()
    with pytest.raises(TimeoutError, match="<= d <="):
        hard.minimum_distance(time_limit=0)
    with ThreadPoolExecutor(2) as executor:
        assert QuantumCode(AdditiveCode(dodecacode_rows())).minimum_distance(executor=executor) == 6
    for _ in range(2):
        assert QuantumCode(AdditiveCode(dodecacode_rows())).minimum_distance(checkpoint=tmp_path / "d.db") == 6
        assert from_stabilizers([], bacon_shor_gauge(3, 4)).css_distances(checkpoint=tmp_path / "css.db") == (3, 4)
    with pytest.raises(ValueError, match="checkpoint"):
        QuantumCode(AdditiveCode(dodecacode_rows()[:11])).minimum_distance(checkpoint=tmp_path / "d.db")


def stored_codes():
    qudits = from_stabilizers([[1, 2, 3, 0, 1, 1]], q=4)
    return [from_stabilizers(FIVE).padded(), from_stabilizers([], bacon_shor_gauge(3, 3)), qudits]


def test_pickles_and_exports():
    stored = load(str(Path(__file__).parent / "samples" / "generated-codes-format-1.sobj"))
    assert stored == stored_codes() and len({*stored, *stored_codes()}) == 3
    assert [code.parameters() for code in stored] == [(6, 1, 3), (9, 1, 3), (3, 2, 1)]
    generators, gauge = export_code(stored[1], "pauli").split("# gauge")
    assert from_stabilizers(generators, gauge) == stored[1] != from_stabilizers(generators)
    assert export_code(from_stabilizers(["III"]), "pauli") == "III"
