"""Pickles name a class by its module, so a class that has moved must still be found where it was."""

from __future__ import annotations

import sys
from types import ModuleType


def keep_former_name(module_name: str, moved: type) -> None:
    """Make ``moved`` an attribute of this module, which is created if it no longer exists."""
    module = sys.modules.setdefault(module_name, ModuleType(module_name))
    setattr(module, moved.__name__, moved)
