"""Time one distance on one thread, and with a checkpoint on one Dask worker and on two."""

import tempfile
from pathlib import Path

from dask.distributed import Client, LocalCluster
from sage.all import GF, random_matrix, set_random_seed
from timing import timed

from skewcodes import minimum_distance


def on_workers(generator, count):
    options = {"n_workers": count, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client, tempfile.TemporaryDirectory() as folder:
        # Starting Sage on the workers is not timed.
        client.run(lambda: __import__("skewcodes").__version__)
        # The first moments of a run are spent here, on as many threads as there are workers.
        return timed(lambda: minimum_distance(generator, count, executor=client, checkpoint=Path(folder, "run.db")))


if __name__ == "__main__":
    set_random_seed(1)
    generator = random_matrix(GF(4), 43, 86)
    print("A random [86, 43] code over GF(4)")
    distance, alone = timed(lambda: minimum_distance(generator, 1))
    print(f"  one thread        {alone:6.2f} s, d = {distance}", flush=True)
    distance, one = on_workers(generator, 1)
    print(f"  one Dask worker   {one:6.2f} s, d = {distance}", flush=True)
    distance, two = on_workers(generator, 2)
    print(f"  two Dask workers  {two:6.2f} s, d = {distance}, {one / two:.2f} times as fast as one")
