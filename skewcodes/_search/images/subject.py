"""What a search for images runs through, and how."""

from __future__ import annotations

import math
import warnings
from dataclasses import fields
from hashlib import sha256

from ..._factors.lattice import product_counts
from ..._long_runs.run import Run
from ..._ring import Element, kernel_field, label_of
from ..._ring.native import overrides
from ..._ring_codes import GrayMap
from ..._ring_codes.shifts import blocks_of_image
from ..._ring_codes.skew_ring import AlgebraTwist
from ..families import INDEX_LIMIT, Watch, class_counts, family_for
from ..pieces import DRAW, EXPLORE, SHUFFLE, WALK, Family, FamilyOptions
from ..question import Question
from ..running.checkpoint import Checkpoint
from ..running.feasibility import check_one_code
from ..running.plans import ITEMS_TO_EXPLORE, MOST_DRAWS, Plan
from ..running.state import State
from ..running.subject import Subject
from .parts import Part, RingCodes, parts_of
from .pieces import ImageFamily, ImageWorker, PartData, native_images
from .result import GraySearchResult

# Pruning saves much, but a search of more codes than this is unlikely to end.
_MANY_CODES = 10**15
_ADVICE = "pass samples=, or min_distance= with stop_after=, to search at random"
_CALLER_OF_THE_SEARCH = 4


class Images(Subject):
    """The images of all codes of one length and constant. The question has the length and dimension of the images."""

    worker = ImageWorker

    def __init__(self, twist: AlgebraTwist, length: int, constant: Element, gray_map: GrayMap) -> None:
        self._twist, self._length, self._constant, self._gray_map = twist, length, constant, gray_map
        self.parts = parts_of(RingCodes(twist, length, constant))
        # For each part, the number of its codes of each dimension, once they are counted.
        self._counts: list[list[int]] = []

    def nothing_found(self, question: Question) -> GraySearchResult:
        plain = super().nothing_found(question)
        values = {item.name: getattr(plain, item.name) for item in fields(plain)}
        values.update(ring=self._twist.ring, constant=self._constant)
        return GraySearchResult(**values, gray_map=self._gray_map)

    def class_counts(self, question: Question, watch: Watch) -> list[int]:
        self._counts = [class_counts(part.question(None), watch) for part in self.parts]
        steps_and_counts = [(part.step, counts) for part, counts in zip(self.parts, self._counts)]
        return product_counts(steps_and_counts, question.length, watch)[0]

    def plan(self, question: Question, may_stay_unfinished: bool, watch: Watch) -> Plan:
        family, samples = self._family(question, watch), question.samples
        native = native_images(family)
        size, log_size = native.size, native.estimated_log_size()
        if log_size == -math.inf:
            return Plan(family, WALK, 0)
        if samples is None:
            is_endless = size >= INDEX_LIMIT and may_stay_unfinished
            return Plan(family, EXPLORE, ITEMS_TO_EXPLORE) if is_endless else Plan(family, WALK, size)
        if size <= samples or (question.duality and size < INDEX_LIMIT and log_size <= math.log(samples)):
            return Plan(family, WALK, size)
        if not question.duality and size < INDEX_LIMIT:
            return Plan(family, SHUFFLE, samples)
        if samples > MOST_DRAWS:
            raise ValueError(f"samples must be at most 10^18 in a class this large, got {samples}")
        return Plan(family, DRAW, samples)

    def _family(self, question: Question, watch: Watch) -> ImageFamily:
        gray_matrix = self._gray_map._matrix
        blocks = blocks_of_image(self._twist.theta, self._constant, self._length, gray_matrix, True)
        images = Family(
            field=kernel_field(self._twist.field),
            power=blocks.power,
            length=question.length,
            constant=label_of(blocks.constants[0]),
            dimension=question.dimension,
            blocks=(),
            product="none",
            take_duals=False,
            use_symmetries=False,
            portable=overrides().portable,
            scramble=overrides().scramble,
            options=FamilyOptions(len(blocks.constants)),
        )
        parts = []
        for part, counts in zip(self.parts, self._counts):
            families = self._families(part, counts, question, watch)
            embeddings, width = part.embeddings(gray_matrix, blocks), gray_matrix.ncols()
            symbols = embeddings[0][1]
            weight = width - min(symbols.count(0, start, start + width) for start in range(0, len(symbols), width))
            parts.append(PartData(tuple(families), tuple(embeddings), weight))
        return ImageFamily(images, tuple(parts))

    def _families(self, part: Part, counts: list[int], question: Question, watch: Watch) -> list[Family]:
        """Return the part's families. Under a Gray map that keeps duals, an image has a duality if all parts have."""
        n, whole, duality = part.length, self._length * self._twist.algebra.dimension, question.duality or ""
        family = family_for(part.question(question.duality), watch)._replace(use_symmetries=False)
        room_in_others = whole - n * part.step
        least = (n + 1) // 2 if duality.endswith(("dual-containing", "self-dual")) else 0
        most = n // 2 if duality.endswith(("self-orthogonal", "self-dual")) else n
        dimensions = [k for k in range(least, most + 1) if 0 <= question.dimension - k * part.step <= room_in_others]
        # The dimensions near an equal share come first, since they soon give a good image to beat.
        dimensions.sort(key=lambda k: abs(k * whole - question.dimension * n))
        return [family._replace(dimension=n - k if family.take_duals else k) for k in dimensions if counts[k]]

    def resume(self, store: Checkpoint, question: Question, plan: Plan) -> State | None:
        order, asked = sha256(), ("dimension", "duality", "min_distance", "samples", "seed", "stop_after")
        for families, embeddings, _ in plan.family.parts:
            order.update(repr((embeddings, [family.dimension for family in families])).encode())
            order.update(b"".join(block.basis for family in families[:1] for block in family.blocks))
        store.claim(
            {
                "ring": repr(self._twist.algebra),
                "modulus": list(plan.family.images.field[1]),
                "twist": [self._twist.theta.power, *self._twist.record()["images"]],
                "Gray map": self._gray_map._labels(),
                "length": self._length,
                "constant": self._twist.algebra.labels(self._constant),
                **{name: getattr(question, name) for name in asked},
                "method": plan.method,
                "order of the codes": order.hexdigest()[:16],
            }
        )
        return store.state

    def check(self, question: Question, plan: Plan, workers: int, run: Run) -> None:
        if plan.method == WALK and not question.stop_after:
            if plan.size >= INDEX_LIMIT:
                raise ValueError(f"there are more than 10^37 codes, far too many to search them all; {_ADVICE}")
            log_size = native_images(plan.family).estimated_log_size()
            if log_size > math.log(_MANY_CODES) and not run.has_deadline():
                message = f"this search has about 10^{log_size / math.log(10):.0f} codes, and may never end; {_ADVICE}"
                warnings.warn(message, RuntimeWarning, stacklevel=_CALLER_OF_THE_SEARCH)
        check_one_code(plan.family.images, int(self._twist.field.order()), question.floor)
