"""Proving what a record claims, from its stored form alone."""

from __future__ import annotations

from typing import Any

from .._additive import AdditiveCode
from .._distance import exact_bounds, reaches
from .._distance.row_space import array_of_matrix
from .._distance.second_proof import without_structure
from .._long_runs.run import Run
from .._quantum.symplectic import additive_code_of
from .._ring.words import Matrix
from ._construction import Construction
from ._derivation import Parameters
from ._entry import RecordEntry


def proved_parameters(code: Any, is_quantum: bool, run: Run) -> Parameters:
    """Return the exact parameters of the code of a construction."""
    distance = exact_bounds(code, run).upper
    is_pure = not is_quantum or code.is_pure(run.threads, time_limit=run.seconds_left())
    numbers = (code.base_field().order(), code.length(), code.dimension(), distance)
    q, n, k, distance = map(int, numbers)
    return Parameters(is_quantum, q, n, k, distance, bool(is_pure))


def derived_parameters(source: Parameters, code: Any, n: int, k: int, run: Run, may_extend: bool = True) -> Parameters:
    """Return the exact parameters of what follows from ``code``, whose own are proved to be ``source``."""
    if (n, k) == (source.n, source.k):
        return source
    derived = source.derived_code(code, n, k, may_extend)
    if (derived.length(), derived.dimension()) != (n, k):
        raise RuntimeError(f"internal error: {source.name()} should give length {n} and dimension {k}, got {derived}")
    # The steps lose the shift, so only what they do not promise is proved by enumeration.
    promised = distance = int(source.derived_distance(n, k) if may_extend else source.distance - source.punctures(n, k))
    while reaches(derived, distance + 1, run.locally()):
        distance += 1
    is_padded = n > source.n - source.punctures(n, k)
    is_pure = not source.is_quantum or not k or (source.is_pure and distance == promised and not is_padded)
    return source._replace(n=n, k=k, distance=distance, is_pure=bool(is_pure))


def check_by_kernel(proofs: dict[Construction, Parameters], entry: RecordEntry, run: Run) -> str | None:
    """Rebuild a record and prove its distance. Return what is wrong with it, if anything. ``proofs`` saves repeats."""
    code = entry._source_code()
    if entry._construction not in proofs:
        proofs[entry._construction] = proved_parameters(code, entry.is_quantum, run)
    source = proofs[entry._construction]
    if source != entry._source:
        return _difference(entry._source, source)
    proved = derived_parameters(source, code, entry.n, entry.k, run, entry._has_parity)
    return None if proved == entry._parameters else _difference(entry._parameters, proved)


def _difference(claimed: Parameters, proved: Parameters) -> str:
    if claimed.distance != proved.distance:
        return f"the distance of {claimed.name()} is {proved.distance}"
    return f"{claimed.name()} is {'pure' if proved.is_pure else 'not pure'}"


def additive_stabilizer(code: Any) -> AdditiveCode:
    """Return the stabilizer of a quantum code as words ``x + a z``."""
    return additive_code_of(code.base_field(), array_of_matrix(code.stabilizer_matrix()))


def matrices_to_weigh(entry: RecordEntry) -> tuple[Matrix, Matrix | None]:
    """
    Return a generator matrix whose words, apart from those of the second matrix, make a record's distance.

    For an additive construction, the words are the combinations of the rows over GF(q).
    """
    code = entry._source_code()
    if not entry.is_quantum:
        return code.generator_matrix(), None
    if entry._construction.is_additive:
        stabilizer = additive_stabilizer(code)
        dual = stabilizer.symplectic_dual_code()
    else:
        stabilizer = code._linear_stabilizer()
        dual = stabilizer.hermitian_dual_code()
    return dual.generator_matrix(), None if entry._source.is_pure else stabilizer.generator_matrix()


def check_without_symmetry(entry: RecordEntry, run: Run) -> str | None:
    """Prove the lower bound by Brouwer-Zimmermann alone, with the positions shuffled. Return what is wrong."""
    rows, harmless = matrices_to_weigh(entry)
    with without_structure(rows.ncols()) as order:

        def shuffled(given: Matrix) -> Any:
            moved = given.matrix_from_columns(order)
            return AdditiveCode(moved, entry.q) if entry._construction.is_additive else moved

        if not reaches(shuffled(rows), entry._source.distance, run, None if harmless is None else shuffled(harmless)):
            return f"{entry._source.name()} has a lighter word"
        if entry._exceeds_its_source:
            return None if reaches(entry.code(), entry.distance, run) else "the derived code has a lighter word"
    return None
