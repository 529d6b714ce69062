"""Files that other programs write: alist, Matrix Market and NumPy's."""

import numpy
import pytest
import scipy.io
import scipy.sparse
from sage.all import GF, matrix

from skewcodes import parse_code, parse_quantum_code, read_code, read_quantum_code

H = numpy.array([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
BANNER = "%%MatrixMarket matrix coordinate integer general\n"


def span(rows, q=2):
    return matrix(GF(q), numpy.asarray(rows, dtype=int).tolist()).row_space()


def alist(rows, is_padded=True):
    sides = [[list(numpy.flatnonzero(line) + 1) for line in side] for side in (rows.T, rows)]
    weights = [list(map(len, side)) for side in sides]
    lines = [rows.T.shape, map(max, weights), *weights]
    lines += [line + [0] * (max(map(len, side)) - len(line)) * is_padded for side in sides for line in side]
    return "\n".join(" ".join(map(str, line)) for line in lines)


@pytest.mark.parametrize("is_padded", [True, False])
@pytest.mark.parametrize("rows", [H, numpy.insert(H, 2, 0, axis=1), numpy.vstack([H, H[0] ^ H[1]])])
def test_alist_holds_parity_checks(rows, is_padded):
    assert parse_code(alist(rows, is_padded)).parity_check_matrix().row_space() == span(rows)
    assert parse_code(alist(rows, is_padded), parity_check=False).generator_matrix().row_space() == span(rows)


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (scipy.sparse.coo_matrix(H), {}),
        (scipy.sparse.coo_matrix(H), {"field": "pattern"}),
        (scipy.sparse.coo_matrix(H.astype(float)), {}),
        (H, {}),
        (scipy.sparse.coo_matrix(H.T @ H % 2), {"symmetry": "symmetric"}),
        (H.T @ H % 2, {"symmetry": "symmetric"}),
    ],
)
def test_what_scipy_writes_for_the_matrix_market(tmp_path, rows, options):
    scipy.io.mmwrite(str(tmp_path / "H.mtx"), rows, **options)
    assert read_code(tmp_path / "H.mtx").parity_check_matrix().row_space() == span(H)
    assert read_quantum_code(tmp_path / "H.mtx", tmp_path / "H.mtx").parameters() == (7, 1, 3)


def test_checks_are_kept_as_they_were_given():
    rows = numpy.vstack([H, H[0] ^ H[1]])
    (question,) = parse_code(alist(rows))._distance_questions(None)
    assert question.checks.matrix() == matrix(GF(2), rows.tolist())


def test_comments_and_complex_entries():
    text = BANNER + "% a generator matrix over GF(3)\n1 3 2\n1 1 -1\n1 3 1"
    assert parse_code(text).generator_matrix().row_space() == span([[2, 0, 1]], 3)
    text = BANNER.replace("integer", "complex") + "2 2 4\n1 1 1 0\n1 2 0 1\n2 1 0 1\n2 2 1 0"
    assert parse_quantum_code(text).pauli_strings() == ["XZ", "ZX"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (alist(H).rpartition("\n")[0], "ends before"),
        (alist(H) + "\n1 2", "line 15: expected the end"),
        (alist(H).replace("1 2 4 5", "1 2 4 6"), "row 1 and of column 5 disagree"),
        (alist(H).replace("1 2 4 5", "1 2 4 8"), "line 12: .* from 1 to 7"),
        (alist(H).replace("4 4 4", "4 4"), "line 4: expected 3 weights"),
        (BANNER + "2 3 2\n1 1 1", "line 2: expected 2 entries"),
        (BANNER + "2 3 1\n0 1 1", "line 3: expected a row from 1"),
        (BANNER + "2 3 2\n1 1 1\n1 1 1", "line 4: .* twice"),
        (BANNER + "2 3 1\n1 1 0.5", "line 3: expected 3 whole numbers"),
        (BANNER + "2 3 1\n1 2 2", "row 1, column 2.*name its field"),
        (BANNER + "999999 999999 0", "at most 2\\^28 entries"),
        (BANNER + "% Field: GF(4)\n1 2 1\n1 1 1", "exponents"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        parse_code(text)


def test_the_claim_of_an_additive_code():
    head = "characteristic 2 degree 2 modulus 1 1 columns 2 rows 3 blocks 1 block_length 2 twist 0 constant 1"
    text = f"{head}\nquantum 2 pure 1\nremoved 0\ndistance 1\nmatrix\n1 0\n0 1\n2 2\n"
    assert parse_quantum_code(text).pauli_strings() == ["XX"]


def test_numpy_files(tmp_path):
    single, archive = tmp_path / "one.npy", tmp_path / "many.npz"
    for rows in (H, H.astype(bool), H.astype(float), numpy.asfortranarray(H.astype(">u2"))):
        numpy.save(single, rows)
        assert read_code(single).generator_matrix().row_space() == span(H)
    scipy.sparse.save_npz(archive, scipy.sparse.csc_matrix(H))
    assert read_code(archive).parity_check_matrix().row_space() == span(H)
    assert read_quantum_code(archive, single).parameters() == (7, 1, 3)
    numpy.savez_compressed(archive, hz=H[:2], hx=H, lx=H[:1], n=7, k=2)
    assert read_quantum_code(archive).stabilizer_matrix().row_space() == span(numpy.block([[H, 0 * H], [0 * H, H]])[:5])
    numpy.savez(archive, G=2 * H, q=3, other=H.T)
    assert read_code(archive).generator_matrix().row_space() == span(H, 3)
    numpy.save(single, ["XXXX", "ZZZZ"])
    assert read_quantum_code(single).parameters() == (4, 2, 2)


def test_numpy_files_that_are_refused(tmp_path):
    path = tmp_path / "one.npy"
    for array, message in [(numpy.array([{}]), "never opened"), (H / 2, "whole number, got 0.5"), (H[0], "two axes")]:
        numpy.save(path, array)
        with pytest.raises(ValueError, match=message):
            read_code(path)
    path.write_bytes(path.read_bytes()[:-3])
    with pytest.raises(ValueError, match="cut short"):
        read_code(path)
    numpy.savez(tmp_path / "pair.npz", hx=H, hz=H, k=2)
    with pytest.raises(ValueError, match=r"speaks of a \[\[n, 2\]\] code"):
        read_quantum_code(tmp_path / "pair.npz")
