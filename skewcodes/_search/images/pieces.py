"""A family of images as plain data, and the worker that runs its pieces."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, NamedTuple

from ..._ring.native import kernel
from ..pieces import Family, PieceWorker, native_family
from .parts import Embedding


class PartData(NamedTuple):
    """The fields of the kernel's ``ImagePart``."""

    families: tuple[Family, ...]
    embeddings: tuple[Embedding, ...]
    symbol_weight: int


class ImageFamily(NamedTuple):
    """The arguments of the kernel's ``ImageFamily``."""

    images: Family
    parts: tuple[PartData, ...]


@lru_cache(maxsize=2)
def native_images(family: ImageFamily) -> Any:
    """Return the kernel's object for a family of images."""
    parts = [
        kernel.ImagePart(list(map(native_family, families)), [kernel.Embedding(*each) for each in embeddings], weight)
        for families, embeddings, weight in family.parts
    ]
    return kernel.ImageFamily(native_family(family.images), parts)


class ImageWorker(PieceWorker):
    """Runs pieces of one family of images. One kind of searcher serves every method."""

    def __init__(self, family: ImageFamily) -> None:
        super().__init__(family.images)
        self._native = native_images(family)

    def new_searcher(self, is_random: bool) -> Any:
        settings = kernel.Settings(1, self._family.portable, self._family.scramble)
        return kernel.ImageSearcher(self._native, settings, self.control)
