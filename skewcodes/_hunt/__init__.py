"""The hunt for codes that beat a table."""

from .find_records import HuntResult, hunt

__all__ = ["HuntResult", "hunt"]
