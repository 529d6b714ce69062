"""
Write the manual's picture of the atlas and its list of records, in doc/generated.

Usage: python doc/make_atlas_pages.py TABLE, where TABLE holds the best known distances (see read_best_known).
"""

import sys
from pathlib import Path

from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from skewcodes import atlas, read_best_known

GENERATED = Path(__file__).with_name("generated")
SHADES = {
    "3 or more below": "#e8e8e8",
    "2 below": "#c6dbef",
    "1 below": "#6baed6",
    "equal": "#08519c",
    "above": "#e6550d",
}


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


def draw(best, known):
    figure = Figure(figsize=(9, 8.6), layout="constrained")
    panels = figure.subplot_mosaic([[4, 4], [9, 8]], height_ratios=[30, 21])
    colours = ListedColormap(list(SHADES.values()))
    for q, axes in panels.items():
        cells = [cell for cell in best if cell[0] == q and cell in known]
        gaps = [max(-3, min(1, best[cell][0].distance - known[cell])) for cell in cells]
        ks, ns = [k for _, _, k in cells], [n for _, n, _ in cells]
        axes.scatter(
            ks, ns, c=gaps, cmap=colours, vmin=-3.5, vmax=1.5, marker="s", s=48 if q == 4 else 26, linewidths=0
        )
        unsettled = [cell for cell in cells if not best[cell][1]]
        axes.scatter(
            [k for *_, k in unsettled], [n for _, n, _ in unsettled], c="white", edgecolors="black", s=8, linewidths=0.4
        )
        axes.set(title=f"GF({q})", xlabel="dimension", ylabel="length")
    panels[8].set(yticks=sorted({n for q, n, _ in known if q == 8}), ylim=(36, 54))
    keys = [Line2D([], [], color=colour, marker="s", linestyle="", label=name) for name, colour in SHADES.items()]
    keys.append(
        Line2D([], [], color="black", markerfacecolor="white", marker=".", linestyle="", label="not proved optimal")
    )
    panels[4].legend(handles=keys, title="against the best known", loc="lower right")
    figure.savefig(GENERATED / "atlas.png", dpi=110, metadata={"Software": None})


def list_table(headings, rows):
    lines = [".. list-table::", "   :header-rows: 1", ""]
    for row in [headings, *rows]:
        lines += [f"   {'*' if column == 0 else ' '} - {cell}" for column, cell in enumerate(row)]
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


def records(best, known):
    rows = []
    for (q, n, k), (entry, _) in best.items():
        d = entry.distance
        if d > known.get((q, n, k), n):
            name = f"[{n}, {k}, {d}]" + (", c = -1" if entry.constant == -1 else "") + " \\*" * entry.proved_optimal
            derived = f"[{n - 1}, {k}, {d - 1}], [{n - 1}, {k - 1}, {d}]"
            command = f"``skewcodes atlas verify --field {q} --length {n} --dimension {k}``"
            rows.append([q, name, known[q, n, k], derived, f"``{entry.generator}``\n\n       {command}"])
    return list_table(["q", "Code", "Table", "Punctured, shortened", "Generator, and the command that proves it"], rows)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    known = {cell: lower for cell, (lower, _) in read_best_known(sys.argv[1]).items()}
    best = best_entries()
    GENERATED.mkdir(exist_ok=True)
    draw(best, known)
    (GENERATED / "coverage.txt").write_text(coverage(known), encoding="utf-8")
    (GENERATED / "records.txt").write_text(records(best, known), encoding="utf-8")
