"""Quantum stabilizer codes and subsystem codes."""

from .code import QuantumCode

__all__ = ["QuantumCode"]
