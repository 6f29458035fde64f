"""Runs tasks here, on several processes, or on a Dask cluster."""

import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from buckle.errors import InputError, Notice

Result = TypeVar("Result")


@dataclass(frozen=True)
class Workers:
    jobs: int = 1
    scheduler: str | None = None

    def run(self, function: Callable[[Any], Result], tasks: Sequence[Any]) -> Iterator[tuple[int, Result]]:
        """Each task's number with its result, as they finish. Raises InputError if the workers are lost."""
        if self.scheduler is not None:
            from buckle.api.studies.cluster import on_cluster

            return on_cluster(self.scheduler, function, tasks)
        if (count := min(self.jobs, len(tasks))) > 1:
            return _on_processes(count, function, tasks)
        return enumerate(map(function, tasks))


def _on_processes(count: int, function: Callable[[Any], Result], tasks: Sequence[Any]) -> Iterator[tuple[int, Result]]:
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed

    with ProcessPoolExecutor(count, initializer=_serve_parent) as pool, _children_stopped_with_us():
        try:
            futures = {pool.submit(function, task): number for number, task in enumerate(tasks)}
            for future in as_completed(futures):
                yield futures[future], future.result()
        except BrokenExecutor:
            message = "a worker was stopped, perhaps for want of memory. Use fewer --jobs."
            raise InputError(Notice("limit", message)) from None


def _serve_parent() -> None:
    """In a worker: leave Ctrl-C to the parent, and end when it does, even if it is killed outright."""
    import multiprocessing

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=follow, daemon=True).start()


@contextmanager
def _children_stopped_with_us() -> Iterator[None]:
    """Stops the processes that start inside it, on an exception or on SIGTERM."""
    import multiprocessing

    others, own = set(multiprocessing.active_children()), os.getpid()

    def stop() -> None:
        for child in set(multiprocessing.active_children()) - others:
            child.kill()
            child.join()

    def terminated(number: int, _frame: object) -> None:
        # A worker has this handler too, until it has set its own.
        if os.getpid() == own:
            stop()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    # A program that calls buckle may have a handler of its own.
    free = threading.current_thread() is threading.main_thread() and signal.getsignal(signal.SIGTERM) == signal.SIG_DFL
    if free:
        signal.signal(signal.SIGTERM, terminated)
    try:
        yield
    except BaseException:
        stop()
        raise
    finally:
        if free:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
