"""Tables of best known distances."""

from .table import BestKnownTable as _Table  # noqa: F401  (older pickles call it so)
