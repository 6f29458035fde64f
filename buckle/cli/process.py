"""Settings of the whole process that suit an analysis. Only the command makes them, and never the library."""

import gc
import os
import sys

# The parameters of glibc's `mallopt`.
_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENA_MAX = -1, -3, -8
_MB = 2**20


def _keep_memory() -> None:
    """Freed arrays are used again, where glibc would hand them back and the system would clear them page by page."""
    try:
        from ctypes import CDLL

        mallopt = CDLL(None).mallopt
    except (ImportError, OSError, AttributeError):
        return
    # Older releases refuse the larger size.
    if mallopt(_MMAP_THRESHOLD, 256 * _MB) or mallopt(_MMAP_THRESHOLD, 32 * _MB):
        mallopt(_TRIM_THRESHOLD, 512 * _MB)
        mallopt(_ARENA_MAX, 1)


def prepare() -> None:
    """Before NumPy is imported."""
    # Threads gain nothing on these matrices, and would let the last digits depend on the number of cores.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    # A large file makes millions of small objects and no cycles, which the collector would only walk through.
    gc.set_threshold(500_000, 50, 100)
    if sys.platform == "linux":
        _keep_memory()
