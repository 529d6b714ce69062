"""
Codes as versioned plain data, for pickles.

Saved files name ``skewcodes._base.storage.restore_code``. That name stays, and
it reads every format that was ever written.
"""

from __future__ import annotations

from typing import Any

from sage.all import GF, ZZ
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric

from .._ring import Field, Ring, Twist, twisted_ring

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


class Storage(AbstractLinearCodeNoMetric):
    """
    The part of :class:`CodeBase` that pickles.

    A class that defines ``_record`` and ``_from_record`` is stored under its own name. When the meaning of its
    record changes, it raises ``_format`` and goes on reading the earlier ones, which ``record["format"]`` tells apart.
    """

    _format = 1
    _stored_as: str | None = None

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "_from_record" in vars(cls):
            cls._stored_as = cls.__name__
            _FAMILIES[cls.__name__] = cls

    def _record(self) -> Record:
        """Return what defines the code, as integers, strings, lists and dictionaries."""
        raise NotImplementedError(f"the {self} cannot be saved: its class defines no _record and _from_record")

    @classmethod
    def _from_record(cls, record: Record) -> Any:
        """Return the code that ``_record`` described."""
        raise NotImplementedError

    def _versioned_record(self) -> Record:
        return {"format": self._format, "family": self._stored_as, **self._record()}

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_code, (self._versioned_record(),)


_FAMILIES: dict[Any, type[Storage]] = {}


def restore_code(record: Record) -> Any:
    """Rebuild a pickled code, with all the checks of its constructor."""
    family = _FAMILIES.get(record.get("family"))
    latest = family._format if family else 1
    if family is None or record.get("format") not in range(1, latest + 1):
        raise ValueError(
            f"expected a code of a known family stored in format {latest}, got a {record.get('family')} in format "
            f"{record.get('format')}; a later release of skewcodes may open it"
        )
    return family._from_record(record)
