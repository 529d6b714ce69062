"""Run the notebooks. As a script, this stores the new output of those that are named, or of all."""

import json
import os
import re
import sys
import tempfile
from pathlib import Path
from unittest import mock

import nbformat
import pytest
from cysignals.signals import init_cysignals
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parent.parent / "notebooks").glob("*.ipynb"))


def executed(path):
    """Return the notebook as run on a ``sagemath`` kernel of this very Python, whichever others are installed."""
    notebook = nbformat.read(path, as_version=4)
    kernel = {
        "argv": [sys.executable, "-m", "sage.repl.ipython_kernel", "-f", "{connection_file}"],
        "display_name": "SageMath",
        "language": "sage",
    }
    with tempfile.TemporaryDirectory() as folder, mock.patch.dict(os.environ, JUPYTER_PATH=folder):
        specification = Path(folder, "kernels", "sagemath", "kernel.json")
        specification.parent.mkdir(parents=True)
        specification.write_text(json.dumps(kernel))
        resources = {"metadata": {"path": folder}}
        try:
            return NotebookClient(notebook, timeout=600, record_timing=False, resources=resources).execute()
        finally:
            # nbclient leaves Python's own handler for Ctrl-C behind, with which a later alarm() is raised twice.
            init_cysignals()


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def typeset_output(notebook):
    """The formulas and tables that a notebook shows, which are the same on every Sage, and where it has plots."""
    shown = [output.get("data", {}) for cell in code_cells(notebook) for output in cell.outputs]
    return [
        "a plot" if "image/png" in data else data.get("text/latex") or data.get("text/markdown") or data["text/html"]
        for data in shown
        if data.keys() & {"image/png", "text/latex", "text/markdown", "text/html"}
    ]


def test_the_notebooks_are_there():
    assert len(NOTEBOOKS) == 4


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_and_shows_what_is_stored(path):
    stored = nbformat.read(path, as_version=4)
    assert stored.metadata.kernelspec.name == "sagemath"
    cells = code_cells(stored)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert not [output for cell in cells for output in cell.outputs if output.get("name") == "stderr"]
    assert not re.search(r"site-packages|/(home|tmp|root)/\w+[/.]", path.read_text(encoding="utf-8"))
    assert typeset_output(stored)
    assert typeset_output(executed(path)) == typeset_output(stored)


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:] or NOTEBOOKS):
        notebook = executed(path)
        for cell in code_cells(notebook):
            # Progress bars go to stderr, and mean nothing once the run is over.
            cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
        notebook.metadata.pop("widgets", None)
        nbformat.write(notebook, path)
