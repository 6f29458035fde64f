"""Tables of the stability functions."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from math import isfinite
from typing import ClassVar

import numpy as np

from buckle import limits
from buckle.api.arguments import Value, as_text, positive, require, several
from buckle.api.results import Result
from buckle.arrays import FloatArray
from buckle.classical.functions import stability_functions
from buckle.errors import Notice, UsageError

# Above this, kL has too few digits left for its sine.
_LARGEST_RHO = 1e6
_CHANGED = frozenset({"s_changed", "c_changed", "sc_changed"})


@dataclass(frozen=True, slots=True, kw_only=True)
class FunctionValues:
    """At one rho. A function is None at a pole."""

    rho: float
    s: float | None
    c: float | None
    sc: float | None
    s_pinned: float | None
    m: float | None
    n: float | None
    o: float | None
    f: float | None
    phi1: float | None
    phi2: float | None
    phi3: float | None
    phi4: float | None
    phi5: float | None
    phi6: float | None
    phi7: float | None
    berry_psi: float | None
    berry_phi: float | None
    berry_chi: float | None
    #: With a joint or a gusset.
    s_changed: float | None = None
    c_changed: float | None = None
    sc_changed: float | None = None


@dataclass(frozen=True, repr=False, kw_only=True)
class StabilityFunctions(Result):
    """A row for each value of rho."""

    rows: tuple[FunctionValues, ...]
    warnings: tuple[Notice, ...] = ()
    internals: Callable[[FloatArray], dict[str, FloatArray]] = field(compare=False)

    KEYS: ClassVar = ("rows",)
    LEADING: ClassVar = ("row_count",)
    TABLES: ClassVar = KEYS

    @property
    def row_count(self) -> int:
        return len(self.rows)


def functions(
    rho: Value | Iterable[Value] = "0:4:0.2", *, joint: float | None = None, gusset: float | None = None
) -> StabilityFunctions:
    """s, c, m, n, o, f, and Livesley's and Berry's functions, at values of `rho` or over ranges 'START:STOP:STEP'.

    rho is P over Euler's load, and negative in tension. A `joint` (its stiffness over EI/L) or a `gusset` (its length
    over L) at each end adds the changed s and c.
    """
    positive(joint=joint, gusset=gusset)
    values = [value for each in several(rho) for value in _values(as_text("rho", each))]
    require(values, "`rho` needs at least one value.")
    require(max(values) <= _LARGEST_RHO, "`rho` above 1e6 leaves too few digits in the angle.")
    at = partial(stability_functions, joint=joint, gusset=gusset)
    columns = {name: column.tolist() for name, column in at(np.array(values)).items()}
    rows = (
        FunctionValues(
            rho=value + 0.0,
            **{name: column[row] + 0.0 if isfinite(column[row]) else None for name, column in columns.items()},
        )
        for row, value in enumerate(values)
    )
    return StabilityFunctions(rows=tuple(rows), absent=_CHANGED.difference(columns), internals=at)


def _decimal(text: str) -> Decimal:
    with suppress(ValueError):
        if (value := float(text.replace("−", "-"))) == 0 or limits.SMALLEST <= abs(value) <= limits.LARGEST:
            return Decimal(repr(value))
    comma = " Write decimals with a point." * ("," in text)
    raise UsageError(f"'{text}' in `rho` is not a number of a usable size.{comma}")


def _values(text: str) -> list[float]:
    """In decimal arithmetic, so that 0:2:0.1 meets the pole at 1 exactly."""
    parts = list(map(_decimal, text.split(":")))
    if len(parts) == 1:
        return [float(parts[0])]
    require(len(parts) == 3 and parts[2], f"`rho` takes R or START:STOP:STEP, not '{text}'.")
    start, stop, step = parts
    count = (stop - start) / step
    require(0 <= count < limits.ROWS, f"the steps of `rho` must lead from START to STOP, in at most {limits.ROWS:,}.")
    return [float(start + number * step) for number in range(int(count + Decimal("1e-9")) + 1)]
