"""Choosing and keeping the decoders of a code."""

from __future__ import annotations

from typing import Any

from sage.all import parent
from sage.coding.linear_code import AbstractLinearCode


class Decoding(AbstractLinearCode):
    """The part of :class:`CodeBase` that finds decoders. The decoders themselves are in ``_decoders``."""

    _decoders: dict[Any, Any]

    def _default_decoder(self) -> str:
        """Return the name of the decoder that suits this code."""
        return str(self._default_decoder_name)

    def decoder(self, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        r"""
        Return the decoder of this name, or else one that suits the code.

        Skew BCH and Reed-Solomon codes have their own. Any other θ-cyclic code gets
        ``"SkewBCH"`` if a run of roots in its field shows it to be MDS, or if it is
        a long code over more than 256 elements and has a run at all; otherwise
        ``"MinimumDistance"``. That is also the default of
        the other families. None of these builds a table of syndromes.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.decoder()
            Minimum distance decoder for [6, 3] theta-cyclic code over GF(4)
            sage: C.decoders_available()
            ['InformationSet', 'MinimumDistance', 'NearestNeighbor', 'SkewBCH', 'Syndrome']
        """
        name = self._default_decoder() if decoder_name is None else decoder_name
        # Sage's cached method would store itself on the instance and hide this one.
        key = (name, tuple(map(_with_parent, args)), frozenset((k, _with_parent(v)) for k, v in kwargs.items()))
        if key not in self._decoders:
            if name not in self._registered_decoders:
                raise ValueError(f"expected one of the decoders {self.decoders_available()}, got {name!r}")
            self._decoders[key] = self._registered_decoders[name](self, *args, **kwargs)
        return self._decoders[key]

    def decode_to_message(self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        r"""
        Decode ``word`` and return its message; further arguments go to :meth:`decoder`.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.decode_to_message(C.encode([1, a, 0]) + vector(F, [0, 0, 0, 0, a, 0]))
            (1, a, 0)
        """
        return self.decoder(decoder_name, *args, **kwargs).decode_to_message(word)


def _with_parent(value: Any) -> tuple[Any, Any]:
    """Return a cache key that tells apart equal elements of different fields."""
    return parent(value), value
