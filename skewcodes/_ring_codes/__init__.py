"""Skew codes over finite commutative algebras, and their images over the field."""

from .code import ThetaCyclicRingCode
from .components import primitive_idempotents
from .gray_maps import GrayMap
from .image import GrayImage
from .matrix_product import MatrixProductCode
from .skew_ring import skew_polynomial_ring

__all__ = [
    "GrayImage",
    "GrayMap",
    "MatrixProductCode",
    "ThetaCyclicRingCode",
    "primitive_idempotents",
    "skew_polynomial_ring",
]
