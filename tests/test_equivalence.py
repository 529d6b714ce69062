"""Equivalence, automorphism groups and canonical forms, against a walk through the whole group and published values."""

import os
import random
import signal
import time
from itertools import permutations, product
from math import factorial

import numpy
import pytest
from brute_force import make_ring
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF, LinearCode, PermutationGroup, block_diagonal_matrix, codes, identity_matrix, matrix

from skewcodes import FastLinearCode, paper, search_codes
from skewcodes._base.equivalence import graph as equivalence_graph
from skewcodes._base.equivalence import indecomposable
from skewcodes._base.equivalence import words as equivalence_words
from skewcodes._base.equivalence.methods import equivalence_classes

KINDS = ("permutational", "linear", "semilinear")


def echelon(rows):
    return tuple(tuple(row) for row in rows.echelon_form().rows() if row) if rows.nrows() else ()


def random_rows(field, k, n, chance):
    """A matrix that often has zero columns, repeated columns and summands."""
    elements, density = list(field), chance.choice([0.5, 0.8, 1, 1])
    columns = [[chance.choice(elements) if chance.random() < density else 0 for _ in range(k)] for _ in range(n)]
    if chance.random() < 0.3:
        scalar = chance.choice([1, chance.choice(elements)])
        columns[0] = [scalar * entry for entry in columns[-1]]
    return matrix(field, n, k, columns).transpose()


def scrambled(rows, kind, chance):
    field, n = rows.base_ring(), rows.ncols()
    units = [c for c in field if c] if kind != "permutational" else [1]
    exponent = field.characteristic() ** (chance.randrange(field.degree()) if kind == "semilinear" else 0)
    moves = [(source, chance.choice(units)) for source in chance.sample(range(n), n)]
    return matrix(field, rows.nrows(), n, [c * row[j] ** exponent for row in rows for j, c in moves])


def count_maps(rows, target, kind):
    """How many elements of the whole group map one code onto the other: every one is tried."""
    field, n = rows.base_ring(), rows.ncols()
    if rows.rank() != target.rank():
        return 0
    elements = sorted(field, key=bool)
    index = {c: i for i, c in enumerate(elements)}
    add = numpy.array([[index[a + b] for b in elements] for a in elements])
    times = numpy.array([[index[a * b] for b in elements] for a in elements])
    scalars = numpy.array(
        list(product([index[field(1)]] if kind == "permutational" else range(1, len(index)), repeat=n))
    )
    checks = [[index[c] for c in row] for row in target.right_kernel_matrix()]
    count = 0
    for power in range(field.degree() if kind == "semilinear" else 1):
        words = [[index[c ** (field.characteristic() ** power)] for c in row] for row in rows]
        for order in permutations(range(n)):
            left = scalars
            for word, check in product(words, checks):
                if len(left):
                    total = 0
                    for j in range(n):
                        total = add[total, times[times[word[order[j]], check[j]], left[:, j]]]
                    left = left[total == 0]
            count += len(left)
    return count


def generated_order(generators, field, n):
    """The order of a group of semimonomial maps, from its action on the multiples of the unit vectors."""
    points = [tuple(c * unit) for unit in identity_matrix(field, n) for c in field if c]
    number = {point: i + 1 for i, point in enumerate(points)}
    images = [[number[tuple(row)] for row in f * matrix(field, points)] for f in generators]
    return PermutationGroup(images).order()


def check_against_scrambled(rows, kind, chance):
    code, other = FastLinearCode(rows), FastLinearCode(scrambled(rows, kind, chance))
    representative, onto = code.canonical_representative(kind)
    assert echelon(representative.generator_matrix()) == echelon(
        other.canonical_representative(kind)[0].generator_matrix()
    )
    answer, certificate = code.is_equivalent(other, certificate=True, equivalence=kind)
    assert answer is True
    if code.dimension():
        assert echelon(onto * rows) == echelon(representative.generator_matrix())
        assert echelon(certificate * rows) == echelon(other.generator_matrix())
    return code


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("q, longest", [(2, 5), (3, 5), (4, 5), (8, 4), (9, 4)])
def test_small_codes_agree_with_a_walk_through_the_group(q, longest, kind):
    field, chance = GF(q, "a"), random.Random(q)
    shapes = [(0, 3), (3, 3), (1, 1), (1, longest), (longest - 1, longest), (2, 4), (2, longest), (3, longest)]
    for k, n in shapes:
        rows = identity_matrix(field, n) if k == n else random_rows(field, k, n, chance)
        code = check_against_scrambled(rows, kind, chance)
        generators, order = code.automorphism_group_gens(kind)
        assert order == count_maps(rows, rows, kind) == generated_order(generators, field, n)
        assert all(f * word in code for f in generators for word in code.basis())
        other = scrambled(rows, "semilinear", chance) if chance.random() < 0.5 else random_rows(field, k, n, chance)
        assert code.is_equivalent(other, equivalence=kind) == bool(count_maps(rows, other, kind))


