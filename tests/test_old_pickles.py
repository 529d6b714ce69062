"""What release 0.1.0 pickled still opens, and works."""

import pickle
from pathlib import Path

from code_examples import span
from pickled_objects import objects
from sage.all import loads
from sage.coding.decoder import Decoder
from sage.coding.encoder import Encoder
from sage.coding.linear_code import AbstractLinearCode
from sage.version import version

from skewcodes import DistanceBounds, FactorSet

# Vectors and plain Sage codes hold Sage's own pickle of their field, which does not carry over between these versions.
WRITER = "9.5" if version.startswith("9.") else "10.8"


def check_same(old, new):
    assert isinstance(new, type(old).__base__ if "_with_category" in type(old).__name__ else type(old))
    if isinstance(new, AbstractLinearCode):
        assert span(old) == span(new) and repr(old) == repr(new)
    elif isinstance(new, Encoder):
        word = sum(new.code().gens())
        assert old == new and old.encode(new.unencode(word)) == word
    elif isinstance(new, Decoder):
        word = sum(new.code().gens())
        assert span(old.code()) == span(new.code()) and old.decode_to_code(word) == word
        assert old == new or not type(old).__module__.startswith("skewcodes")
    elif isinstance(new, DistanceBounds):
        assert (old.lower, old.upper, old.witness.hamming_weight()) == (new.lower, new.upper, new.upper)
    elif isinstance(new, FactorSet):
        assert list(old) == list(new)
    else:
        assert old == new


def test_pickles_of_the_first_release():
    stored = pickle.loads((Path(__file__).parent / "samples" / f"objects-0.1.0-sage-{WRITER}.pickle").read_bytes())
    expected = objects()
    assert stored.keys() == expected.keys()
    for name, (plain, compressed) in stored.items():
        check_same(pickle.loads(plain), expected[name])
        check_same(loads(compressed), expected[name])
