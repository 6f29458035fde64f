"""Arithmetic on numbers that may carry a dimension."""

import math
from collections.abc import Callable
from typing import NamedTuple

from buckle.reading.faults import FaultError
from buckle.reading.values.units import PLAIN, Dimension


class Quantity(NamedTuple):
    """A value in the file's units.

    With no `dimension` it was written with no unit, and is whatever its place needs. A `loose` one holds a
    parameter written so, which leaves its dimension unknown.
    """

    value: float
    dimension: Dimension | None = None
    loose: bool = False
    #: The units in it that stand where a parameter could, as `tf` does in `b*tf`.
    factor_units: tuple[str, ...] = ()

    def fits(self, dimension: Dimension) -> bool:
        """Whether its units come to this dimension. Angles are plain numbers."""
        return self.dimension is not None and self.dimension[:3] == dimension[:3]


def add(a: Quantity, b: Quantity, sign: int) -> Quantity:
    first, second = a.dimension or PLAIN, b.dimension or PLAIN
    if first.angle != second.angle and not any(first[:3] + second[:3]):
        raise FaultError("adds an angle with a unit to a number with none. Give both a unit.")
    known = [q.dimension for q in (a, b) if q.dimension is not None and not q.loose]
    if len(known) == 2 and first[:3] != second[:3]:
        raise FaultError(f"adds {first.words(None)} to {second.words(None)}.")
    if known:
        return Quantity(a.value + sign * b.value, known[0])
    return Quantity(a.value + sign * b.value, a.dimension or b.dimension, a.loose or b.loose)


def multiply(a: Quantity, b: Quantity, power: int = 1) -> Quantity:
    plain = a.dimension is None and b.dimension is None
    dimension = None if plain else (a.dimension or PLAIN).times(b.dimension or PLAIN, power)
    return Quantity(a.value * b.value if power > 0 else a.value / b.value, dimension, a.loose or b.loose)


def raised(a: Quantity, exponent: Quantity) -> Quantity:
    _require_plain(exponent, "an exponent")
    dimension = a.dimension and PLAIN.times(a.dimension, exponent.value)
    return Quantity(math.pow(a.value, exponent.value), dimension, a.loose)


def _require_plain(a: Quantity, role: str) -> None:
    if a.dimension and any(a.dimension[:3]) and not a.loose:
        raise FaultError(f"has {a.dimension.words(None)} as {role}, which must be a plain number.")


def _circular(function: Callable[[float], float]) -> Callable[[Quantity], Quantity]:
    def apply(a: Quantity) -> Quantity:
        _require_plain(a, "an angle")
        value = function(a.value)
        # What rounding leaves of cos(pi/2) is zero.
        return Quantity(0.0 if abs(value) < 4e-16 * abs(a.value) else value)

    return apply


FUNCTIONS: dict[str, Callable[[Quantity], Quantity]] = {
    "sqrt": lambda a: raised(a, Quantity(0.5)),
    "sin": _circular(math.sin),
    "cos": _circular(math.cos),
    "tan": _circular(math.tan),
}
