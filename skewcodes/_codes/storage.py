"""
Codes as versioned plain data, for pickles.

Saved files name ``skewcodes._codes.storage.restore_code``. That name stays, and
it reads every format that was ever written.
"""

from __future__ import annotations

from typing import Any

from sage.all import GF, ZZ

from .._ring import Field, Ring, Twist, twisted_ring

FORMAT = 1

Record = dict[str, Any]

_IMPLEMENTATIONS = {"givaro": "givaro", "ntl_gf2e": "ntl", "pari_ffelt": "pari_ffelt", "prime_modn": "modn"}


def _implementation(field: Field) -> str | None:
    return next((name for mark, name in _IMPLEMENTATIONS.items() if mark in type(field).__name__), None)


def field_record(field: Field) -> Record:
    """Describe a field, with the options that make Sage tell equal fields apart."""
    implementation = _implementation(field)
    return {
        "characteristic": int(field.characteristic()),
        "modulus": [int(c) for c in field.modulus().monic().list()],
        "name": field.variable_name(),
        "prefix": getattr(field, "_prefix", None),
        "implementation": implementation,
        "printing": ("poly", "log", "int")[field._cache.repr] if implementation == "givaro" else "poly",
    }


def restore_field(record: Record) -> Field:
    """Return the field that :func:`field_record` described."""
    p, modulus = ZZ(record["characteristic"]), record["modulus"]
    order = p ** (len(modulus) - 1)
    if order == p or record["prefix"] is not None:
        field = GF(p) if order == p else GF(order, prefix=record["prefix"])
        if field_record(field) == record:
            return field
    options = {"name": record["name"], "modulus": GF(p)["x"](modulus)}
    if record["printing"] != "poly":
        options["repr"] = record["printing"]
    field = GF(order, **options)
    if record["implementation"] not in (None, _implementation(field)):
        field = GF(order, impl=record["implementation"], **options)
    return field


def ring_record(twist: Twist) -> Record:
    """Describe a ring: its field, the power of Frobenius that twists it, and its variable."""
    return {"field": field_record(twist.field), "power": int(twist.power), "variable": twist.ring.variable_name()}


def restore_ring(record: Record) -> Ring:
    """Return the ring that :func:`ring_record` described."""
    return twisted_ring(restore_field(record["field"]), record["power"], record["variable"])


def restore_code(record: Record) -> Any:
    """Rebuild a pickled code, with all the checks of its constructor."""
    from . import FAMILIES  # they import this module

    if record.get("format") != FORMAT or record.get("family") not in FAMILIES:
        raise ValueError(
            f"expected a code stored in format {FORMAT}, got a {record.get('family')} in format "
            f"{record.get('format')}; a later release of skewcodes may open it"
        )
    code = FAMILIES[record["family"]]._from_record(restore_ring(record["ring"]), record)
    if code._record()["generator"] != record["generator"]:
        raise ValueError(f"the stored generator is not that of the {code}, which the stored parameters give")
    return code
