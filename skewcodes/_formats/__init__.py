"""Codes and results into and out of text and files."""
