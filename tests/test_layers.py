"""Imports point down the layers of doc/architecture.rst, and no files import each other in a circle."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import skewcodes

# From the top down. The parts of one layer may use each other.
LAYERS = [
    {"__init__", "__main__", "_cli", "_display", "_formats", "_former_names", "_hunt", "atlas", "paper", "records"},
    {"_search"},
    {"_constructions", "_quantum", "_ring_codes"},
    {"_additive", "_decoders"},
    {"_codes", "_rank"},
    {"_base"},
    {"_distance", "_factors"},
    {"_long_runs"},
    {"_ring"},
    {"_hangups"},
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}


def imports_by_file(package):
    """Map each file of a package, as a tuple of names, to the files that it imports anywhere, even in a function."""
    files = {path.relative_to(package).with_suffix("").parts: path for path in package.rglob("*.py")}

    def file_of(names):
        return next((file for file in [(*names, "__init__"), tuple(names)] if file in files), None)

    def imported(file, node):
        if isinstance(node, ast.Import):
            modules = [alias.name.split(".") for alias in node.names]
            return [file_of(module[1:]) for module in modules if module[0] == package.name]
        module = node.module.split(".") if node.module else []
        if not node.level and module[0] != package.name:
            return []
        module = [*file[: -node.level], *module] if node.level else module[1:]
        return [file_of([*module, alias.name]) or file_of(module) for alias in node.names]

    return {
        file: {
            target
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, (ast.Import, ast.ImportFrom))
            for target in imported(file, node)
            if target
        }
        for file, path in files.items()
    }


IMPORTS = imports_by_file(Path(skewcodes.__file__).parent)


def test_every_part_has_a_layer():
    assert {file[0] for file in IMPORTS} - DEPTH.keys() == set()


def test_imports_point_down():
    pairs = ((file, target) for file, targets in IMPORTS.items() for target in targets)
    assert [("/".join(file), "/".join(target)) for file, target in pairs if DEPTH[target[0]] < DEPTH[file[0]]] == []


def test_no_circle():
    assert len(list(TopologicalSorter(IMPORTS).static_order())) == len(IMPORTS)  # a CycleError names the circle


def test_every_form_of_import_is_seen(tmp_path):
    package = tmp_path / "package"
    (package / "inner").mkdir(parents=True)
    (package / "__init__.py").write_text("import os\nfrom . import top")
    (package / "top.py").write_text("def late():\n    from .inner import name")
    (package / "inner" / "__init__.py").write_text("from package.inner.low import name")
    (package / "inner" / "low.py").write_text("import package.top\nfrom .. import version")
    assert imports_by_file(package) == {
        ("__init__",): {("top",)},
        ("top",): {("inner", "__init__")},
        ("inner", "__init__"): {("inner", "low")},
        ("inner", "low"): {("top",), ("__init__",)},
    }
