"""
Write the manual's picture and counts of the atlas, in doc/generated.

Usage: python doc/make_atlas_pages.py TABLE, where TABLE holds the best known distances (see read_best_known).
"""

import sys
from pathlib import Path

from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle

from skewcodes import atlas, read_best_known

GENERATED = Path(__file__).with_name("generated")
# By the distance in the atlas less the best known one; None is for a cell without a code.
SHADES = {
    1: ("above", "#e6550d"),
    0: ("equal", "#08519c"),
    -1: ("1 below", "#5aa2d4"),
    -2: ("2 below", "#b3d4ec"),
    -3: ("3 or more below", "#8a8a8a"),
    None: ("no θ-cyclic code exists", "white"),
}
OUTLINE = "#c8c8c8"


def best_entries():
    """Return, for each (q, n, k), the entry of the better constant, and whether both constants are settled."""
    cells = {}
    for entry in atlas.entries():
        cells.setdefault((entry.q, entry.n, entry.k), []).append(entry)
    best = {cell: max(entries, key=lambda entry: (entry.distance, entry.constant)) for cell, entries in cells.items()}
    return {
        cell: (entry, all((other.at_most or entry.n) <= entry.distance for other in cells[cell]))
        for cell, entry in best.items()
    }


def draw_field(axes, q, best, known):
    """Draw one row for each length that both the atlas and the table have."""
    lengths = sorted({cell[1] for cell in best if cell[0] == q and cell in known})
    boxes, unsettled = [], []
    for row, n in enumerate(lengths):
        for k in range(1, n + 1):
            entry, is_settled = best.get((q, n, k), (None, True))
            if entry and (q, n, k) not in known:
                continue
            gap = max(-3, min(1, entry.distance - known[q, n, k])) if entry else None
            boxes.append(Rectangle((k - 0.5, row - 0.5), 1, 1, facecolor=SHADES[gap][1], edgecolor=OUTLINE, lw=0.3))
            if not is_settled:
                unsettled.append((k, row))
    axes.add_collection(PatchCollection(boxes, match_original=True))
    dots = [k for k, _ in unsettled], [row for _, row in unsettled]
    axes.scatter(*dots, c="white", edgecolors="black", s=9, linewidths=0.4)
    axes.set(title=f"GF({q})", xlabel="dimension", ylabel="length")
    axes.set(xlim=(0, max(lengths, default=0) + 1), ylim=(-1, len(lengths)))
    axes.set_yticks(range(len(lengths)), lengths, fontsize=8)


def draw(best, known):
    figure = Figure(figsize=(9, 9), layout="constrained")
    panels = figure.subplot_mosaic([[4, 4], [9, 8]], height_ratios=[30, 22])
    for q, axes in panels.items():
        draw_field(axes, q, best, known)
    keys = [Patch(facecolor=colour, edgecolor=OUTLINE, label=name) for name, colour in SHADES.values()]
    keys.append(
        Line2D([], [], color="black", markerfacecolor="white", marker=".", linestyle="", label="not proved optimal")
    )
    panels[4].legend(handles=keys, title="against the best known distance", loc="lower right")
    figure.savefig(GENERATED / "atlas.png", dpi=110, metadata={"Software": None})


def list_table(headings, rows):
    lines = [".. list-table::", "   :header-rows: 1", ""]
    for row in [headings, *rows]:
        lines += [f"   {'*' if column == 0 else ' '} - {cell}".rstrip() for column, cell in enumerate(row)]
    return "\n".join(lines) + "\n"


def coverage(known):
    rows = []
    for q in sorted({entry.q for entry in atlas.entries()}):
        entries = atlas.entries(q)
        first_open = min((entry.n for entry in entries if not entry.proved_optimal), default=10**6)
        compared = [(entry, known[q, entry.n, entry.k]) for entry in entries if (q, entry.n, entry.k) in known]
        undecided = sum(entry.distance <= lower < (entry.at_most or entry.n) for entry, lower in compared)
        rows.append(
            [
                f"GF({q})",
                len(entries),
                sum(entry.proved_optimal for entry in entries),
                max(entry.n for entry in entries if entry.n < first_open),
                sum(entry.distance == lower for entry, lower in compared),
                sum(entry.distance > lower for entry, lower in compared),
                undecided,
            ]
        )
    headings = ["Field", "Entries", "Proved optimal", "All proved up to length", "Equal to the table", "Above it"]
    return list_table([*headings, "Could still hold a record"], rows)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    known = {cell: lower for cell, (lower, _) in read_best_known(sys.argv[1]).items()}
    GENERATED.mkdir(exist_ok=True)
    draw(best_entries(), known)
    (GENERATED / "coverage.txt").write_text(coverage(known), encoding="utf-8")
