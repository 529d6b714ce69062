"""How the state of a search is kept in a checkpoint."""

from __future__ import annotations

import json
from hashlib import sha256
from typing import Any

from .._long_runs.checkpoint import CheckpointFile
from .pieces import LISTED, WALK
from .plans import Plan
from .question import Question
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
            "finds": [(distance, generator.hex()) for distance, generator in state.finds],
            "explorations": state.explorations,
        }

    def decode(self, contents: dict[str, Any]) -> State:
        return State(
            tuple((begin, end) for begin, end in contents["pending"]),
            contents["distance"],
            contents["count"],
            contents["orbits"],
            tuple((bytes.fromhex(generator), size) for generator, size in contents["winners"]),
            tuple((distance, bytes.fromhex(generator)) for distance, generator in contents.get("finds", ())),
            contents.get("explorations", 0),
        )


def stored_question(question: Question, plan: Plan) -> dict[str, Any]:
    """Return all that a checkpoint's state depends on. An entry that a file lacks counts as ``None``."""
    family = plan.family
    characteristic, modulus = family.field
    extensions = {
        "index": question.blocks if question.blocks > 1 else None,
        "stop_after": question.stop_after,
        "ranking": list(question.ranking) if any(question.ranking) else None,
        "method": plan.method if plan.method not in (WALK, LISTED) else None,
    }
    # With these in the digest, a version of skewcodes that does not know them refuses the file.
    order = b"".join(block.basis for block in family.blocks)
    order += json.dumps(extensions).encode() if any(extensions.values()) else b""
    return {
        "field": f"GF({characteristic ** (len(modulus) - 1)})",
        "modulus": list(modulus),
        "twist": f"a^{characteristic**family.power}",
        "length": question.length,
        "dimension": question.dimension,
        "constant": family.constant,
        "duality": question.duality,
        "min_distance": question.min_distance,
        "samples": question.samples,
        "seed": question.seed,
        **extensions,
        "order of the codes": sha256(order).hexdigest()[:16],
    }
