"""Where downloaded tables are kept."""

from __future__ import annotations

import os
import sys
from pathlib import Path

from .site import Subject


def cache_folder() -> Path:
    """Return the package's part of the user's cache folder. It need not exist."""
    if own := os.environ.get("SKEWCODES_CACHE"):
        return Path(own).expanduser()
    usual = Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache")
    return Path(os.environ.get("XDG_CACHE_HOME") or usual) / "skewcodes"


def kept_path(subject: Subject) -> Path:
    """Return the file in which this table is kept, once it is downloaded."""
    return cache_folder() / f"best-known-{subject.kind}-{subject.q}.csv"
