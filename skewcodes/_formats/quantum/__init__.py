"""Quantum codes from Pauli strings, rows of a matrix, a pair of check matrices or a page of codetables.de."""
