"""Displacements and twists between the nodes of a frame in space."""

from functools import cached_property

import numpy as np

from buckle.arrays import FloatArray, IntArray
from buckle.members.pieces import Curve
from buckle.system.mesh import Mesh
from buckle.system.shapes import Extreme, Shape
from buckle.system.space.layout import space

# A shape is a pure twist if its translations are under this share of that twist times a member's usual length.
_PURE = 1e-6


class SpaceShape(Shape):
    """From a table of nodes, and along each piece the deflections of its centroids along y and z, and its twist."""

    def __init__(
        self, mesh: Mesh, nodes: FloatArray, gaps: FloatArray, along_y: Curve, along_z: Curve, twist: Curve
    ) -> None:
        super().__init__(mesh, nodes, gaps)
        self._axes, self._deflections, self.twist = space(mesh.layout).axes, (along_y, along_z), twist

    def on_pieces(self, piece: IntArray, xi: FloatArray) -> tuple[FloatArray, ...]:
        local = np.stack([self.along(piece, xi), *(curve(piece, xi) for curve in self._deflections)], axis=2)
        return tuple((local @ self._axes[self.mesh.member[piece]]).transpose(2, 0, 1))

    def twists(self, member: IntArray, distance: FloatArray) -> list[FloatArray]:
        piece, xi = self.mesh.locate(member, distance)
        return [self.twist(piece, xi[:, None])[:, 0]]

    @cached_property
    def peak(self) -> Extreme:
        shift, twist = self.largest_shift(), self.extreme(self.twist)
        pure = abs(shift.value) < _PURE * abs(twist.value) * self.mesh.layout.scale
        return twist._replace(twist=True) if pure else shift
