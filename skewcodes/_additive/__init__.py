"""Codes that are linear over a subfield only."""

from .code import AdditiveCode

__all__ = ["AdditiveCode"]
