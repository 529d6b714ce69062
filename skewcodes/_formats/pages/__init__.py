"""The construction pages of codetables.de."""
