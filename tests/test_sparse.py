"""The cluster search: each proof against a list of all words, and long codes against published values."""

import random
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

import numpy
import pytest
from brute_force import _tables
from cysignals.alarm import AlarmInterrupt, alarm
from sage.all import GF, block_matrix, dumps, graphs, identity_matrix, load, loads, matrix

from skewcodes import FastLinearCode, QuantumCode, distance_bounds, has_distance_at_least, minimum_distance
from skewcodes._distance.pieces import runner
from skewcodes._distance.question import KernelQuestion
from skewcodes._ring import elements_of, kernel_field, labels_of
from skewcodes._ring.native import kernel, override


def all_words(rows):
    index, add, multiply = _tables(rows.base_ring())
    words = numpy.zeros((1, rows.ncols()), dtype=numpy.uint8)
    for row in rows.row_space().basis():
        words = add[words[:, None, :], multiply[:, [index[c] for c in row]][None, :, :]].reshape(-1, rows.ncols())
    return words


def least_weight(checks, excluded, width):
    """The least weight of a word that satisfies the checks and is not excluded, or ``None``."""
    harmless, words = set(map(bytes, all_words(excluded))), all_words(checks.right_kernel_matrix())
    weights = words.reshape(len(words), -1, width).any(axis=2).sum(axis=1)
    return next((int(weights[i]) for i in numpy.argsort(weights) if bytes(words[i]) not in harmless), None)


def question_of(checks, excluded, width=1):
    field = checks.base_ring()
    rows, excluded, given = (labels_of(field, m.list()) for m in (checks.right_kernel_matrix(), excluded, checks))
    return KernelQuestion(kernel_field(field), rows, checks.ncols(), excluded, True, width, given)


def check_proofs(checks, excluded, width, seed):
    """
    Scrambled plans force the cluster search, and no other search finds its words for it.

    An odd seed brings in the symmetries, and the seed sets the number of units.
    """
    field, distance = checks.base_ring(), least_weight(checks, excluded, width)
    if distance is None or checks.is_zero():
        return False
    question = question_of(checks, excluded, width)
    for scramble in (2 * seed + 1, 2 * seed + 2):
        with override(scramble=scramble, portable=seed % 3 == 0):
            methods = question.methods(kernel.Control())
        assert methods.cost(distance) == 0
        for target in range(max(distance - 1, 1), distance + 1):
            words = [methods.prove(target, unit, unit + 1) for unit in range(methods.plan(target)[0])]
            assert any(words) == (target == distance), (checks, excluded, scramble)
            word = matrix(field, [elements_of(field, max(words) or bytes(checks.ncols()))])
            assert (checks * word.T).is_zero() and (excluded.stack(word).rank() > excluded.rank()) == any(words)
    return True


def sparse_row(field, length, weight, rng):
    nonzero, support = [c for c in field if c], rng.sample(range(length), weight)
    return [rng.choice(nonzero) if i in support else field(0) for i in range(length)]


def circulant(field, size, weight, rng):
    return matrix.circulant(sparse_row(field, size, weight, rng)).change_ring(field)


def nothing(checks):
    return checks.new_matrix(0)


@pytest.mark.parametrize(
    "q, length, count, width",
    [
        (2, 24, 16, 1),
        (2, 14, 7, 1),
        (3, 16, 11, 1),
        (4, 14, 10, 1),
        (9, 9, 6, 1),
        (2, 24, 15, 2),
        (3, 16, 10, 2),
        (2, 24, 16, 3),
    ],
)
def test_random_checks(q, length, count, width):
    rng, field, tested = random.Random(q * length), GF(q, "a"), 0
    for seed in range(40):
        checks = matrix(field, [sparse_row(field, count, rng.choice([2, 3, 3, 4]), rng) for _ in range(length)]).T
        basis = checks.right_kernel_matrix()
        # The lightest rows of a basis are excluded, so that clusters run into them.
        light = sorted(basis.rows(), key=lambda row: row.hamming_weight())[: seed % 4]
        tested += check_proofs(checks, matrix(field, len(light), length, light), width, seed)
    assert tested > 25


