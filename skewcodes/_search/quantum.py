"""The search for quantum codes: one search of linear codes for each number of positions that Construction X adds."""

from __future__ import annotations

import math

from sage.all import Integer

from .._long_runs.run import Run
from .._quantum.best_tail import check_tail_count
from .._ring import Element, Ring, integer_argument, twist_of
from .._ring.aliases import ExecutorLike, FilePath, IntegerLike, Seconds
from .._ring.words import field_element
from .additive import additive_question
from .quantum_result import Part, QuantumSearchResult, linear_question, possible_additions, search_part
from .question import MAX_LENGTH, Options, Question
from .result import SearchResult

# With stop_after, the lengths take turns, so that a large class without a good code does not hold up the others.
_FIRST_TURN_SECONDS = 1.0


def search_quantum_codes(
    ring: Ring,
    length: IntegerLike,
    dimension: IntegerLike,
    *,
    additive: bool = False,
    construction_x: IntegerLike = 0,
    index: IntegerLike = 1,
    constant: Element = 1,
    min_distance: IntegerLike | None = None,
    stop_after: IntegerLike | None = None,
    samples: IntegerLike | None = None,
    seed: IntegerLike | None = None,
    time_limit: Seconds | None = None,
    threads: IntegerLike | None = None,
    checkpoint: FilePath | None = None,
    executor: ExecutorLike | None = None,
) -> QuantumSearchResult:
    r"""
    Find the best quantum codes `[[n, k]]` that θ-constacyclic or quasi-twisted codes give.

    Codes are ranked by their true quantum distance, so an exhaustive search is a proof about impure codes too.
    The answer is a :class:`QuantumSearchResult`. Ctrl-C ends the search and returns what it has found.

    INPUT:

    - ``ring`` -- a skew or ordinary polynomial ring over `GF(q^2)`, for qudits of `q` levels
    - ``length``, ``dimension`` -- the final length `n`, and the number `k` of logical qudits
    - ``additive`` -- (default: ``False``) search all cyclic or quasi-cyclic stabilizers, linear over `GF(q^2)` or not.
      Only then may `n - k` be odd. The constant must be 1 or -1, and the shift has no twist: for even `q`, a ring
      with `\theta(a) = a^q` is accepted, as each of its codes is equivalent to one of these
    - ``construction_x`` -- (default: 0) also search the codes of length `n - e` that Construction X lengthens by `e`
      positions, for each `e` up to this number such that ``index`` divides `n - e`

    The other options are those of :func:`search_codes`. Each length is a search of its own: it draws ``samples``
    codes, shares the time limit with the others, and adds ``.x1``, ``.x2``, ... to the name of the checkpoint.

    EXAMPLES::

        sage: from skewcodes import search_quantum_codes
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: search_quantum_codes(R, 30, 10)
        Search for [[30, 10]] quantum codes over GF(2)
          from        codes over GF(4) of length 30
          twist       a |--> a^2
          coverage    exhaustive
          distance    6 (proved optimal in this class, impure codes included)
          reached by  ... codes in ... orbits
          first       [30, 20] code
          generator   x^10 + ...

    Construction X reaches lengths at which the ring has few codes::

        sage: search_quantum_codes(R, 13, 1, construction_x=1).best_code()
        [[13, 1, 5]] quantum code over GF(2)

    The cyclic code of Calderbank, Rains, Shor and Sloane is not linear::

        sage: search_quantum_codes(GF(4)["x"], 21, 0, additive=True).best_code()
        [[21, 0, 8]] quantum code over GF(2)
    """
    run = Run.checked(time_limit, threads, checkpoint, executor)
    options = Options(index, constant, min_distance, stop_after, samples, seed)
    length = integer_argument("length", length, 1, MAX_LENGTH)
    dimension = integer_argument("dimension", dimension, 0, length)
    most_added = integer_argument("construction_x", construction_x, 0)
    order = twist_of(ring).field.order()
    if not order.is_square():
        raise ValueError(f"codes on qudits of q levels need a ring over GF(q^2), got one over GF({order})")
    if additive not in (False, True):
        raise TypeError(f"additive must be True or False, got {additive!r}")
    if additive and most_added:
        raise ValueError(
            f"Construction X lengthens linear codes, so additive=True needs construction_x=0, got {most_added}"
        )
    if additive:
        questions = {0: additive_question(ring, length, dimension, options)}
    else:
        additions = _checked_additions(ring, length, dimension, options, most_added)
        questions = {e: linear_question(ring, length, dimension, e, options) for e in additions}
    min_distance = next(iter(questions.values())).min_distance
    found: dict[int, SearchResult] = {}
    try:
        stopped_by = _take_turns(questions, found, run)
    except KeyboardInterrupt:
        if not found:
            raise
        stopped_by = "interrupt"
    parts = tuple(Part(added, found[added]) for added in sorted(found))
    return QuantumSearchResult(
        Integer(length), Integer(dimension), most_added, min_distance, stopped_by, parts, bool(additive)
    )


