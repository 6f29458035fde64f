"""Cuts a mesh in space, and chooses the degree of each piece, so that it is exact for a range of load factors."""

from typing import TYPE_CHECKING

import numpy as np

from buckle import limits
from buckle.arrays import BoolArray, FloatArray, IntArray, distinct_rows
from buckle.members.space.functions import HIGHEST
from buckle.members.space.pieces import SectionForces, SpacePieces
from buckle.members.space.resolution import STATIONS, Waves
from buckle.system.mesh import Mesh
from buckle.system.space.pieces import space_pieces

if TYPE_CHECKING:
    from buckle.system.space.forces import SpaceForces


class Stressed:
    """The forces `constant + factor * variable`, or none. `sought` is as for `geometric.terms`, for each member.

    Members that are `curved` have an initial shape, which takes the highest degree.
    """

    def __init__(
        self,
        forces: "tuple[SpaceForces, SpaceForces] | None" = None,
        sought: BoolArray | None = None,
        curved: BoolArray | None = None,
    ) -> None:
        self.forces, self.sought, self._curved = forces, sought, curved

    def waves(self, mesh: Mesh, pieces: SpacePieces, index: IntArray, xi: FloatArray = STATIONS) -> Waves:
        sought = np.ones((len(index), 2), dtype=bool) if self.sought is None else self.sought[mesh.member[index]]
        if self.forces is None:
            none = SectionForces(*np.zeros((len(SectionForces._fields), len(index), xi.shape[1])))
            return Waves(pieces, index, xi, (none, none), sought)
        constant, variable = (forces.about_shear_centres(mesh, index, xi) for forces in self.forces)
        return Waves(pieces, index, xi, (constant, variable), sought)

    def degrees(self, mesh: Mesh, pieces: SpacePieces, top: float, *, long: bool = False) -> IntArray:
        """As `Waves.degrees`, for all pieces."""
        degrees, index = np.ones(len(mesh), dtype=np.intp), np.flatnonzero(~pieces.straight)
        if len(index):
            some, which = index, np.arange(len(index))
            if self.forces is None:
                first, which = distinct_rows(np.column_stack([pieces.like[index], mesh.clearance[index]]))
                some = index[first]
            degrees[index] = self.waves(mesh, pieces, some).degrees(top, mesh.clearance[some], long=long)[which]
        return degrees

    def resolved(self, mesh: Mesh, top: float) -> tuple[Mesh, IntArray]:
        """With the degree of each piece."""
        degrees = np.zeros(0, dtype=np.intp)

        def parts_needed(mesh: Mesh) -> IntArray:
            nonlocal degrees
            degrees = self.degrees(mesh, space_pieces(mesh), top)
            return 1 + (degrees == 0)

        mesh = mesh.refined(parts_needed, limits.ADDED_IN_SPACE)
        # A piece that is too short to be cut again does as well as it can.
        highest = (degrees == 0) | (self._curved is not None and self._curved[mesh.member])
        return mesh, np.where(highest, HIGHEST, degrees)


def unloaded_degrees(mesh: Mesh, pieces: SpacePieces) -> IntArray:
    degrees = Stressed().degrees(mesh, pieces, 0.0)
    return np.where(degrees == 0, HIGHEST, degrees)
