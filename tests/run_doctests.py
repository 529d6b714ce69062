"""
Run doctests with the doctest runner of the Sage that this Python imports.

Usage: python tests/run_doctests.py [FILE or FOLDER ...]; by default the package, the manual and the README.
"""

from __future__ import annotations

import importlib.util
import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def runner_command() -> list[str]:
    if importlib.util.find_spec("sage.doctest.__main__"):
        return [sys.executable, "-m", "sage.doctest"]
    # Sage 9.5 has only a script. Starting it with this Python keeps the virtual environment in effect.
    script = shutil.which("sage-runtests")
    if script is None:
        sys.exit("found neither the module sage.doctest.__main__ nor the script sage-runtests")
    return [sys.executable, script]


def as_restructured_text(markdown: Path, folder: Path) -> Path:
    """Sage's runner does not read Markdown, so hand it the examples in a file that it does read."""
    examples = re.findall(r"^```\w*\n(sage: .*?)^```", markdown.read_text(encoding="utf-8"), re.M | re.S)
    if not examples:
        sys.exit(f"{markdown} has no example")
    copy = folder / f"{markdown.stem}.rst"
    blocks = "".join(f"::\n\n{textwrap.indent(example, '    ')}\n" for example in examples)
    copy.write_text(f".. linkall\n\n{blocks}", encoding="utf-8")
    return copy


def main() -> int:
    paths = [Path(argument) for argument in sys.argv[1:]]
    # The runner starts a process for each file, even for one without examples.
    sources = [path for path in sorted(ROOT.glob("skewcodes/**/*.py")) if "sage:" in path.read_text(encoding="utf-8")]
    paths = paths or [*sources, *sorted(ROOT.glob("doc/*.rst")), ROOT / "README.md"]
    with tempfile.TemporaryDirectory() as folder:
        files = [as_restructured_text(path, Path(folder)) if path.suffix == ".md" else path for path in paths]
        options = ["--force-lib", "--long", "--random-seed=0", "--nthreads=2"]
        # Sage 9.5 goes on to run pytest on the same files, which hold no tests for it: keep that quiet.
        environment = {**os.environ, "PYTEST_ADDOPTS": "-p no:terminal", "SKEWCODES_CACHE": f"{folder}/cache"}
        return subprocess.call([*runner_command(), *options, *map(str, files)], env=environment)


if __name__ == "__main__":
    sys.exit(main())