@pytest.mark.parametrize("q, n, k, kind", [(2, 5, 2, "linear"), (3, 4, 2, "permutational"), (4, 4, 2, "semilinear")])
def test_the_classes_of_all_subspaces_have_the_sizes_that_their_groups_give(q, n, k, kind):
    field = GF(q, "a")
    spaces = [space.basis_matrix() for space in (field**n).subspaces(k)]
    whole_group = factorial(n) * (1 if kind == "permutational" else (q - 1) ** n * field.degree())
    classes = equivalence_classes(spaces, kind)
    assert sorted(index for members in classes for index in members) == list(range(len(spaces)))
    for members in classes:
        assert len(members) * count_maps(spaces[members[0]], spaces[members[0]], kind) == whole_group


@pytest.mark.parametrize("q, n, k", [(2, 11, 5), (3, 12, 7), (4, 8, 3), (8, 7, 3), (9, 7, 4)])
def test_longer_codes_agree_with_sages_own_method(q, n, k):
    chance = random.Random(n)
    rows = random_rows(GF(q, "a"), k, n, chance)
    for kind in KINDS:
        code = check_against_scrambled(rows, kind, chance)
        generators, order = LinearCode(rows).automorphism_group_gens(kind)
        if kind == "permutational":
            # Sage lets scalars into this group when the code has a word of weight 1.
            order = PermutationGroup([f.get_perm() for f in generators]).order()
        assert code.automorphism_group_gens(kind)[1] == order


def test_published_groups():
    assert FastLinearCode(codes.GolayCode(GF(2))).permutation_automorphism_group().order() == 244823040  # M24
    ternary = FastLinearCode(codes.GolayCode(GF(3)))
    assert ternary.automorphism_group_gens()[1] == 2 * 95040  # 2.M12
    assert FastLinearCode(codes.HammingCode(GF(4, "a"), 3)).automorphism_group_gens()[1] == 362880  # ΓL(3, 4)
    a = GF(4, "a").gen()
    hexacode = FastLinearCode(matrix([[1, 0, 0, 1, a, a], [0, 1, 0, a, 1, a], [0, 0, 1, a, a, 1]]))
    assert [hexacode.automorphism_group_gens(kind)[1] for kind in KINDS[1:]] == [3 * 360, 3 * 720]  # 3.A6, 3.S6


def test_codes_with_the_same_weights_are_told_apart():
    e8 = codes.HammingCode(GF(2), 3).extended_code().generator_matrix()
    d16 = matrix(GF(2), [[0] * (2 * i) + [1] * 4 + [0] * (12 - 2 * i) for i in range(7)] + [[1, 0] * 8])
    twice_e8, d16 = FastLinearCode(block_diagonal_matrix(e8, e8)), FastLinearCode(d16)
    assert twice_e8.weight_distribution() == d16.weight_distribution()
    assert twice_e8.is_equivalent(d16, certificate=True) == (False, None)
    assert twice_e8.is_permutation_equivalent(d16, algorithm="verbose") is False
    assert twice_e8.permutation_automorphism_group().order() == 2 * 1344**2
    assert d16.permutation_automorphism_group().order() == 2**7 * factorial(8)


def test_a_field_automorphism_is_shared_by_all_summands():
    field, chance = GF(8, "a"), random.Random(1)
    while True:
        rows = random_rows(field, 3, 7, chance)
        conjugate = rows.apply_map(lambda c: c**2)
        if not FastLinearCode(rows).is_equivalent(conjugate, equivalence="linear"):
            break
    same = FastLinearCode(block_diagonal_matrix(rows, rows))
    assert same.is_equivalent(block_diagonal_matrix(conjugate, conjugate))
    assert not same.is_equivalent(block_diagonal_matrix(rows, conjugate))


def test_the_permutation_is_the_one_that_permuted_code_takes():
    chance = random.Random(3)
    rows = random_rows(GF(3), 4, 9, chance)
    code, other = FastLinearCode(rows), LinearCode(scrambled(rows, "permutational", chance))
    answer, permutation = code.is_permutation_equivalent(other, algorithm="verbose")
    assert answer is True and code.permuted_code(permutation) == other
    assert not FastLinearCode(matrix(GF(3), [[1, 1]])).is_permutation_equivalent(matrix(GF(3), [[2, 1]]))


def test_long_degenerate_codes():
    field = GF(4, "a")
    parts = [codes.HammingCode(field, 2).generator_matrix(), matrix(field, [[1] * 40]), matrix(field, 0, 50)]
    parts += [identity_matrix(field, 30), identity_matrix(field, 24).augment(matrix(field, [[1]] * 24))]
    code = check_against_scrambled(block_diagonal_matrix(parts, subdivide=False), "semilinear", random.Random(0))
    expected = 360 * 3 * factorial(40) * 3**50 * factorial(50) * 3**30 * factorial(30) * 3 * factorial(25)
    assert code.automorphism_group_gens()[1] == expected


