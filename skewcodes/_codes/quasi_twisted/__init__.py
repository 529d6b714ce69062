"""Skew quasi-twisted codes, and the matrices of polynomials that generate them."""
