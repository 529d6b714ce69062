"""What a command read and what it assumed, which goes to standard error so that its results stay apart."""

from __future__ import annotations

import sys

from .options import in_shell_terms


def note(*clauses: str) -> None:
    """Print each clause on a line of its own, with advice about keyword arguments turned into options."""
    for clause in clauses:
        print(f"skewcodes: note: {in_shell_terms(clause)}", file=sys.stderr, flush=True)
