"""Equivalence of codes: canonical forms, the maps between codes, and automorphism groups."""
