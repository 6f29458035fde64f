"""Shows on a terminal that a long run is alive."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from buckle.wording import printable

# A run shorter than this many seconds shows nothing, and never pays for importing rich.
_DELAY = 0.8


class Bar:
    text, completed = "", 0
    total: int | None = None

    def show(self, completed: int, total: int) -> None:
        self.completed, self.total = completed, total


_BAR = Bar()


def say(text: str) -> None:
    """A few words on how far the work is."""
    _BAR.text = text


def _show(bar: Bar, done: threading.Event) -> None:
    if done.wait(_DELAY):
        return
    from rich import progress as bars
    from rich.console import Console

    columns = [bars.TextColumn("{task.description}", markup=False), bars.BarColumn(), bars.TimeElapsedColumn()]
    columns += [bars.MofNCompleteColumn()] * (bar.total is not None)
    with bars.Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False, redirect_stderr=False
    ) as display:
        task = display.add_task(printable(bar.text), total=bar.total)
        while not done.wait(0.1):
            display.update(task, description=printable(bar.text), completed=bar.completed, total=bar.total)


@contextmanager
def progress(text: str, total: int | None, *, quiet: bool) -> Iterator[Bar]:
    bar, done = _BAR, threading.Event()
    bar.text, bar.completed, bar.total = text, 0, total
    if quiet or sys.stderr is None or not sys.stderr.isatty():
        yield bar
        return
    thread = threading.Thread(target=_show, args=(bar, done), daemon=True)
    thread.start()
    try:
        yield bar
    finally:
        done.set()
        thread.join()
