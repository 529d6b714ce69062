"""Functions for linear codes, given additive, subsystem and CSS codes."""

import pytest
from sage.all import GF, identity_matrix, matrix

from skewcodes import (
    AdditiveCode,
    QuantumCode,
    compare_with_best_known,
    count_words,
    export_code,
    parse_code,
    parse_quantum_code,
    plot_weight_distribution,
    weight_distribution,
)

F = GF(4, "a")
ADDITIVE = AdditiveCode(matrix(F, [[1, 1, 1], [F.gen(), F.gen(), 0]]))


def test_the_weights_of_an_additive_code_are_not_those_of_its_linear_span():
    assert weight_distribution(ADDITIVE, threads=1) == [1, 0, 1, 2]
    assert count_words(ADDITIVE, 2, threads=1) == [1, 0, 1]
    assert count_words(ADDITIVE, 4, threads=1) == [1, 0, 1, 2, 0]
    assert [line.xdata[0] for line in plot_weight_distribution(ADDITIVE)[:3]] == [0, 2, 3]


@pytest.mark.parametrize("use", [compare_with_best_known, lambda code: export_code(code, "matrix")])
def test_an_additive_code_is_refused_by_name(use):
    with pytest.raises(TypeError, match=r"\(3, 2\^2\) additive code.*QuantumCode\(code\)"):
        use(ADDITIVE)


def test_a_comparison_says_that_a_code_has_gauge_qubits():
    code = QuantumCode.from_stabilizers([], gauge=["XXII", "IIXX", "ZIZI", "IZIZ"])
    (row,) = compare_with_best_known(code, {(2, 4, 1): (2, 2)})
    assert (row.verdict, row.source) == ("equal", "one subsystem code")


@pytest.mark.parametrize("title", ["An additive self-dual code", "Additive cyclic code", "# additive"])
def test_additive_generators_are_not_read_as_linear(title):
    text = f"{title}\n1 1 1\nw w 0"
    with pytest.raises(ValueError, match="seems to be an additive code"):
        parse_code(text, 4)
    assert parse_code(text, 4, parity_check=False).dimension() == 2


def test_qutrits_are_not_read_as_qubits():
    with pytest.raises(ValueError, match="q = 3, but Pauli strings are for qubits"):
        parse_quantum_code("A code on qutrits\nXXXX\nZZZZ")
    assert parse_quantum_code("A code on qutrits\n1 1 1 | 0 0 0\n0 0 0 | 1 1 1").base_field().order() == 3


@pytest.mark.parametrize("sides", [(5, 5), (3, 6), (6, 3)])
def test_the_x_and_z_distances_of_a_torus_whose_halves_are_images(sides):
    rings = [matrix.circulant([1, 1] + [0] * (side - 2)).change_ring(GF(2)) for side in sides]
    a, b = rings[0].tensor_product(rings[1] ** 0), (rings[0] ** 0).tensor_product(rings[1])
    assert QuantumCode.from_checks(a.augment(b), b.T.augment(a.T)).css_distances(1) == (min(sides),) * 2


@pytest.mark.parametrize("sides", [(4, 7), (7, 4)])
def test_the_x_and_z_distances_of_a_planar_code_whose_halves_differ(sides):
    a, b = (identity_matrix(GF(2), side)[1:] + identity_matrix(GF(2), side)[:-1] for side in sides)
    one = [identity_matrix(GF(2), size) for size in (*sides, sides[0] - 1, sides[1] - 1)]
    hx = a.tensor_product(one[1]).augment(one[2].tensor_product(b.T))
    hz = one[0].tensor_product(b).augment(a.T.tensor_product(one[3]))
    assert QuantumCode.from_checks(hx, hz).css_distances(1) == sides[::-1]


@pytest.mark.parametrize("distance", ["3/2", "3;1", "d", "?"])
def test_the_size_is_checked_where_the_distance_is_no_plain_number(distance):
    assert parse_quantum_code(f"[[4, 2, {distance}]]\nXXXX\nZZZZ").dimension() == 2
    with pytest.raises(ValueError, match=r"speaks of a \[\[4, 1\]\] code"):
        parse_quantum_code(f"[[4, 1, {distance}]]\nXXXX\nZZZZ")
