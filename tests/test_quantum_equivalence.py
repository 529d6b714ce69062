"""Equivalence of qubit codes, against all maps and against a published classification."""

import signal
from itertools import permutations, product
from random import Random

import pytest
from quantum_examples import bacon_shor_gauge, dodecacode_rows, five_qubit_code, shor_code, toric_checks
from sage.all import GF, codes, graphs, identity_matrix, matrix, set_random_seed
from symplectic_space import random_symplectic_basis

from skewcodes import AdditiveCode, FastLinearCode, QuantumCode

# What becomes of I, X, Z and Y.
LOCAL_MAPS = [dict(zip("IXZY", ("I", *images))) for images in permutations("XZY")]


def mapped(strings, permutation, maps):
    images = [sorted((permutation[i], maps[i][letter]) for i, letter in enumerate(string)) for string in strings]
    return ["".join(letter for _, letter in image) for image in images]


def image(code, permutation, maps):
    generators, gauge = code.pauli_strings(), code.pauli_strings(code.gauge_matrix())
    return QuantumCode.from_stabilizers(mapped(generators, permutation, maps), mapped(gauge, permutation, maps))


def test_a_scrambled_code_is_recognised_with_its_map():
    set_random_seed(0)
    random = Random(0)
    examples = [five_qubit_code(), five_qubit_code().padded(2), shor_code(), QuantumCode.from_checks(*toric_checks(3))]
    examples += [QuantumCode(AdditiveCode(dodecacode_rows())), QuantumCode.from_stabilizers([], bacon_shor_gauge(3, 3))]
    examples += [QuantumCode.from_stabilizers(random_symplectic_basis(GF(2), 20)[0][:s]) for s in (1, 15)]
    examples += [QuantumCode.from_stabilizers([], ["XI", "ZI"])]
    for code in examples:
        n = int(code.length())
        other = image(code, random.sample(range(n), n), random.choices(LOCAL_MAPS, k=n))
        answer, (permutation, matrices) = code.is_equivalent(other, certificate=True)
        rows = [[(0, 0), m[0], m[1], m[0] + m[1]] for m in matrices]
        maps = [dict(zip("IXZY", ("IXZY"[int(x) + 2 * int(z)] for x, z in each))) for each in rows]
        assert answer and image(code, permutation, maps) == other


def test_three_qubits_against_all_maps():
    set_random_seed(1)
    found = [QuantumCode.from_stabilizers(random_symplectic_basis(GF(2), 3, steps)[0][:2]) for steps in range(1, 11)]
    found += [QuantumCode.from_stabilizers(strings) for strings in (["ZZI", "IZZ"], ["IXZ", "IZY"])]

    def form(code):
        a, b = code.stabilizer_matrix()
        group = code.pauli_strings(matrix([a, b, a + b]))
        maps = product(permutations(range(3)), product(LOCAL_MAPS, repeat=3))
        return min(sorted(mapped(group, *each)) for each in maps)

    forms = list(map(form, found))
    assert 3 < len(set(map(tuple, forms))) < 12
    for (first, first_form), (second, second_form) in product(zip(found, forms), repeat=2):
        assert first.is_equivalent(second) == (first_form == second_form)


def test_the_graph_states_on_five_qubits_fall_into_eleven_classes():
    # Danielsen and Parker count 1, 2, 3, 6, 11, 26 self-dual additive codes of lengths 1 to 6.
    classes = []
    for graph in graphs(5):
        code = QuantumCode.from_stabilizers(identity_matrix(GF(2), 5).augment(matrix(GF(2), graph.adjacency_matrix())))
        if not any(code.is_equivalent(other) for other in classes):
            classes.append(code)
    assert len(classes) == 11


def test_other_parameters_and_other_things():
    five = five_qubit_code()
    assert five.is_equivalent(five.subcode(), certificate=True) == (False, None) and not five.is_equivalent(shor_code())
    assert not QuantumCode.from_stabilizers(["XI", "IX"]).is_equivalent(QuantumCode.from_stabilizers([], ["XI", "ZI"]))
    with pytest.raises(TypeError, match="QuantumCode"):
        five.is_equivalent(five.stabilizer_matrix())
    with pytest.raises(ValueError, match="qubits"):
        five.is_equivalent(QuantumCode(matrix(GF(9), [[1, 1, 1]])))


def test_a_labelling_in_a_child_process_with_sigchld_ignored():
    before = signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    try:
        assert FastLinearCode(codes.GolayCode(GF(3))).automorphism_group_gens()[1] == 190080
    finally:
        signal.signal(signal.SIGCHLD, before)
