"""Pickles of θ-cyclic codes name ``skewcodes._codes.storage.restore_code``, so that name stays."""

from __future__ import annotations

from typing import Any

from .._base import storage


def restore_code(record: storage.Record) -> Any:
    """Rebuild a θ-cyclic code, and check that its parameters still give the stored generator."""
    code = storage.restore_code(record)
    if code._record()["generator"] != record["generator"]:
        raise ValueError(f"the stored generator is not that of the {code}, which the stored parameters give")
    return code
