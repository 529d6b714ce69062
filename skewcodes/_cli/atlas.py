"""``skewcodes atlas``: prove the atlas's distances again, or improve it."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from .._distance import minimum_distance
from .._formats.best_known.table import read_best_known
from .._long_runs.run import Run
from ..atlas._build import LENGTHS, Builder
from ..atlas._table import SHIPPED, AtlasEntry, read_atlas
from ..atlas._verify import distance_without_structure
from .options import positive_integer, positive_seconds
from .status import DONE, MISMATCH


def add_parser(subparsers: Any) -> None:
    """Add the command and its two actions."""
    parser = subparsers.add_parser("atlas", help="verify or improve the atlas of best codes")
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    verify = actions.add_parser("verify", help="check each generator and prove its distance")
    verify.add_argument("--atlas", type=Path, default=SHIPPED, metavar="FILE", help="(default: the package's)")
    verify.add_argument("--length", type=positive_integer, metavar="N", help="only this length")
    verify.add_argument("--dimension", type=positive_integer, metavar="K", help="only this dimension")
    verify.add_argument(
        "--second-proof", action="store_true", help="prove it also on a permuted copy, without shifts (far slower)"
    )
    verify.set_defaults(run=_verify)

    build = actions.add_parser("build", help="search, cheapest cells first; run it again to go on")
    build.add_argument("--atlas", type=Path, required=True, metavar="FILE", help="the atlas to make or improve")
    build.add_argument("--work", type=Path, required=True, metavar="FOLDER", help="where to keep checkpoints")
    build.add_argument("--best-known", metavar="FILE", help="a table of best known distances, to hunt for better codes")
    build.add_argument("--max-length", type=positive_integer, metavar="N", help="only lengths up to this")
    build.add_argument("--time-limit", type=positive_seconds, required=True, metavar="SECONDS")
    build.set_defaults(run=_build)

    for action in (verify, build):
        action.add_argument("--field", type=int, choices=sorted(LENGTHS), help="only this field")
        action.add_argument("--threads", type=positive_integer, metavar="N", help="(default: every core)")


def _verify(arguments: argparse.Namespace) -> int:
    wanted = (arguments.field, arguments.length, arguments.dimension)
    atlas = read_atlas(arguments.atlas)
    chosen = [entry for key, entry in atlas.items() if all(want in (None, have) for want, have in zip(wanted, key))]
    if not chosen:
        raise ValueError("the atlas has no entry with this field, length and dimension")
    failures = 0
    for entry in chosen:
        try:
            code = entry.code()
        except ValueError as error:
            right, finding = False, str(error)
        else:
            distances = [minimum_distance(code, arguments.threads)]
            if arguments.second_proof:
                distances.append(distance_without_structure(code, arguments.threads))
            right = set(distances) == {entry.distance}
            finding = "distance " + ", and on a permuted copy ".join(map(str, distances))
        failures += not right
        print(f"{'ok' if right else 'WRONG'}  {entry._name()}: {finding}", flush=True)
    print(f"{len(chosen) - failures} of {len(chosen)} distances proved")
    return MISMATCH if failures else DONE


def _build(arguments: argparse.Namespace) -> int:
    table = read_best_known(arguments.best_known, arguments.field, quantum=False) if arguments.best_known else {}
    best_known = {cell: lower for cell, (lower, _) in table.items()}
    lengths = {
        q: [n for n in ns if n <= (arguments.max_length or n)]
        for q, ns in LENGTHS.items()
        if arguments.field in (None, q)
    }

    def report(entry: AtlasEntry) -> None:
        known = best_known.get((entry.q, entry.n, entry.k), entry.distance)
        print(entry, *[f"(ABOVE the table's {known})"] * (entry.distance > known), flush=True)

    builder = Builder(arguments.atlas, arguments.work, best_known, lengths)
    builder.work(Run.checked(arguments.time_limit, arguments.threads), report)
    return DONE
