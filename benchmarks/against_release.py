"""
Time whole calls for a distance in this checkout and in an earlier commit, by turns, on one thread.

Usage: python benchmarks/against_release.py [COMMIT [WORD ...]]. With words, only the cases that have one in their name.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FIRST_RELEASE = "09d6d55"
TIME_LIMIT, ENOUGH_SECONDS, MOST_ROUNDS = 25, 8, 7


def serve():
    """Time each case that is named on standard input, with the skewcodes that this Python imports."""
    from distance_cases import CASES
    from sage.all import LinearCode
    from timing import timed

    import skewcodes
    from skewcodes import distance_bounds

    assert Path(skewcodes.__file__).is_relative_to(os.environ["PYTHONPATH"])
    print(json.dumps(list(CASES)), flush=True)
    for name in sys.stdin:
        rows = CASES[name.strip()]()
        code = LinearCode(rows)
        bounds, seconds = timed(lambda code=code: distance_bounds(code, TIME_LIMIT, 1))
        shape = f"[{rows.ncols()}, {rows.nrows()}, {bounds.upper}] over GF({rows.base_ring().order()})"
        print(json.dumps([shape, bool(bounds.exact), seconds]), flush=True)


def built_copy(commit):
    folder = ROOT / "build" / f"release-{commit}"
    if not list(folder.glob("skewcodes/_kernel*")):
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
        with tempfile.TemporaryDirectory() as source:
            subprocess.run(["tar", "-x"], cwd=source, input=archive, check=True)
            subprocess.run(
                [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "-t", folder, source], check=True
            )
    return folder


def server(folder):
    environment = {**os.environ, "PYTHONPATH": str(folder)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, __file__, "--serve"], env=environment, **pipes)


def ask(process, name):
    print(name, file=process.stdin, flush=True)
    return json.loads(process.stdout.readline())


def compare(commit, words):
    with server(ROOT) as new, server(built_copy(commit)) as old:
        names, _ = (json.loads(process.stdout.readline()) for process in (new, old))
        print(f"Against {commit}: seconds now, seconds then, ratio")
        for name in (name for name in names if not words or any(word in name for word in words)):
            runs = {new: [], old: []}
            for _ in range(MOST_ROUNDS):
                for process, done in runs.items():
                    if sum(seconds for *_, seconds in done) < ENOUGH_SECONDS:
                        done.append(ask(process, name))
            (shape, is_exact, now), (old_shape, was_exact, then) = (
                min(done, key=lambda run: run[2]) for done in runs.values()
            )
            assert is_exact and (shape == old_shape or not was_exact)
            sign = " " if was_exact else ">"
            print(f"  {name:<40}{shape:<27}{now:8.4f} {sign}{then:8.4f} {sign}{then / now:7.1f}", flush=True)


if __name__ == "__main__":
    if sys.argv[1:] == ["--serve"]:
        serve()
    else:
        compare(sys.argv[1] if sys.argv[1:] else FIRST_RELEASE, sys.argv[2:])
