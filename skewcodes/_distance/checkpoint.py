"""How the state of a distance is kept in a checkpoint."""

from __future__ import annotations

from hashlib import sha256
from typing import Any

from .._long_runs.checkpoint import CheckpointFile
from .._ring.native import kernel, native_field, run_watched
from .question import DistanceQuestion
from .steps import State, Step


class Checkpoint(CheckpointFile[State]):
    """The open checkpoint of a distance."""

    kind = "distance"
    version = 1

    def encode(self, state: State) -> dict[str, Any]:
        return {**state._asdict(), "witness": state.witness.hex(), "step": state.step and state.step._asdict()}

    def decode(self, contents: dict[str, Any]) -> State:
        return State(**contents)._replace(
            witness=bytes.fromhex(contents["witness"]),
            step=contents["step"] and Step(**contents["step"]),
            pending=tuple((begin, end) for begin, end in contents["pending"]),
        )


def identity_of(question: DistanceQuestion) -> dict[str, Any]:
    """Return all that the distance depends on. It is the same for every basis of the code and of the subcode."""
    control = kernel.Control()

    def echelon_forms() -> list[bytes]:
        field = native_field(question.field)
        return [kernel.echelon_form(field, r, question.length, control) for r in (question.rows, question.excluded)]

    code, subcode = run_watched(echelon_forms, control, lambda: None)
    characteristic, modulus = question.field
    return {
        "field": f"GF({characteristic ** (len(modulus) - 1)})",
        "modulus": list(modulus),
        "length": question.length,
        "dimension": len(code) // question.length,
        "a code of digest": sha256(code).hexdigest()[:32],
        "an excluded subcode of dimension": len(subcode) // question.length,
        "an excluded subcode of digest": sha256(subcode).hexdigest()[:32],
    }
