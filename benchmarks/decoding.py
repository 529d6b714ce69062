"""
Time the skew BCH decoder against Sage's decoders for the same code as a generalised Reed-Solomon code.

Every decoder gets the same words, each with as many errors as the code corrects,
and must return the codeword that was sent. Times are CPU time per word.
"""

from __future__ import annotations

from time import process_time

from sage.all import GF, SkewPolynomialRing, channels, codes, set_random_seed

from skewcodes import SkewBCHCode

# (length, designed distance, words); the field is GF(2^length).
CASES = [(10, 7, 100), (64, 33, 3)]
SAGE_DECODERS = ["BerlekampWelch", "Gao", "KeyEquationSyndrome"]
ROUNDS = 3


def seconds_per_word(decoder, pairs) -> float:
    """Return the best of a few rounds, so that set-up on first use is not counted."""
    rounds = []
    for _ in range(ROUNDS):
        start = process_time()
        decoded = [decoder.decode_to_code(received) for _, received in pairs]
        rounds.append((process_time() - start) / len(pairs))
        if decoded != [sent for sent, _ in pairs]:
            raise SystemExit(f"{decoder} returned a wrong codeword")
    return min(rounds)


def main() -> None:
    set_random_seed(0)
    for length, distance, words in CASES:
        field = GF(2**length, "a")
        code = SkewBCHCode(SkewPolynomialRing(field, field.frobenius_endomorphism(), "X"), length, distance)
        locators = [code.primitive_root() ** (2**i - 1) for i in range(length)]
        peer = codes.GeneralizedReedSolomonCode(locators, distance - 1, locators).dual_code()
        errors = code.decoder().decoding_radius()
        channel = channels.StaticErrorRateChannel(code.ambient_space(), errors)
        pairs = [(sent, channel(sent)) for sent in (code.random_element() for _ in range(words))]

        ours = seconds_per_word(code.decoder(), pairs)
        print(f"[{length}, {code.dimension()}, {distance}] over GF(2^{length}), {errors} errors")
        print(f"  {'SkewBCH':<28}{1000 * ours:9.3f} ms")
        for name in SAGE_DECODERS:
            theirs = seconds_per_word(peer.decoder(name), pairs)
            print(f"  {'Sage, ' + name:<28}{1000 * theirs:9.3f} ms  {theirs / ours:6.1f} times as long", flush=True)


if __name__ == "__main__":
    main()
