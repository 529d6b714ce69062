"""How the state of a distance is kept in a checkpoint."""

from __future__ import annotations

from hashlib import sha256
from typing import Any

from ..._long_runs.checkpoint import CheckpointFile
from ..._long_runs.run import Run
from ..._ring.native import kernel, native_field
from ..question import KernelQuestion
from .steps import State, Step


class Checkpoint(CheckpointFile[State]):
    """The open checkpoint of a distance."""

    kind = "distance"
    version = 1

    def encode(self, state: State) -> dict[str, Any]:
        contents = {key: value for key, value in state._asdict().items() if key != "symbol_width"}
        return {**contents, "witness": state.witness.hex(), "step": state.step and state.step._asdict()}

    def decode(self, contents: dict[str, Any]) -> State:
        return State(**contents)._replace(
            witness=bytes.fromhex(contents["witness"]),
            step=contents["step"] and Step(**contents["step"]),
            pending=tuple((begin, end) for begin, end in contents["pending"]),
        )


def identity_of(question: KernelQuestion) -> dict[str, Any]:
    """Return all that the distance depends on. It is the same for every basis of the code and of the subcode."""

    def echelon_forms(control: Any) -> list[bytes]:
        field = native_field(question.field)
        return [kernel.echelon_form(field, r, question.length, control) for r in (question.rows, question.excluded)]

    code, subcode = Run().in_kernel(echelon_forms)
    characteristic, modulus = question.field
    return {
        "field": f"GF({characteristic ** (len(modulus) - 1)})",
        "modulus": list(modulus),
        "length": question.length,
        # Files about linear codes do not have this key.
        "columns in a symbol": question.symbol_width if question.symbol_width > 1 else None,
        "dimension": len(code) // question.length,
        "a code of digest": sha256(code).hexdigest()[:32],
        "an excluded subcode of dimension": len(subcode) // question.length,
        "an excluded subcode of digest": sha256(subcode).hexdigest()[:32],
    }