def _checked_additions(ring: Ring, length: int, dimension: int, options: Options, most: int) -> list[int]:
    field, index, constant = twist_of(ring).field, integer_argument("index", options.index, 1), options.constant
    if (length - dimension) % 2:
        raise ValueError(
            f"a linear code gives [[n, k]] with n - k even, got [[{length}, {dimension}]]; "
            f"pass additive=True, or search for [[{length}, {dimension + 1}]] and take a subcode()"
        )
    exponent = field.order().isqrt() + 1
    if field_element(field, constant, "constant") ** exponent != 1:
        raise ValueError(f"the shift keeps the Hermitian product only if constant^{exponent} = 1, got {constant}")
    additions = possible_additions(length, dimension, index, most)
    if not additions:
        most_useful = possible_additions(length, dimension, 1, most)[-1]
        lengths = f"one of the lengths from {length - most_useful} to " if most_useful else "the length "
        raise ValueError(f"index is the number of blocks, so it must divide {lengths}{length}, got {index}")
    check_tail_count(field, additions[-1])
    return additions


def _take_turns(questions: dict[int, Question], found: dict[int, SearchResult], run: Run) -> str | None:
    """Fill ``found`` with a search for each number of new positions, and return why they were cut short, if so."""
    stop_after = next(iter(questions.values())).stop_after
    longest_turn = _FIRST_TURN_SECONDS if stop_after else math.inf
    last_turns = dict.fromkeys(questions, -1.0)
    while last_turns:
        queue, has_run = list(last_turns), False
        for position, added in enumerate(queue):
            seconds = run.seconds_left() / (len(queue) - position)
            seconds = min(seconds, longest_turn) if len(last_turns) > 1 else seconds
            # Without a checkpoint a turn starts afresh, so only a longer one is of use.
            if (found and not seconds) or (run.checkpoint is None and seconds <= last_turns[added]):
                continue
            turn = run.within(seconds).with_checkpoint_suffix(f".x{added}" if added else "")
            search = search_part(_in_view_of(list(found.values()), questions[added], run), turn)
            has_run, last_turns[added] = True, seconds
            if added not in found or not search.stopped_by or _merit(search) >= _merit(found[added]):
                found[added] = search
            if search.stopped_by not in (None, "time_limit"):
                return search.stopped_by
            if not search.stopped_by:
                del last_turns[added]
            if last_turns and stop_after and sum(other.count for other in found.values()) >= stop_after:
                return "stop_after"
        if not has_run:
            return "time_limit"
        longest_turn *= 2
    return None


def _in_view_of(earlier: list[SearchResult], question: Question, run: Run) -> Question:
    """Return the question with the seed of the earlier searches, and with their best distance as the one to reach."""
    floors = [question.min_distance]
    # A checkpoint must be asked the same question each time, and stop_after counts codes below the best too.
    if run.checkpoint is None and question.stop_after is None:
        floors += [search.distance and int(search.distance) for search in earlier]
    seed = earlier[0].seed if earlier else question.seed
    return question._replace(min_distance=max(filter(None, floors), default=None), seed=seed)


def _merit(search: SearchResult) -> tuple[int, int]:
    return search.distance or 0, search.count
