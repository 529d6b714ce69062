"""Choosing and keeping the decoders of a code."""

from __future__ import annotations

from typing import Any

from sage.all import binomial, parent
from sage.coding.linear_code import AbstractLinearCode

from .._ring.aliases import WordLike

# Sage's generic decoders visit this many vectors in about an hour.
_MAX_VISITED_VECTORS = 10**8


class Decoding(AbstractLinearCode):
    """The part of :class:`CodeBase` that finds decoders. The decoders themselves are in ``_decoders``."""

    _decoders: dict[Any, Any]

    def _default_decoder(self) -> str:
        """Return the name of the decoder that suits this code."""
        return str(self._default_decoder_name)

    def _decoder_with_options(self, options: dict[str, Any]) -> str:
        """Return the name of the decoder that is meant when options come without a name, as they would in Sage."""
        if self._default_decoder_name != "MinimumDistance":
            return str(self._default_decoder_name)
        return "Syndrome" if "maximum_error_weight" in options else self._default_decoder()

    def decoder(self, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        r"""
        Return the decoder of this name, or else one that suits the code.

        Skew BCH and Reed-Solomon codes have their own. Any other θ-cyclic code gets
        ``"SkewBCH"`` if a run of roots in its field shows it to be MDS, or if it is
        a long code over more than 256 elements and has a run at all. A punctured or
        extended code keeps these decoders of the code that it came from. All others get
        ``"MinimumDistance"``. None of these builds a table of syndromes.

        Sage's ``"Syndrome"`` and ``"NearestNeighbor"`` are refused if they would visit more than `10^8` vectors.

        EXAMPLES::

            sage: from skewcodes import ThetaCyclicCode
            sage: F.<a> = GF(4); R.<x> = SkewPolynomialRing(F, F.frobenius_endomorphism())
            sage: C = ThetaCyclicCode(6, x^3 + a*x^2 + a*x + 1)
            sage: C.decoder()
            Minimum distance decoder for [6, 3] theta-cyclic code over GF(4)
            sage: C.decoders_available()
            ['InformationSet', 'MinimumDistance', 'NearestNeighbor', 'SkewBCH', 'Syndrome']
        """
        name = decoder_name
        if name is None:
            name = self._decoder_with_options(kwargs) if args or kwargs else self._default_decoder()
        # Sage's cached method would store itself on the instance and hide this one.
        key = (name, tuple(map(_with_parent, args)), frozenset((k, _with_parent(v)) for k, v in kwargs.items()))
        if key not in self._decoders:
            if name not in self._registered_decoders:
                raise ValueError(f"expected one of the decoders {self.decoders_available()}, got {name!r}")
            self._refuse_endless_decoder(name, args[0] if args else kwargs.get("maximum_error_weight"))
            self._decoders[key] = self._registered_decoders[name](self, *args, **kwargs)
        return self._decoders[key]

    def _refuse_endless_decoder(self, name: str, error_weight: Any) -> None:
        n, k, q = self.length(), self.dimension(), self.base_field().order()
        if name == "NearestNeighbor":
            visited = q**k
        elif name == "Syndrome" and error_weight in range(n - k):
            visited = min(q ** (n - k), sum(binomial(n, w) * (q - 1) ** w for w in range(error_weight + 1)))
        else:
            visited = q ** (n - k) if name == "Syndrome" else 0
        if visited > _MAX_VISITED_VECTORS:
            raise ValueError(
                f"Sage's decoder {name!r} would visit over {_MAX_VISITED_VECTORS:.0e} vectors for the {self}; "
                "use the decoder 'MinimumDistance'"
            )

    def decode_to_message(self, word: WordLike, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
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
