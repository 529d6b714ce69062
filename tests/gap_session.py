"""The real GAP that comes with this Sage, as a separate process."""

import tempfile
from functools import cache
from pathlib import Path

from sage.interfaces.gap import Gap


@cache
def _gap():
    return Gap(use_workspace_cache=False)


def gap_string(expression, after=""):
    """Let GAP read the program ``after``, and return how it prints ``expression``."""
    with tempfile.TemporaryDirectory() as folder:
        program, answer = Path(folder, "program.g"), Path(folder, "answer")
        program.write_text(f'{after}\nPrintTo("{answer}", {expression});\n')
        _gap().eval(f'Read("{program}");')
        return answer.read_text()
