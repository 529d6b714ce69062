"""The public search: its arguments, and the choice between every code and a sample."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import replace
from hashlib import sha256
from typing import Any

from sage.all import Integer, randrange

from .._codes.words import field_element
from .._factors.lattice import FactorLattice, lattice_of
from .._long_runs.executors import check_executor, pool_for
from .._ring import Ring, integer_argument, twist_of
from .._ring.arguments import seconds_argument
from .._ring.fields import KERNEL_MAX_ORDER
from .._ring.native import thread_count
from .checkpoint import Checkpoint
from .families import check_duality, family_for
from .feasibility import check_one_code, check_size
from .pieces import Family, Workshop, native_family
from .result import CUT_SHORT, EXHAUSTIVE, SAMPLED, SearchResult
from .runner import Runner
from .sampling import population_of, shuffled
from .state import State

MAX_LENGTH = 1024
_SET_UP_GRACE_SECONDS = 0.5


def search_codes(
    ring: Ring,
    length: Any,
    dimension: Any,
    *,
    constant: Any = 1,
    duality: str | None = None,
    min_distance: Any = None,
    samples: Any = None,
    seed: Any = None,
    time_limit: Any = None,
    threads: Any = None,
    checkpoint: Any = None,
    executor: Any = None,
) -> SearchResult:
    r"""
    Find the best θ-constacyclic codes of a length and dimension, and return a :class:`SearchResult`.

    Ctrl-C ends the search and returns what it has found, marked as cut short.

    INPUT:

    - ``ring`` -- a skew or ordinary polynomial ring over a field of at most 256 elements
    - ``length``, ``dimension`` -- `n \le 1024` and `k`
    - ``constant`` -- the generators are the right factors of ``X^n - constant``
    - ``duality`` -- ``"self-dual"``, ``"self-orthogonal"`` or ``"dual-containing"``, or one of
      them after ``"hermitian-"``, to search only such codes
    - ``min_distance`` -- ignore codes of smaller distance, which is much faster
    - ``samples`` -- test this many distinct, uniformly drawn codes instead of all; if there
      are no more codes than that, the search is exhaustive
    - ``seed`` -- an integer that fixes the sample; by default it comes from Sage's random state
    - ``time_limit`` -- seconds after which to stop
    - ``threads`` -- how many to use; by default, every core, or every worker of the executor
    - ``checkpoint`` -- a file in which progress is saved, and from which the same call resumes
    - ``executor`` -- a ``concurrent.futures.Executor`` or a ``dask.distributed.Client`` to do the work

    EXAMPLES::

        sage: from skewcodes import search_codes
        sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
        sage: search_codes(R, 36, 20)
        Search for [36, 20] codes over GF(4)
          twist       a |--> a^2
          coverage    exhaustive, all 237,957 codes
          distance    10 (proved optimal in this class)
          reached by  432 generators in ... orbits
          first       x^16 + ...

    Finding nothing is a proof too::

        sage: r = search_codes(R, 36, 20, min_distance=11)
        sage: r.count, r.distance, r.exhaustive
        (0, None, True)

    A sample is not::

        sage: r = search_codes(R, 30, 16, samples=500, seed=1)
        sage: r.distance, r.status
        (9, 'sampled')
    """
    deadline = time.monotonic() + seconds_argument("time_limit", time_limit)
    twist = twist_of(ring)
    field = twist.field
    if field.order() > KERNEL_MAX_ORDER:
        raise ValueError(f"the search needs a field of at most {KERNEL_MAX_ORDER} elements, got {field}")
    length = integer_argument("length", length, 1, MAX_LENGTH)
    dimension = integer_argument("dimension", dimension, 0, length)
    constant = field_element(field, constant, "constant")
    if not constant:
        raise ValueError(f"constant must be a nonzero element of {field}, got 0")
    check_duality(duality, field.degree(), field.order(), length, dimension)
    min_distance = None if min_distance is None else integer_argument("min_distance", min_distance, 1)
    samples = None if samples is None else integer_argument("samples", samples, 1)
    seed = None if seed is None else integer_argument("seed", seed)
    if seed is not None and samples is None:
        raise ValueError("seed= chooses a sample, so it needs samples= too")
    threads = thread_count(threads) if executor is None or threads is not None else None
    check_executor(executor)
    floor = min(min_distance or 0, length + 1)

    lattice = lattice_of(twist, twist.binomial(length, constant))
    nothing_yet = SearchResult(
        ring=ring,
        length=Integer(length),
        dimension=Integer(dimension),
        constant=constant,
        duality=duality,
        min_distance=min_distance,
        samples=samples,
        seed=seed,
        status=CUT_SHORT,
        stopped_by="time_limit",
        share_done=0.0,
        distance=None,
        count=Integer(0),
        orbit_count=Integer(0),
        winners=(),
        candidates=Integer(lattice.counts[dimension]),
        dimensions=tuple(k for k, count in enumerate(lattice.counts) if count),
    )
    # A checkpoint cannot be read without the set-up, so there it always runs to its end.
    set_up_deadline = deadline + _SET_UP_GRACE_SECONDS if checkpoint is None else math.inf
    with ExitStack() as stack:
        store = None if checkpoint is None else stack.enter_context(closing(Checkpoint(checkpoint)))
        if samples is not None and seed is None:
            seed = store.question["seed"] if store and store.question else randrange(2**32)
        try:
            family = family_for(lattice, constant, dimension, duality, set_up_deadline)
            if store:
                store.claim(_question(family, dimension, duality, min_distance, samples, seed))
            family, size, sample = _candidates(lattice, family, samples, seed, set_up_deadline)
        except TimeoutError:
            return replace(nothing_yet, seed=seed)
        except KeyboardInterrupt:
            return replace(nothing_yet, seed=seed, stopped_by="interrupt")

        runner = Runner((store and store.state) or State(((0, size),) if size else ()), size, floor, sample)
        pool = pool_for(Workshop, family, executor, threads)
        try:
            if runner.state.remaining() == size > 0:
                if sample is None:
                    may_refuse = deadline == math.inf and checkpoint is None and executor is None
                    check_size(family, floor, pool.workers(), deadline, may_refuse)
                check_one_code(family, int(field.order()), floor)
            runner.run(pool, deadline, store)
            stopped_by = "time_limit"
        except KeyboardInterrupt:
            stopped_by = "interrupt"

    state = runner.state
    return replace(
        nothing_yet,
        seed=seed,
        status=CUT_SHORT if state.pending else EXHAUSTIVE if sample is None else SAMPLED,
        stopped_by=stopped_by if state.pending else None,
        share_done=runner.share_done(),
        distance=None if state.distance is None else Integer(state.distance),
        count=Integer(state.code_count),
        orbit_count=Integer(state.orbit_count),
        winners=state.winners,
        seconds_left=runner.seconds_left(),
    )


def _candidates(
    lattice: FactorLattice, family: Family, samples: int | None, seed: int, deadline: float
) -> tuple[Family, int, Callable[[int], bytes] | None]:
    """Return the family to run, the number of codes to settle and, for a sample, the generator at each position."""
    if samples is None or (population := population_of(lattice, family, deadline)).size <= samples:
        return family, native_family(family).size, None

    def sample(position: int) -> bytes:
        return population.generator(shuffled(position, population.size, seed))

    return family._replace(use_symmetries=False), samples, sample


def _question(
    family: Family, dimension: int, duality: str | None, min_distance: int | None, samples: int | None, seed: int | None
) -> dict[str, Any]:
    """Return all that a checkpoint's state depends on."""
    characteristic, modulus = family.field
    return {
        "field": f"GF({characteristic ** (len(modulus) - 1)})",
        "modulus": list(modulus),
        "twist": f"a^{characteristic**family.power}",
        "length": family.length,
        "dimension": dimension,
        "constant": family.constant,
        "duality": duality,
        "min_distance": min_distance,
        "samples": samples,
        "seed": seed,
        "order of the codes": sha256(b"".join(block.basis for block in family.blocks)).hexdigest()[:16],
    }
