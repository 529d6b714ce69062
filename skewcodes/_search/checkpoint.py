"""How the state of a search is kept in a checkpoint."""

from __future__ import annotations

from typing import Any

from .._long_runs.checkpoint import CheckpointFile
from .state import State


class Checkpoint(CheckpointFile[State]):
    """The open checkpoint of a search."""

    kind = "search"
    version = 1

    def encode(self, state: State) -> dict[str, Any]:
        return {
            "pending": state.pending,
            "distance": state.distance,
            "count": state.code_count,
            "orbits": state.orbit_count,
            "winners": [(generator.hex(), size) for generator, size in state.winners],
        }

    def decode(self, contents: dict[str, Any]) -> State:
        return State(
            tuple((begin, end) for begin, end in contents["pending"]),
            contents["distance"],
            contents["count"],
            contents["orbits"],
            tuple((bytes.fromhex(generator), size) for generator, size in contents["winners"]),
        )
