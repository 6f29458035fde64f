"""What a frame's loads come to on the pieces of a mesh."""

from dataclasses import dataclass

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.system.depths import depths
from buckle.system.mesh import FLEXIBLE, Mesh


@dataclass(frozen=True)
class Loading:
    """Loads on one mesh. Those on members are in the members' axes."""

    #: On each node, in the frame's axes, with the ends' shares of the loads along members.
    node_forces: FloatArray
    #: Of each node's support, in its axes.
    movements: FloatArray
    #: By how much each member would lengthen if it were free.
    expansion: FloatArray
    #: Load per length on each piece, `mean + slope * xi`; in space, a row of those for each of its components.
    across: FloatArray
    #: Point loads on each piece: at its start and its end, what does not act along it.
    points: FloatArray
    #: The axial force in each piece while neither end of its member moves.
    axial: FloatArray
    #: Before any is passed to the ends of members: the loads on nodes, and those along the pieces, spread and at their
    #: ends.
    applied: FloatArray
    along: FloatArray
    pushes: FloatArray
    #: For each member, by how much the strain of its top would pass that of its bottom if it were free.
    gradient: FloatArray
    #: On each of `Layout.pressed`, the part of the load across it that follows it.
    pressure: FloatArray

    def curvature(self, mesh: Mesh, piece: IntArray, xi: FloatArray) -> FloatArray | None:
        """Of free pieces, towards their tops, at one row of xi; None if the whole frame has none."""
        if not self.gradient.any():
            return None
        gradient = (self.gradient[mesh.member] * (mesh.part == FLEXIBLE))[piece, None]
        return -gradient / depths(mesh.layout, mesh.member[piece], mesh.places(piece, xi[None]))

    @property
    def only_moves(self) -> bool:
        """Whether there is nothing but movements of supports and free expansions."""
        return not (self.node_forces.any() or self.bends.any() or self.gradient.any())

    @property
    def bends(self) -> BoolArray:
        """The pieces that carry a load across them, or a moment."""
        loads = np.hstack([part.reshape(len(self.axial), -1) for part in (self.across, self.points)])
        return np.count_nonzero(loads, axis=1) > 0
