"""The base that all our codes share, and the codes that any of them gives rise to."""

from .code import CodeBase
from .linear import FastLinearCode
from .punctured_and_extended import FastExtendedCode, FastPuncturedCode

# The base returns codes of these classes, which are built on it.
CodeBase._linear_class = FastLinearCode
CodeBase._punctured_class = FastPuncturedCode
CodeBase._extended_class = FastExtendedCode

__all__ = ["CodeBase", "FastExtendedCode", "FastLinearCode", "FastPuncturedCode"]
