"""Codes that are given by the functions of Magma or GAP. No text is ever run."""