def test_the_papers_code():
    code = next(row.code() for row in paper.TABLE_1 if row.length == 30)
    check_against_scrambled(code.generator_matrix(), "semilinear", random.Random(0))
    generators, order = code.automorphism_group_gens()
    assert order % 90 == 0 and order == generated_order(generators, code.base_field(), 30)
    # The square of the skew shift is a permutation.
    assert [(j + 2) % 30 + 1 for j in range(30)] in code.permutation_automorphism_group()


@pytest.mark.parametrize("q", [256, 1009])
def test_small_codes_over_large_fields(q):
    field, chance = GF(q, "a"), random.Random(q)
    points = [field.multiplicative_generator() ** i for i in range(0, 7 * (q - 1) // 7, max((q - 1) // 7, 1))][:7]
    rows = matrix(field, [[1] * 7, points])
    for kind in KINDS[:2]:
        code = check_against_scrambled(rows.augment(rows[:, :1]), kind, chance)
        assert code.automorphism_group_gens(kind)[1] == LinearCode(code).automorphism_group_gens(kind)[1]


def test_the_form_does_not_depend_on_the_route_being_cut_short(monkeypatch):
    # Lists that overflow, small budgets and graphs that are too large all send the work to the other side.
    monkeypatch.setattr(equivalence_words, "MAX_LINES", 12)
    monkeypatch.setattr(equivalence_words, "_LINES_LISTED_AT_ONCE", 0)
    monkeypatch.setattr(equivalence_words, "_FIRST_BUDGET", 10)
    monkeypatch.setattr(indecomposable, "_MAX_LINES_WITHOUT_GRAPH", 0)
    chance, outcomes = random.Random(5), set()
    for _ in range(12):
        rows = matrix(GF(4, "a"), 5, 11, [chance.choice(list(GF(4, "a"))) for _ in range(55)])
        forms = []
        for each in (rows, scrambled(rows, "semilinear", chance)):
            try:
                forms.append(FastLinearCode(each).canonical_representative()[0])
            except ValueError as error:
                assert "more than 12 words" in str(error)
                forms.append(None)
        assert forms[0] == forms[1]
        outcomes.add(forms[0] is None)
    assert outcomes == {False, True}


def test_what_cannot_finish_is_refused():
    chance = random.Random(0)
    long = FastLinearCode(matrix(GF(2), 150, 300, [chance.randrange(2) for _ in range(45000)]))
    with pytest.raises(ValueError, match=r"out of reach for a \[300, 150\] code.*10\^\d+ steps"):
        long.permutation_automorphism_group()
    assert long.is_equivalent(long.generator_matrix()) and not long.is_equivalent(long.punctured([0]))
    large = FastLinearCode(codes.GeneralizedReedSolomonCode(GF(1009).list()[:20], 10))
    with pytest.raises(ValueError, match="at most 256 elements"):
        large.canonical_representative()


def test_bad_arguments():
    code = FastLinearCode(matrix(GF(4, "a"), [[1, 1]]))
    with pytest.raises(ValueError, match="equivalence must be one of .* got 'monomial'"):
        code.automorphism_group_gens("monomial")
    with pytest.raises(ValueError, match="algorithm must be one of"):
        code.permutation_automorphism_group("nauty")
    with pytest.raises(TypeError, match="expected a matrix .* or a linear code"):
        code.is_equivalent([[1, 1]])
    with pytest.raises(ValueError, match="another copy"):
        code.is_equivalent(matrix(GF(4, "b"), [[1, 1]]))
    assert not code.is_equivalent(matrix(GF(2), [[1, 1]]))


def test_an_alarm_ends_the_labelling_and_its_process(monkeypatch, tmp_path):
    def endless(*arguments, **options):
        (tmp_path / "pid").write_text(str(os.getpid()))
        os.kill(os.getppid(), signal.SIGALRM)
        time.sleep(600)

    code = FastLinearCode(codes.GolayCode(GF(2)))
    with monkeypatch.context() as patch:
        patch.setattr(equivalence_graph, "search_tree", endless)
        with pytest.raises(AlarmInterrupt):
            alarm(120)
            code.permutation_automorphism_group()
        cancel_alarm()
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)
    assert code.permutation_automorphism_group().order() == 244823040


def test_a_search_gives_one_code_from_each_class():
    result = search_codes(make_ring(4, 1), 8, 4, index=2)
    classes = result.inequivalent_codes()
    in_sage = {LinearCode(code.generator_matrix()).canonical_representative()[0] for code in result.codes()}
    assert 1 < len(classes) == len(in_sage) < len(result.codes())
    assert all(sum(code.is_equivalent(kept) for kept in classes) == 1 for code in result.codes())
