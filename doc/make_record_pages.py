"""
Write the manual's picture and counts of the records, in doc/generated.

Usage: python doc/make_record_pages.py LINEAR_TABLE QUANTUM_TABLE [POSTED ...]
"""

import sys

import numpy
from make_atlas_pages import GENERATED, list_table
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from skewcodes import read_best_known, records
from skewcodes.records._entry import CHECKS

COLUMNS = 3
COLOURS = {0: "#e4e4e4", 1: "#f0a04b", 2: "#b5200f"}
LEGEND = {0: "in our copy of the table", 1: "improved by 1", 2: "improved by 2 or more"}


def name_of(is_quantum, q):
    return ("Qubits" if q == 2 else f"Qudits, q = {q}") if is_quantum else f"Linear, GF({q})"


def draw_panel(axes, table, cells, is_quantum, q):
    gains = {(n, k): 0 for order, n, k in table if order == q}
    gains.update({(c.n, c.k): min(c.at_least - c.table_distance, 2) for c in cells if c.q == q})
    picture = numpy.ones((max(k for _, k in gains) + 1, max(n for n, _ in gains) + 1, 3))
    for (n, k), gain in gains.items():
        picture[k, n] = to_rgb(COLOURS[gain])
    axes.imshow(picture, origin="lower", aspect="auto", interpolation="nearest")
    axes.locator_params(integer=True)
    axes.set_xlim(left=min(n for n, _ in gains) - 0.5)
    axes.set(title=name_of(is_quantum, q), xlabel="length n", ylabel="dimension k")


def draw(tables, cells):
    fields = sorted({(e.is_quantum, e.q) for e in records.entries()})
    rows = -(-len(fields) // COLUMNS)
    figure = Figure(figsize=(10, 3 * rows + 0.4), layout="constrained")
    for number, (is_quantum, q) in enumerate(fields, 1):
        draw_panel(figure.add_subplot(rows, COLUMNS, number), tables[is_quantum], cells[is_quantum], is_quantum, q)
    handles = [Patch(color=COLOURS[gain], label=LEGEND[gain]) for gain in COLOURS]
    figure.legend(handles=handles, loc="outside upper center", ncols=len(handles))
    figure.savefig(GENERATED / "records.png", dpi=100, metadata={"Software": None})


def counts(cells):
    def row(name, entries, improved):
        return [
            name,
            len(entries),
            f"{len(improved):,}",
            *(sum(check in e.checks for e in entries) for check in CHECKS),
        ]

    rows = []
    for is_quantum, kind in enumerate(["linear", "quantum"]):
        entries = [e for e in records.entries() if e.is_quantum == is_quantum]
        for q in sorted({e.q for e in entries}):
            own, improved = ([item for item in items if item.q == q] for items in (entries, cells[is_quantum]))
            rows.append(row(name_of(is_quantum, q), own, improved))
        rows.append(row(f"**All {kind}**", entries, cells[is_quantum]))
    return list_table(
        ["Codes", "Records", "Cells improved", *(f"Passed ``{check.partition('(')[0]}``" for check in CHECKS)], rows
    )


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    tables = [read_best_known(sys.argv[1]), read_best_known(sys.argv[2], quantum=True)]
    cells = [records.improved_cells(table, posted=sys.argv[3:]) for table in tables]
    draw(tables, cells)
    (GENERATED / "record_counts.txt").write_text(counts(cells), encoding="utf-8")
