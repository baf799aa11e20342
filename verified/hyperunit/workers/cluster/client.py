"""An executor on a Dask cluster.

Dask's own blocks while it connects and closes, and waits for ever when no worker is left. This one
keeps an asynchronous client on a thread of its own, so the caller only ever waits on futures.
"""

import asyncio
import logging
import pickle
import threading
import time
import warnings
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import suppress
from functools import partial
from typing import Any, Final, TypeVar
from uuid import uuid4

import distributed
from distributed.versions import VersionMismatchWarning

from hyperunit.base.version import VERSION
from hyperunit_reference.errors import InputError

R = TypeVar("R")

_THREAD: Final = "hyperunit-cluster"
_GONE: Final = "no longer answers"
_CONNECT_SECONDS: Final = 5.0
_NO_WORKER_SECONDS: Final = 5.0
_SILENT_SECONDS: Final = 30.0
_WATCH_SECONDS: Final = 0.25
_CLOSE_SECONDS: Final = 0.5


class Cluster(Executor):
    """Takes jobs once `ready` holds the number of the workers' threads."""

    def __init__(self, address: str) -> None:
        self.ready: Future[int] = Future()
        self._address = address
        self._run_id = uuid4().hex
        self._client: Any = None
        self._loop = asyncio.new_event_loop()
        self._loop.set_exception_handler(lambda *_: None)
        self._failure: asyncio.Future[str] = self._loop.create_future()
        self._closing = asyncio.Event()
        self._thread = threading.Thread(target=self._serve, name=_THREAD, daemon=True)
        _keep_quiet()
        self._thread.start()

    def submit(self, fn: Callable[..., R], /, *args: Any, **kwargs: Any) -> Future[R]:
        """If a worker is lost, Dask gives its jobs to another."""
        job = pickle.dumps(partial(fn, *args, **kwargs))
        return asyncio.run_coroutine_threadsafe(self._result(job), self._loop)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Disconnect, at which the scheduler cancels what is left of our jobs."""
        with suppress(RuntimeError):  # The loop is closed already.
            self._loop.call_soon_threadsafe(self._closing.set)
        self._thread.join(_CLOSE_SECONDS)

    def _serve(self) -> None:
        with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            runner.run(self._stay_connected())

    async def _stay_connected(self) -> None:
        watching = asyncio.create_task(self._watch())
        await self._closing.wait()
        watching.cancel()
        if self._client is not None:
            with suppress(Exception):
                await asyncio.wait_for(self._client.close(), _CLOSE_SECONDS)

    async def _watch(self) -> None:
        """Connect, and then fail every job as soon as the cluster cannot do them."""
        try:
            await asyncio.wait_for(self._connect(), _CONNECT_SECONDS)
            await self._while_it_has_workers()
            problem = "has no workers; start some with `dask worker`"
        except Exception as error:
            problem = _GONE if self.ready.done() else _why_unreached(error)
        failure = self._fail(problem)
        if not self.ready.done():
            self.ready.set_exception(failure)

    def _fail(self, problem: str) -> InputError:
        """Every job, now and later, fails with the first problem."""
        if not self._failure.done():
            self._failure.set_result(f"the scheduler at {self._address} {problem}")
        return InputError(self._failure.result())

    async def _connect(self) -> None:
        connect: Any = distributed.Client
        self._client = connect(
            self._address,
            asynchronous=True,
            set_as_default=False,
            direct_to_workers=False,
            timeout=_CONNECT_SECONDS,
        )
        await self._client

    async def _while_it_has_workers(self) -> None:
        last_seen = time.monotonic()
        while True:
            threads = await asyncio.wait_for(self._client.nthreads(), _SILENT_SECONDS)
            if threads:
                last_seen = time.monotonic()
                if not self.ready.done():
                    self.ready.set_result(sum(threads.values()))
            elif time.monotonic() - last_seen > _NO_WORKER_SECONDS:
                return
            await asyncio.sleep(_WATCH_SECONDS)

    async def _result(self, job: bytes) -> Any:
        reply = asyncio.create_task(self._persistent_reply(job))
        either: list[asyncio.Future[Any]] = [reply, self._failure]
        try:
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
        finally:
            reply.cancel()
        if not reply.done():
            raise InputError(self._failure.result())
        outcome = reply.result()
        if outcome is None:
            raise BrokenExecutor
        if isinstance(outcome, str):
            raise InputError(f"a worker of {self._address} {outcome}")
        value, error = pickle.loads(outcome)
        if error is not None:
            raise error
        return value

    async def _persistent_reply(self, job: bytes) -> bytes | str | None:
        """A machine that shuts down may end the job's process before its worker: try twice."""
        return await self._reply(job) or await self._reply(job)

    async def _reply(self, job: bytes) -> bytes | str | None:
        task = None
        try:
            key = f"hyperunit-{uuid4().hex}"
            task = self._client.submit(_entry(VERSION), self._run_id, job, key=key)
            reply: bytes | str | None = await task
            return reply
        except distributed.KilledWorker:
            return None
        except Exception as error:
            is_connected = self._client.status == "running"
            problem = f"lost a job ({type(error).__name__})" if is_connected else _GONE
            raise self._fail(problem) from None
        finally:
            if task is not None:
                task.release()


def _entry(version: str) -> Callable[[str, bytes], bytes | str | None]:
    """A nested function travels by value, so it can say what a worker lacks."""

    def enter(run_id: str, job: bytes) -> bytes | str | None:
        try:
            from hyperunit.base.version import VERSION as its_version
            from hyperunit.workers.cluster.task import run
        except ImportError as error:
            return f"needs hyperunit {version} installed: {error}"
        if its_version != version:
            return f"has hyperunit {its_version}; expected {version}, as here"
        return run(run_id, job)

    return enter


def _why_unreached(error: Exception) -> str:
    if isinstance(error, OSError):
        return f"did not answer within {_CONNECT_SECONDS:g} seconds"
    return f"cannot be used: {' '.join(str(error).split())[:200] or type(error).__name__}"


def _keep_quiet() -> None:
    """We report failures ourselves. The logs of the caller's own Dask clients are left alone."""
    warnings.filterwarnings("ignore", category=VersionMismatchWarning)
    for handler in logging.getLogger("distributed").handlers:
        handler.addFilter(_is_foreign)
    for name in "tornado.application", "tornado.general":
        logging.getLogger(name).addFilter(_is_foreign)


def _is_foreign(record: logging.LogRecord) -> bool:
    return record.threadName != _THREAD
