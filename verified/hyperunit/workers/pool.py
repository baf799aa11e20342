"""Runs independent jobs side by side, and leaves no process behind."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager
from typing import Any, Final, TypeVar

from hyperunit.workers.cluster.address import as_address
from hyperunit_reference.errors import InputError
from hyperunit_reference.runtime.limits import checkpoint

T = TypeVar("T")
R = TypeVar("R")

_POLL_SECONDS: Final = 0.1


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def executor(jobs: int, scheduler: str | None = None) -> AbstractContextManager[Executor]:
    """A pool of `jobs` processes, or the Dask cluster of `scheduler`.

    However the block ends, its jobs end with it, busy or not.
    """
    return _local(jobs) if scheduler is None else _remote(as_address(scheduler))


@contextmanager
def _remote(address: str) -> Iterator[Executor]:
    try:
        from hyperunit.workers.cluster.client import Cluster
    except ImportError as error:
        raise InputError(
            f"a scheduler needs Dask ({error}); install hyperunit with its extra, '.[dask]'"
        ) from None
    with Cluster(address) as cluster:
        _awaited(cluster.ready)
        yield cluster


@contextmanager
def _local(jobs: int) -> Iterator[Executor]:
    # A fork would copy the locks of this process's threads, and Z3's state.
    pool = _Pool(jobs, multiprocessing.get_context("spawn"), _serve_parent)
    try:
        yield pool
    finally:
        for process in list(pool._processes.values()):  # Python 3.14 has `kill_workers`.
            process.kill()
        pool.shutdown(cancel_futures=True)


def results(pool: Executor, work: Callable[[T], R], items: Sequence[T]) -> Iterator[R]:
    """The result for each item, in order. The wait for them keeps to the time limit."""
    try:
        for future in [pool.submit(work, item) for item in items]:
            yield _awaited(future)
    except BrokenExecutor:
        raise InputError("a worker process died; run with one job to see why") from None


def _awaited(future: Future[R]) -> R:
    checkpoint()
    while not wait([future], _POLL_SECONDS).done:
        checkpoint()
    return future.result()


class _Pool(ProcessPoolExecutor):
    def submit(self, fn: Callable[..., R], /, *args: Any, **kwargs: Any) -> Future[R]:
        """Workers start here. They inherit a blocked Ctrl-C, so only their parent reports it."""
        if not hasattr(signal, "pthread_sigmask"):
            return super().submit(fn, *args, **kwargs)
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            return super().submit(fn, *args, **kwargs)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve_parent() -> None:
    gc.set_threshold(50_000, 20, 100)  # Jobs make many small objects, and few cycles.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
