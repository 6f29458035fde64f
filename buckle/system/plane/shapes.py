"""Displacements between the nodes of a plane frame."""

from buckle.arrays import FloatArray, IntArray
from buckle.members.pieces import Curve
from buckle.system.mesh import Mesh
from buckle.system.plane.layout import plane
from buckle.system.shapes import Shape


class PlaneShape(Shape):
    """A displaced frame, from its nodes' displacements and each piece's deflection along local y."""

    def __init__(self, mesh: Mesh, nodes: FloatArray, gaps: FloatArray, deflection: Curve) -> None:
        super().__init__(mesh, nodes, gaps)
        self._layout, self._deflection = plane(mesh.layout), deflection

    def on_pieces(self, piece: IntArray, xi: FloatArray) -> tuple[FloatArray, FloatArray]:
        """ux and uy, for a row of xi on each piece."""
        layout, member = self._layout, self.mesh.member[piece]
        along, across = self.along(piece, xi), self._deflection(piece, xi)
        cos, sin = layout.cos[member, None], layout.sin[member, None]
        return along * cos - across * sin, along * sin + across * cos
