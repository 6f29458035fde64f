"""Cuts a plane mesh until it is exact for a range of axial forces."""

import numpy as np

from buckle import limits
from buckle.arrays import IntArray
from buckle.members.plane.resolution import parts_needed
from buckle.system.axial import AxialForce
from buckle.system.mesh import Mesh


def resolved(mesh: Mesh, *forces: AxialForce, curved: bool = False) -> Mesh:
    """For no force, for one, or for all between two. With `curved`, every piece is to be a polynomial."""

    def parts(mesh: Mesh) -> IntArray:
        own = [each.on(mesh) for each in forces] or [np.zeros((len(mesh), 3))]
        return parts_needed(mesh.pieces, own[0], own[-1], mesh.clearance, curved)

    return mesh.refined(parts, limits.ADDED_PIECES)
