"""How the state of a search is kept in a checkpoint."""

from __future__ import annotations

import json
import warnings
from hashlib import sha256
from typing import Any

from ..._long_runs.checkpoint import CheckpointFile
from ..former_faults import may_have_missed_codes, misjudged_zero_code
from ..pieces import LISTED, WALK
from ..question import Question
from .plans import Plan
from .state import State

_ORDER = "order of the codes"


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

    def resume(self, question: Question, plan: Plan) -> State | None:
        """Refuse the file if it belongs to another search, and return the state to go on from, if it has one."""
        asked, state = _stored_question(question, plan), self.state
        is_in_doubt = may_have_missed_codes(question.twist, question.length // question.blocks, question.constant)
        # Wrong factors give other blocks, so the digest of the order tells them from right ones.
        if is_in_doubt and state and self.question and self.question[_ORDER] != asked[_ORDER]:
            self.claim({key: value for key, value in asked.items() if key not in (_ORDER, "method")})
            self.question = asked
            message = (
                "the checkpoint was made from a wrong list of factors, so the search starts again; its codes are kept"
            )
            warnings.warn(message, RuntimeWarning, stacklevel=5)
            return plan.first_state().with_finds([*state.finds, *((state.distance or 0, g) for g, _ in state.winners)])
        self.claim(asked)
        return None if misjudged_zero_code(question.dimension, question.ranking.defect) else state


def _stored_question(question: Question, plan: Plan) -> dict[str, Any]:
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
        _ORDER: sha256(order).hexdigest()[:16],
    }
