"""Runs tasks on a Dask cluster, and watches it: Dask itself waits without end for workers that are gone."""

import logging
import math
import os
import pickle
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from importlib import import_module
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from buckle.errors import InputError, Notice
from buckle.version import VERSION

Result = TypeVar("Result")

# Seconds: for the scheduler to answer; between looks at the cluster; and for which it may have no worker that is
# heard from, which is long enough for a nanny to start a new one.
_ANSWER, _LOOK, _PATIENCE = 5.0, 0.5, 15.0


def _lost(message: str) -> InputError:
    return InputError(Notice("cluster", message))


def on_cluster(address: str, function: Callable[[Any], Result], tasks: Sequence[Any]) -> Iterator[tuple[int, Result]]:
    """Each task's number with its result, as they finish."""
    with _client(address) as client:
        watch, finished = _Watch(client, address), SimpleQueue[Any]()
        with watch.answering():
            # As bytes, so that the scheduler needs no buckle, and a worker that has none can say so.
            sealed = [pickle.dumps(task) for task in tasks]
            futures = client.map(_runner(pickle.dumps(function), VERSION), sealed, pure=False)
        numbers = {future.key: number for number, future in enumerate(futures)}
        for future in futures:
            future.add_done_callback(finished.put)
        for _ in futures:
            future = watch.wait(finished)
            yield numbers[future.key], watch.result(future)


def _runner(function: bytes, version: str) -> Callable[[bytes], tuple[str | None, bytes]]:
    """A nested function travels whole, and so runs where buckle cannot be imported."""

    def buckle_task(task: bytes) -> tuple[str | None, bytes]:
        """What the worker lacks, or the result."""
        try:
            if (found := getattr(import_module("buckle"), "__version__", "of another project")) != version:
                return f"has buckle {found}", b""
            return None, pickle.dumps(pickle.loads(function)(pickle.loads(task)))
        except ImportError as error:
            return f"cannot import {error.name or 'buckle'}", b""

    return buckle_task


@contextmanager
def _client(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        message = "--scheduler needs Dask: pip install 'buckle-frames[cluster]'."
        raise InputError(Notice("missing-extra", message)) from None
    # Dask logs a traceback for each lost connection. The error that is raised here says what happened.
    loggers = [logging.getLogger(name) for name in ("distributed", "distributed.client", "tornado", "asyncio")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        try:
            client = Client(address, timeout=_ANSWER, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(Notice("usage", f"no Dask scheduler answers at '{address}': {error}.")) from None
        try:
            yield client
        finally:
            with suppress(OSError):
                client.close(timeout=_ANSWER)
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


def _patience() -> float:
    text = os.environ.get("BUCKLE_WORKER_WAIT", str(_PATIENCE))
    with suppress(ValueError):
        if 0 < (seconds := float(text)) < math.inf:
            return seconds
    raise InputError(Notice("usage", f"BUCKLE_WORKER_WAIT must be a positive number of seconds, not '{text}'."))


class _Watch:
    def __init__(self, client: Any, address: str) -> None:
        self.client, self.address, self.patience = client, address, _patience()
        #: Each worker's last heartbeat, by the scheduler's clock, and when that was new, by ours.
        self.heard: dict[str, tuple[float, float]] = {}

    def _gone(self) -> InputError:
        return _lost(f"the Dask scheduler at '{self.address}' has stopped answering.")

    @contextmanager
    def answering(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if isinstance(error, OSError) or self.client.status != "running":
                raise self._gone() from None
            raise

    def wait(self, finished: SimpleQueue[Any]) -> Any:
        """The next future that is done."""
        began = staffed = time.monotonic()
        while True:
            with suppress(Empty):
                return finished.get(timeout=_LOOK)
            silences = self._silences()
            now = time.monotonic()
            staffed = now if silences else staffed
            if now - staffed > self.patience:
                raise _lost(
                    f"the Dask cluster at '{self.address}' has had no worker for {self.patience:g} s. Start one; or, "
                    "if they start on demand, set BUCKLE_WORKER_WAIT to the seconds that they need."
                )
            for worker, silence in silences.items():
                if min(silence, now - began) > self.patience:
                    raise _lost(f"the Dask worker at '{worker}' has not been heard from for {self.patience:g} s.")

    def _silences(self) -> dict[str, float]:
        """The seconds since each worker was heard from."""
        with self.answering():
            workers = self.client.sync(self.client.scheduler.identity, callback_timeout=self.patience)["workers"]
        now = time.monotonic()
        for name, worker in workers.items():
            if name not in self.heard or self.heard[name][0] != worker["last_seen"]:
                self.heard[name] = worker["last_seen"], now
        return {name: now - self.heard[name][1] for name in workers}

    def result(self, future: Any) -> Any:
        from distributed import KilledWorker

        try:
            lack, result = future.result(timeout=self.patience)
        except CancelledError:
            raise self._gone() from None
        except OSError:
            raise _lost(f"a result was lost with its Dask worker, or with the scheduler at '{self.address}'.") from None
        except KilledWorker:
            raise _lost("one task stopped each Dask worker that took it, perhaps for want of memory.") from None
        if lack:
            raise _lost(f"a Dask worker {lack}. Install buckle-frames {VERSION}, with its extras, on every worker.")
        return pickle.loads(result)
