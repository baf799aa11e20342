"""A real Dask scheduler and its workers, each a process that listens on 127.0.0.1 alone."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import psutil

# Even with no dashboard each has an HTTP server, by default on every interface.
_NODE = """
import asyncio, os, sys
from distributed import Scheduler, Worker

async def main():
    where = dict(host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0")
    node = Worker(sys.argv[1], nthreads=2, **where) if sys.argv[1:] else Scheduler(**where)
    await node
    print(node.address, flush=True)
    await asyncio.to_thread(sys.stdin.read)  # Ends with the test run, however that ends.
    os._exit(0)

asyncio.run(main())
"""


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        self.nodes = []

    def start_scheduler(self):
        self.scheduler, self.address = self._start()

    def add_worker(self, prelude=""):
        """It has two threads and a folder of its own, and can import the modules of tests/."""
        return self._start(self.address, prelude=prelude)[0]

    def _start(self, *arguments, prelude=""):
        paths = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
        (folder := self.folder / f"node-{len(self.nodes)}").mkdir()
        node = subprocess.Popen(
            [sys.executable, "-c", prelude + _NODE, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=folder,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths), "TMPDIR": str(folder)},
            text=True,
        )
        node.folder = folder
        self.nodes.append(node)
        address = node.stdout.readline().strip()
        sockets = psutil.Process(node.pid).net_connections()
        assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
        return node, address


@contextmanager
def started(folder):
    """A scheduler, as yet with no workers."""
    cluster = Cluster(folder)
    try:
        cluster.start_scheduler()
        yield cluster
    finally:
        for node in reversed(cluster.nodes):
            with node:
                node.kill()


def eventually(condition):
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
