"""
Write the manual's picture and counts of the records, in doc/generated.

Usage: python doc/make_record_pages.py LINEAR_TABLE QUANTUM_TABLE [POSTED ...]
"""

import sys

from make_atlas_pages import GENERATED, list_table
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from skewcodes import read_best_known, records
from skewcodes.records._entry import CHECKS

COLOURS = {0: "#e4e4e4", 1: "#f0a04b", 2: "#b5200f"}
LEGEND = {0: "in our copy of the table", 1: "improved by 1", 2: "improved by 2 or more"}


def name_of(is_quantum, q):
    return ("Qubits" if q == 2 else f"Qudits, q = {q}") if is_quantum else f"Linear, GF({q})"


def draw_panel(axes, table, cells, is_quantum, q):
    gains = {(n, k): 0 for order, n, k in table if order == q}
    gains.update({(c.n, c.k): min(c.at_least - c.table_distance, 2) for c in cells if c.q == q})
    colours = [COLOURS[gain] for gain in gains.values()]
    axes.bar([n for n, _ in gains], 1, 1, [k - 0.5 for _, k in gains], color=colours, linewidth=0, antialiased=False)
    axes.set(title=name_of(is_quantum, q), xlabel="length n", ylabel="dimension k")


def draw(tables, cells):
    figure = Figure(figsize=(10, 8), layout="constrained")
    small = [key for key in ["0 8", "0 9", "1 3", "1 4", "1 5"] if any(c.q == int(key[2]) for c in cells[int(key[0])])]
    layout = [["0 4"] * len(small) + ["1 2"] * len(small), [key for key in small for _ in range(2)]]
    panels = figure.subplot_mosaic(layout, height_ratios=[5, 2])
    for key, axes in panels.items():
        is_quantum, q = map(int, key.split())
        draw_panel(axes, tables[is_quantum], cells[is_quantum], is_quantum, q)
    panels["0 4"].legend(handles=[Patch(color=COLOURS[gain], label=LEGEND[gain]) for gain in COLOURS], loc="upper left")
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
    return list_table(["Codes", "Records", "Cells improved", *(f"Passed ``{check}``" for check in CHECKS)], rows)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    tables = [read_best_known(sys.argv[1]), read_best_known(sys.argv[2], quantum=True)]
    cells = [records.improved_cells(table, posted=sys.argv[3:]) for table in tables]
    draw(tables, cells)
    (GENERATED / "record_counts.txt").write_text(counts(cells), encoding="utf-8")
