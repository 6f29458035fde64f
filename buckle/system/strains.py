"""Freedoms, and the sparse matrices that turn them into strains.

The elastic energy of a frame is a weighted sum of squares: each row of `Rows.matrix` is one way in which
something deforms. An infinite weight makes the row a constraint.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray
from buckle.system.loading import Loading
from buckle.system.mesh import Mesh

#: The kinds of row. The first three are a member's own. A RESTRAINT holds a member, and a SPRING a node, from outside.
#: A SPIN holds what turns freely and to no effect.
STRETCH, BENDING, JOINT, RESTRAINT, SPRING, SPIN = range(6)


@dataclass(frozen=True)
class Rows:
    matrix: sparse.csr_array
    weight: FloatArray
    kind: IntArray
    #: The member that a row belongs to; for a spring or a spin, the node.
    owner: IntArray
    #: The bending rows as mixtures of the pieces' strains.
    bending: sparse.csr_array
    #: The end of its member that each joint row is at.
    joint_end: IntArray


class Strains(ABC):
    """The freedoms of a mesh are numbered with the free ones first."""

    mesh: Mesh
    #: The number of free freedoms, and of all.
    free: int
    size: int
    #: The freedoms of each node, in its own axes; -1 where it has none.
    numbers: IntArray
    #: The freedom of each plastic hinge.
    plastic: IntArray
    #: The length that turns each free freedom into a displacement.
    lever: FloatArray
    #: A number for each free freedom, if those of one node are best eliminated together.
    groups: IntArray | None = None
    #: Equally many rows for each piece: its strains.
    pieces: sparse.csr_array

    @abstractmethod
    def elastic_rows(self, EA: FloatArray) -> Rows:
        """The rows of the elastic energy. The first are the stretches of all members, in order."""

    @abstractmethod
    def point_loads(self, loading: Loading) -> FloatArray:
        """Forces on all freedoms from the point loads at the ends of pieces."""

    @abstractmethod
    def spread_terms(self, loading: Loading) -> FloatArray:
        """To first order, forces on each piece's strains from the loads spread across it."""

    def at_nodes(self, values: FloatArray) -> FloatArray:
        """A vector on all freedoms as a table of nodes, in the frame's axes."""
        return self.mesh.layout.to_frame_axes(np.append(values, 0.0)[self.numbers])

    def from_nodes(self, table: FloatArray) -> FloatArray:
        """A vector on all freedoms from a table of nodes, in each node's own axes."""
        values = np.zeros(self.size + 1)
        values[self.numbers] = table
        return values[:-1]
