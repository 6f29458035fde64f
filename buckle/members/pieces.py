"""Straight pieces of members, and the axial force along them.

A piece runs from xi = -1 to 1. The axial force along it is quadratic, and is kept as three Legendre coefficients, the
mean first.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray

#: A quantity along pieces: given their indices and a row of xi for each, its values there.
Curve = Callable[[IntArray, FloatArray], FloatArray]


@dataclass(frozen=True)
class Pieces:
    """A piece with infinite EI stays straight: a rigid member, a rigid zone or a bar."""

    length: FloatArray
    EI: FloatArray
    EI_end: FloatArray
    power: FloatArray
    GAs: FloatArray
    #: `foundation + foundation_slope * xi`.
    foundation: FloatArray
    foundation_slope: FloatArray
    #: What multiplies EI at each Gauss point, and then GAs, where a shape tapers. It has no columns if none does.
    profile: FloatArray

    def __len__(self) -> int:
        return len(self.length)

    @property
    def columns(self) -> tuple[FloatArray, ...]:
        return (
            self.length,
            self.EI,
            self.EI_end,
            self.power,
            self.GAs,
            self.foundation,
            self.foundation_slope,
            self.profile,
        )

    def take(self, index: IntArray | BoolArray) -> "Pieces":
        return Pieces(*(column[index] for column in self.columns))

    @property
    def straight(self) -> BoolArray:
        return np.isinf(self.EI)

    def bed(self, xi: FloatArray) -> FloatArray:
        """The foundation at xi, which has a row for each piece or one row for all."""
        return self.foundation[:, None] + self.foundation_slope[:, None] * xi

    @property
    def irregular(self) -> BoolArray:
        """Pieces that bend, and whose taper or foundation leaves them no handy closed form."""
        return ~self.straight & ((self.EI_end != self.EI) | (self.foundation > 0))


@dataclass(frozen=True)
class PieceLoad:
    """What bends pieces between their ends."""

    #: Load per length, `mean + slope * xi`.
    across: FloatArray
    #: The axial force times the slope of the imperfect shape, at the Gauss points; None for a perfect one.
    thrust: FloatArray | None = None
    #: The curvature that heat would give a free piece, at the same points; None if there is none.
    curvature: FloatArray | None = None

    def take(self, index: IntArray) -> "PieceLoad":
        others = (None if each is None else each[index] for each in (self.thrust, self.curvature))
        return PieceLoad(self.across[index], *others)

    def any(self) -> bool:
        return self.thrust is not None or self.curvature is not None or bool(self.across.any())


def tapered(start: FloatArray, end: FloatArray, power: FloatArray, fraction: FloatArray) -> FloatArray:
    """EI at a fraction of the way along, where EI**(1/power) is linear. In logarithms, for any power."""
    with np.errstate(divide="ignore"):
        blend = np.logaddexp(np.log1p(-fraction), np.log(fraction) + np.log(end / start) / power)
    return start * np.exp(power * blend)


def force_at(force: FloatArray, xi: FloatArray) -> FloatArray:
    """The axial force at xi, which has a row for each piece or one row for all."""
    return force[:, :1] + force[:, 1:2] * xi + force[:, 2:] * (1.5 * xi * xi - 0.5)


def least_force(force: FloatArray) -> FloatArray:
    """The most compressive value along each piece."""
    mean, slope, bulge = force.T
    dips = 3 * bulge > np.abs(slope)
    inside = mean - bulge / 2 - slope**2 / (6 * np.where(dips, bulge, 1.0))
    return np.where(dips, inside, mean + bulge - np.abs(slope))
