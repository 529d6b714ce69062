"""Stabilizers that are given by their generators."""
