"""Work in NumPy on several cores. The parts are the same however many there are, and so are the results."""

import os
from collections.abc import Callable, Sequence
from contextvars import copy_context
from typing import TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

# Beyond these, threads mostly wait for memory and for the interpreter.
_MOST = 4


def _cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def mapped(function: Callable[[_Item], _Result], items: Sequence[_Item], *, large: bool) -> list[_Result]:
    """Work that is not `large` would not pay for starting threads."""
    if not large or (threads := min(_cores(), _MOST, len(items))) < 2:
        return [function(item) for item in items]
    from concurrent.futures import ThreadPoolExecutor

    # NumPy keeps its handling of floating-point errors in the context.
    context = copy_context()
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(lambda item: context.copy().run(function, item), items))
