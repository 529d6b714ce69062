"""Codes as text for other programs and for papers."""
