"""What a hunt has learnt, and the checkpoint that keeps it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .._long_runs.checkpoint import CheckpointFile
from ..records._construction import Construction
from ..records._file import construction_cells, construction_in


class Experience(NamedTuple):
    """What is known of one class. None of it depends on the table."""

    #: For each distance, the seconds spent in looking for it.
    seconds: tuple[tuple[int, float], ...] = ()
    #: Proved: no code of the class has a greater distance.
    at_most: int | None = None
    #: The search of all codes has got to this index, and none before it exceeds ``walked_at_most``.
    walked: int = 0
    walked_at_most: int = 0

    def seconds_up_to(self, distance: int) -> float:
        """A search for a smaller distance would have met this one too."""
        return sum(seconds for floor, seconds in self.seconds if floor <= distance)

    def after(self, distance: int, seconds: float) -> Experience:
        totals = dict(self.seconds)
        totals[distance] = round(totals.get(distance, 0) + seconds, 3)
        return self._replace(seconds=tuple(totals.items()))


@dataclass
class Memory:
    """Each change is one assignment, so Ctrl-C leaves it valid."""

    classes: dict[str, Experience] = field(default_factory=dict)
    #: For groups of similar jobs: how many succeeded, and how many were expected to.
    tallies: dict[str, tuple[float, float]] = field(default_factory=dict)
    #: The extensions of records that were tried.
    tried: set[str] = field(default_factory=set)
    #: Finds that wait for their second proof, each with the distance that the first gave at least.
    unconfirmed: list[tuple[Construction, int]] = field(default_factory=list)

    def experience(self, name: str) -> Experience:
        return self.classes.get(name, Experience())


class HuntCheckpoint(CheckpointFile[Memory]):
    """The open checkpoint of a hunt."""

    kind = "hunt"
    version = 1

    def encode(self, state: Memory) -> dict[str, Any]:
        return {
            "classes": state.classes,
            "tallies": state.tallies,
            "tried": sorted(state.tried),
            "unconfirmed": [(construction_cells(made), distance) for made, distance in state.unconfirmed],
        }

    def decode(self, contents: dict[str, Any]) -> Memory:
        classes = contents["classes"].items()
        return Memory(
            {name: Experience(tuple(map(tuple, seconds)), *rest) for name, (seconds, *rest) in classes},
            {group: (successes, expected) for group, (successes, expected) in contents["tallies"].items()},
            set(contents["tried"]),
            [(construction_in(cells), distance) for cells, distance in contents["unconfirmed"]],
        )
