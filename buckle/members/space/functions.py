"""The polynomials of a piece in space, and the fields that a mixture of them gives."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from buckle.arrays import FloatArray
from buckle.members.basis import EXCHANGE, bending_basis
from buckle.members.series import Collocation, collocation
from buckle.members.space.pieces import Sections

#: The lowest and the highest degree of the curvatures in statics; and the Gauss points beyond the degree, which make
#: every integral exact on a uniform piece.
LOWEST, HIGHEST, EXTRA_POINTS = 5, 13, 4


class Table(NamedTuple):
    """One field at the Gauss points, a column for each function of its `block`, on a piece of length 2."""

    block: slice
    values: FloatArray
    #: The power of half the length that scales it.
    power: int


class Functions(NamedTuple):
    """Three blocks of the functions of `bending_basis`: for the deflections along y and z, and for the twist."""

    points: Collocation
    blocks: tuple[slice, slice, slice]
    #: By the names in `Fields`.
    tables: dict[str, Table]

    @property
    def size(self) -> int:
        return self.blocks[2].stop


class Fields(NamedTuple):
    """Of the shape (pieces, Gauss points, mixtures)."""

    #: The slopes of the sections, theta_z and -theta_y, and their rates.
    slope_y: FloatArray
    slope_z: FloatArray
    bend_y: FloatArray
    bend_z: FloatArray
    #: The shear strains.
    shear_y: FloatArray
    shear_z: FloatArray
    #: The integrals of slope and shear strain.
    line_y: FloatArray
    line_z: FloatArray
    #: phi, phi′ and phi″.
    twist: FloatArray
    twist_rate: FloatArray
    twist_bend: FloatArray


#: What does work on some of the `Fields`, by their names: per length, at the Gauss points of each piece.
Stresses = dict[str, FloatArray]


@cache
def functions(degree: int, shears_y: bool, shears_z: bool) -> Functions:
    points, terms = collocation(degree + EXTRA_POINTS), degree + 3
    values = legendre.legvander(points.xi, terms - 1)
    blocks: list[slice] = []
    tables: dict[str, Table] = {}
    for shears, (line, slope, bend, shear) in (
        (shears_y, ("line_y", "slope_y", "bend_y", "shear_y")),
        (shears_z, ("line_z", "slope_z", "bend_z", "shear_z")),
        (False, ("twist", "twist_rate", "twist_bend", "")),
    ):
        basis = bending_basis(degree, shears * (degree + 1), terms)
        series = [part if shears else np.delete(part, EXCHANGE, 1) for part in basis]
        rotation, gamma, deflection = (values @ part for part in series)
        start = blocks[-1].stop if blocks else 0
        blocks.append(block := slice(start, start + rotation.shape[1]))
        tables |= {line: Table(block, deflection, 1), slope: Table(block, rotation, 0)}
        # From the series, so that a rigid motion has no curvature at all.
        tables[bend] = Table(block, values[:, :-1] @ legendre.legder(series[0]), -1)
        if shear:
            tables[shear] = Table(block, gamma, 0)
    return Functions(points, (blocks[0], blocks[1], blocks[2]), tables)


def fields(of: Functions, half: FloatArray, amounts: FloatArray) -> Fields:
    """For `amounts` of the shape (pieces, functions, mixtures), on pieces of twice the length `half`."""
    return Fields(
        **{
            name: (values @ amounts[:, block]) * half[:, None, None] ** power
            for name, (block, values, power) in of.tables.items()
        }
    )


def centroids(of: Functions, half: FloatArray, found: Fields, sections: Sections) -> tuple[FloatArray, FloatArray]:
    """Their deflections along y and z. A section twists about its shear centre s, which adds −∫ phi′ e×s dx."""
    swing_y, swing_z = (
        of.points.integral.T @ (found.twist_rate * arm[:, :, None]) * half[:, None, None] if arm.any() else 0.0
        for arm in (sections.sz, -sections.sy)
    )
    return found.line_y + swing_y, found.line_z + swing_z


def curvatures(found: Fields, sections: Sections) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Along y and z, and that of warping. Where a web tapers, its flanges bend sideways under a uniform phi′."""
    rate = found.twist_rate
    return (
        found.bend_y - rate * sections.sz_rate[:, :, None],
        found.bend_z + rate * sections.sy_rate[:, :, None],
        found.twist_bend + rate * sections.flare[:, :, None],
    )
