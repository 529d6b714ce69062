"""Polynomials and field elements, as papers and programs write them."""
