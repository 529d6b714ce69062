"""What a hunt has learnt, and the checkpoint that keeps it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .._long_runs.checkpoint import CheckpointFile
from .._ring import twist_of
from .._ring.standard import standard_ring
from .._search.former_faults import may_have_missed_codes, misjudged_zero_code
from ..records._construction import Construction
from ..records._file import construction_cells, construction_in
from .planning.classes import CodeClass


class ClassHistory(NamedTuple):
    """What is known of one class. None of it depends on the table."""

    #: For each distance, the seconds spent in looking for it.
    seconds: tuple[tuple[int, float], ...] = ()
    #: Proved: no code of the class has a greater distance.
    at_most: int | None = None
    #: The exhaustive search has got to this index, and no code before it exceeds ``best_before_next``.
    next_code: int = 0
    best_before_next: int = 0

    def seconds_up_to(self, distance: int) -> float:
        """A search for a smaller distance would have met this one too."""
        return sum(seconds for floor, seconds in self.seconds if floor <= distance)

    def after(self, distance: int, seconds: float) -> ClassHistory:
        totals = dict(self.seconds)
        totals[distance] = round(totals.get(distance, 0) + seconds, 3)
        return self._replace(seconds=tuple(totals.items()))


@dataclass
class History:
    """Each change is one assignment, so Ctrl-C leaves it valid."""

    classes: dict[str, ClassHistory] = field(default_factory=dict)
    #: For groups of similar jobs: how many succeeded, and how many were expected to.
    tallies: dict[str, tuple[float, float]] = field(default_factory=dict)
    #: The extensions of records that were tried.
    tried: set[str] = field(default_factory=set)
    #: Finds that wait for their second proof, each with the distance that the first gave at least.
    unconfirmed: list[tuple[Construction, int]] = field(default_factory=list)

    def of_class(self, name: str) -> ClassHistory:
        return self.classes.get(name, ClassHistory())


class HuntCheckpoint(CheckpointFile[History]):
    """The open checkpoint of a hunt."""

    kind = "hunt"
    # Version 1 has the same form, but some of what it ruled out rested on wrong factors.
    version = 2

    def encode(self, state: History) -> dict[str, Any]:
        return {
            "classes": state.classes,
            "tallies": state.tallies,
            "tried": sorted(state.tried),
            "unconfirmed": [(construction_cells(made), distance) for made, distance in state.unconfirmed],
        }

    def decode(self, contents: dict[str, Any]) -> History:
        return History(
            {
                name: ClassHistory(tuple(map(tuple, seconds)), *rest)
                for name, (seconds, *rest) in contents["classes"].items()
                if self.stored_version > 1 or not _may_be_misjudged(CodeClass.named(name))
            },
            {group: (successes, expected) for group, (successes, expected) in contents["tallies"].items()},
            set(contents["tried"]),
            [(construction_in(cells), distance) for cells, distance in contents["unconfirmed"]],
        )


def _may_be_misjudged(code_class: CodeClass) -> bool:
    module, dimension = code_class
    twist = twist_of(standard_ring(module.order, module.power))
    is_in_doubt = may_have_missed_codes(twist, module.block_length, module.constant())
    return is_in_doubt or misjudged_zero_code(dimension, module.added)
