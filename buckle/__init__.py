"""Exact critical loads, mode shapes and effective lengths of plane frames.

The names in `__all__` are the public API. The subpackages are internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from buckle.analysis.buckling.critical import solve, solve_combinations
    from buckle.analysis.buckling.results import Buckling
    from buckle.errors import AnalysisError, BuckleError, InputError
    from buckle.model.frame import Frame
    from buckle.reading.files import load, loads

__version__ = "0.1.0"

__all__ = [
    "AnalysisError",
    "BuckleError",
    "Buckling",
    "Frame",
    "InputError",
    "load",
    "loads",
    "solve",
    "solve_combinations",
]

# Imported on first use, so that `buckle --help` does not wait for SciPy.
_HOMES = {
    "AnalysisError": "errors",
    "BuckleError": "errors",
    "Buckling": "analysis.buckling.results",
    "Frame": "model.frame",
    "InputError": "errors",
    "load": "reading.files",
    "loads": "reading.files",
    "solve": "analysis.buckling.critical",
    "solve_combinations": "analysis.buckling.critical",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'buckle' has no attribute {name!r}")
        return getattr(import_module(f"buckle.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
