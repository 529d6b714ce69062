"""A real Dask scheduler and real workers on 127.0.0.1, each a process that a test may kill."""

import json
import os
import subprocess
import sys
import time

from dask.distributed import Client

LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
WITHOUT_SAGE = "import sys; sys.modules['sage'] = sys.modules['skewcodes'] = None; "


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Cluster:
    """Its scheduler can import neither Sage nor skewcodes, and gives a piece up when its first worker dies."""

    def __init__(self, folder):
        self._folder, self._processes, self._workers = folder, [], {}
        self.client = None

    def start(self):
        path = self._folder / "scheduler.json"
        self.scheduler = self._start("scheduler", WITHOUT_SAGE, "--port", "0", "--scheduler-file", path)
        wait_until(lambda: path.exists() and path.read_text().rstrip().endswith("}"))
        self.address = json.loads(path.read_text())["address"]
        self.client = Client(self.address, set_as_default=False, timeout=60)

    def _start(self, role, prelude, *arguments):
        program = f"{prelude}from distributed.cli.dask_{role} import main; main()"
        settings = {
            "DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES": "0",
            "DASK_TEMPORARY_DIRECTORY": str(self._folder),
        }
        with open(self._folder / f"{role}-{len(self._processes)}.log", "w") as log:
            command = [sys.executable, "-c", program, *LOCAL, *arguments]
            self._processes.append(subprocess.Popen(command, env={**os.environ, **settings}, stdout=log, stderr=log))
        return self._processes[-1]

    def scale(self, count, prelude=""):
        """Start or kill workers until there are this many."""
        while len(self._workers) > count:
            self.kill_worker(next(iter(self._workers)))
        while len(self._workers) < count:
            name = f"worker-{len(self._processes)}"
            options = ["--no-nanny", "--nthreads", "1", "--name", name]
            self._workers[name] = self._start("worker", prelude, self.address, *options)
        wait_until(lambda: len(self.client.nthreads()) == count)

    def kill_worker(self, name):
        process = self._workers.pop(name)
        process.kill()
        process.wait()

    def busy_workers(self):
        """Return the names of the workers that have a piece."""
        workers = self.client.scheduler_info()["workers"]
        return [workers[address]["name"] for address, pieces in self.client.processing().items() if pieces]

    def close(self):
        if self.client is not None:
            self.client.close()
        for process in self._processes:
            process.kill()
            process.wait()
