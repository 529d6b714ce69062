"""
The real GAP that comes with this Sage, as a separate process.

Sage's own interface is not used: to close it, Sage forks a copy of Python that outlives the tests.
"""

import atexit
import shlex
import subprocess
import tempfile
from functools import cache
from pathlib import Path

from sage.interfaces.gap import gap_command

_DONE = "the program has ended"


@cache
def _gap():
    command, _ = gap_command(use_workspace_cache=False)
    # No banner, no prompt, and an error ends only the program that is being read.
    process = subprocess.Popen(
        [*shlex.split(command), "-b", "-q", "-T"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    atexit.register(process.communicate, "QUIT;\n")
    return process


def gap_string(expression, after=""):
    """Let GAP read the program ``after``, and return how it prints ``expression``."""
    with tempfile.TemporaryDirectory() as folder:
        program, answer = Path(folder, "program.g"), Path(folder, "answer")
        program.write_text(f'{after}\nPrintTo("{answer}", {expression});\n')
        print(f'Read("{program}");\nPrint("\\n{_DONE}\\n");', file=_gap().stdin, flush=True)
        messages = []
        while (line := _gap().stdout.readline()) and _DONE not in line:
            messages.append(line)
        assert answer.exists() and "Error" not in "".join(messages), "".join(messages)
        return answer.read_text()
