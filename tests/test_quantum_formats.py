"""Quantum codes as text, in other programs, and beside a table."""

import pytest
import stim
from quantum_examples import F4, five_qubit_code, hashimoto_stabilizer, shor_code
from sage.all import GF, codes, matrix, random_matrix, set_random_seed

from skewcodes import (
    FastLinearCode,
    QuantumCode,
    compare_with_best_known,
    export_code,
    parse_code,
    plot_best_distances,
    read_best_known,
)


def qubit_codes():
    set_random_seed(0)
    five, hamming = five_qubit_code(), QuantumCode(codes.HammingCode(F4, 3))
    lengthened = QuantumCode.construction_x(random_matrix(F4, 7, 16))
    golay = QuantumCode.css(codes.GolayCode(GF(2), extended=False))
    return [five, five.padded(2), hamming.subcode(), hamming.punctured(), shor_code(), lengthened, golay]


def test_stim_accepts_the_stabilizers_and_the_logical_operators():
    for code in [*qubit_codes(), QuantumCode(hashimoto_stabilizer())]:
        stabilizers = [stim.PauliString(line) for line in export_code(code, "pauli").splitlines()]
        x, z = ([stim.PauliString(text) for text in code.pauli_strings(rows)] for rows in code.logical_operators())
        # This refuses operators that anticommute, are redundant or leave a qubit free.
        for logical in (x, z):
            assert len(stim.Tableau.from_stabilizers(stabilizers + logical)) == code.length()
        assert all(u.commutes(v) == (i != j) for i, u in enumerate(x) for j, v in enumerate(z))
        witness = stim.PauliString(*code.pauli_strings(matrix(code.minimum_weight_operator())))
        assert witness.weight == code.minimum_distance()
        assert all(map(witness.commutes, stabilizers)) and not all(map(witness.commutes, x + z))


def test_qldpc_finds_the_same_parameters():
    qldpc = pytest.importorskip("qldpc", reason="it needs a newer NumPy and SciPy than Debian's Sage allows")
    for code in qubit_codes():
        theirs = qldpc.codes.QuditCode.from_strings(export_code(code, "pauli").splitlines())
        assert theirs.get_code_params() == code.parameters()


def test_magma_and_latex_hold_the_stabilizer():
    five, steane = five_qubit_code(), QuantumCode.css(codes.HammingCode(GF(2), 3))
    *lines, last = export_code(five, "magma").splitlines()
    assert last == "Q := QuantumCode(C);"
    assert parse_code("\n".join(lines[1:])).dimension() == 2
    assert QuantumCode(parse_code("\n".join(lines[1:]), F4)) == five
    assert export_code(five, "latex").startswith(r"The $[\![5, 1]\!]_{2}$ quantum code")
    for code in (steane, five.padded(), five.subcode()):
        *lines, last = export_code(code, "magma").splitlines()
        assert last == "Q := QuantumCode(C : ExtendedFormat := true);"
        assert parse_code("\n".join(lines[1:])) == FastLinearCode(code.stabilizer_matrix())
        assert parse_code(export_code(code, "latex").split("\n", 1)[1]) == FastLinearCode(code.stabilizer_matrix())


@pytest.mark.parametrize("language", ["magma", "latex", "pauli"])
def test_a_stabilizer_matrix_is_not_read_as_a_linear_code(language):
    text = export_code(shor_code(), language)
    with pytest.raises(ValueError):
        parse_code(text)


def test_languages_that_do_not_fit():
    with pytest.raises(ValueError, match="'pauli', 'magma' or 'latex'"):
        export_code(five_qubit_code(), "gap")
    with pytest.raises(ValueError, match="qubits"):
        export_code(QuantumCode(matrix(GF(9, "a"), [[1, 1, 1]])), "pauli")
    with pytest.raises(ValueError, match="QuantumCode"):
        export_code(codes.HammingCode(F4, 2), "pauli")


def test_comparison_with_a_table(tmp_path):
    path = tmp_path / "quantum.csv"
    path.write_text("q,n,k,lower\n2,5,0,3\n2,9,1,3\n2,33,11,6\n2,7,1,4\n")
    five = five_qubit_code()
    some = [five.subcode(), shor_code(), QuantumCode(hashimoto_stabilizer()), five.padded(2), five]
    rows = compare_with_best_known(some, read_best_known(path, quantum=True))
    assert [row.verdict for row in rows] == ["equal", "equal", "above", "below", "not in the table"]
    assert "[[33, 11]] over GF(2)" in repr(rows) and rows[2].link.endswith("QECC.php?q=4&n=33&k=11")
    with pytest.raises(ValueError, match="line 2.*quantum=True"):
        read_best_known(path)
    path.write_text("q,n,k,lower\n2,5,1,5\n")
    with pytest.raises(ValueError, match="at most .* = 3, got 5"):
        read_best_known(path, quantum=True)


@pytest.mark.parametrize("function", [compare_with_best_known, plot_best_distances])
def test_a_table_of_the_other_kind_is_refused(tmp_path, function):
    path = tmp_path / "bounds.csv"
    path.write_text("q,n,k,lower\n2,5,1,3\n")
    linear = FastLinearCode(matrix(GF(2), [[1] * 5]))
    with pytest.raises(ValueError, match="quantum=True"):
        function(five_qubit_code(), read_best_known(path))
    with pytest.raises(ValueError, match="expected a table of linear codes"):
        function(linear, read_best_known(path, quantum=True))
    with pytest.raises(ValueError, match="both"):
        function([linear, five_qubit_code()], {})
