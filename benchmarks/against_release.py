"""
A developer's guard against slowing down: time distances here and in a release, by turns, on one thread.

It fails if a case takes clearly more processor time than it did.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELEASE = "5e47e7b"
ENOUGH_SECONDS, MOST_ROUNDS = 1, 9
# Times vary by about this much from run to run.
TOLERANCE = 1.25


def serve():
    """Time each case that is named on standard input, with the skewcodes that this Python imports."""
    from distance_cases import CASES
    from sage.all import LinearCode

    import skewcodes

    assert Path(skewcodes.__file__).is_relative_to(os.environ["PYTHONPATH"])
    print(json.dumps(list(CASES)), flush=True)
    rows_of = cache(lambda name: CASES[name]())
    for name in sys.stdin:
        code = LinearCode(rows_of(name.strip()))
        start = time.process_time()
        distance = skewcodes.minimum_distance(code, 1)
        seconds = time.process_time() - start
        shape = f"[{code.length()}, {code.dimension()}, {distance}] over GF({code.base_field().order()})"
        print(json.dumps([shape, seconds]), flush=True)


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


def slower_cases(folder, words):
    slower = []
    with server(ROOT) as new, server(folder) as old:
        names, _ = (json.loads(process.stdout.readline()) for process in (new, old))
        print("Seconds now, seconds then, times as fast")
        for name in (name for name in names if not words or any(word in name for word in words)):
            runs = {new: [], old: []}
            while len(runs[old]) < MOST_ROUNDS and sum(seconds for _, seconds in runs[old]) < ENOUGH_SECONDS:
                for process, done in runs.items():
                    done.append(ask(process, name))
            (shape, now), (old_shape, then) = (min(done, key=lambda run: run[1]) for done in runs.values())
            assert shape == old_shape
            print(f"  {name:<40}{shape:<27}{now:8.4f} {then:8.4f} {then / now:7.2f}", flush=True)
            if now > TOLERANCE * then:
                slower.append(name)
    return slower


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="only the cases that have one of these in their name")
    parser.add_argument("--commit", default=RELEASE, help="the commit to build and compare with")
    parser.add_argument("--built", type=Path, help="a folder that holds a built skewcodes, in place of a commit")
    arguments = parser.parse_args()
    folder = arguments.built.resolve() if arguments.built else built_copy(arguments.commit)
    if slower := slower_cases(folder, arguments.words):
        sys.exit(f"Slower than before: {'; '.join(slower)}")


if __name__ == "__main__":
    serve() if sys.argv[1:] == ["--serve"] else main()
