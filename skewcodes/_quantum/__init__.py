"""Quantum stabilizer codes that come from linear codes."""

from .code import QuantumCode

__all__ = ["QuantumCode"]
