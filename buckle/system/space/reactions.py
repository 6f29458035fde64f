"""The second-order work of restraints all along that act beside the centroid, at a z other than zero.

Their reaction R along z keeps its direction, so it adds R z phi², as a load at that level would. It is spread along a
piece, and at the ends it can be concentrated: a force, and under a rigid restraint a couple too.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from buckle.arrays import FloatArray, IntArray
from buckle.members.space.elastic import Part
from buckle.system.space.freedoms import TURN_Y, W
from buckle.system.space.restraints import Restraints

_OUTWARD = np.array([-1.0, 1.0])


class Levels(NamedTuple):
    #: The coefficient of phi² per length, at the Gauss points of each piece.
    spread: FloatArray
    #: At the two ends of each piece: that of phi², and that of 2 phi phi′.
    forces: FloatArray
    couples: FloatArray


def reaction_levels(part: Part, restraints: Restraints, member: IntArray, qz: FloatArray, ends: FloatArray) -> Levels:
    """For the pieces of these members, under a spread load `qz` and the forces `ends` from outside them.

    The rows that hold the ends of the pieces under a rigid restraint are among those forces, and are not counted here.
    """
    family, found, stresses = part
    points, half = family.points, family.half[:, None]
    to_ends = points.to_series @ legendre.legvander(_OUTWARD, len(points.xi) - 1).T
    beds = family.pieces.beds(family.index, points.xi[None])
    sides, rigid_side = (each + 0 * family.dx for each in restraints.sides(member, family.sections))

    deflection, slope = (each[..., 0] for each in family.restrained_lines(found))
    shear = beds.panel * slope
    spread, forces = shear @ points.derivative / half - beds.lateral * deflection, -_OUTWARD * (shear @ to_ends)
    levels = Levels((sides * spread).sum(axis=0), (sides @ to_ends * forces).sum(axis=0), np.zeros((len(half), 2)))
    if not family.type.held or family.type.straight:
        return levels

    # A rigid restraint takes all that is left.
    _, Vz, _, My, _ = family.section_forces(found).swapaxes(0, 1)
    bend = stresses.get("bend_z", 0 * My)
    Vz, My = Vz + stresses.get("slope_z", 0.0) - bend @ points.derivative / half, My - bend
    rest = -Vz @ points.derivative / half - qz - spread.sum(axis=0)
    force = _OUTWARD * (Vz @ to_ends) - ends[:, :, W] - forces.sum(axis=0)
    couple = (ends[:, :, TURN_Y] - _OUTWARD * (My @ to_ends)) * (not family.type.shears_z)
    side, rate = rigid_side @ to_ends, rigid_side @ points.derivative / half @ to_ends
    return Levels(levels.spread + rigid_side * rest, levels.forces + side * force + rate * couple, side * couple)
