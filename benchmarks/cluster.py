"""Time the proof of one distance on one thread, on one Dask worker and on two."""

import shutil
import tempfile
from pathlib import Path

from dask.distributed import Client, LocalCluster
from sage.all import GF, random_matrix, set_random_seed
from timing import timed

from skewcodes import distance_bounds, minimum_distance


def resume(generator, start, **options):
    checkpoint = shutil.copy(start, start.with_name("run.db"))
    return timed(lambda: minimum_distance(generator, checkpoint=checkpoint, **options))


def on_workers(generator, start, count):
    options = {"n_workers": count, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        # Starting Sage on the workers is not timed.
        client.run(lambda: __import__("skewcodes").__version__)
        return resume(generator, start, executor=client)


if __name__ == "__main__":
    set_random_seed(1)
    generator = random_matrix(GF(4), 46, 92)
    with tempfile.TemporaryDirectory() as folder:
        # How soon a lightest word turns up is luck, so every run resumes from the same checkpoint.
        start = Path(folder, "start.db")
        print("A random [92, 46] code over GF(4), from:", distance_bounds(generator, 4, 1, checkpoint=start))
        distance, alone = resume(generator, start, threads=1)
        print(f"  one thread        {alone:6.2f} s, d = {distance}", flush=True)
        distance, one = on_workers(generator, start, 1)
        print(f"  one Dask worker   {one:6.2f} s, d = {distance}", flush=True)
        distance, two = on_workers(generator, start, 2)
        print(f"  two Dask workers  {two:6.2f} s, d = {distance}, {one / two:.2f} times as fast as one")