@pytest.mark.parametrize("q, size", [(2, 7), (2, 9), (2, 12), (3, 7), (4, 5), (5, 5)])
def test_bicycle_codes_with_their_symmetries_and_stabilizers(q, size):
    rng, field, tested = random.Random(size), GF(q, "a"), 0
    for seed in range(150):
        a, b = (circulant(field, size, rng.choice([2, 3, 4]), rng) for _ in range(2))
        checks, stabilizers = a.augment(b), b.T.augment(-a.T)
        if q ** (2 * size - checks.rank()) < 40000 and (seed < 15 or checks.rank() < size):
            tested += check_proofs(checks, stabilizers if seed >= 10 else nothing(checks), 1, seed)
        if tested == 25:
            break
    assert tested > 12


@pytest.mark.parametrize("length", range(5, 14))
def test_cyclic_qubit_codes_that_are_not_css(length):
    """The shifts of a generator commute if it is its own mirror image."""
    rng, tested = random.Random(length), 0
    for seed in range(12):
        paulis = [rng.choice([(0, 0), (0, 0), (0, 1), (1, 0), (1, 1)]) for _ in range(length // 2 + 1)]
        first = [paulis[min(i, length - i)] for i in range(length)]
        shifts = [first[i:] + first[:i] for i in range(length)]
        stabilizers, checks = (
            matrix(GF(2), [[p[j] for p in row for j in js] for row in shifts]) for js in ((0, 1), (1, 0))
        )
        if stabilizers.rank() >= 2 * length - 15:
            tested += check_proofs(checks, stabilizers if stabilizers.rank() < length else nothing(checks), 2, seed)
    assert tested


def test_symmetries_that_do_not_keep_the_excluded_words_are_not_used():
    """Three repetition codes look alike, but two are excluded, by rows that are too heavy to be in the graph."""
    block = matrix(GF(2), 41, 42, lambda i, j: j in (i, i + 1))
    checks = identity_matrix(GF(2), 3).tensor_product(block, subdivide=False)
    for kept in range(3):
        rows = [[j // 42 == i for j in range(126)] for i in range(3) if i != kept]
        assert check_proofs(checks, matrix(GF(2), rows), 1, kept)


def test_one_half_stands_for_the_other_only_if_a_map_shows_it():
    checks = matrix.circulant([1, 1, 0, 1, 0, 0, 0]).change_ring(GF(2))
    words, shuffled = checks.right_kernel_matrix(), [3, 0, 6, 2, 5, 1, 4]
    first, image = question_of(checks, words[:1]), question_of(checks[:, shuffled], words[:1, shuffled])
    others = [question_of(checks, nothing(checks)), question_of(checks[:3], words[:1])]
    maps = [kernel.maps_onto(first.native(), other.native(), kernel.Control()) for other in (image, *others)]
    assert maps == [True, False, False]


def test_checks_that_do_not_span_the_dual_are_refused():
    checks = matrix.circulant([1, 1, 0, 0, 0]).change_ring(GF(2))
    question = question_of(checks, nothing(checks))._replace(checks=labels_of(GF(2), checks[:2].list()))
    with pytest.raises(ValueError, match="span the dual"):
        question.methods(kernel.Control()).cost(3)


def bivariate_bicycle(sizes, a, b):
    cells = list(product(*map(range, sizes)))

    def polynomial(terms):
        index = {cell: i for i, cell in enumerate(cells)}
        ones = {(index[x, y], index[(x + i) % sizes[0], (y + j) % sizes[1]]): 1 for x, y in cells for i, j in terms}
        return matrix(GF(2), len(cells), len(cells), ones, sparse=False)

    a, b = polynomial(a), polynomial(b)
    return a.augment(b), b.T.augment(a.T)


GROSS = (12, 6), [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]
TWO_GROSS = (12, 12), [(3, 0), (0, 2), (0, 7)], [(0, 3), (1, 0), (2, 0)]
FAR_TOO_HARD = (21, 18), [(3, 0), (0, 10), (0, 17)], [(0, 5), (3, 0), (19, 0)]


@pytest.mark.parametrize("shape, parameters", [(GROSS, (144, 12, 12)), (TWO_GROSS, (288, 12, 18))])
def test_the_codes_of_bravyi_and_others(shape, parameters):
    assert QuantumCode.from_checks(*bivariate_bicycle(*shape)).parameters() == parameters


def test_a_surface_code_whose_halves_differ():
    across, down = (matrix(GF(2), n - 1, n, lambda i, j: j in (i, i + 1)) for n in (13, 11))

    def half(left, right):
        return block_matrix(1, 2, [a.tensor_product(b, subdivide=False) for a, b in (left, right)], subdivide=False)

    def one(size):
        return identity_matrix(GF(2), size)

    code = QuantumCode.from_checks(
        half((across, one(11)), (one(12), down.T)), half((one(13), down), (across.T, one(10)))
    )
    assert code.parameters() == (263, 1, 11) and sorted(code.css_distances()) == [11, 13]


@pytest.mark.parametrize("q", [2, 3])
def test_the_cycles_of_a_graph_from_checks_and_from_a_generator_matrix(q):
    graph = graphs.GeneralizedPetersenGraph(150, 17)
    code = FastLinearCode.from_checks(graph.incidence_matrix(oriented=True).change_ring(GF(q)))
    assert (code.length(), code.dimension(), code.minimum_distance()) == (450, 151, graph.girth())
    assert minimum_distance(code.generator_matrix().echelon_form()) == graph.girth()


def test_pieces_go_to_an_executor_and_into_a_checkpoint(tmp_path, monkeypatch):
    monkeypatch.setattr(runner, "_LOCAL_SECONDS", 0)
    x, z = bivariate_bicycle(*TWO_GROSS)
    code, path = FastLinearCode.from_checks(x), tmp_path / "run.db"
    with ThreadPoolExecutor(2) as executor:
        assert minimum_distance(code, excluding=z, checkpoint=path, executor=executor) == 18
    assert distance_bounds(code, 0, excluding=z, checkpoint=path).exact


def test_checks_are_kept_in_pickles_and_large_fields_need_none():
    checks = graphs.HeawoodGraph().incidence_matrix().change_ring(GF(2))
    stored = load(str(Path(__file__).with_name("samples") / "linear-code-format-2.sobj"))
    for code in (stored, loads(dumps(FastLinearCode.from_checks(checks)))):
        assert code._span().checks.matrix() == checks and code.minimum_distance() == 6
    assert FastLinearCode.from_checks(matrix(GF(257), [[1, 1, 1], [1, 2, 3]])).minimum_distance() == 3
    assert FastLinearCode.from_checks(matrix(GF(2), 0, 3)).dimension() == 3
    assert FastLinearCode.from_checks(identity_matrix(GF(4), 3)).minimum_distance() == 0


def test_a_search_that_cannot_end_is_stopped_with_its_bounds():
    code = QuantumCode.from_checks(*bivariate_bicycle(*FAR_TOO_HARD))
    assert has_distance_at_least(code, 12)
    try:
        alarm(1)
        bounds = code.distance_bounds()
    except AlarmInterrupt as stop:
        bounds = stop.bounds
    assert 12 <= bounds.lower < 32 <= bounds.upper


def test_a_long_code_gets_its_cheap_bounds_before_anything_else():
    rng = random.Random(1)
    rows = bytes(rng.getrandbits(1) for _ in range(300 * 600))
    methods = KernelQuestion(kernel_field(GF(2)), rows, 600).methods(kernel.Control())
    assert [methods.next_move(lower, 120, 0, 1e10, False)[:2] for lower in (1, 2, 3)] == [
        (False, 1),
        (False, 2),
        (False, 3),
    ]


def test_no_proof_is_begun_that_cannot_end_in_time():
    rng = random.Random(1)
    methods = KernelQuestion(kernel_field(GF(2)), bytes(rng.getrandbits(1) for _ in range(80 * 160)), 160).methods(
        kernel.Control()
    )
    cost = methods.cost(19)
    assert methods.next_move(12, 20, cost, float("inf"), True)[:2] == (False, 19)
    is_hunt, target, step_cost = methods.next_move(12, 20, cost, cost / 10, True)
    assert not is_hunt and 12 < target < 19 and step_cost < cost / 10
