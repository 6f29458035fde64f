"""Displacements between the nodes of a plane frame."""

import numpy as np

from buckle.arrays import FloatArray, IntArray
from buckle.members.pieces import Curve
from buckle.system.mesh import Mesh
from buckle.system.plane.layout import UX, UY, plane
from buckle.system.shapes import Shape


class PlaneShape(Shape):
    """A displaced frame, from its nodes' displacements and each piece's deflection along local y."""

    def __init__(self, mesh: Mesh, nodes: FloatArray, deflection: Curve) -> None:
        super().__init__(mesh, nodes)
        self._layout, self._deflection = plane(mesh.layout), deflection
        layout = self._layout
        ends = nodes[layout.nodes]
        self._along = ends[:, :, UX] * layout.cos[:, None] + ends[:, :, UY] * layout.sin[:, None]

    def on_pieces(self, piece: IntArray, xi: FloatArray) -> tuple[FloatArray, FloatArray]:
        """ux and uy, for a row of xi on each piece."""
        layout, member = self._layout, self.mesh.member[piece]
        reach = (self.mesh.places(piece, xi) - layout.zones[member, :1]) / layout.flexible_length[member, None]
        first, last = self._along[member, :1], self._along[member, 1:]
        along, across = first + (last - first) * np.clip(reach, 0, 1), self._deflection(piece, xi)
        cos, sin = layout.cos[member, None], layout.sin[member, None]
        return along * cos - across * sin, along * sin + across * cos
