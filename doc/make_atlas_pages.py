"""
Write the manual's picture of the atlas and its list of records, in doc/generated.

Usage: python doc/make_atlas_pages.py TABLE, where TABLE holds the best known distances (see read_best_known).
"""

import sys
from pathlib import Path
from textwrap import indent

from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from skewcodes import atlas, format_polynomial, read_best_known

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


def name_of(entry):
    return f"[{entry.n}, {entry.k}, {entry.distance}]"


def records_in(best, known):
    return [entry for cell, (entry, _) in best.items() if entry.distance > known.get(cell, entry.n)]


def record_table(records, known):
    rows = [
        [
            f"GF({e.q})",
            name_of(e) + ", constant -1" * (e.constant == -1) + " \\*" * e.proved_optimal,
            known[e.q, e.n, e.k],
            f"[{e.n - 1}, {e.k}, {e.distance - 1}]",
            f"[{e.n - 1}, {e.k - 1}, {e.distance}]",
        ]
        for e in records
    ]
    return list_table(["Field", "Code", "Table", "Punctured", "Shortened"], rows)


def punctures(record, n, k):
    """Return how many positions are punctured on the way to [n, k], after shortening all that the dimension allows."""
    return max(0, (record.n - n) - (record.k - k))


def derived_table(records, known):
    """List the other cells of the table that a record beats once it is shortened and punctured, or as a subcode."""
    rows, taken = [], {(e.q, e.n, e.k): e.distance for e in records}
    for (q, n, k), lower in sorted(known.items()):
        sources = [e for e in records if e.q == q and e.n >= n and e.k >= k]
        source = max(sources, key=lambda e: (e.distance - punctures(e, n, k), -e.n), default=None)
        if source is None:
            continue
        punctured = punctures(source, n, k)
        shortened = source.n - n - punctured
        if (distance := source.distance - punctured) > taken.get((q, n, k), lower):
            steps = [f"shortened in {shortened}"] * (shortened > 0) + [f"punctured in {punctured}"] * (punctured > 0)
            steps += ["a subcode"] * (source.k - shortened > k)
            rows.append([f"GF({q})", f"[{n}, {k}, {distance}]", lower, f"{name_of(source)}, {', '.join(steps)}"])
    return list_table(["Field", "Code", "Table", "From"], rows)


def commands(records):
    lines = []
    for e in records:
        constant = " --constant=-1" * (e.constant == -1)
        terms = format_polynomial(e.code().generator_polynomial()).split(" + ")
        # A line that ends in a plus sign is read as going on.
        wrapped = " +\n   ".join(" + ".join(terms[at : at + 7]) for at in range(0, len(terms), 7))
        lines += [f"# {name_of(e)} over GF({e.q})", f"skewcodes verify --field {e.q} --length {e.n}{constant} \\"]
        lines += [f'  "{wrapped}"', ""]
    return ".. code-block:: bash\n\n" + indent("\n".join(lines), "   ")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    known = {cell: lower for cell, (lower, _) in read_best_known(sys.argv[1]).items()}
    best = best_entries()
    GENERATED.mkdir(exist_ok=True)
    draw(best, known)
    records = records_in(best, known)
    for name, text in (
        ("coverage", coverage(known)),
        ("records", record_table(records, known)),
        ("derived", derived_table(records, known)),
        ("generators", commands(records)),
    ):
        (GENERATED / f"{name}.txt").write_text(text, encoding="utf-8")
